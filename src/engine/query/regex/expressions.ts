import { unsupported } from '../../errors.js'

/** Pairs of first and last code points. */
export type CodeRanges = readonly (readonly [number, number])[]

export const MAX_CODE_POINT = 0x10ffff

const MAX_STEPS = 2_000_000
const STEPS_PER_EXPRESSION = 20

type Shape =
  | { readonly kind: 'nothing' | 'empty' }
  | { readonly kind: 'character'; readonly ranges: CodeRanges }
  | { readonly kind: 'sequence'; readonly head: Expression; readonly tail: Expression }
  | { readonly kind: 'repeat'; readonly body: Expression; readonly min: number; readonly max: number }
  | { readonly kind: 'any_of' | 'all_of'; readonly parts: readonly Expression[] }
  | { readonly kind: 'not'; readonly body: Expression }

export type Expression = Shape & { readonly id: number; readonly matchesEmpty: boolean }

/**
 * Makes regular expressions so that equal ones are one object. That keeps the number of an expression's derivatives
 * finite, which lets them serve as the states of an automaton, intersection and complement included.
 */
export class Expressions {
  /** The code points at which some character set starts or stops. */
  readonly boundaries = new Set<number>([0])
  private steps = 0
  private readonly known = new Map<string, Expression>()
  readonly nothing = this.intern('#', { kind: 'nothing' }, false)
  readonly empty = this.intern('()', { kind: 'empty' }, true)
  readonly anyCharacter = this.character([[0, MAX_CODE_POINT]])
  readonly anything = this.repeat(this.anyCharacter, 0, Infinity)

  /** Counts work towards our own limit, which holds however high a request sets the server's. */
  spend(steps: number): void {
    this.steps += steps
    if (this.steps > MAX_STEPS) throw unsupported('a pattern whose automaton is this large')
  }

  character(ranges: CodeRanges): Expression {
    for (const [first, last] of ranges) this.boundaries.add(first).add(last + 1)
    return this.intern(`[${ranges.join()}`, { kind: 'character', ranges }, false)
  }

  sequence(parts: readonly Expression[]): Expression {
    return parts.reduceRight((tail, head) => this.pair(head, tail), this.empty)
  }

  repeat(body: Expression, min: number, max: number): Expression {
    if (max === 0 || body === this.empty) return this.empty
    if (body === this.nothing) return min === 0 ? this.empty : body
    if (body.kind === 'repeat' && body.min === 0 && body.max === Infinity) return body
    const least = body.matchesEmpty ? 0 : min
    return this.intern(`{${body.id},${least},${max}`, { kind: 'repeat', body, min: least, max }, least === 0)
  }

  anyOf(choices: readonly Expression[]): Expression {
    return this.combine('any_of', choices, this.nothing, this.anything)
  }

  allOf(demands: readonly Expression[]): Expression {
    return this.combine('all_of', demands, this.anything, this.nothing)
  }

  not(body: Expression): Expression {
    return body.kind === 'not' ? body.body : this.intern(`~${body.id}`, { kind: 'not', body }, !body.matchesEmpty)
  }

  /** What must follow once `code` has been read. `seen` keeps shared parts from being worked out twice. */
  derive(expression: Expression, code: number, seen: Map<Expression, Expression>): Expression {
    let derived = seen.get(expression)
    if (!derived) seen.set(expression, (derived = this.deriveOnce(expression, code, seen)))
    return derived
  }

  private deriveOnce(expression: Expression, code: number, seen: Map<Expression, Expression>): Expression {
    const after = (part: Expression): Expression => this.derive(part, code, seen)
    switch (expression.kind) {
      case 'nothing':
      case 'empty':
        return this.nothing
      case 'character':
        return expression.ranges.some(([first, last]) => code >= first && code <= last) ? this.empty : this.nothing
      case 'sequence': {
        const through = this.followedBy(after(expression.head), expression.tail)
        return expression.head.matchesEmpty ? this.anyOf([through, after(expression.tail)]) : through
      }
      case 'repeat': {
        const { body, min, max } = expression
        return this.followedBy(after(body), this.repeat(body, Math.max(min - 1, 0), max - 1))
      }
      case 'any_of':
        return this.anyOf(expression.parts.map(after))
      case 'all_of':
        return this.allOf(expression.parts.map(after))
      case 'not':
        return this.not(after(expression.body))
    }
  }

  /** Keeps choices outermost, so that a state is a flat set of places in the pattern. */
  private followedBy(head: Expression, tail: Expression): Expression {
    return head.kind === 'any_of' ? this.anyOf(head.parts.map((part) => this.pair(part, tail))) : this.pair(head, tail)
  }

  private pair(head: Expression, tail: Expression): Expression {
    if (head === this.nothing || tail === this.nothing) return this.nothing
    if (head === this.empty || tail === this.empty) return head === this.empty ? tail : head
    if (head === this.anything && (tail === head || (tail.kind === 'sequence' && tail.head === head))) return tail
    return this.intern(
      `${head.id}.${tail.id}`,
      { kind: 'sequence', head, tail },
      head.matchesEmpty && tail.matchesEmpty,
    )
  }

  private combine(
    kind: 'any_of' | 'all_of',
    given: readonly Expression[],
    neutral: Expression,
    decisive: Expression,
  ): Expression {
    const flat = given.flatMap((part) => (part.kind === kind ? part.parts : [part]))
    this.spend(flat.length)
    const distinct = new Set(flat)
    distinct.delete(neutral)
    if (distinct.has(decisive)) return decisive
    const parts = [...distinct].sort((left, right) => left.id - right.id)
    if (parts.length < 2) return parts[0] ?? neutral
    const matchesEmpty = parts[kind === 'any_of' ? 'some' : 'every']((part) => part.matchesEmpty)
    return this.intern(kind + parts.map((part) => part.id).join(), { kind, parts }, matchesEmpty)
  }

  private intern(key: string, shape: Shape, matchesEmpty: boolean): Expression {
    let expression = this.known.get(key)
    if (!expression) {
      this.spend(STEPS_PER_EXPRESSION)
      this.known.set(key, (expression = { ...shape, id: this.known.size, matchesEmpty }))
    }
    return expression
  }
}
