import type { JsonObject } from '../../../json/json.js'
import type { TermColumn } from '../../store/columns.js'
import type { MetricResult } from '../results.js'
import { positionsOf } from './group-values.js'
import { KahanSum } from './kahan-sum.js'
import { sourceMetric } from './source-metric.js'
import { figure } from './stats-result.js'

export const STRING_STATS = sourceMetric('string_stats', {
  only: 'elasticsearch',
  accepts: ['keyword'],
  read(options) {
    const showDistribution = options.boolean('show_distribution') ?? false
    return (source) => (groups) => (group) => {
      const column = source.terms(groups)
      return describe(countTerms(column, positionsOf(column, groups.docsOf(group))), showDistribution)
    }
  },
})

/** Empty strings do not count. */
function countTerms({ terms, ordinals }: TermColumn, positions: Int32Array): Map<string, number> {
  const sorted = positions.map((position) => ordinals[position]).sort()
  const counts = new Map<string, number>()
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    while (sorted[to] === sorted[from]) to++
    if (terms[sorted[from]] !== '') counts.set(terms[sorted[from]], to - from)
  }
  return counts
}

/** Lengths and characters are Java's: UTF-16 code units. */
function describe(terms: ReadonlyMap<string, number>, showDistribution: boolean): MetricResult {
  const characters = new Map<string, number>()
  let [count, total, shortest, longest] = [0, 0, Infinity, 0]
  for (const [term, times] of terms) {
    count += times
    total += times * term.length
    shortest = Math.min(shortest, term.length)
    longest = Math.max(longest, term.length)
    for (let i = 0; i < term.length; i++) characters.set(term[i], (characters.get(term[i]) ?? 0) + times)
  }
  const shares = [...characters].map(([character, times]) => [character, times / total] as const)
  const entropy = new KahanSum()
  for (const [, share] of shares) entropy.add(-share * Math.log(share))
  const figures = {
    count: Math.round(count),
    min_length: shortest,
    max_length: longest,
    avg_length: total / count,
    entropy: entropy.value / Math.LN2,
  }
  const render = (): JsonObject => {
    const json = count > 0 ? figures : { ...figures, min_length: null, max_length: null, avg_length: null }
    if (!showDistribution) return json
    return { ...json, distribution: count > 0 ? Object.fromEntries(shares.sort((a, b) => b[1] - a[1])) : null }
  }
  const scaled = (factor: number): MetricResult =>
    describe(new Map([...terms].map(([term, times]) => [term, times * factor])), showDistribution)
  return { shape: 'metric', type: 'string_stats', metric: (name) => figure(figures, name), scaled, render }
}
