import type { NumberColumn } from '../../../store/columns.js'
import type { Rounding } from '../../../time/rounding.js'

/** The buckets that a list of values falls in: value `i` has the key `keys[codes[i]]`. */
export interface Keying {
  readonly codes: Int32Array
  /** Ascending. Some may have no value. */
  readonly keys: ArrayLike<number>
}

type Extent = readonly [min: number, max: number]

/** A table of all the keys from the least value to the greatest pays off unless it is far longer than the list. */
const tableLimit = (valueCount: number): number => 256 + valueCount / 4

const columnExtents = new WeakMap<NumberColumn, Extent>()

export function extentOf(values: Float64Array, positions?: Int32Array): Extent {
  let min = Infinity
  let max = -Infinity
  for (let i = 0; i < (positions ?? values).length; i++) {
    const value = values[positions ? positions[i] : i]
    min = Math.min(min, value)
    max = Math.max(max, value)
  }
  return [min, max]
}

/** Bounds on the values that lie few enough steps apart for a table, if there are such. */
function narrowExtent(column: NumberColumn, positions: Int32Array, step: number): Extent | undefined {
  const isNarrow = ([min, max]: Extent): boolean =>
    min <= max && (max - min) / step < tableLimit(positions.length) && Math.max(max, -min) < Math.min(step, 1) * 2 ** 52
  const whole = columnExtents.get(column) ?? extentOf(column.values)
  columnExtents.set(column, whole)
  if (isNarrow(whole)) return whole
  const part = extentOf(column.values, positions)
  return isNarrow(part) ? part : undefined
}

/** The general way: the key of each of `count` values is worked out, and the distinct ones are sorted. */
export function keyEach(count: number, keyOf: (index: number) => number): Keying {
  const codes = new Int32Array(count)
  const seen = new Map<number, number>()
  for (let i = 0; i < count; i++) {
    const key = keyOf(i)
    codes[i] = seen.get(key) ?? seen.size
    if (codes[i] === seen.size) seen.set(key, seen.size)
  }
  const keys = Float64Array.from(seen.keys()).sort()
  const ranks = new Int32Array(keys.length)
  keys.forEach((key, rank) => (ranks[seen.get(key) ?? 0] = rank))
  for (let i = 0; i < count; i++) codes[i] = ranks[codes[i]]
  return { codes, keys }
}

/** Buckets of equal width. */
export function keyNumbers(column: NumberColumn, positions: Int32Array, interval: number, offset: number): Keying {
  const { values } = column
  const stepOf = (value: number): number => Math.floor((value - offset) / interval)
  const extent = Math.abs(offset / interval) < 2 ** 40 && narrowExtent(column, positions, interval)
  if (!extent) return keyEach(positions.length, (i) => stepOf(values[positions[i]]) * interval + offset)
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
  if (!extent) return keyEach(positions.length, (i) => rounding.round(values[positions[i]]))
  const [min, max] = extent
  const edges = [min]
  for (let edge = min; edge <= max;) edges.push((edge = rounding.steadyUntil(edge)))
  const spans = keyEach(edges.length - 1, (span) => rounding.round(edges[span]))
  return { keys: spans.keys, codes: findSpans(values, positions, Float64Array.from(edges), spans.codes) }
}

const CELLS_PER_SPAN = 32
const MAX_CELLS = 2 ** 20

/** Gives each value the code of the span between two edges that holds it. An even grid over the edges tells where to look. */
function findSpans(
  values: Float64Array,
  positions: Int32Array,
  edges: Float64Array,
  spanCodes: Int32Array,
): Int32Array {
  const min = edges[0]
  const cellCount = Math.min(spanCodes.length * CELLS_PER_SPAN, MAX_CELLS)
  const scale = cellCount / (edges[spanCodes.length] - min)
  const firstSpans = new Int32Array(cellCount + 2)
  for (let span = 1; span < spanCodes.length; span++) firstSpans[Math.floor((edges[span] - min) * scale) + 1] = span
  for (let cell = 1; cell < firstSpans.length; cell++) firstSpans[cell] ||= firstSpans[cell - 1]
  const codes = new Int32Array(positions.length)
  for (let i = 0; i < codes.length; i++) {
    const value = values[positions[i]]
    let span = firstSpans[((value - min) * scale) | 0]
    while (value >= edges[span + 1]) span++
    codes[i] = spanCodes[span]
  }
  return codes
}

/** A column's values as Java casts them to longs, for the kinds that take any number for a date. */
export function wholeNumbers(column: NumberColumn, integral: boolean): NumberColumn {
  return integral ? column : { ...column, values: column.values.map((value) => Math.trunc(value) || 0) }
}
