import { lowerBound } from '../../doc-set.js'
import { ServerError } from '../../errors.js'
import { MAX_CODE_POINT, type Expression, type Expressions } from './expressions.js'

export interface TextPattern {
  test(text: string): boolean
}

export interface Automaton extends TextPattern {
  /** Where the longest match that begins at `start` ends: there too, if there is none. */
  longestFrom(text: string, start: number): number
}

const DEFAULT_WORK_LIMIT = 10_000

const EFFORT_PER_WORK = 10
const ASCII = 128

function tooComplex(limit: number): ServerError {
  return new ServerError(
    'too_complex_to_determinize_exception',
    `Determinizing the pattern would require more than ${limit} effort.`,
  )
}

/** Builds the whole deterministic automaton, so that a test takes one table look-up for each character. */
export function compile(expressions: Expressions, start: Expression, workLimit = DEFAULT_WORK_LIMIT): Automaton {
  const classStarts = [...expressions.boundaries].filter((code) => code <= MAX_CODE_POINT).sort((a, b) => a - b)
  const numbers = new Map([[expressions.nothing, 0]]).set(start, start === expressions.nothing ? 0 : 1)
  const memos = classStarts.map(() => new Map<Expression, Expression>())
  const transitions: number[] = []
  let effort = 0
  for (const state of numbers.keys()) {
    const places = state.kind === 'any_of' ? state.parts.length : 1
    effort += places
    expressions.spend(classStarts.length)
    // A pattern that is in one place at a time needs no determinizing, so only our own limit applies to it.
    if (effort > numbers.size && effort >= workLimit * EFFORT_PER_WORK) throw tooComplex(workLimit)
    classStarts.forEach((code, characterClass) => {
      const next = expressions.derive(state, code, memos[characterClass])
      if (!numbers.has(next)) numbers.set(next, numbers.size)
      transitions.push(numbers.get(next) ?? 0)
    })
  }
  const accepting = Array.from(numbers.keys(), (state) => state.matchesEmpty)
  return runner(classStarts, Int32Array.from(transitions), accepting, numbers.get(start) ?? 0)
}

function runner(classStarts: number[], transitions: Int32Array, accepting: boolean[], start: number): Automaton {
  const classOf = (code: number): number => lowerBound(classStarts, code + 1) - 1
  const asciiClasses = Int32Array.from({ length: ASCII }, (_, code) => classOf(code))
  return {
    test(text) {
      let state = start
      for (let i = 0; i < text.length && state !== 0; i++) {
        const code = text.codePointAt(i) ?? 0
        if (code > 0xffff) i++
        state = transitions[state * classStarts.length + (code < ASCII ? asciiClasses[code] : classOf(code))]
      }
      return accepting[state]
    },
    longestFrom(text, from) {
      let end = from
      for (let i = from, state = start; i < text.length && state !== 0;) {
        const code = text.codePointAt(i) ?? 0
        i += code > 0xffff ? 2 : 1
        state = transitions[state * classStarts.length + classOf(code)]
        if (accepting[state]) end = i
      }
      return end
    },
  }
}
