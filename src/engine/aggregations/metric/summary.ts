import type { Groups } from '../groups.js'
import { samplesByGroup, type Measurements } from './group-values.js'
import { KahanSum } from './kahan-sum.js'
import { totalWeight, type Samples } from './sketches/samples.js'
import type { Totals } from './stats-result.js'

/** A group's state is five doubles in a row. */
const COUNT = 0
const SUM = 1
const CORRECTION = 2
const MIN = 3
const MAX = 4
const STRIDE = 5

/** Count, sum, minimum and maximum of every group, from one pass that all the metrics of a column share. */
export function summarize(groups: Groups, column: Measurements): (group: number) => Totals {
  const carefully = (group: number): Totals => summarizeSamples(samplesByGroup(groups, column)(group))
  if (column.kind === 'histogram') return carefully
  return groups.shared(column, () => {
    const { positions, owners } = groups.occurrences(column)
    const state = emptyState(groups.count)
    accumulate(column.values, positions, owners, state)
    // Siblings ask for the same group one after another.
    let lastGroup = -1
    let last: Totals
    return (group: number) => {
      if (group === lastGroup) return last
      const at = group * STRIDE
      lastGroup = group
      // The quick loop knows nothing of NaN and infinities, but any of them shows in the sum.
      if (!Number.isFinite(state[at + SUM])) return (last = carefully(group))
      return (last = { count: state[at + COUNT], sum: state[at + SUM], min: state[at + MIN], max: state[at + MAX] })
    }
  })
}

/** The sums alone. Over many groups that takes half the time, since a new minimum or maximum cannot be predicted. */
export function sumsOf(groups: Groups, column: Measurements): (group: number) => number {
  const carefully = (group: number): number => summarizeSamples(samplesByGroup(groups, column)(group)).sum
  if (column.kind === 'histogram') return carefully
  const { positions, owners } = groups.occurrences(column)
  const states = groups.shared(accumulateSums, () => new Map<Measurements, Float64Array>())
  const state = states.get(column) ?? accumulateSums(column.values, positions, owners, groups.count)
  states.set(column, state)
  return (group) => (Number.isFinite(state[group * 2]) ? state[group * 2] : carefully(group))
}

/** Each group's sum, and beside it the correction. */
function accumulateSums(values: Float64Array, positions: Int32Array, owners: Int32Array, count: number): Float64Array {
  const state = new Float64Array(count * 2)
  for (let i = 0; i < positions.length; i++) {
    const at = owners[i] << 1
    const before = state[at]
    const corrected = values[positions[i]] + state[at | 1]
    const sum = before + corrected
    state[at] = sum
    state[at | 1] = corrected - (sum - before)
  }
  return state
}

function emptyState(count: number): Float64Array {
  const state = new Float64Array(count * STRIDE)
  for (let at = 0; at < state.length; at += STRIDE) {
    state[at + MIN] = Infinity
    state[at + MAX] = -Infinity
  }
  return state
}

function accumulate(values: Float64Array, positions: Int32Array, owners: Int32Array, state: Float64Array): void {
  for (let i = 0; i < positions.length; i++) {
    const value = values[positions[i]]
    const at = Math.imul(owners[i], STRIDE)
    const before = state[at + SUM]
    const corrected = value + state[at + CORRECTION]
    const sum = before + corrected
    state[at + COUNT]++
    state[at + SUM] = sum
    state[at + CORRECTION] = corrected - (sum - before)
    // Only `Math` puts -0 before 0, and it is too slow to call for every value.
    if (value <= state[at + MIN]) state[at + MIN] = Math.min(state[at + MIN], value)
    if (value >= state[at + MAX]) state[at + MAX] = Math.max(state[at + MAX], value)
  }
}

function summarizeSamples(samples: Samples): Totals {
  const { values, weights } = samples
  const sum = new KahanSum()
  values.forEach((value, at) => sum.add(weights ? value * weights[at] : value))
  return {
    count: totalWeight(samples),
    sum: sum.value,
    min: values.reduce((min, value) => Math.min(min, value), Infinity),
    max: values.reduce((max, value) => Math.max(max, value), -Infinity),
  }
}
