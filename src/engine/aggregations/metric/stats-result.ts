import type { Flavor } from '../../../flavor.js'
import { wireDouble, type JsonObject } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { doubleMember } from '../../formats/formats.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { MetricResult } from '../results.js'
import { formatText } from './single-value.js'

export interface Totals {
  readonly count: number
  readonly sum: number
  /** Infinity where there are no values. */
  readonly min: number
  readonly max: number
}

type Figures = Readonly<Record<string, number>>

/** Elasticsearch gives no text for a square beyond the last epoch millisecond. */
const LAST_DATE = 2 ** 63

export const DEFAULT_SIGMA = 2
export const STATS_NAMES = ['count', 'min', 'max', 'avg', 'sum']
const VARIANCES = ['sum_of_squares', 'variance', 'variance_population', 'variance_sampling']
const DEVIATIONS = ['std_deviation', 'std_deviation_population', 'std_deviation_sampling']
const BOUNDS = ['upper', 'lower', 'upper_population', 'lower_population', 'upper_sampling', 'lower_sampling']
export const EXTENDED_STATS_NAMES = STATS_NAMES.concat(
  VARIANCES,
  DEVIATIONS,
  BOUNDS.map((bound) => `std_${bound}`),
)

export function statsResult(type: string, totals: Totals, format: ValueFormat): MetricResult {
  return {
    shape: 'metric',
    type,
    metric: (name) => figure(basicFigures(totals), name),
    scaled: (factor) => statsResult(type, scaleTotals(totals, factor), format),
    render: () => renderStats(totals, format),
  }
}

export function extendedStatsResult(
  type: string,
  totals: Totals,
  spread: { readonly sumOfSquares: number; readonly sigma: number },
  format: ValueFormat,
  flavor: Flavor,
): MetricResult {
  const figures = extendedFigures(totals, spread.sumOfSquares, spread.sigma)
  return {
    shape: 'metric',
    type,
    metric: (name) => figure(figures, name),
    scaled(factor) {
      const scaledSpread = { ...spread, sumOfSquares: spread.sumOfSquares * factor }
      return extendedStatsResult(type, scaleTotals(totals, factor), scaledSpread, format, flavor)
    },
    render: () => ({ ...renderStats(totals, format), ...renderSpread(figures, format, flavor) }),
  }
}

/** One of a result's named numbers, for a path. */
export function figure(figures: Figures, name: string): number {
  if (Object.hasOwn(figures, name)) return figures[name]
  throw illegalArgument(`Unknown value [${name}]; it must be one of [${Object.keys(figures).join(', ')}]`)
}

function scaleTotals(totals: Totals, factor: number): Totals {
  return { ...totals, count: Math.round(totals.count * factor), sum: totals.sum * factor }
}

function basicFigures({ count, min, max, sum }: Totals): Figures {
  return { count, min, max, avg: sum / count, sum }
}

function extendedFigures(totals: Totals, sumOfSquares: number, sigma: number): Figures {
  const { count, sum } = totals
  const avg = sum / count
  // Rounding can make the difference negative where the values hardly vary.
  const squaredDeviations = sumOfSquares - (sum * sum) / count
  const population = Math.max(squaredDeviations / count, 0)
  const sampling = Math.max(squaredDeviations / (count - 1), 0)
  const [deviation, samplingDeviation] = [Math.sqrt(population), Math.sqrt(sampling)]
  return {
    ...basicFigures(totals),
    sum_of_squares: sumOfSquares,
    variance: population,
    variance_population: population,
    variance_sampling: sampling,
    std_deviation: deviation,
    std_deviation_population: deviation,
    std_deviation_sampling: samplingDeviation,
    std_upper: avg + deviation * sigma,
    std_lower: avg - deviation * sigma,
    std_upper_population: avg + deviation * sigma,
    std_lower_population: avg - deviation * sigma,
    std_upper_sampling: avg + samplingDeviation * sigma,
    std_lower_sampling: avg - samplingDeviation * sigma,
  }
}

function renderStats({ count, min, max, sum }: Totals, format: ValueFormat): JsonObject {
  if (count === 0) return { count, min: null, max: null, avg: null, sum: 0 }
  const avg = sum / count
  const json: JsonObject = {
    count,
    min: wireDouble(min),
    max: wireDouble(max),
    avg: wireDouble(avg),
    sum: wireDouble(sum),
  }
  if (format.kind === 'raw') return json
  json.min_as_string = doubleMember(format, min)
  json.max_as_string = doubleMember(format, max)
  json.avg_as_string = doubleMember(format, avg)
  json.sum_as_string = doubleMember(format, sum)
  return json
}

function renderSpread(figures: Figures, format: ValueFormat, flavor: Flavor): JsonObject {
  const json: JsonObject = {}
  const bounds = (show: (value: number) => JsonObject[string]): JsonObject =>
    Object.fromEntries(BOUNDS.map((bound) => [bound, show(figures[`std_${bound}`])]))
  const show = figures.count === 0 ? () => null : wireDouble
  for (const name of [...VARIANCES, ...DEVIATIONS]) json[name] = show(figures[name])
  json.std_deviation_bounds = bounds(show)
  if (figures.count === 0 || format.kind === 'raw') return json
  // A boolean field's format gives JSON booleans, which the servers turn into text for some members only.
  const text = (value: number): string => formatText(format.double(value))
  const limit = flavor === 'elasticsearch' && format.kind === 'date' ? LAST_DATE : Infinity
  for (const name of VARIANCES)
    json[`${name}_as_string`] = figures[name] > limit ? null : doubleMember(format, figures[name])
  for (const name of DEVIATIONS) json[`${name}_as_string`] = text(figures[name])
  json.std_deviation_bounds_as_string = bounds(text)
  return json
}
