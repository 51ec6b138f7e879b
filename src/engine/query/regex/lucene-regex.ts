import { illegalArgument, type ServerError } from '../../errors.js'
import { compile, type Automaton } from './automaton.js'
import { caseVariants, codeOf, complement, namedClass, type CaseFolding } from './characters.js'
import { Expressions, type CodeRanges, type Expression } from './expressions.js'

/** The optional operators: `&`, `~`, `#`, `@`, `<name>` and `<1-9>`. */
export const REGEX_OPERATORS = ['INTERSECTION', 'COMPLEMENT', 'EMPTY', 'ANYSTRING', 'AUTOMATON', 'INTERVAL'] as const
export type RegexOperator = (typeof REGEX_OPERATORS)[number]

export interface RegexSettings {
  /** All of them by default. */
  readonly operators?: readonly RegexOperator[]
  readonly folding?: CaseFolding
  readonly workLimit?: number
}

const MAX_NESTING = 500
const MAX_LENGTH = 100_000
const MAX_INT = 2 ** 31 - 1

/** A pattern in Lucene's syntax, which must match the whole of a text. A test takes linear time. */
export function luceneRegex(pattern: string, settings: RegexSettings = {}): Automaton {
  if (pattern.length > MAX_LENGTH) throw illegalArgument(`A regex may have at most [${MAX_LENGTH}] characters`)
  const expressions = new Expressions()
  const start = new RegexParser([...pattern], expressions, settings).whole()
  try {
    return compile(expressions, start, settings.workLimit)
  } catch (error) {
    throw error instanceof RangeError ? illegalArgument('The regex is nested too deeply') : error
  }
}

class RegexParser {
  private at = 0
  private depth = 0

  constructor(
    private readonly characters: readonly string[],
    private readonly make: Expressions,
    private readonly settings: RegexSettings,
  ) {}

  whole(): Expression {
    if (this.characters.length === 0) return this.make.empty
    const expression = this.union()
    if (this.more) throw this.fault('end-of-string expected')
    return expression
  }

  private union(): Expression {
    if (++this.depth > MAX_NESTING) throw this.fault(`groups nest more than ${MAX_NESTING} deep`)
    const choices = [this.intersection()]
    while (this.take('|')) choices.push(this.intersection())
    this.depth--
    return this.make.anyOf(choices)
  }

  private intersection(): Expression {
    const demands = [this.sequence()]
    while (this.take('&', 'INTERSECTION')) demands.push(this.sequence())
    return this.make.allOf(demands)
  }

  private sequence(): Expression {
    const parts = [this.repetition()]
    while (this.more && !this.sees(')|') && !(this.sees('&') && this.allows('INTERSECTION'))) {
      parts.push(this.repetition())
    }
    return this.make.sequence(parts)
  }

  private repetition(): Expression {
    let negated = false
    while (this.take('~', 'COMPLEMENT')) negated = !negated
    let body = negated ? this.make.not(this.atom()) : this.atom()
    while (this.sees('?*+{')) {
      const mark = this.next()
      const [min, max] = mark === '{' ? this.counts() : [mark === '+' ? 1 : 0, mark === '?' ? 1 : Infinity]
      body = this.make.repeat(body, min, max)
    }
    return body
  }

  private counts(): [number, number] {
    const min = this.integer()
    if (min === undefined) throw this.fault('integer expected')
    const max = this.take(',') ? (this.integer() ?? Infinity) : min
    this.expect('}')
    if (min > max) throw this.fault(`invalid repetition range (out of order): ${min}..${max}`)
    return [min, max]
  }

  private integer(): number | undefined {
    let digits = ''
    while (this.sees('0123456789')) digits += this.next()
    if (Number(digits) > MAX_INT) throw this.fault(`[${digits}] is too large a number`)
    return digits === '' ? undefined : Number(digits)
  }

  private atom(): Expression {
    const { make } = this
    if (this.take('[')) return make.character(this.characterClass())
    if (this.take('.')) return make.anyCharacter
    if (this.take('#', 'EMPTY')) return make.nothing
    if (this.take('@', 'ANYSTRING')) return make.anything
    if (this.take('"')) return make.sequence(this.until('"').map((character) => make.character(this.cases(character))))
    if (this.take('<', 'INTERVAL') || this.take('<', 'AUTOMATON')) return this.interval(this.until('>').join(''))
    if (!this.take('(')) return make.character(this.escapedClass() ?? this.cases(this.literal()))
    if (this.take(')')) return make.empty
    const group = this.union()
    this.expect(')')
    return group
  }

  private characterClass(): CodeRanges {
    const negated = this.take('^')
    const ranges = [...this.classMember()]
    while (this.more && !this.sees(']')) ranges.push(...this.classMember())
    this.expect(']')
    return negated ? complement(ranges) : ranges
  }

  private classMember(): CodeRanges {
    const named = this.escapedClass()
    if (named) return named
    const first = this.literal()
    if (!this.take('-')) return this.cases(first)
    const last = this.literal()
    if (codeOf(first) > codeOf(last)) throw this.fault(`invalid range: from (${first}) cannot be > to (${last})`)
    return [[codeOf(first), codeOf(last)]]
  }

  private escapedClass(): CodeRanges | undefined {
    const letter = this.characters[this.at + 1] ?? ''
    if (!this.sees('\\') || !/^[a-zA-Z]$/.test(letter)) return undefined
    const ranges = namedClass(letter)
    if (!ranges) throw this.fault(`invalid character class \\${letter}`)
    this.at += 2
    return ranges
  }

  /** `<1-20>` takes any number of leading zeros; `<01-20>`, whose ends are equally long, takes just that length. */
  private interval(text: string): Expression {
    const ends = this.allows('INTERVAL') ? /^\+?(\d+)-\+?(\d+)$/.exec(text)?.slice(1) : undefined
    if (!ends || ends.some((end) => Number(end) > MAX_INT)) throw this.fault(`interval syntax error in <${text}>`)
    const [low, high] = ends.map(Number).sort((a, b) => a - b)
    const ofLength = (length: number, from: number, to: number): Expression =>
      this.digitsBetween(String(from).padStart(length, '0'), String(to).padStart(length, '0'))
    if (ends[0].length === ends[1].length) return ofLength(ends[0].length, low, high)
    const choices: Expression[] = []
    for (let length = String(low).length; length <= String(high).length; length++) {
      choices.push(ofLength(length, low, Math.min(high, 10 ** length - 1)))
    }
    return this.make.sequence([this.make.repeat(this.digit(0, 0), 0, Infinity), this.make.anyOf(choices)])
  }

  private digitsBetween(low: string, high: string): Expression {
    const { make } = this
    if (/^0*$/.test(low) && /^9*$/.test(high)) return make.repeat(this.digit(0, 9), low.length, low.length)
    const [first, last] = [Number(low[0]), Number(high[0])]
    const starting = (from: number, to: number, restLow: string, restHigh: string): Expression =>
      from > to ? make.nothing : make.sequence([this.digit(from, to), this.digitsBetween(restLow, restHigh)])
    if (first === last) return starting(first, first, low.slice(1), high.slice(1))
    const [zeros, nines] = ['0', '9'].map((digit) => digit.repeat(low.length - 1))
    return make.anyOf([
      starting(first, first, low.slice(1), nines),
      starting(first + 1, last - 1, zeros, nines),
      starting(last, last, zeros, high.slice(1)),
    ])
  }

  private digit(from: number, to: number): Expression {
    return this.make.character([[codeOf('0') + from, codeOf('0') + to]])
  }

  private cases(character: string): CodeRanges {
    return caseVariants(character, this.settings.folding ?? 'none')
  }

  private literal(): string {
    this.take('\\')
    return this.next()
  }

  private until(closer: string): string[] {
    const taken: string[] = []
    while (this.more && !this.sees(closer)) taken.push(this.next())
    this.expect(closer)
    return taken
  }

  private get more(): boolean {
    return this.at < this.characters.length
  }

  private allows(operator: RegexOperator): boolean {
    return this.settings.operators?.includes(operator) ?? true
  }

  private sees(anyOf: string): boolean {
    return this.more && anyOf.includes(this.characters[this.at])
  }

  private take(character: string, operator?: RegexOperator): boolean {
    const found = this.sees(character) && (!operator || this.allows(operator))
    if (found) this.at++
    return found
  }

  private expect(character: string): void {
    if (!this.take(character)) throw this.fault(`expected '${character}'`)
  }

  private next(): string {
    if (!this.more) throw this.fault('unexpected end-of-string')
    return this.characters[this.at++]
  }

  private fault(problem: string): ServerError {
    return illegalArgument(`${problem} at position ${this.at}`)
  }
}
