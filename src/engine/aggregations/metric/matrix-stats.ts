import type { Flavor } from '../../../flavor.js'
import { inHashMapOrder } from '../../../java/hash-order.js'
import { wireDouble, type JsonObject, type JsonScalar } from '../../../json/json.js'
import { keepDocs, maskOf, type DocSet } from '../../doc-set.js'
import { ServerError, illegalArgument, parsingError, unsupported } from '../../errors.js'
import { readOptions } from '../../options.js'
import { reduceFailed } from '../../search/failures.js'
import type { NumberColumn } from '../../store/columns.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import { reachOfTable } from '../bucket-tables.js'
import { executionError } from '../execution-error.js'
import type { Groups } from '../groups.js'
import type { MetricResult } from '../results.js'
import { NUMERIC_FAMILIES, bindValueSource, type ValueSource } from '../value-source.js'
import { splitByIndex, valuesOf } from './group-values.js'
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

interface BoundField {
  readonly name: string
  readonly source: ValueSource
}

/** One field, over the documents that have all the fields. */
interface Variable {
  readonly name: string
  readonly mean: number
  readonly deviations: Float64Array
}

export const MATRIX_STATS: Kind = {
  parse: (input, name) =>
    readOptions(input, 'matrix_stats', 'custom', (options): Aggregation => {
      const scripted = ['script', 'value_type'].find((key) => options.has(key))
      if (scripted) {
        const reason = `Unexpected [${scripted}] in [${name}]. Multi-field aggregations do not support scripts.`
        throw parsingError(reason, [...options.path, scripted])
      }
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
  const mapped = inHashMapOrder([...new Set(names)].sort(), (name) => name)
    .map((name) => ({ name, source: bindField(name, missing.get(name), scope) }))
    .filter(({ source }) => source.mapped)
  const byIndex = scope.corpus.parts.map(({ shard }) =>
    mapped.filter(({ name }) => missing.has(name) || shard.field(name)),
  )
  const isPartial = byIndex.some(({ length }) => length < mapped.length)
  // OpenSearch lists the fields even of no documents, as far as its table of buckets reaches.
  const listsEmpty = (groups: Groups, group: number): boolean => {
    if (scope.flavor !== 'opensearch' || groups.origin.filler || mapped.length === 0) return false
    const fed = (): Groups => groups.masked(maskOf(completeDocs(mapped, groups, groups.docs), scope.corpus.docCount))
    return groups.shared(scope, () => reachOfTable(groups, fed(), scope))(group)
  }
  return (groups) => (group) => {
    const agreed = scope.flavor === 'opensearch' ? fieldsOfFirst : fieldsWithDocuments
    const fields = isPartial ? agreed(byIndex, groups, group, scope) : mapped
    const docs = completeDocs(fields, groups, groups.docsOf(group))
    const variables = fields.map(({ name, source }) => variableOf(name, source.numbers(groups), docs, mode))
    const listed = docs.length > 0 || listsEmpty(groups, group)
    return resultOf(listed ? variables : [], 1, scope.flavor)
  }
}

function completeDocs(fields: readonly BoundField[], groups: Groups, docs: DocSet): DocSet {
  const columns = fields.map(({ source }) => source.numbers(groups))
  return keepDocs(docs, (doc) => columns.every(({ starts }) => starts[doc + 1] > starts[doc]))
}

/** Each index works on the fields that it has. Those that find any document must then agree on which they are. */
function fieldsWithDocuments(
  byIndex: readonly BoundField[][],
  groups: Groups,
  group: number,
  { corpus, node }: Scope,
): BoundField[] {
  const docs = splitByIndex(corpus, groups.docsOf(group))
  const found = byIndex.filter((fields, at) => fields.length > 0 && completeDocs(fields, groups, docs[at]).length > 0)
  const lacking = [...new Set(found.flat())].filter((field) => found.some((fields) => !fields.includes(field)))
  if (lacking.length === 0) return found[0] ?? []
  const names = lacking.map(({ name }) => name).sort()
  throw reduceFailed(
    illegalArgument(
      `Aggregation [${node.name}] all fields must exist in all indices, but some indices are missing these fields [${names.join(', ')}]`,
      node.path,
    ),
  )
}

/** OpenSearch holds every index that has figures to the fields of the first. One with none of them has no figures. */
function fieldsOfFirst(byIndex: readonly BoundField[][], groups: Groups, group: number, scope: Scope): BoundField[] {
  const { corpus, node, senders } = scope
  const docs = splitByIndex(corpus, groups.docsOf(group))
  const fields = senders.current.map((index) => byIndex[index]).find(({ length }) => length > 0) ?? []
  const others = senders.current.filter((index) => {
    const own = byIndex[index]
    return own.length > 0 && (own.length !== fields.length || own.some((field) => !fields.includes(field)))
  })
  if (others.length === 0) return fields
  if (!scope.parent || others.some((index) => completeDocs(byIndex[index], groups, docs[index]).length > 0))
    throw reduceFailed(
      illegalArgument(`The searched indices have unlike sets of the fields of [${node.name}]`, node.path),
    )
  throw unsupported(
    'this [matrix_stats] of fields that some indices lack, in a bucket where they have no figures',
    node.path,
  )
}

/** What a path calls each of a field's figures. */
const PATH_FIGURES = new Map([
  ['counts', 'count'],
  ['means', 'mean'],
  ['variances', 'variance'],
  ['skewness', 'skewness'],
  ['kurtosis', 'kurtosis'],
  ['covariance', 'variance'],
])

/** A path's covariance and correlation are those of the field with itself. */
function figureOf(variables: readonly Variable[], key: string, name: string): number {
  const member = PATH_FIGURES.get(name)
  if (!member && name !== 'correlation') throw illegalArgument(`Found unknown path element [${name}] in [matrix_stats]`)
  const fieldName = key.replace(/^["']|["']$/g, '')
  const variable = variables.find((candidate) => candidate.name === fieldName)
  if (!variable) throw illegalArgument(`field ${fieldName} does not exist`)
  return member ? Number(render([variable])[0][member]) : 1
}

/** `factor` scales the counts up from a random sample. */
function resultOf(variables: readonly Variable[], factor: number, flavor: Flavor): MetricResult {
  const count = Math.round((variables[0]?.deviations.length ?? 0) * factor)
  return {
    shape: 'metric',
    type: 'matrix_stats',
    scaled: (further) => resultOf(variables, factor * further, flavor),
    keyedMetric: flavor === 'elasticsearch' ? (key, name) => figureOf(variables, key, name) : undefined,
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
