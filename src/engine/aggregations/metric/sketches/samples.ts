import { unsupported } from '../../../errors.js'
import { DoubleSorter } from './double-sorter.js'

/** A histogram field can claim any count, so memory has to be bounded here. */
const MAX_SPELLED_OUT = 20_000_000

/** Values in the order they were met. Each counts once, unless it has a weight, as the bars of a histogram field do. */
export interface Samples {
  readonly values: Float64Array
  readonly weights?: Float64Array
}

export function totalWeight({ values, weights }: Samples): number {
  return weights ? weights.reduce((sum, weight) => sum + weight, 0) : values.length
}

export function sliceSamples({ values, weights }: Samples, from: number, to: number): Samples {
  return { values: values.subarray(from, to), weights: weights?.subarray(from, to) }
}

export function joinSamples(parts: readonly Samples[]): Samples {
  if (parts.length === 1) return parts[0]
  const values = new Float64Array(parts.reduce((size, part) => size + part.values.length, 0))
  const weights = parts.some((part) => part.weights) ? new Float64Array(values.length).fill(1) : undefined
  let at = 0
  for (const part of parts) {
    values.set(part.values, at)
    if (part.weights) weights?.set(part.weights, at)
    at += part.values.length
  }
  return { values, weights }
}

/** A sorted copy, in which equal values keep their order. */
export function sortSamples({ values, weights }: Samples): Samples {
  if (!weights) {
    const sorted = values.slice()
    new DoubleSorter().sort(sorted, sorted.length)
    return { values: sorted }
  }
  const order = Array.from(values.keys()).sort((left, right) => values[left] - values[right])
  return {
    values: Float64Array.from(order, (at) => values[at]),
    weights: Float64Array.from(order, (at) => weights[at]),
  }
}

/** Repeats each value as often as its weight says. */
export function spellOut(samples: Samples): Samples {
  const { values, weights } = samples
  if (!weights) return samples
  const size = totalWeight(samples)
  if (size > MAX_SPELLED_OUT) throw unsupported(`a [compression] so high that a digest keeps ${size} values apart`)
  const repeated = new Float64Array(size)
  for (let i = 0, at = 0; i < values.length; i++) repeated.fill(values[i], at, (at += weights[i]))
  return { values: repeated }
}
