import type { JsonScalar } from '../../json/json.js'

/** The `format` and `time_zone` options of a request. */
export interface FormatRequest {
  readonly pattern?: string
  readonly timeZone?: string
}

export interface ParseSettings {
  /** Epoch milliseconds, for date math. */
  readonly now: number
  /** Whether a rounded or partial date stands for its last moment, not its first. */
  readonly roundUp?: boolean
}

/** Turns the values of a column into what a response shows, and a request's values into a column's. */
export interface ValueFormat {
  /** `raw` shows values as they are, so a response holds no `*_as_string` for them. */
  readonly kind: 'raw' | 'decimal' | 'date' | 'boolean' | 'ip' | 'binary' | 'version' | 'unsigned_long'
  /** A whole number: raw gives it back, a boolean field gives a boolean, the others text. */
  long(value: number | bigint): number | bigint | string | boolean
  /** A double: raw gives it back, a boolean field gives a boolean, the others text. */
  double(value: number): number | string | boolean
  /** A term of a `TermColumn`. */
  term(value: string): string
  parseLong(value: JsonScalar, settings: ParseSettings): number | bigint
  parseDouble(value: JsonScalar, settings: ParseSettings): number
  parseTerm(value: JsonScalar): string
  /** For date formats alone: epoch nanoseconds to text, and back. */
  readonly nanos?: {
    print(value: bigint): string
    parse(value: JsonScalar, settings: ParseSettings): bigint
  }
}
