import { lowerBound } from '../../../doc-set.js'

/** A finished t-digest (Dunning and Ertl, "Computing extremely accurate quantiles using t-digests"). */
export interface Centroids {
  /** The centroids' means, ascending. */
  readonly values: Float64Array
  readonly weights: Float64Array
  /** The sum of the weights, above zero. */
  readonly count: number
  readonly min: number
  readonly max: number
}

/** The quantile of values that were all kept: linear between the two whose positions surround `q (n - 1)`. */
export function exactQuantile({ values, weights, count, max }: Centroids, q: number): number {
  const position = q * (count - 1)
  if (position >= count - 1) return max
  const whole = Math.floor(Math.max(position, 0))
  let at = 0
  let next = weights[0]
  while (next <= whole) next += weights[++at]
  const following = whole + 1 < next ? values[at] : values[at + 1]
  return position <= 0 ? values[0] : values[at] + (position - whole) * (following - values[at])
}

/**
 * The quantile at position `q n`, linear between the centroids' centres. With `keepSingles`, a centroid of one value
 * stands for that value over the whole of its unit of weight.
 */
export function centroidQuantile(centroids: Centroids, q: number, keepSingles: boolean): number {
  const { values, weights, count, min, max } = centroids
  const position = q * count
  const margin = keepSingles ? 1 : 0
  if (values.length === 1) return values[0]
  if (position < margin) return min
  if (position > count - margin) return max
  let centre = weights[0] / 2
  if (position < centre) return weightedMean(min, centre - position, values[0], position - margin)
  for (let i = 0; i + 1 < values.length; i++) {
    const nextCentre = centre + (weights[i] + weights[i + 1]) / 2
    if (nextCentre > position) {
      const behind = position - centre - (weights[i] === 1 ? margin / 2 : 0)
      const ahead = nextCentre - position - (weights[i + 1] === 1 ? margin / 2 : 0)
      if (behind < 0) return values[i]
      return ahead <= 0 ? values[i + 1] : weightedMean(values[i], ahead, values[i + 1], behind)
    }
    centre = nextCentre
  }
  return max
}

/** Elasticsearch's share below `x`: each centroid spreads evenly between the midpoints to its neighbours. */
export function spreadShare(centroids: Centroids, x: number): number {
  const { values, weights, count, min, max } = centroids
  if (x < min || x > max) return x < min ? 0 : 1
  if (values.length === 1) return 0.5
  if (x === min) return weightAt(centroids, x) / 2 / count
  if (x === max) return (count - weightAt(centroids, x) / 2) / count
  let below = 0
  let left = (values[1] - values[0]) / 2
  for (let i = 0; i < values.length; i++) {
    const right = i + 1 < values.length ? (values[i + 1] - values[i]) / 2 : left
    const [from, to] = [values[i] - left, values[i] + right]
    if (x < to) return Math.max((below + weights[i] * ((x - from) / (to - from))) / count, 0)
    below += weights[i]
    left = right
  }
  return 1
}

/** OpenSearch's share below `x`: linear between the centroids' centres, with a step at each single value. */
export function steppedShare(centroids: Centroids, x: number): number {
  const { values, weights, count, min, max } = centroids
  if (x < min || x > max) return x < min ? 0 : 1
  const at = lowerBound(values, x)
  let below = 0
  for (let i = 0; i < at; i++) below += weights[i]
  if (values[at] === x) {
    return (below + weightAt(centroids, x) / 2) / count
  }
  if (at === 0 || at === values.length) return at === 0 ? 0 : 1
  const [left, right] = [weights[at - 1], weights[at]]
  const spread = (left === 1 ? 0 : left / 2) + (right === 1 ? 0 : right / 2)
  const base = below - (left === 1 ? 0 : left / 2)
  return (base + (spread * (x - values[at - 1])) / (values[at] - values[at - 1])) / count
}

function weightAt({ values, weights }: Centroids, x: number): number {
  let weight = 0
  for (let i = lowerBound(values, x); values[i] === x; i++) weight += weights[i]
  return weight
}

/** Rounding cannot push it outside the two values. */
export function weightedMean(first: number, firstWeight: number, second: number, secondWeight: number): number {
  const mean = (first * firstWeight + second * secondWeight) / (firstWeight + secondWeight)
  const low = first < second ? first : second
  const high = first < second ? second : first
  return mean < low ? low : mean > high ? high : mean
}
