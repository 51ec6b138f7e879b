import type { Flavor } from '../../flavor.js'
import { DecimalFormat } from '../../java/decimal-format.js'
import { doubleText } from '../../java/number-text.js'
import { parseDouble } from '../../java/parse-number.js'
import { narrowLong, scalarText, wireDouble, type JsonScalar } from '../../json/json.js'
import { ServerError, illegalArgument, numberFormatError } from '../errors.js'
import { dateFormat } from '../time/date-format.js'
import { parseDateMath } from '../time/date-math.js'
import { epochNanos, type Instant } from '../time/instant.js'
import { fromJava } from '../time/java-errors.js'
import { zoneNamed } from '../time/zone.js'
import { parseIp, printIp } from './ip.js'
import type { ParseSettings, ValueFormat } from './value-format.js'

const LONG_MAX = 2n ** 63n - 1n
const UNSIGNED_LONG_MAX = 2n ** 64n - 1n

function inapplicable(): never {
  throw new ServerError('unsupported_operation_exception', 'The format does not apply to this type of value', {
    status: 500,
  })
}

const NO_FORMAT = {
  long: inapplicable,
  double: inapplicable,
  term: inapplicable,
  parseLong: inapplicable,
  parseDouble: inapplicable,
  parseTerm: inapplicable,
}

/** A request's number, or its text, as Java's `Double.parseDouble` reads it. */
export function toDouble(value: JsonScalar): number {
  if (typeof value === 'number') return value
  const parsed = parseDouble(scalarText(value))
  if (parsed === undefined) throw numberFormatError(scalarText(value))
  return parsed
}

/** Java's cast of a double to a long. */
export function castToLong(value: number): number | bigint {
  if (Number.isNaN(value)) return 0
  if (Math.abs(value) >= 2 ** 63) return value > 0 ? LONG_MAX : -LONG_MAX - 1n
  return narrowLong(BigInt(Math.trunc(value)))
}

function roundToLong(value: number, roundUp = false): number | bigint {
  return castToLong(roundUp ? Math.ceil(value) : Math.floor(value))
}

function toWhole(value: JsonScalar): bigint | undefined {
  const text = scalarText(value)
  return /^[+-]?\d{1,20}$/.test(text) ? BigInt(text) : undefined
}

export const RAW_FORMAT: ValueFormat = {
  kind: 'raw',
  long: (value) => value,
  double: (value) => value,
  term: (value) => value,
  parseLong(value, { roundUp }) {
    const whole = toWhole(value)
    return whole !== undefined && BigInt.asIntN(64, whole) === whole
      ? narrowLong(whole)
      : roundToLong(toDouble(value), roundUp)
  },
  parseDouble: toDouble,
  parseTerm: scalarText,
}

export const UNSIGNED_LONG_FORMAT: ValueFormat = {
  ...RAW_FORMAT,
  kind: 'unsigned_long',
  parseLong(value) {
    const whole = toWhole(value)
    if (whole === undefined || whole < 0n || whole > UNSIGNED_LONG_MAX) throw numberFormatError(scalarText(value))
    return narrowLong(whole)
  },
}

function parseBoolean(value: JsonScalar): number {
  const text = scalarText(value)
  if (text === 'true' || text === 'false') return text === 'true' ? 1 : 0
  throw illegalArgument(`Cannot parse boolean [${text}], expected either [true] or [false]`)
}

export const BOOLEAN_FORMAT: ValueFormat = {
  ...NO_FORMAT,
  kind: 'boolean',
  long: (value) => Number(value) !== 0,
  double: (value) => value !== 0,
  parseLong: parseBoolean,
  parseDouble: parseBoolean,
}

export const IP_FORMAT: ValueFormat = {
  ...NO_FORMAT,
  kind: 'ip',
  term: printIp,
  parseTerm(value) {
    const hex = parseIp(scalarText(value))
    if (hex === undefined) throw illegalArgument(`'${scalarText(value)}' is not an IP string literal.`)
    return hex
  },
}

export const BINARY_FORMAT: ValueFormat = {
  ...NO_FORMAT,
  kind: 'binary',
  term: (hex) => Buffer.from(hex, 'hex').toString('base64'),
  parseTerm(value) {
    const text = scalarText(value)
    if (!/^[A-Za-z0-9+/]*={0,2}$/.test(text)) throw illegalArgument(`Illegal base64 character in [${text}]`)
    return Buffer.from(text, 'base64').toString('hex')
  },
}

/** A double as text, whatever the format: `50.0`, `true`, or a date. */
export function doubleLabel(format: ValueFormat, value: number): string {
  const shown = format.double(value)
  return typeof shown === 'number' ? doubleText(shown) : String(shown)
}

/** A pattern of Java's `DecimalFormat`. Throws an `illegal_argument_exception` for a bad one. */
export function decimalFormat(pattern: string): ValueFormat {
  const format = fromJava(() => new DecimalFormat(pattern))
  const print = (value: number | bigint): string => format.format(value)
  const parse = (value: JsonScalar): number => {
    const parsed = format.parse(scalarText(value))
    if (parsed !== undefined) return parsed
    throw new ServerError(
      'runtime_exception',
      `Cannot parse the value [${scalarText(value)}] using the pattern [${pattern}]`,
      { status: 500 },
    )
  }
  return {
    ...NO_FORMAT,
    kind: 'decimal',
    long: print,
    double: print,
    parseLong: (value, { roundUp }) => roundToLong(parse(value), roundUp),
    parseDouble: parse,
  }
}

/** Prints epoch milliseconds in a zone, and parses dates and date math in it. */
export function dateValueFormat(
  pattern: string,
  timeZone: string | undefined,
  flavor: Flavor,
  locale?: string,
): ValueFormat {
  const format = dateFormat(pattern, flavor, locale)
  const zone = timeZone === undefined ? undefined : zoneNamed(timeZone)
  const print = (value: number | bigint): string => format.print(value, zone)
  const parse = (value: JsonScalar, { now, roundUp }: ParseSettings): Instant =>
    parseDateMath(scalarText(value), format, { now, roundUp, zone, forcesZone: flavor === 'elasticsearch' })
  return {
    ...NO_FORMAT,
    kind: 'date',
    long: print,
    double: (value) => print(castToLong(value)),
    parseLong: (value, settings) => parse(value, settings).millis,
    parseDouble: (value, settings) => parse(value, settings).millis,
    nanos: {
      print: (value) => format.printNanos(value, zone),
      parse: (value, settings) => epochNanos(parse(value, settings)),
    },
  }
}

/** An `_as_string` member that a server does not make text of: a boolean, or a number for an `unsigned_long`. */
export function doubleMember(format: ValueFormat, value: number): JsonScalar {
  const shown = format.double(value)
  return typeof shown === 'number' ? wireDouble(shown) : shown
}
