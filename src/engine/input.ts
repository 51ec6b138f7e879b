import type { Path } from '../errors.js'
import type { Flavor } from '../flavor.js'
import { parseDouble } from '../java/parse-number.js'
import {
  MAX_JSON_DEPTH,
  SpelledNumber,
  isJsonNumber,
  isJsonObject,
  isJsonScalar,
  narrowLong,
  scalarText,
} from '../json/json.js'
import type { Json, JsonObject, JsonScalar } from '../json/json.js'
import { ServerError, contentError, illegalArgument, numberFormatError, parsingError } from './errors.js'

/**
 * A server reads some objects with a table of declared fields, which reports every fault as an
 * `x_content_parse_exception`, and others with code of their own, which raises a `parsing_exception` for a wrong name
 * or shape and lets other faults through as they are. Ask a server which it is.
 */
export type ErrorStyle = 'declared' | 'custom'

export interface Bounds {
  readonly min?: number
  readonly max?: number
}

const INT_LIMIT = 2 ** 31

/** A declared field was given a JSON type that it does not take. */
export class WrongTypeError extends ServerError {}

/** One value of a request, with its place. It converts as leniently as a server: `"5"` is a number, `5` a string. */
export class Input {
  constructor(
    readonly value: Json,
    readonly flavor: Flavor,
    readonly path: Path = [],
    readonly style: ErrorStyle = 'custom',
  ) {}

  /** The name that a server's messages give to the value's JSON type. */
  get token(): string {
    const { value } = this
    if (isJsonScalar(value)) return isJsonNumber(value) ? 'VALUE_NUMBER' : `VALUE_${(typeof value).toUpperCase()}`
    return value === null ? 'VALUE_NULL' : Array.isArray(value) ? 'START_ARRAY' : 'START_OBJECT'
  }

  child(key: string | number, value: Json, style: ErrorStyle = this.style): Input {
    if (this.path.length >= MAX_JSON_DEPTH) {
      throw illegalArgument(`The request nests deeper than ${MAX_JSON_DEPTH} levels`, this.path.slice(0, 4))
    }
    return new Input(value, this.flavor, [...this.path, key], style)
  }

  /** The error for a value of the wrong name or shape here. */
  error(reason: string): ServerError {
    return (this.style === 'declared' ? contentError : parsingError)(reason, this.path)
  }

  object(): JsonObject {
    if (!isJsonObject(this.value)) throw this.expected('an object')
    return this.value
  }

  /** The members of an object whose names the user chose. For fixed names, use `readOptions`. */
  entries(): [string, Input][] {
    return Object.entries(this.object()).flatMap(([key, value]): [string, Input][] =>
      value === undefined ? [] : [[key, this.child(key, value)]],
    )
  }

  array(): Input[] {
    if (!Array.isArray(this.value)) throw this.expected('an array')
    return this.value.map((item, position) => this.child(position, item))
  }

  /** The items of an array, or else the value alone. */
  oneOrMany(): Input[] {
    return Array.isArray(this.value) ? this.array() : [this]
  }

  scalar(): JsonScalar {
    if (!isJsonScalar(this.value)) throw this.expected('a string, a number or a boolean')
    return this.value
  }

  /** Any scalar as text; but a declared field takes only a string. */
  string(): string {
    if (this.style === 'declared' && typeof this.value !== 'string') throw this.expected('a string')
    return scalarText(this.scalar())
  }

  /** Some members must have one JSON type, with no conversion. */
  strictly(type: 'string' | 'number' | 'boolean'): this {
    if ((isJsonNumber(this.value) ? 'number' : typeof this.value) !== type) throw this.expected(`a ${type}`)
    return this
  }

  boolean(): boolean {
    const { value } = this
    if (typeof value === 'boolean') return value
    if (value === 'true' || value === 'false') return value === 'true'
    if (typeof value !== 'string') throw this.expected('a boolean')
    throw illegalArgument(`Failed to parse value [${value}] as only [true] or [false] are allowed.`, this.path)
  }

  double(bounds: Bounds = {}): number {
    const { value } = this
    if (isJsonNumber(value)) return this.within(value instanceof SpelledNumber ? value.value : Number(value), bounds)
    if (typeof value !== 'string') throw this.expected('a number')
    const parsed = parseDouble(value)
    if (parsed === undefined) throw numberFormatError(value, this.path)
    return this.within(parsed, bounds)
  }

  float(bounds?: Bounds): number {
    return Math.fround(this.double(bounds))
  }

  /** A 32-bit integer. A fraction is cut off. */
  int(bounds: Bounds = {}): number {
    const whole = Math.trunc(this.double()) + 0
    if (!(whole >= -INT_LIMIT && whole < INT_LIMIT)) {
      throw illegalArgument(`Value [${scalarText(this.scalar())}] is out of range for an integer`, this.path)
    }
    return this.within(whole, bounds)
  }

  /** A 64-bit integer. A fraction is cut off. */
  long(bounds: Bounds = {}): number | bigint {
    const whole = this.within(Math.trunc(this.double()) + 0, bounds)
    if (Number.isSafeInteger(whole)) return whole
    const text = scalarText(this.scalar())
    const exact = /^[+-]?\d+$/.test(text) ? BigInt(text) : Number.isFinite(whole) ? BigInt(whole) : undefined
    if (exact !== undefined && BigInt.asIntN(64, exact) === exact) return narrowLong(exact)
    throw illegalArgument(`Value [${text}] is out of range for a long`, this.path)
  }

  /** One of some lower-case words, written in any case. `refuse` makes the error, an `illegal_argument_exception` unless given. */
  choice<const Word extends string>(words: readonly Word[], refuse = illegalArgument): Word {
    const text = this.string()
    const word = words.find((candidate) => candidate === text.toLowerCase())
    if (word === undefined)
      throw refuse(`${this.label} must be one of [${words.join(', ')}], but is [${text}]`, this.path)
    return word
  }

  private get label(): string {
    return `[${this.path.findLast((step) => typeof step === 'string') ?? 'body'}]`
  }

  private within(value: number, { min = -Infinity, max = Infinity }: Bounds): number {
    if (value < min) throw illegalArgument(`${this.label} must be at least ${min}, but is [${value}]`, this.path)
    if (value > max) throw illegalArgument(`${this.label} must be at most ${max}, but is [${value}]`, this.path)
    return value
  }

  private expected(shape: string): ServerError {
    const { value } = this
    const found = isJsonScalar(value)
      ? `[${scalarText(value)}]`
      : value === null
        ? 'null'
        : Array.isArray(value)
          ? 'an array'
          : 'an object'
    const reason = `${this.label} must be ${shape}, but is ${found}`
    if (this.style === 'custom') return this.error(reason)
    return new WrongTypeError('x_content_parse_exception', reason, { path: this.path })
  }
}
