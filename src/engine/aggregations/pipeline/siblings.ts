import { illegalArgument } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Options } from '../../options.js'
import type { Kind } from '../aggregation.js'
import { DEFAULT_PERCENTS, parseKey, renderListing } from '../metric/percentiles-result.js'
import { SingleValue } from '../metric/single-value.js'
import { DEFAULT_SIGMA, extendedStatsResult, statsResult } from '../metric/stats-result.js'
import type { MetricResult } from '../results.js'
import { simpleValue } from './parent-pipeline.js'
import { strictNumber } from './pipeline-options.js'
import { siblingKind, type Series, type Summarize } from './sibling-pipeline.js'
import { sumOf, totalsOf } from './totals.js'

export const SIBLING_KINDS: Record<string, Kind> = {
  avg_bucket: siblingKind(
    'avg_bucket',
    () =>
      ({ values }, format) =>
        simpleValue(sumOf(values) / values.length, format),
  ),
  sum_bucket: siblingKind(
    'sum_bucket',
    () =>
      ({ values }, format) =>
        simpleValue(sumOf(values), format),
  ),
  min_bucket: siblingKind('min_bucket', () => (series, format) => extreme(series, 'min', format)),
  max_bucket: siblingKind('max_bucket', () => (series, format) => extreme(series, 'max', format)),
  stats_bucket: siblingKind(
    'stats_bucket',
    () =>
      ({ values }, format) =>
        statsResult('stats_bucket', totalsOf(values), format),
  ),
  extended_stats_bucket: siblingKind('extended_stats_bucket', readExtendedStats),
  percentiles_bucket: siblingKind('percentiles_bucket', readPercentiles),
}

function extreme({ values, labels }: Series, end: 'min' | 'max', format: ValueFormat): MetricResult {
  const value = totalsOf(values)[end]
  const single = new SingleValue('bucket_metric_value', value, format)
  const keys = labels.filter((_, position) => values[position] === value)
  return { shape: 'metric', type: single.type, value, render: () => ({ ...single.render(), keys }) }
}

function readExtendedStats(options: Options): Summarize {
  const sigma = options.get('sigma', (member) => strictNumber(member).double({ min: 0 })) ?? DEFAULT_SIGMA
  return ({ values }, format) => {
    const sumOfSquares = sumOf(values.map((value) => value * value))
    return extendedStatsResult('extended_stats_bucket', totalsOf(values), { sumOfSquares, sigma }, format)
  }
}

function readPercentiles(options: Options): Summarize {
  const percents = options.get('percents', (list) => list.array().map((item) => item.double({ min: 0, max: 100 })))
  const keys = percents ?? DEFAULT_PERCENTS
  const keyed = options.get('keyed', (member) => {
    if (typeof member.value !== 'boolean') throw member.error('[keyed] must be a boolean')
    return member.value
  })
  return ({ values }, format) => {
    const sorted = Float64Array.from(values).sort()
    const nearest = (percent: number): number | undefined => sorted[Math.round((percent / 100) * (sorted.length - 1))]
    return {
      shape: 'metric',
      type: 'percentiles_bucket',
      metric(name) {
        if (keys.includes(parseKey(name))) return nearest(parseKey(name)) ?? NaN
        throw illegalArgument(
          `Percent requested [${name}] was not one of the computed percentiles: [${keys.join(', ')}]`,
        )
      },
      render: () => renderListing({ keys, keyed: keyed ?? true, format }, (key) => nearest(key) ?? null),
    }
  }
}
