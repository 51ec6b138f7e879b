import { MAX_JSON_DEPTH, SpelledNumber, narrowLong, setMember, type Json, type JsonObject } from './json.js'

export class JsonSyntaxError extends SyntaxError {
  constructor(
    readonly problem: 'syntax' | 'end' | 'duplicate' | 'depth' | 'trailing',
    readonly description: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`${description} at line ${line}, column ${column}`)
  }
}

export interface ParseOptions {
  /** Read as a server reads a request: keep how numbers are spelled, allow comments, and refuse a repeated key. */
  readonly asServer?: boolean
}

/** Parses JSON, keeping integers beyond 2^53 whole, as bigints. Throws a `JsonSyntaxError`. */
export function parseJson(text: string, { asServer = false }: ParseOptions = {}): Json {
  return new JsonReader(text, asServer).document()
}

const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y
const MAX_NUMBER_LENGTH = 1000
const [QUOTE, BACKSLASH, COMMA, COLON, SLASH, SPACE] = [34, 92, 44, 58, 47, 32] as const
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = [123, 125, 91, 93] as const
const [LETTER_T, LETTER_F, LETTER_N, TAB, LINE_FEED, RETURN] = [116, 102, 110, 9, 10, 13] as const

class JsonReader {
  private at = 0

  constructor(
    private readonly text: string,
    private readonly asServer: boolean,
  ) {}

  document(): Json {
    const value = this.value(1)
    if (!Number.isNaN(this.peek())) throw this.error('trailing', 'Unexpected text after the JSON value')
    return value
  }

  private value(depth: number): Json {
    switch (this.peek()) {
      case QUOTE:
        return this.string()
      case OPEN_BRACE:
        return this.object(depth)
      case OPEN_BRACKET:
        return this.array(depth)
      case LETTER_T:
        return this.word('true', true)
      case LETTER_F:
        return this.word('false', false)
      case LETTER_N:
        return this.word('null', null)
      default:
        return this.number()
    }
  }

  private object(depth: number): JsonObject {
    this.open(depth)
    const object: JsonObject = {}
    if (this.take(CLOSE_BRACE)) return object
    do {
      if (this.peek() !== QUOTE) throw this.unexpected('a name in double quotes')
      const key = this.string()
      if (this.asServer && Object.hasOwn(object, key)) throw this.error('duplicate', `Duplicate field '${key}'`)
      if (!this.take(COLON)) throw this.unexpected('a colon')
      setMember(object, key, this.value(depth + 1))
    } while (this.take(COMMA))
    if (!this.take(CLOSE_BRACE)) throw this.unexpected("a comma or '}'")
    return object
  }

  private array(depth: number): Json[] {
    this.open(depth)
    const array: Json[] = []
    if (this.take(CLOSE_BRACKET)) return array
    do array.push(this.value(depth + 1))
    while (this.take(COMMA))
    if (!this.take(CLOSE_BRACKET)) throw this.unexpected("a comma or ']'")
    return array
  }

  private open(depth: number): void {
    if (depth > MAX_JSON_DEPTH) throw this.error('depth', `JSON nests deeper than ${MAX_JSON_DEPTH} levels`)
    this.at++
  }

  private string(): string {
    const { text, at: start } = this
    let escaped = false
    let end = start + 1
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (code === BACKSLASH) {
        escaped = true
        end++
      } else if (!(code >= SPACE)) {
        this.at = end
        throw this.unexpected('the rest of a string, with control characters escaped')
      }
    }
    const value = escaped ? this.unescape(text.slice(start, end + 1)) : text.slice(start + 1, end)
    this.at = end + 1
    return value
  }

  private unescape(quoted: string): string {
    try {
      return JSON.parse(quoted) as string
    } catch {
      throw this.error('syntax', 'Unrecognized character escape in the string')
    }
  }

  private number(): Json {
    NUMBER.lastIndex = this.at
    const match = NUMBER.exec(this.text)
    if (!match) throw this.unexpected('a value')
    const [text, fraction, exponent] = match
    if (text.length > MAX_NUMBER_LENGTH)
      throw this.error('syntax', `A number is longer than ${MAX_NUMBER_LENGTH} digits`)
    this.at += text.length
    const value = Number(text)
    if (fraction === undefined && exponent === undefined)
      return Number.isSafeInteger(value) ? value : narrowLong(BigInt(text))
    return this.asServer && String(value) !== text ? new SpelledNumber(value, text) : value
  }

  private word(text: string, value: Json): Json {
    if (!this.text.startsWith(text, this.at)) throw this.unexpected('a value')
    this.at += text.length
    return value
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false
    this.at++
    return true
  }

  /** The next character that counts, or NaN at the end. */
  private peek(): number {
    for (;;) {
      const code = this.text.charCodeAt(this.at)
      if (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) this.at++
      else if (code !== SLASH || !this.asServer || !this.skipComment()) return code
    }
  }

  private skipComment(): boolean {
    const closer = this.text.startsWith('/*', this.at) ? '*/' : this.text.startsWith('//', this.at) ? '\n' : undefined
    if (closer === undefined) return false
    const end = this.text.indexOf(closer, this.at + 2)
    this.at = end < 0 ? this.text.length : end + closer.length
    return true
  }

  private unexpected(expected: string): JsonSyntaxError {
    return this.at >= this.text.length
      ? this.error('end', `Unexpected end of input: expected ${expected}`)
      : this.error('syntax', `Unexpected character ${JSON.stringify(this.text[this.at])}: expected ${expected}`)
  }

  private error(problem: JsonSyntaxError['problem'], description: string): JsonSyntaxError {
    let line = 1
    let lineStart = 0
    for (let end = this.text.indexOf('\n'); end >= 0 && end < this.at; end = this.text.indexOf('\n', end + 1)) {
      line++
      lineStart = end + 1
    }
    return new JsonSyntaxError(problem, description, line, this.at - lineStart + 1)
  }
}
