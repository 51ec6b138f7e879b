import type { Flavor } from '../../../../flavor.js'
import { illegalArgument, unsupported } from '../../../errors.js'
import { centroidQuantile, exactQuantile, spreadShare, steppedShare, type Centroids } from './centroids.js'
import type { Distribution } from './distribution.js'
import { MergingDigest, weightLimitFactor } from './merging-digest.js'
import { joinSamples, sliceSamples, sortSamples, spellOut, totalWeight, type Samples } from './samples.js'

export interface DigestSettings {
  readonly flavor: Flavor
  readonly compression: number
  /** Elasticsearch's `execution_hint: high_accuracy`. Absent where the request leaves it to the cluster's setting. */
  readonly highAccuracy?: boolean
}

/**
 * A t-digest as each product runs it. OpenSearch merges from the start. Elasticsearch keeps every value until it has
 * 20 times the compression, and under `high_accuracy` merges at random, which we follow only until it could begin.
 */
export class TDigest implements Distribution {
  count = 0
  /** Set where OpenSearch has joined several. It compresses that one only as it writes the reply, so a pipeline reads it sooner. */
  awaitsCompression = false
  private kept: Samples[] = []
  private merging: MergingDigest | undefined
  private finished: Centroids | undefined

  constructor(readonly settings: DigestSettings) {
    if (settings.flavor === 'opensearch') this.startMerging()
  }

  /** One digest of several, as a server joins those of its shards. */
  static union(settings: DigestSettings, parts: readonly TDigest[]): TDigest {
    const union = new TDigest(settings)
    for (const part of parts.filter(({ count }) => count > 0)) {
      if (union.outgrows(part.count)) union.startMerging()
      union.add(part.compress().centroids())
    }
    union.awaitsCompression = settings.flavor === 'opensearch'
    return union
  }

  add(samples: Samples): this {
    this.requireNumbers(samples.values)
    const weight = totalWeight(samples)
    let rest = samples
    if (this.outgrows(weight)) {
      const size = leadingSize(samples, this.keptLimit - this.count)
      this.kept.push(sliceSamples(samples, 0, size))
      rest = sliceSamples(samples, size, samples.values.length)
      this.startMerging()
    }
    if (this.merging) this.merging.add(rest)
    else this.kept.push(rest)
    this.count += weight
    this.finished = undefined
    return this
  }

  /** What any question to a digest does to it: it merges the pending values, which changes later answers a little. */
  settle(): void {
    this.merging?.current()
  }

  /** What a server does to a digest before it lists the centroids or sends them on. */
  compress(): this {
    if (!this.merging) return this
    this.awaitsCompression = false
    this.merging.compress()
    this.finished = undefined
    return this
  }

  centroids(): Centroids {
    if (this.finished) return this.finished
    if (this.settings.highAccuracy) this.requireNoMerge()
    const { values, weights } = this.merging?.current() ?? sortSamples(joinSamples(this.kept))
    return (this.finished = {
      values,
      weights: weights ?? new Float64Array(values.length).fill(1),
      count: this.count,
      min: values[0],
      max: values[values.length - 1],
    })
  }

  percentile(percent: number): number {
    const { flavor, highAccuracy } = this.settings
    const q = percent / 100
    const exact = !this.merging && !highAccuracy
    if (!exact && (q < 0 || q > 1)) throw illegalArgument(`q should be in [0,1], got ${q}`)
    if (this.count === 0 || Number.isNaN(q)) return NaN
    return exact ? exactQuantile(this.centroids(), q) : centroidQuantile(this.centroids(), q, flavor === 'opensearch')
  }

  rank(value: number): number {
    if (this.count === 0) return NaN
    if (this.settings.flavor === 'elasticsearch') return 100 * spreadShare(this.centroids(), value)
    if (!Number.isFinite(value)) throw illegalArgument(`Invalid value: ${value}`)
    return 100 * steppedShare(this.centroids(), value)
  }

  /** Whether it still holds each value by itself, as it would had they come in any other order or parts. */
  get isExact(): boolean {
    return !this.merging || !this.hasRoomToMerge
  }

  private get hasRoomToMerge(): boolean {
    const { count, settings } = this
    return count > 2 && (weightLimitFactor(count, settings.compression) * count * count) / 4 >= 2
  }

  private get keptLimit(): number {
    return 20 * Math.round(this.settings.compression)
  }

  private outgrows(weight: number): boolean {
    return !this.merging && !this.settings.highAccuracy && this.count + weight >= this.keptLimit
  }

  private startMerging(): void {
    this.merging = new MergingDigest(this.settings.compression, this.settings.flavor)
    for (const samples of this.kept.splice(0)) this.merging.add(spellOut(samples))
  }

  private requireNumbers(values: Float64Array): void {
    const takesInfinity = this.settings.flavor === 'opensearch'
    for (let i = 0; i < values.length; i++) {
      if (Number.isFinite(values[i]) || (takesInfinity && !Number.isNaN(values[i]))) continue
      throw illegalArgument(`Cannot add ${values[i]} to a t-digest`)
    }
  }

  private requireNoMerge(): void {
    if (!this.hasRoomToMerge) return
    throw unsupported(
      `[execution_hint: high_accuracy] over ${this.count} values, where the server's own answer varies from run to run`,
    )
  }
}

/** How many samples from the start weigh less than `limit` together. */
function leadingSize({ values, weights }: Samples, limit: number): number {
  if (!weights) return Math.max(Math.min(limit - 1, values.length), 0)
  let size = 0
  for (let sum = weights[0]; sum < limit; sum += weights[size]) size++
  return size
}
