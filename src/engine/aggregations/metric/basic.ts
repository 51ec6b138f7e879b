import type { Flavor } from '../../../flavor.js'
import { illegalArgument } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Collector, Kind } from '../aggregation.js'
import type { Groups } from '../groups.js'
import type { MetricResult } from '../results.js'
import { NUMERIC_FAMILIES } from '../value-source.js'
import { notNegative } from './bounded-input.js'
import { measurements, samplesByGroup } from './group-values.js'
import { KahanSum } from './kahan-sum.js'
import { SingleValue } from './single-value.js'
import { sourceMetric } from './source-metric.js'
import { DEFAULT_SIGMA, EXTENDED_STATS_NAMES, STATS_NAMES } from './stats-result.js'
import { extendedStatsResult, statsResult, type Totals } from './stats-result.js'
import { isSummarized, summarizedCount } from './summarized.js'
import { summarize, sumsOf } from './summary.js'

class Sum extends SingleValue {
  constructor(sum: number, format: ValueFormat) {
    super('sum', sum, format, true)
  }

  scaled(factor: number): Sum {
    return new Sum(this.value * factor, this.format)
  }
}

export const AVG = singleTotal(
  'avg',
  ({ count, sum }, format) => new SingleValue('avg', sum / count, format, count > 0),
)
export const MIN = singleTotal('min', ({ min }, format) => new SingleValue('min', min, format, !isInfinite(min)))
export const MAX = singleTotal('max', ({ max }, format) => new SingleValue('max', max, format, !isInfinite(max)))

/** The kinds whose pass over a column gives its sum as well. */
const SUMMARIZING = ['avg', 'min', 'max', 'stats', 'extended_stats']

export const SUM = sourceMetric('sum', {
  accepts: [...NUMERIC_FAMILIES, 'histogram'],
  orderBy: 'value',
  read:
    () =>
    (source, { parent }) => {
      const sharesPass = parent?.node.children.some(({ kind }) => SUMMARIZING.includes(kind)) ?? true
      return (groups) => {
        const column = measurements(source, groups)
        if (sharesPass) {
          const totalsOf = summarize(groups, column)
          return (group) => new Sum(totalsOf(group).sum, source.format)
        }
        const sumOf = sumsOf(groups, column)
        return (group) => new Sum(sumOf(group), source.format)
      }
    },
})

export const STATS = sourceMetric('stats', {
  accepts: NUMERIC_FAMILIES,
  orderBy: (name) => STATS_NAMES.includes(name),
  read:
    () =>
    (source, { flavor }) =>
    (groups) => {
      const totalsOf = statsTotals(groups, source.numbers(groups), flavor)
      return (group) => statsResult('stats', totalsOf(group), source.format)
    },
})

export const EXTENDED_STATS = sourceMetric('extended_stats', {
  accepts: NUMERIC_FAMILIES,
  orderBy(name, { flavor }) {
    if (flavor === 'elasticsearch' && /^std_(upper|lower)_(population|sampling)$/.test(name)) {
      throw illegalArgument(`Unknown value [${name}] in common stats aggregation`)
    }
    return EXTENDED_STATS_NAMES.includes(name)
  },
  read(options, name) {
    const sigma = options.get('sigma', notNegative('double', 'sigma', name)) ?? DEFAULT_SIGMA
    return (source, { flavor }) =>
      (groups) => {
        const column = source.numbers(groups)
        const totalsOf = statsTotals(groups, column, flavor)
        return (group) => {
          const sumOfSquares = sumSquares(samplesByGroup(groups, column)(group).values)
          return extendedStatsResult('extended_stats', totalsOf(group), { sumOfSquares, sigma }, source.format, flavor)
        }
      }
  },
})

function singleTotal(kind: string, result: (totals: Totals, format: ValueFormat) => MetricResult): Kind {
  return sourceMetric(kind, {
    accepts: [...NUMERIC_FAMILIES, 'histogram'],
    orderBy: 'value',
    read:
      () =>
      (source, { flavor, corpus }) => {
        const collect: Collector = (groups) => {
          const totalsOf = summarize(groups, measurements(source, groups))
          if (kind === 'avg' && isSummarized(source))
            return (group) =>
              result({ ...totalsOf(group), count: summarizedCount(source, groups, group, corpus) }, source.format)
          return (group) => result(totalsOf(group), source.format)
        }
        const unmapped = source.readings.filter(({ mapped }) => !mapped).map(({ part }) => part)
        return Object.assign(collect, { idleIn: kind === 'min' && flavor === 'opensearch' ? unmapped : [] })
      },
  })
}

/** Here Elasticsearch does not put -0 before 0: the first zero that it meets stays. */
function statsTotals(groups: Groups, column: NumberColumn, flavor: Flavor): (group: number) => Totals {
  const totalsOf = summarize(groups, column)
  if (flavor === 'opensearch') return totalsOf
  return (group) => {
    const totals = totalsOf(group)
    const { min, max } = totals
    if (!Object.is(min, -0) && max !== 0) return totals
    const zero = samplesByGroup(groups, column)(group).values.find((value) => value === 0) ?? 0
    return { ...totals, min: min === 0 ? zero : min, max: max === 0 ? zero : max }
  }
}

function sumSquares(values: Float64Array): number {
  const sum = new KahanSum()
  for (let i = 0; i < values.length; i++) sum.add(values[i] * values[i])
  return sum.value
}

function isInfinite(value: number): boolean {
  return Math.abs(value) === Infinity
}
