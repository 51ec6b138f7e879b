import type { NumberColumn } from '../../../store/columns.js'
import type { Rounding } from '../../../time/rounding.js'
import { codeNumbers } from '../terms/term-codes.js'
import { ValueGrid, extentOf, type Extent } from './value-grid.js'

/** The buckets that a list of values falls in: value `i` has the key `keys[codes[i]]`. */
export interface Keying {
  readonly codes: Int32Array
  /** Ascending. Some may have no value. */
  readonly keys: ArrayLike<number>
  /** The number of values with each code, where that came at no cost. */
  readonly counts?: Float64Array
}

/** A table of all the keys from the least value to the greatest pays off unless it is far longer than the list. */
const tableLimit = (valueCount: number): number => 256 + valueCount / 4

/** Bounds on the values that lie few enough steps apart for a table, if there are such. */
function narrowExtent(column: NumberColumn, positions: Int32Array, step: number): Extent | undefined {
  const isNarrow = ([min, max]: Extent): boolean =>
    min <= max && (max - min) / step < tableLimit(positions.length) && Math.max(max, -min) < Math.min(step, 1) * 2 ** 52
  const whole = ValueGrid.of(column).extent
  if (isNarrow(whole)) return whole
  const part = extentOf(column.values, positions)
  return isNarrow(part) ? part : undefined
}

/** The general way: the key of each value is worked out, and the distinct ones are sorted. */
function keyEach(values: Float64Array, positions: Int32Array, keyOf: (value: number) => number): Keying {
  const keys = new Float64Array(positions.length)
  for (let i = 0; i < keys.length; i++) keys[i] = keyOf(values[positions[i]])
  return codeNumbers(keys)
}

/** Buckets of equal width. */
export function keyNumbers(column: NumberColumn, positions: Int32Array, interval: number, offset: number): Keying {
  const { values } = column
  const stepOf = (value: number): number => Math.floor((value - offset) / interval)
  const extent = Math.abs(offset / interval) < 2 ** 40 && narrowExtent(column, positions, interval)
  if (!extent) return keyEach(values, positions, (value) => stepOf(value) * interval + offset)
  const [first, last] = extent.map(stepOf)
  const keys = Float64Array.from({ length: last - first + 1 }, (_, code) => (first + code) * interval + offset)
  return { keys, codes: countSteps(values, positions, interval, offset, first) }
}

function countSteps(
  values: Float64Array,
  positions: Int32Array,
  interval: number,
  offset: number,
  first: number,
): Int32Array {
  const codes = new Int32Array(positions.length)
  for (let i = 0; i < codes.length; i++) codes[i] = Math.floor((values[positions[i]] - offset) / interval) - first
  return codes
}

/** Buckets of time. The calendar and the zone are consulted once a bucket, not once a value. */
export function keyDates(column: NumberColumn, positions: Int32Array, rounding: Rounding): Keying {
  const { values } = column
  const extent = narrowExtent(column, positions, rounding.length)
  if (!extent) return keyEach(values, positions, (value) => rounding.round(value))
  const [min, max] = extent
  const edges = [min]
  for (let edge = min; edge <= max;) edges.push((edge = rounding.steadyUntil(edge)))
  const spans = codeNumbers(Float64Array.from(edges.slice(0, -1), (edge) => rounding.round(edge)))
  return { keys: spans.keys, ...ValueGrid.of(column).locate(positions, Float64Array.from(edges), spans.codes) }
}

/** A column's values as Java casts them to longs, for the kinds that take any number for a date. */
export function wholeNumbers(column: NumberColumn, integral: boolean): NumberColumn {
  return integral ? column : { ...column, values: column.values.map((value) => Math.trunc(value) || 0) }
}
