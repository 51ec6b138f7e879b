import { parseDouble } from '../../../java/parse-number.js'
import { narrowLong, scalarText, type JsonScalar } from '../../../json/json.js'
import { illegalArgument, numberFormatError } from '../../errors.js'
import type { FormatRequest, ValueFormat } from '../../formats/value-format.js'
import type { Shard } from '../../shard.js'
import { INTEGER_BOUNDS, halfFloat } from '../../store/types/number-values.js'
import type { RangeBound } from './field-search.js'

export type Quantity = number | bigint

/** Both ends are included. */
export type Span = readonly [low: Quantity, high: Quantity]

export const EMPTY_SPAN: Span = [Infinity, -Infinity]

/** Puts the values of a request among those that a field of some type can hold. */
export interface Scale {
  /** The values that count as equal to one. */
  equalTo(value: JsonScalar): Span
  /** The least value that a lower bound lets in. */
  lowest(bound: RangeBound, format?: FormatRequest): Quantity
  highest(bound: RangeBound, format?: FormatRequest): Quantity
}

function toDouble(value: JsonScalar): number {
  const text = scalarText(value)
  const parsed = parseDouble(text)
  if (parsed === undefined) throw numberFormatError(text)
  return Object.is(value, -0) ? -0 : parsed
}

const doubleBits = new DataView(new ArrayBuffer(8))

function nextUp(value: number): number {
  if (value === 0) return Number.MIN_VALUE
  doubleBits.setFloat64(0, value)
  doubleBits.setBigInt64(0, doubleBits.getBigInt64(0) + (value > 0 ? 1n : -1n))
  return doubleBits.getFloat64(0)
}

const nextDown = (value: number): number => -nextUp(-value)

/** The whole numbers just below and above a value, which are the same where it is whole. */
function wholeNeighbours(value: JsonScalar): [floor: bigint, ceiling: bigint] | undefined {
  const double = toDouble(value)
  if (!Number.isFinite(double)) return undefined
  const digits = Math.abs(double) > 2 ** 52 ? /^([+-]?\d+)(?:\.(\d*))?$/.exec(scalarText(value)) : null
  if (!digits) return [BigInt(Math.floor(double)), BigInt(Math.ceil(double))]
  const whole = BigInt(digits[1])
  return !/[1-9]/.test(digits[2] ?? '') ? [whole, whole] : double < 0 ? [whole - 1n, whole] : [whole, whole + 1n]
}

export function integerScale(type: string, { flavor }: Shard): Scale {
  const width = type === 'long' || type === 'unsigned_long' ? type : 'integer'
  const [min, max] = INTEGER_BOUNDS[width]
  const neighbours = (value: JsonScalar, forgiving: boolean): [bigint, bigint] => {
    const found = wholeNeighbours(value)
    if (found && (forgiving || (found[1] >= min && found[0] <= max))) return found
    throw illegalArgument(`Value [${scalarText(value)}] is out of range for a${width === 'long' ? '' : 'n'} ${width}`)
  }
  const forgiving = flavor === 'elasticsearch'
  return {
    equalTo(value) {
      const [floor, ceiling] = neighbours(value, forgiving || !Number.isInteger(toDouble(value)))
      return [narrowLong(ceiling), narrowLong(floor)]
    },
    lowest({ value, inclusive }) {
      const [floor, ceiling] = neighbours(value, forgiving)
      return narrowLong(inclusive ? ceiling : floor + 1n)
    },
    highest({ value, inclusive }) {
      const [floor, ceiling] = neighbours(value, forgiving)
      return narrowLong(inclusive ? floor : ceiling - 1n)
    },
  }
}

export function floatScale(type: string): Scale {
  const narrow = (value: JsonScalar): number => {
    const double = toDouble(value)
    const narrowed = type === 'double' ? double : type === 'float' ? Math.fround(double) : halfFloat(double)
    if (!Number.isFinite(narrowed)) throw illegalArgument(`[${type}] supports only finite values, but got [${double}]`)
    return narrowed
  }
  return {
    equalTo: (value) => [narrow(value), narrow(value)],
    lowest: ({ value, inclusive }) => (inclusive ? narrow(value) : nextUp(narrow(value))),
    highest: ({ value, inclusive }) => (inclusive ? narrow(value) : nextDown(narrow(value))),
  }
}

export function scaledFloatScale(factor: number): Scale {
  const nearest = (value: JsonScalar): number => Math.round(toDouble(value) * factor)
  return {
    equalTo: (value) => [nearest(value) / factor, nearest(value) / factor],
    lowest: ({ value, inclusive }) => (nearest(value) + (inclusive ? 0 : 1)) / factor,
    highest: ({ value, inclusive }) => (nearest(value) - (inclusive ? 0 : 1)) / factor,
  }
}

export function toTruth(value: JsonScalar): 0 | 1 {
  const text = scalarText(value)
  if (text === 'true' || text === 'false') return text === 'true' ? 1 : 0
  throw illegalArgument(`Can't parse boolean value [${text}], expected [true] or [false]`)
}

export const BOOLEAN_SCALE: Scale = {
  equalTo: (value) => [toTruth(value), toTruth(value)],
  lowest: ({ value, inclusive }) => toTruth(value) + (inclusive ? 0 : 1),
  highest: ({ value, inclusive }) => toTruth(value) - (inclusive ? 0 : 1),
}

/** Epoch milliseconds, or nanoseconds. A partial or rounded date stands for all the moments that it covers. */
export function dateScale(formatOf: (request?: FormatRequest) => ValueFormat, nanos: boolean, shard: Shard): Scale {
  const moment = (value: JsonScalar, roundUp: boolean, step: number, request?: FormatRequest): Quantity => {
    const isEpoch = shard.flavor === 'elasticsearch' && typeof value !== 'string' && request?.pattern === undefined
    const format = formatOf(isEpoch && typeof value !== 'boolean' ? { pattern: 'epoch_millis' } : request)
    const settings = { now: shard.environment.now, roundUp }
    const text = scalarText(value)
    if (nanos && format.nanos) return format.nanos.parse(text, settings) + BigInt(step)
    return Number(format.parseLong(text, settings)) + step
  }
  return {
    equalTo: (value) => [moment(value, false, 0), moment(value, true, 0)],
    lowest: ({ value, inclusive }, format) => moment(value, !inclusive, inclusive ? 0 : 1, format),
    highest: ({ value, inclusive }, format) => moment(value, inclusive, inclusive ? 0 : -1, format),
  }
}
