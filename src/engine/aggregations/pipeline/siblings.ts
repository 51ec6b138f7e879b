import { illegalArgument } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Options } from '../../options.js'
import type { Kind } from '../aggregation.js'
import { numberWhere } from '../metric/bounded-input.js'
import { DEFAULT_PERCENTS, keyNamed, renderListing } from '../metric/percentiles-result.js'
import { SingleValue } from '../metric/single-value.js'
import { DEFAULT_SIGMA, extendedStatsResult, statsResult } from '../metric/stats-result.js'
import { strictBoolean, strictNumber } from '../metric/strict-input.js'
import type { MetricResult } from '../results.js'
import { simpleValue } from './parent-pipeline.js'
import { siblingKind, type Series, type Summarize } from './sibling-pipeline.js'
import { sumOf, totalsOf } from './totals.js'

const readSigma = numberWhere(
  'double',
  (sigma) => sigma >= 0,
  () => 'sigma must be a non-negative double',
)
const readPercent = numberWhere(
  'double',
  (percent) => percent >= 0 && percent <= 100,
  () => 'percents must only contain non-null doubles from 0.0-100.0 inclusive',
)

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
  const sigma = options.get('sigma', (member) => readSigma(strictNumber(member))) ?? DEFAULT_SIGMA
  return ({ values }, format) => {
    const sumOfSquares = sumOf(values.map((value) => value * value))
    return extendedStatsResult(
      'extended_stats_bucket',
      totalsOf(values),
      { sumOfSquares, sigma },
      format,
      options.flavor,
    )
  }
}

function readPercentiles(options: Options): Summarize {
  const percents = options.get('percents', (list) => list.array().map(readPercent))
  const keys = percents ?? DEFAULT_PERCENTS
  const keyed = options.get('keyed', strictBoolean)
  return ({ values }, format) => {
    const sorted = Float64Array.from(values).sort()
    const nearest = (percent: number): number | undefined => sorted[Math.round((percent / 100) * (sorted.length - 1))]
    const listing = { type: 'percentiles_bucket', keys, keyed: keyed ?? true, format }
    return {
      shape: 'metric',
      type: listing.type,
      metric(name) {
        const key = keyNamed(name, keys)
        if (keys.includes(key)) return nearest(key) ?? NaN
        throw illegalArgument(
          `Percent requested [${name}] was not one of the computed percentiles: [${keys.join(', ')}]`,
        )
      },
      render: () => renderListing(listing, (key) => nearest(key) ?? null),
    }
  }
}
