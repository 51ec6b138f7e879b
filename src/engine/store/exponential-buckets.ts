/** The counts of the buckets on one side of zero, by index. Bucket `i` ends at 2 to the power of `(i + 1) / 2^scale`. */
export type Side = ReadonlyMap<number, number>

/** OpenTelemetry's buckets: their edges grow by a constant factor, and one more holds what is near zero. */
export interface Buckets {
  readonly scale: number
  readonly negative: Side
  readonly zero: { readonly threshold: number; readonly count: number }
  readonly positive: Side
}

/** Without values, `min` is Infinity and `max` is -Infinity. */
export interface ExponentialHistogram extends Buckets {
  readonly sum: number
  readonly min: number
  readonly max: number
}

export interface Bar {
  readonly value: number
  readonly count: number
}

export const MAX_SCALE = 38

export const lowerEdge = (index: number, scale: number): number => Math.exp(Math.LN2 * 2 ** -scale * index)

/** The bucket that holds a value of this size. */
export const indexOf = (size: number, scale: number): number => Math.ceil(Math.log2(size) * 2 ** scale) - 1

export const ascending = (side: Side): [index: number, count: number][] => [...side].sort(([a], [b]) => a - b)

export const countOf = (bars: readonly Bar[]): number => bars.reduce((total, { count }) => total + count, 0)

/** The value that stands for a bucket is the harmonic mean of its edges, whose relative error is the least. */
function barsOn(side: Side, scale: number, sign: number): Bar[] {
  const shrink = 2 / (2 ** (2 ** -scale) + 1)
  return ascending(side).map(([index, count]) => ({ value: sign * shrink * lowerEdge(index + 1, scale), count }))
}

/** One bar for each bucket, in order. */
export function barsOf({ scale, negative, zero, positive }: Buckets): Bar[] {
  const middle = zero.count > 0 ? [{ value: 0, count: zero.count }] : []
  return [...barsOn(negative, scale, -1).reverse(), ...middle, ...barsOn(positive, scale, 1)]
}

/** The same, with none beyond the known extremes. */
export function boundedBarsOf(histogram: ExponentialHistogram): Bar[] {
  const { min, max } = histogram
  return barsOf(histogram).map(({ value, count }) => ({ value: Math.min(Math.max(value, min), max), count }))
}

/** The highest value that the buckets allow, where `near` is the side above zero. */
function reach({ scale, zero }: Buckets, near: Side, far: Side): number {
  const [outermost, innermost] = [ascending(near).at(-1), ascending(far).at(0)]
  if (outermost) return lowerEdge(outermost[0] + 1, scale)
  if (zero.count > 0) return zero.threshold
  return innermost ? -lowerEdge(innermost[0], scale) : -Infinity
}

/** With the figures that can be told from the buckets alone. */
export function withEstimates(buckets: Buckets): ExponentialHistogram {
  const { scale, negative, positive } = buckets
  const balance = new Map(positive)
  for (const [index, count] of negative) balance.set(index, (balance.get(index) ?? 0) - count)
  return {
    ...buckets,
    sum: barsOn(balance, scale, 1).reduce((sum, { value, count }) => sum + value * count, 0),
    min: 0 - reach(buckets, negative, positive),
    max: reach(buckets, positive, negative),
  }
}

/** Each bar gets a bucket of its own, at the finest scale. */
export function fromBars(bars: readonly Bar[]): ExponentialHistogram {
  const [negative, positive] = [new Map<number, number>(), new Map<number, number>()]
  for (const { value, count } of bars.filter(({ value }) => value !== 0)) {
    const [side, index] = [value < 0 ? negative : positive, indexOf(Math.abs(value), MAX_SCALE)]
    side.set(index, (side.get(index) ?? 0) + count)
  }
  const zero = { threshold: 0, count: countOf(bars.filter(({ value }) => value === 0)) }
  return withEstimates({ scale: MAX_SCALE, negative, zero, positive })
}
