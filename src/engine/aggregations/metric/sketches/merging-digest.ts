import type { Flavor } from '../../../../flavor.js'
import { joinSamples, sliceSamples, sortSamples, totalWeight, type Samples } from './samples.js'

type Weighted = Required<Samples>

/**
 * The merging t-digest of Dunning and Ertl, with the scale function K_2. Which values end up together depends on when
 * the buffer fills and on the direction of each sweep, so both follow the servers exactly.
 */
export class MergingDigest {
  private readonly compression: number
  private readonly capacity: number
  private merged: Weighted = { values: new Float64Array(0), weights: new Float64Array(0) }
  private mergedWeight = 0
  private pending: Samples[] = []
  private pendingSize = 0
  private sweeps = 0

  constructor(compression: number, flavor: Flavor) {
    this.compression = Math.max(compression, 10)
    const slots = this.compression * (flavor === 'opensearch' ? 2 : 1) + (this.compression < 30 ? 30 : 10)
    this.capacity = 5 * Math.trunc(slots) - 1
  }

  add(samples: Samples): void {
    for (let at = 0; at < samples.values.length;) {
      if (this.room <= 0) this.merge(2 * this.compression)
      const part = sliceSamples(samples, at, at + Math.max(this.room, 1))
      this.pending.push(part)
      this.pendingSize += part.values.length
      at += part.values.length
    }
  }

  /** The centroids as the digest works with them, at twice the compression. */
  current(): Weighted {
    if (this.pendingSize > 0) this.merge(2 * this.compression)
    return this.merged
  }

  /** Brings the centroids down to the compression that was asked for. */
  compress(evenIfSettled: boolean): void {
    if (this.pendingSize > 0 || (evenIfSettled && this.mergedWeight > 0)) this.merge(this.compression)
  }

  private get room(): number {
    return this.capacity - this.merged.values.length - this.pendingSize
  }

  private merge(compression: number): void {
    const batch = sortSamples(joinSamples(this.pending))
    const all = interleave(batch, this.merged)
    this.mergedWeight += totalWeight(batch)
    this.pending = []
    this.pendingSize = 0
    const backwards = this.sweeps++ % 2 === 1
    this.merged = sweep(all, this.mergedWeight, compression, backwards)
  }
}

/** The most that a centroid may weigh, as a multiple of `below x above`, the weights on the two sides of its edge. */
export function weightLimitFactor(count: number, compression: number): number {
  return (4 * Math.log(count / compression) + 24) / compression / count
}

/** Joins two sorted lists. A new value goes before an equal centroid. */
function interleave(batch: Samples, centroids: Weighted): Weighted {
  const { values: fresh, weights: freshWeights } = batch
  const { values: means, weights: meanWeights } = centroids
  const values = new Float64Array(fresh.length + means.length)
  const weights = new Float64Array(values.length)
  for (let i = 0, j = 0, at = 0; at < values.length; at++) {
    if (j === means.length || (i < fresh.length && fresh[i] <= means[j])) {
      weights[at] = freshWeights ? freshWeights[i] : 1
      values[at] = fresh[i++]
    } else {
      weights[at] = meanWeights[j]
      values[at] = means[j++]
    }
  }
  return { values, weights }
}

/** Joins neighbours in place, from one end to the other, while they stay under the limit. The ends stay single. */
function sweep({ values, weights }: Weighted, count: number, compression: number, backwards: boolean): Weighted {
  const factor = weightLimitFactor(count, compression)
  const step = backwards ? -1 : 1
  const [first, last] = backwards ? [values.length - 1, 0] : [0, values.length - 1]
  let open = first
  let before = 0
  for (let i = first + step; i !== last + step; i += step) {
    const joined = weights[open] + weights[i]
    const after = before + joined
    const fits = joined <= factor * before * (count - before) && joined <= factor * after * (count - after)
    if (fits && open !== first && i !== last) {
      weights[open] = joined
      values[open] += ((values[i] - values[open]) * weights[i]) / joined
    } else {
      before += weights[open]
      open += step
      values[open] = values[i]
      weights[open] = weights[i]
    }
  }
  const [from, to] = backwards ? [open, values.length] : [0, open + 1]
  return { values: values.subarray(from, to), weights: weights.subarray(from, to) }
}
