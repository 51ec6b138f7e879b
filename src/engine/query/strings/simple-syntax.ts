import { illegalArgument } from '../../errors.js'
import type { Operator } from '../text/analysed-text.js'
import { MAX_EDITS } from '../text/fuzziness.js'
import { MAX_GROUP_DEPTH } from './query-string-syntax.js'

export const SIMPLE_FLAGS = [
  'AND',
  'NOT',
  'OR',
  'PREFIX',
  'PHRASE',
  'PRECEDENCE',
  'ESCAPE',
  'WHITESPACE',
  'FUZZY',
  'NEAR',
] as const
export type SimpleFlag = (typeof SIMPLE_FLAGS)[number]

export type SimpleNode =
  | { readonly kind: 'text' | 'prefix'; readonly text: string }
  | { readonly kind: 'fuzzy' | 'phrase'; readonly text: string; readonly distance: number }
  | { readonly kind: 'group'; readonly steps: readonly SimpleStep[] }

/** One piece of a query, in the order of writing. `reset` is an empty pair of quotes or brackets, which cancels an operator. */
export type SimpleStep = Operator | 'reset' | { readonly node: SimpleNode; readonly negated: boolean }

const UNCLOSED = -1

const FLAG_OF = new Map<string, SimpleFlag>([
  ['"', 'PHRASE'],
  ['|', 'OR'],
  ['+', 'AND'],
  ['(', 'PRECEDENCE'],
  [')', 'PRECEDENCE'],
  [' ', 'WHITESPACE'],
  ['\t', 'WHITESPACE'],
  ['\n', 'WHITESPACE'],
  ['\r', 'WHITESPACE'],
])

/** Reads the syntax of `simple_query_string`, in which nothing is a fault: what makes no sense is skipped. */
export function parseSimpleQuery(text: string, flags: ReadonlySet<SimpleFlag>): SimpleStep[] {
  return new SimpleParser(text, flags, groupLengths(text, flags), 0).steps()
}

/** For each opening bracket that is closed, how many characters stand between the two. */
function groupLengths(text: string, flags: ReadonlySet<SimpleFlag>): Int32Array {
  const lengths = new Int32Array(text.length).fill(UNCLOSED)
  const open: number[] = []
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\' && flags.has('ESCAPE')) at++
    else if (text[at] === '(') open.push(at)
    else if (text[at] === ')') for (const start of open.splice(-1)) lengths[start] = at - start - 1
  }
  return lengths
}

class SimpleParser {
  private at = 0

  constructor(
    private readonly text: string,
    private readonly flags: ReadonlySet<SimpleFlag>,
    private readonly lengths: Int32Array,
    private readonly depth: number,
  ) {
    if (depth > MAX_GROUP_DEPTH) throw illegalArgument(`groups nest more than ${MAX_GROUP_DEPTH} deep`)
  }

  steps(): SimpleStep[] {
    const steps: SimpleStep[] = []
    let negated = false
    while (this.at < this.text.length) {
      if (this.sees('-', 'NOT')) {
        negated = !negated
        this.at++
        continue
      }
      const piece = this.piece()
      if (piece) steps.push(typeof piece === 'string' ? piece : { node: piece, negated })
      negated = false
    }
    return steps
  }

  private piece(): SimpleNode | Operator | 'reset' | undefined {
    if (!this.atDelimiter) return this.word()
    switch (this.text[this.at++]) {
      case '(':
        return this.group()
      case '"':
        return this.phrase()
      case '+':
        return 'and'
      case '|':
        return 'or'
      default:
        return undefined
    }
  }

  private group(): SimpleNode | 'reset' | undefined {
    const [start, length] = [this.at, this.lengths[this.at - 1]]
    if (length === UNCLOSED) return undefined
    this.at += length + 1
    if (length === 0) return 'reset'
    const inside = new SimpleParser(
      this.text.slice(start, start + length),
      this.flags,
      this.lengths.subarray(start),
      this.depth + 1,
    )
    return { kind: 'group', steps: inside.steps() }
  }

  private phrase(): SimpleNode | 'reset' | undefined {
    const start = this.at
    let text = ''
    while (this.at < this.text.length && this.text[this.at] !== '"') text += this.character()
    if (this.at >= this.text.length) {
      this.at = start
      return undefined
    }
    const isEmpty = this.at++ === start
    if (!this.sees('~', 'NEAR')) return isEmpty ? 'reset' : { kind: 'phrase', text, distance: 0 }
    if (this.at + 1 < this.text.length) return { kind: 'phrase', text, distance: this.distance() }
    this.at++
    return { kind: 'phrase', text, distance: 0 }
  }

  private word(): SimpleNode | undefined {
    let text = ''
    let isPrefix = false
    while (this.at < this.text.length && !this.atDelimiter) {
      if (text !== '' && this.sees('~', 'FUZZY')) {
        const distance = Math.min(this.distance(), MAX_EDITS)
        return distance === 0 ? { kind: 'text', text } : { kind: 'fuzzy', text, distance }
      }
      isPrefix = text !== '' && this.sees('*', 'PREFIX')
      text += this.character()
    }
    if (text === '') return undefined
    return isPrefix ? { kind: 'prefix', text: text.slice(0, -1) } : { kind: 'text', text }
  }

  /** The number after a `~`: two where there is none, and zero where it is no number. */
  private distance(): number {
    const start = ++this.at
    while (this.at < this.text.length && !this.atDelimiter) this.at++
    const digits = this.text.slice(start, this.at)
    if (digits === '') return MAX_EDITS
    return /^\+?\d+$/.test(digits) && Number(digits) < 2 ** 31 ? Number(digits) : 0
  }

  private character(): string {
    if (this.sees('\\', 'ESCAPE')) this.at++
    return this.text[this.at++] ?? ''
  }

  private get atDelimiter(): boolean {
    const flag = FLAG_OF.get(this.text[this.at])
    return flag !== undefined && this.flags.has(flag)
  }

  private sees(character: string, flag: SimpleFlag): boolean {
    return this.text[this.at] === character && this.flags.has(flag)
  }
}
