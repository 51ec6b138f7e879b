import { inHashMapOrder } from '../../../java/hash-order.js'
import { wireDouble, type JsonObject, type JsonScalar } from '../../../json/json.js'
import { keepDocs, type DocSet } from '../../doc-set.js'
import { ServerError } from '../../errors.js'
import { readOptions } from '../../options.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import { executionError } from '../execution-error.js'
import type { MetricResult } from '../results.js'
import { NUMERIC_FAMILIES, bindValueSource, type ValueSource } from '../value-source.js'
import { valuesOf } from './group-values.js'
import { strictString } from './strict-input.js'

/** Each makes one value of a document's several, which ascend. */
const MODES = {
  avg: (values) => sum(values) / values.length,
  sum,
  min: (values) => values[0],
  max: (values) => values[values.length - 1],
  median: (values) => (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2,
} satisfies Record<string, (values: Float64Array) => number>

type Mode = keyof typeof MODES

/** One field, over the documents that have all the fields. */
interface Variable {
  readonly name: string
  readonly mean: number
  readonly deviations: Float64Array
}

export const MATRIX_STATS: Kind = {
  parse: (input) =>
    readOptions(input, 'matrix_stats', 'custom', (options): Aggregation => {
      const names = options.get('fields', (list) => list.oneOrMany().map(strictString)) ?? []
      const missing = new Map(
        options.get('missing', (map) => map.entries().map(([name, value]) => [name, value.scalar()])),
      )
      const mode = options.choice('mode', Object.keys(MODES) as Mode[]) ?? 'avg'
      options.get('format', strictString)
      return { shape: 'metric', bind: (scope) => bindMatrix(names, missing, mode, scope) }
    }),
}

function bindMatrix(
  names: readonly string[],
  missing: ReadonlyMap<string, JsonScalar>,
  mode: Mode,
  scope: Scope,
): Collector {
  const sources = inHashMapOrder([...new Set(names)].sort(), (name) => name)
    .map((name) => ({ name, source: bindField(name, missing.get(name), scope) }))
    .filter(({ source }) => source.mapped)
  return (groups) => (group) => {
    const columns = sources.map(({ source }) => source.numbers(groups))
    const docs = keepDocs(groups.docsOf(group), (doc) => columns.every(({ starts }) => starts[doc + 1] > starts[doc]))
    const variables = sources.map(({ name }, position) => variableOf(name, columns[position], docs, mode))
    // OpenSearch lists the fields even of no documents.
    const listed = docs.length > 0 || (scope.flavor === 'opensearch' && !groups.origin.filler)
    return resultOf(listed ? variables : [], 1)
  }
}

/** `factor` scales the counts up from a random sample. */
function resultOf(variables: readonly Variable[], factor: number): MetricResult {
  const count = Math.round((variables[0]?.deviations.length ?? 0) * factor)
  return {
    shape: 'metric',
    type: 'matrix_stats',
    scaled: (further) => resultOf(variables, factor * further),
    render: () =>
      variables.length === 0
        ? { doc_count: 0 }
        : { doc_count: count, fields: render(variables).map((field) => ({ ...field, count })) },
  }
}

function bindField(field: string, missing: JsonScalar | undefined, scope: Scope): ValueSource {
  const { path } = scope.node
  const source = bindValueSource({ path, field, missing }, scope, {
    accepts: [...NUMERIC_FAMILIES, 'keyword', 'ip', 'point', 'range', 'histogram'],
    otherwise: 'keyword',
  })
  if (!source.mapped || NUMERIC_FAMILIES.some((family) => family === source.family)) return source
  throw executionError(scope, `The field [${field}] is not numeric, so is not supported for [matrix_stats]`)
}

function variableOf(name: string, column: NumberColumn, docs: DocSet, mode: Mode): Variable {
  const { starts, values } = column
  const deviations = new Float64Array(docs.length)
  // A running mean is exact for equal values, which leaves them no deviation at all.
  let mean = 0
  for (let i = 0; i < docs.length; i++) {
    const start = starts[docs[i]]
    deviations[i] = starts[docs[i] + 1] === start + 1 ? values[start] : MODES[mode](valuesOf(column, docs[i]))
    mean += (deviations[i] - mean) / (i + 1)
  }
  for (let i = 0; i < deviations.length; i++) deviations[i] -= mean
  return { name, mean, deviations }
}

function render(variables: readonly Variable[]): JsonObject[] {
  const count = variables[0].deviations.length
  if (count === 0 && variables.length > 1) {
    throw new ServerError('null_pointer_exception', 'No document has all the fields of [matrix_stats]', { status: 500 })
  }
  const covariance = (left: Variable, right: Variable): number => dot(left.deviations, right.deviations) / (count - 1)
  const variances = variables.map((variable) => covariance(variable, variable))
  return variables.map((variable, row) => {
    const { deviations } = variable
    const squares = deviations.map((deviation) => deviation * deviation)
    const spread = dot(deviations, deviations) / count
    const covariances = variables.map((other) => covariance(variable, other))
    const correlations = covariances.map((value, column) =>
      column === row ? 1 : value / (Math.sqrt(variances[row]) * Math.sqrt(variances[column])),
    )
    const byName = (values: number[]): JsonObject =>
      Object.fromEntries(variables.map(({ name }, column) => [name, wireDouble(values[column])]))
    return {
      name: variable.name,
      count,
      mean: wireDouble(variable.mean),
      variance: wireDouble(variances[row]),
      skewness: count === 0 ? 0 : wireDouble(dot(squares, deviations) / count / spread ** 1.5),
      kurtosis: count === 0 ? 0 : wireDouble(dot(squares, squares) / count / spread ** 2),
      covariance: byName(covariances),
      correlation: byName(correlations),
    }
  })
}

function dot(left: Float64Array, right: Float64Array): number {
  let total = 0
  for (let i = 0; i < left.length; i++) total += left[i] * right[i]
  return total
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0)
}
