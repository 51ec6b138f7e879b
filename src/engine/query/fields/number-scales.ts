import { isJsonNumber, narrowLong, scalarText, type JsonScalar } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { toDouble } from '../../formats/formats.js'
import type { FormatRequest } from '../../formats/value-format.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { INTEGER_BOUNDS, halfFloat } from '../../store/types/number-values.js'
import { DEFAULT_DATE_FORMAT } from '../../time/date-format.js'
import type { RangeBound } from './field-search.js'

export type Quantity = number | bigint

/** Both ends are included. */
export type Span = readonly [low: Quantity, high: Quantity]

/** A server puts -0.0 just below 0.0, which comparing numbers does not. This stands in for it. */
export const NEGATIVE_ZERO = -Number.MIN_VALUE

const EMPTY_SPAN: Span = [Infinity, -Infinity]

/** Puts the values of a request among those that a field of some type can hold. */
export interface Scale {
  /** The values that count as equal to one. */
  equalTo(value: JsonScalar, clause: 'term' | 'terms'): Span
  /** The least value that a lower bound lets in. */
  lowest(bound: RangeBound, format?: FormatRequest): Quantity
  highest(bound: RangeBound, format?: FormatRequest): Quantity
}

const doubleBits = new DataView(new ArrayBuffer(8))

function nextUp(value: number): number {
  if (value === 0) return Number.MIN_VALUE
  if (!(value < Infinity)) return NaN
  doubleBits.setFloat64(0, value)
  doubleBits.setBigInt64(0, doubleBits.getBigInt64(0) + (value > 0 ? 1n : -1n))
  return doubleBits.getFloat64(0)
}

const nextDown = (value: number): number => -nextUp(-value)

/** The whole numbers just below and above a value. Beyond 2^53 a fraction is cut off, as a server never notices it. */
function wholeNeighbours(value: JsonScalar): [floor: bigint, ceiling: bigint] | undefined {
  const double = toDouble(value)
  if (!Number.isFinite(double)) return undefined
  const digits = Math.abs(double) > 2 ** 52 ? /^([+-]?\d+)(?:\.\d*)?$/.exec(scalarText(value))?.[1] : undefined
  return digits ? [BigInt(digits), BigInt(digits)] : [BigInt(Math.floor(double)), BigInt(Math.ceil(double))]
}

export const hasFraction = (value: JsonScalar): boolean => !Number.isInteger(toDouble(value))

export function integerScale(type: string, { flavor }: Shard): Scale {
  const width = type === 'long' || type === 'unsigned_long' ? type : 'integer'
  const [min, max] = INTEGER_BOUNDS[width]
  const isElasticsearch = flavor === 'elasticsearch'
  const neighbours = (value: JsonScalar, forgiving = isElasticsearch && type === 'unsigned_long'): [bigint, bigint] => {
    const found = wholeNeighbours(value)
    if (found && (forgiving || (found[0] >= min && found[1] <= max))) return found
    throw illegalArgument(`Value [${scalarText(value)}] is out of range for a${width === 'long' ? '' : 'n'} ${width}`)
  }
  return {
    equalTo(value, clause) {
      if (hasFraction(value)) return EMPTY_SPAN
      const whole = narrowLong(neighbours(value, (isElasticsearch && clause === 'term') || undefined)[0])
      return [whole, whole]
    },
    lowest: ({ value, inclusive }) => narrowLong(inclusive ? neighbours(value)[1] : neighbours(value)[0] + 1n),
    highest: ({ value, inclusive }) => narrowLong(inclusive ? neighbours(value)[0] : neighbours(value)[1] - 1n),
  }
}

export function floatScale(type: string, { flavor }: Shard): Scale {
  const read = (value: JsonScalar, forgiving: boolean): number => {
    const number = type === 'double' ? toDouble(value) : Math.fround(toDouble(value))
    if (Object.is(number, -0)) return NEGATIVE_ZERO
    if (forgiving || Number.isFinite(type === 'half_float' ? halfFloat(number) : number)) return number
    throw illegalArgument(`[${type}] supports only finite values, but got [${number}]`)
  }
  // A bound is narrowed to a float, but not to a half float.
  const bound = (value: JsonScalar): number => read(value, flavor === 'elasticsearch' || type === 'double')
  return {
    equalTo(value, clause) {
      const number = read(value, flavor === 'elasticsearch' && clause === 'term')
      return type === 'half_float' && number !== NEGATIVE_ZERO
        ? [halfFloat(number), halfFloat(number)]
        : [number, number]
    },
    lowest: ({ value, inclusive }) => (inclusive ? bound(value) : nextUp(bound(value))),
    highest: ({ value, inclusive }) => (inclusive ? bound(value) : nextDown(bound(value))),
  }
}

/** OpenSearch rounds a bound as it rounds a value. Elasticsearch holds the bound as given against the rounded values. */
export function scaledFloatScale(factor: number, { flavor }: Shard): Scale {
  // As a column holds its values: dividing by the factor can differ in the last digit.
  const inverse = 1 / factor
  const nearest = (value: JsonScalar): number => Math.round(toDouble(value) * factor)
  const bound = (value: JsonScalar): number =>
    flavor === 'opensearch' ? nearest(value) : Number((toDouble(value) * factor).toPrecision(15))
  return {
    equalTo: (value) => [nearest(value) * inverse, nearest(value) * inverse],
    lowest: ({ value, inclusive }) => (inclusive ? Math.ceil(bound(value)) : Math.floor(bound(value)) + 1) * inverse,
    highest: ({ value, inclusive }) => (inclusive ? Math.floor(bound(value)) : Math.ceil(bound(value)) - 1) * inverse,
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
export function dateScale(field: Field, { flavor, environment }: Shard): Scale {
  const moment = (value: JsonScalar, roundUp: boolean, step: number, request?: FormatRequest): Quantity => {
    // To Elasticsearch a JSON number is epoch milliseconds, whatever the field's format.
    const isEpoch = flavor === 'elasticsearch' && field.family === 'date' && isJsonNumber(value) && !request?.pattern
    // OpenSearch passes over the format of a derived field.
    const ownPattern = field.computed && flavor === 'opensearch' ? DEFAULT_DATE_FORMAT : undefined
    const format = field.format(
      isEpoch ? { pattern: 'epoch_millis' } : { ...request, pattern: request?.pattern ?? ownPattern },
    )
    const [text, settings] = [scalarText(value), { now: environment.now, roundUp }]
    if (field.type !== 'date_nanos' || !format.nanos) return Number(format.parseLong(text, settings)) + step
    const nanos = format.nanos.parse(text, settings)
    if (nanos >= 0n && nanos <= INTEGER_BOUNDS.long[1]) return nanos + BigInt(step)
    throw illegalArgument(
      `date[${text}] lies outside the years 1970 to 2262, and cannot be stored in nanosecond resolution`,
    )
  }
  return {
    equalTo: (value) => [moment(value, false, 0), moment(value, true, 0)],
    lowest: ({ value, inclusive }, format) => moment(value, !inclusive, inclusive ? 0 : 1, format),
    highest: ({ value, inclusive }, format) => moment(value, inclusive, inclusive ? 0 : -1, format),
  }
}
