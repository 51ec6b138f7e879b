import {
  MAX_SCALE,
  barsOf,
  boundedBarsOf,
  countOf,
  fromBars,
  indexOf,
  lowerEdge,
} from '../../../store/exponential-buckets.js'
import type { Bar, ExponentialHistogram, Side } from '../../../store/exponential-buckets.js'

const MAX_BUCKETS = 320

/** The buckets of some histograms together, at a scale that all of them have. */
function pooled(histograms: readonly ExponentialHistogram[], side: 'negative' | 'positive', scale: number): Side {
  const counts = new Map<number, number>()
  for (const histogram of histograms) {
    for (const [index, count] of histogram[side]) {
      const coarse = Math.floor(index / 2 ** (histogram.scale - scale))
      counts.set(coarse, (counts.get(coarse) ?? 0) + count)
    }
  }
  return counts
}

/** The zero bucket swallows those that it overlaps, and grows to their outer edge. */
function joinedAt(scale: number, parts: readonly ExponentialHistogram[]): ExponentialHistogram {
  const zeros = parts.map(({ zero }) => zero).filter(({ count }) => count > 0)
  const threshold = Math.max(0, ...zeros.map((zero) => zero.threshold))
  // An edge that was worked out from an index is a rounding error off it.
  const firstOutside = Math.ceil((indexOf(threshold * (1 - 1e-13), MAX_SCALE) + 1) / 2 ** (MAX_SCALE - scale))
  const [negative, positive] = [[...pooled(parts, 'negative', scale)], [...pooled(parts, 'positive', scale)]]
  const swallowed = [...negative, ...positive].filter(([index]) => index < firstOutside)
  const outside = (side: typeof negative): Side => new Map(side.filter(([index]) => index >= firstOutside))
  return {
    scale,
    negative: outside(negative),
    positive: outside(positive),
    zero: {
      threshold: swallowed.reduce((widest, [index]) => Math.max(widest, lowerEdge(index + 1, scale)), threshold),
      count: [...zeros.map(({ count }) => count), ...swallowed.map(([, count]) => count)].reduce((a, b) => a + b, 0),
    },
    sum: parts.reduce((sum, part) => sum + part.sum, 0),
    min: Math.min(...parts.map(({ min }) => min)),
    max: Math.max(...parts.map(({ max }) => max)),
  }
}

function join(left: ExponentialHistogram, right: ExponentialHistogram): ExponentialHistogram {
  if (right.min > right.max) return left
  const finest = joinedAt(Math.min(left.scale, right.scale), [left, right])
  const sizeAt = (scale: number): number =>
    pooled([finest], 'negative', scale).size + pooled([finest], 'positive', scale).size
  let { scale } = finest
  while (sizeAt(scale) > MAX_BUCKETS) scale--
  return scale === finest.scale ? finest : joinedAt(scale, [left, right])
}

/** One after another, as a server takes them: the result depends on their order. */
export const joinHistograms = (histograms: readonly ExponentialHistogram[]): ExponentialHistogram =>
  histograms.reduce(join, fromBars([]))

/** Takes all the values of a bucket to lie at one point. */
export class ExponentialSketch {
  readonly count: number
  private readonly bars: readonly Bar[]

  constructor(readonly histogram: ExponentialHistogram) {
    this.bars = boundedBarsOf(histogram)
    this.count = countOf(this.bars)
  }

  percentile(percent: number): number {
    const place = (percent / 100) * (this.count - 1)
    const [below, above] = [this.valueAt(Math.floor(place)), this.valueAt(Math.ceil(place))]
    return below + (above - below) * (place - Math.floor(place)) + 0
  }

  /** Equal values count half. */
  rank(value: number): number {
    const countWhere = (test: (bar: Bar) => boolean): number => countOf(this.bars.filter(test))
    return ((countWhere((bar) => bar.value < value) + countWhere((bar) => bar.value === value) / 2) / this.count) * 100
  }

  centroids(): { readonly values: Float64Array; readonly min: number; readonly max: number } {
    const { min, max } = this.histogram
    return { values: Float64Array.from(barsOf(this.histogram), ({ value }) => value), min, max }
  }

  private valueAt(place: number): number {
    let seen = 0
    return this.bars.find(({ count }) => (seen += count) > place)?.value ?? NaN
  }
}
