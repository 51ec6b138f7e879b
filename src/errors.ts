/** Why an operation failed. The codes are stable; the messages are not. */
export type ErrorCode =
  | 'invalid_request'
  | 'rejected'
  | 'unsupported'
  | 'invalid_response'
  | 'partial_response'
  | 'no_indices'
  | 'unsafe_integer'

/** The steps from the root of a request, a response or a list of documents to one of its parts. */
export type Path = readonly (string | number)[]

const BRAND = Symbol.for('typed-aggs.error')

/** Every error that typed-aggs raises. A client's own errors pass through unchanged. */
export class TypedAggsError extends Error {
  override readonly name: string = 'TypedAggsError'
  readonly code: ErrorCode
  /** Where it arose, such as `aggs.per_month.date_histogram.field`. Empty where the input as a whole is at fault. */
  readonly path: string
  /** The HTTP status that a server answers with, where the code is `rejected` or `unsupported`. */
  declare readonly status?: number
  /** The server's `error.type`, where the code is `rejected` or `unsupported`. */
  declare readonly type?: string

  constructor(code: ErrorCode, message: string, path: Path = [], options?: { cause?: unknown }) {
    super(path.length > 0 ? `${message} (at ${path.join('.')})` : message, options)
    this.code = code
    this.path = path.join('.')
    Object.defineProperty(this, BRAND, { value: true })
  }

  /** The ESM and CommonJS builds each hold a copy of this class, so `instanceof` goes by a brand that they share. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== TypedAggsError) return Function.prototype[Symbol.hasInstance].call(this, value)
    return typeof value === 'object' && value !== null && BRAND in value
  }
}
