import { setMember, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { parseSort } from '../../hits/sort.js'
import type { SortClause } from '../../hits/sort-key.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import type { MetricResult } from '../results.js'
import type { ValueSourceRequest } from '../value-source.js'
import { numberWhere } from './bounded-input.js'
import { readNamedSource } from './multi-source.js'
import { bindTopDocuments } from './top-metrics-sort.js'
import { bindMetricValue, type MetricValue } from './top-metrics-value.js'

const MAX_SIZE_SETTING = 'index.top_metrics_max_size'
const DEFAULT_MAX_SIZE = 10

interface Request {
  readonly sort: SortClause
  readonly size: number
  readonly metrics: readonly ValueSourceRequest[]
}

interface Entry {
  readonly sort: Json
  readonly metrics: ReadonlyMap<string, MetricValue | undefined>
}

const readSize = numberWhere(
  'int',
  (size) => size > 0,
  (found) => `[size] must be more than 0 but was [${found}]`,
)

export const TOP_METRICS: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'top_metrics', 'declared', (options): Aggregation => {
      const sort = options.get('sort', readSort)
      const size = options.get('size', readSize) ?? 1
      const metrics = options.get('metrics', (list) => list.oneOrMany().map(readMetric))
      options.finish()
      if (!sort || !metrics) throw illegalArgument(`Required [${sort ? 'metrics' : 'sort'}]`, options.path)
      return {
        shape: 'metric',
        orderBy(name) {
          if (size === 1) return metrics.some(({ field }) => field === name)
          throw illegalArgument(`[top_metrics] can only the be target if [size] is [1] but was [${size}]`, options.path)
        },
        bind: (scope) => bindTopMetrics({ sort, size, metrics }, scope),
      }
    }),
}

function readSort(input: Input): SortClause {
  const clauses = parseSort(input)
  if (clauses.length !== 1) throw illegalArgument('[sort] must contain exactly one sort', input.path)
  return clauses[0]
}

function readMetric(input: Input): ValueSourceRequest {
  return readOptions(input, 'field_config', 'declared', (options) => readNamedSource(options, { script: false }))
}

function bindTopMetrics({ sort, size, metrics }: Request, scope: Scope): Collector {
  checkSize(size, scope)
  const topDocuments = bindTopDocuments(sort, size, scope)
  const readers = metrics.map((metric) => ({ name: metric.field ?? '', read: bindMetricValue(metric, scope) }))
  return (groups) => {
    const topOf = topDocuments(groups)
    return (group) => {
      const entries = topOf(group).map(({ doc, sort }) => ({
        sort,
        metrics: new Map(readers.map(({ name, read }) => [name, read(groups, doc)])),
      }))
      return resultOf(entries, metrics)
    }
  }
}

function checkSize(size: number, { corpus, node }: Scope): void {
  for (const { shard } of corpus.parts) {
    const limit = Number(shard.reader.setting(MAX_SIZE_SETTING) ?? DEFAULT_MAX_SIZE)
    if (size <= limit) continue
    throw illegalArgument(
      `[top_metrics.size] must not be more than [${limit}] but was [${size}]. ` +
        `This limit can be set by changing the [${MAX_SIZE_SETTING}] index level setting.`,
      node.path,
    )
  }
}

function resultOf(entries: readonly Entry[], metrics: readonly ValueSourceRequest[]): MetricResult {
  const sortValue = (name: string): number | string => {
    if (!metrics.some(({ field }) => field === name))
      throw illegalArgument(`path not supported for [top_metrics]: [${name}]`)
    return entries[0]?.metrics.get(name)?.compared ?? NaN
  }
  return {
    shape: 'metric',
    type: 'top_metrics',
    sortValue,
    metric(name) {
      const value = sortValue(name)
      return typeof value === 'number' ? value : NaN
    },
    render: () => ({ top: entries.map(renderEntry) }),
  }
}

function renderEntry({ sort, metrics }: Entry): JsonObject {
  const shown: JsonObject = {}
  for (const [name, value] of metrics) setMember(shown, name, value ? value.shown : null)
  return { sort: [sort], metrics: shown }
}
