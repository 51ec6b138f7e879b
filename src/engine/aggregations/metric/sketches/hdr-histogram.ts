import type { Flavor } from '../../../../flavor.js'
import { ServerError, illegalArgument, unsupported } from '../../../errors.js'
import type { Distribution } from './distribution.js'
import { joinSamples, sortSamples, totalWeight, type Samples } from './samples.js'

export interface HdrSettings {
  readonly flavor: Flavor
  /** `number_of_significant_value_digits` */
  readonly digits: number
}

/** The bits that a server's histogram has for the span from its smallest step to its largest value. */
const SPAN_BITS = 60

/**
 * Answers as an HdrHistogram of doubles does. That splits each power of two into equal bins, enough of them for the
 * significant digits, so a value's bin follows from the value alone and the bins need not be stored.
 */
export class HdrHistogram implements Distribution {
  readonly count: number
  private readonly sorted: Samples
  private readonly binsPerOctave: number
  /** The width of the bins around the smallest value above zero. All bin edges are multiples of it. */
  private readonly unit: number

  constructor(
    readonly settings: HdrSettings,
    samples: Samples,
  ) {
    this.sorted = sortSamples(samples)
    this.count = totalWeight(samples)
    this.binsPerOctave = 2 ** (Math.ceil(Math.log2(2 * 10 ** settings.digits)) - 1)
    const { values } = this.sorted
    this.unit = powerOfTwoBelow(values.find((value) => value > 0) ?? 2 ** 800) / this.binsPerOctave
    if (values[values.length - 1] / this.unit >= 2 ** SPAN_BITS) {
      throw unsupported('an [hdr] histogram of values that lie so many orders of magnitude apart')
    }
  }

  static union(settings: HdrSettings, parts: readonly HdrHistogram[]): HdrHistogram {
    return new HdrHistogram(settings, joinSamples(parts.map((part) => part.sorted)))
  }

  percentile(percent: number): number {
    if (this.count === 0) return NaN
    const value = this.valueAt(Math.max(this.positionOf(Math.min(percent, 100)), 1))
    const { from, to } = this.binOf(value)
    return percent === 0 ? from : to - this.unit
  }

  rank(value: number): number {
    if (this.count === 0) return NaN
    if (value <= -this.unit) throw outOfBounds('Histogram recorded value cannot be negative.')
    const { to } = this.binOf(Math.min(Math.max(value || 0, 0), this.unit * 2 ** 62))
    const { values, weights } = this.sorted
    let below = 0
    for (let i = 0; i < values.length && values[i] < to; i++) below += weights ? weights[i] : 1
    return (100 * below) / this.count
  }

  /** Which value, counted from 1, stands for a percentile. Elasticsearch rounds to the nearest, OpenSearch up. */
  private positionOf(percent: number): number {
    if (this.settings.flavor === 'elasticsearch') return Math.trunc((percent / 100) * this.count + 0.5)
    const justBelow = percent * (1 - Number.EPSILON / 2)
    return Math.ceil((justBelow * this.count) / 100)
  }

  private valueAt(position: number): number {
    const { values, weights } = this.sorted
    if (!weights) return values[position - 1]
    let at = 0
    for (let seen = weights[0]; seen < position; seen += weights[at]) at++
    return values[at]
  }

  private binOf(value: number): { from: number; to: number } {
    const width = Math.max(powerOfTwoBelow(value) / this.binsPerOctave, this.unit)
    const from = Math.floor(value / width) * width
    return { from, to: from + width }
  }
}

function powerOfTwoBelow(value: number): number {
  const power = 2 ** Math.floor(Math.log2(value))
  return power > value ? power / 2 : power
}

/** One bad value fails the search, even in a bucket that the reply would leave out. */
export function requireRecordable(value: number, { flavor }: HdrSettings): void {
  if (value >= 0 && value < Infinity) return
  if (!(value < 0)) throw unsupported(`the value ${value} in an [hdr] histogram`)
  throw flavor === 'elasticsearch'
    ? illegalArgument('Negative values are not supported by HDR aggregation')
    : outOfBounds('Negative values cannot be recorded')
}

function outOfBounds(reason: string): ServerError {
  return new ServerError('array_index_out_of_bounds_exception', reason, { status: 500 })
}
