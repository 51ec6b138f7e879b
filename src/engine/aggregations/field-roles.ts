import { illegalArgument, unsupported } from '../errors.js'
import { VERSION_FORMAT } from '../formats/version.js'
import type { Part } from '../search/corpus.js'
import type { Field, FieldRole } from '../store/field.js'
import { versionKeys } from '../store/types/version.js'
import type { Scope } from './aggregation.js'
import { readIndex, type Reading } from './index-reading.js'
import type { SourceNeeds, ValueSourceRequest } from './value-source.js'

const TOTALS = ['min', 'max', 'sum', 'avg', 'value_count']

/** The kinds that put terms in order. */
const ORDERING = ['terms', 'multi_terms', 'rare_terms', 'composite', 'top_metrics']

/** The kinds that take a field of each role, whatever others take its family. */
const KINDS: Readonly<Record<FieldRole, readonly string[]>> = {
  counter: [
    ...TOTALS,
    ...['stats', 'extended_stats', 'percentiles', 'percentile_ranks', 'median_absolute_deviation', 'boxplot'],
    ...['cardinality', 'weighted_avg', 'matrix_stats', 't_test', 'top_metrics', 'rate'],
    ...['histogram', 'variable_width_histogram', 'range', 'diversified_sampler'],
  ],
  position: ['geo_bounds', 'geo_centroid', 'geo_line'],
  aggregate_metric: TOTALS,
}

/** What one index makes of the values, where its field may have a role. */
export function readInRole(request: ValueSourceRequest, scope: Scope, needs: SourceNeeds, part: Part): Reading {
  const field = request.field === undefined ? undefined : part.shard.field(request.field)
  if (field?.type === 'exponential_histogram' && scope.node.kind === 'rate')
    throw unsupported(`[rate] on the [${field.type}] field [${field.name}]`, request.path)
  if (field) checkRole(field, request, needs, scope)
  const reading = readIndex(request, scope, needs, part)
  const summary = field?.summary
  const { kind } = scope.node
  if (field?.type === 'version' && scope.flavor === 'elasticsearch' && ORDERING.includes(kind)) {
    if (request.script) throw unsupported(`a value script on the [version] field [${field.name}]`, request.path)
    return { ...reading, format: VERSION_FORMAT, column: (groups) => versionKeys(reading.column(groups)) }
  }
  if (!summary || !TOTALS.includes(kind)) return reading
  const figure = kind === 'min' || kind === 'max' ? kind : 'sum'
  return { ...reading, family: 'number', kind: 'numbers', column: () => summary(figure) }
}

/** Rejects what a server will not do with a counter, a position or values that are already aggregated. */
function checkRole(field: Field, request: ValueSourceRequest, needs: SourceNeeds, { node }: Scope): void {
  const { name, type, role } = field
  const { path, script, missing, valueType } = request
  if (!role) return
  if (valueType)
    throw illegalArgument(`Field type [${type}] is incompatible with specified value_type [${valueType}]`, path)
  if (role === 'counter' && script) throw illegalArgument('Cannot use scripts for time-series counters', path)
  if (role === 'counter' && missing !== undefined)
    throw illegalArgument('Cannot replace missing values for time-series counters', path)
  const isHistogramSource = node.kind === 'composite' && needs.otherwise === 'number'
  if (!KINDS[role].includes(node.kind) && !(role === 'counter' && isHistogramSource)) {
    const detail = role === 'counter' || role === 'position' ? `[${role}]` : ''
    throw illegalArgument(
      `Field [${name}] of type [${type}]${detail} is not supported for aggregation [${node.kind}]`,
      path,
    )
  }
  if (!field.summary) return
  if (script) throw unsupported(`a value script on a field of type [${type}]`, path)
  if (missing !== undefined) throw illegalArgument(`Can't apply missing values on a field of type [${type}]`, path)
}
