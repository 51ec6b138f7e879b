import { scalarText } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { RangeColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { anyOf } from '../matchers/boolean.js'
import { withValueThat } from '../matchers/column-scans.js'
import { NOTHING, constantScore, filtering } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { FieldSearch, RangeBound, RangeRequest } from './field-search.js'
import { toAddress } from './ip-search.js'
import { dateScale, floatScale, hasFraction, integerScale, type Quantity, type Scale } from './number-scales.js'
import { hasValue } from './number-search.js'

const addressNumber = (hex: string): bigint => BigInt(`0x${hex}`)
const ipBound = ({ value, inclusive }: RangeBound, step: bigint): bigint =>
  addressNumber(toAddress(value)) + (inclusive ? 0n : step)

type Ends = Pick<Scale, 'lowest' | 'highest'>

/** The scale of a range type's ends, and the values that stand for an open end. */
function endsOf(field: Field, shard: Shard): [Ends, min: Quantity, max: Quantity] {
  const type = field.type.replace(/_range$/, '')
  const longs = [-(2n ** 63n), 2n ** 63n - 1n] as const
  switch (type) {
    case 'ip':
      return [{ lowest: (bound) => ipBound(bound, 1n), highest: (bound) => ipBound(bound, -1n) }, 0n, 2n ** 128n - 1n]
    case 'date':
      return [dateScale(field, shard), ...longs]
    case 'long':
      return [integerScale(type, shard), ...longs]
    case 'integer':
      return [integerScale(type, shard), -(2 ** 31), 2 ** 31 - 1]
    default:
      return [floatScale(type, shard), -Infinity, Infinity]
  }
}

/** Fields whose values are themselves ranges. */
export function rangeSearch(field: Field, shard: Shard): FieldSearch {
  const [scale, min, max] = endsOf(field, shard)
  const quantity = (end: Quantity | string): Quantity => (typeof end === 'string' ? addressNumber(end) : end)

  function range({ lower, upper, format, relation = 'intersects' }: RangeRequest): Matcher {
    const low = lower ? scale.lowest(lower, format) : min
    const high = upper ? scale.highest(upper, format) : max
    const ends = [lower, upper].flatMap((bound) => bound ?? [])
    const fraction =
      ['integer_range', 'long_range'].includes(field.type) && ends.find(({ value }) => hasFraction(value))
    if (fraction) throw illegalArgument(`Value [${scalarText(fraction.value)}] has a decimal part`)
    // A date is compared after rounding, which follows from whether its end is included.
    const closed = (bound: RangeBound): RangeBound =>
      field.type === 'date_range' ? bound : { ...bound, inclusive: true }
    if (lower && upper && scale.lowest(closed(lower), format) > scale.highest(closed(upper), format)) {
      throw illegalArgument('Range query `from` value is greater than `to` value')
    }
    if (low > high) return NOTHING
    const holds = {
      intersects: (from: Quantity, to: Quantity) => from <= high && to >= low,
      contains: (from: Quantity, to: Quantity) => from <= low && to >= high,
      within: (from: Quantity, to: Quantity) => from >= low && to <= high,
    }[relation]
    return filtering((candidates) => {
      const column = field.column(candidates) as RangeColumn
      return withValueThat(column, candidates, (at) => holds(quantity(column.from[at]), quantity(column.to[at])))
    })
  }

  const term: FieldSearch['term'] = (value) =>
    range({ lower: { value, inclusive: true }, upper: { value, inclusive: true } })
  return {
    field,
    term,
    terms: (values) => constantScore(anyOf(values.map(term))),
    range,
    exists: () => hasValue(field),
  }
}
