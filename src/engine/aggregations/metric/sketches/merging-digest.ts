import type { Flavor } from '../../../../flavor.js'
import { weightedMean } from './centroids.js'
import { DoubleSorter } from './double-sorter.js'
import { sortSamples, type Samples } from './samples.js'

const NONE = new Float64Array(0)

/**
 * The merging t-digest of Dunning and Ertl, with the scale function K_2. Which values end up together depends on when
 * the buffer fills and on the direction of each sweep, so both follow the servers exactly.
 */
export class MergingDigest {
  private readonly compression: number
  /** How many centroids and pending values there may be together. */
  private readonly capacity: number
  private readonly sorter = new DoubleSorter()
  private means: Float64Array = NONE
  private weights: Float64Array = NONE
  private size = 0
  private count = 0
  private pending: Float64Array = NONE
  /** Only once a value has come with a weight. */
  private pendingWeights: Float64Array | undefined
  private pendingSize = 0
  private sweeps = 0

  constructor(
    compression: number,
    private readonly flavor: Flavor,
  ) {
    this.compression = Math.max(compression, 10)
    const spare = flavor === 'opensearch' ? this.compression + (this.compression < 30 ? 30 : 10) : 10
    this.capacity = 5 * Math.trunc(this.compression + spare) - 1
  }

  add({ values, weights }: Samples): void {
    for (let at = 0; at < values.length;) {
      if (this.size + this.pendingSize >= this.capacity) this.merge(2 * this.compression)
      const end = Math.min(at + Math.max(this.capacity - this.size - this.pendingSize, 1), values.length)
      const filled = this.pendingSize + end - at
      this.pending = widen(this.pending, filled)
      this.pending.set(values.subarray(at, end), this.pendingSize)
      if (weights || this.pendingWeights) {
        this.pendingWeights = widen(this.pendingWeights ?? new Float64Array(this.pendingSize).fill(1), filled)
        if (weights) this.pendingWeights.set(weights.subarray(at, end), this.pendingSize)
        else this.pendingWeights.fill(1, this.pendingSize, filled)
      }
      this.pendingSize = filled
      at = end
    }
  }

  /** The centroids as the digest works with them, at twice the compression. */
  current(): Required<Samples> {
    if (this.pendingSize > 0) this.merge(2 * this.compression)
    return { values: this.means.slice(0, this.size), weights: this.weights.slice(0, this.size) }
  }

  /** Brings the centroids down to the compression that was asked for. Elasticsearch does so only if values are pending. */
  compress(): void {
    if (this.pendingSize > 0 || (this.flavor === 'opensearch' && this.size > 0)) this.merge(this.compression)
  }

  private merge(compression: number): void {
    this.sortPending()
    this.takePending()
    this.sweep(weightLimitFactor(this.count, compression), this.sweeps++ % 2 === 1)
  }

  private sortPending(): void {
    const { pending, pendingWeights, pendingSize } = this
    if (!pendingWeights) return this.sorter.sort(pending, pendingSize)
    const sorted = sortSamples({ values: pending.subarray(0, pendingSize), weights: pendingWeights })
    this.pending = sorted.values
    this.pendingWeights = sorted.weights
  }

  /** Puts the pending values among the centroids, from the top down. A new value goes before an equal centroid. */
  private takePending(): void {
    const { pending, pendingWeights } = this
    const size = this.size + this.pendingSize
    const means = (this.means = widen(this.means, size))
    const weights = (this.weights = widen(this.weights, size))
    let { count } = this
    for (let fresh = this.pendingSize - 1, old = this.size - 1, at = size - 1; fresh >= 0; at--) {
      if (old >= 0 && means[old] >= pending[fresh]) {
        weights[at] = weights[old]
        means[at] = means[old--]
      } else {
        count += weights[at] = pendingWeights ? pendingWeights[fresh] : 1
        means[at] = pending[fresh--]
      }
    }
    this.count = count
    this.size = size
    this.pendingSize = 0
  }

  /** Joins neighbours, from one end to the other, while they stay under the limit. The two ends stay single. */
  private sweep(factor: number, backwards: boolean): void {
    const { means, weights, count, size } = this
    const shifts = this.flavor === 'opensearch'
    const step = backwards ? -1 : 1
    const first = backwards ? size - 1 : 0
    const last = size - 1 - first
    let open = first
    let mean = means[first]
    let weight = weights[first]
    let before = 0
    for (let i = first + step; i !== last + step; i += step) {
      const joined = weight + weights[i]
      const after = before + joined
      const fits = joined <= factor * before * (count - before) && joined <= factor * after * (count - after)
      if (fits && open !== first && i !== last) {
        // The products round differently here, which decides on which side of the mean an equal value falls later.
        mean = shifts
          ? mean + ((means[i] - mean) * weights[i]) / joined
          : weightedMean(mean, weight, means[i], weights[i])
        weight = joined
      } else {
        before += weight
        open += step
        mean = means[i]
        weight = weights[i]
      }
      means[open] = mean
      weights[open] = weight
    }
    this.size = Math.abs(open - first) + 1
    if (!backwards) return
    means.copyWithin(0, open, size)
    weights.copyWithin(0, open, size)
  }
}

/** The most that a centroid may weigh, as a multiple of `below x above`, the weights on the two sides of its edge. */
export function weightLimitFactor(count: number, compression: number): number {
  return (4 * Math.log(count / compression) + 24) / compression / count
}

function widen(array: Float64Array, size: number): Float64Array {
  if (array.length >= size) return array
  const wider = new Float64Array(size)
  wider.set(array)
  return wider
}
