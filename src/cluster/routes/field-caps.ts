import { illegalArgument, unsupported, validationError } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import { readOptions } from '../../engine/options.js'
import { openShard, parseRuntimeFields, type RuntimeFields } from '../../engine/scripting/open-shard.js'
import type { Shard } from '../../engine/shard.js'
import type { Field } from '../../engine/store/field.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { problemWith } from '../rest/problem.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { SEARCHED } from '../state/resolve.js'
import { mappedFields, metaFields } from './mapped-fields.js'

/** What one index says of one name. */
interface Capability {
  readonly index: string
  readonly name: string
  readonly type: string
  readonly searchable: boolean
  readonly aggregatable: boolean
  readonly sort: 'metadata' | 'multifield' | 'parent' | 'field'
  readonly nested?: boolean
  readonly meta?: JsonObject
  /** In a time series index. */
  readonly dimension?: boolean
  readonly metric?: Json
}

/** Types that Elasticsearch reports under the name of their family. */
const FAMILY_NAMES = new Map([
  ['constant_keyword', 'keyword'],
  ['wildcard', 'keyword'],
  ['match_only_text', 'text'],
])

/** Common types that we can hold but not search, by whether a server aggregates them. */
const LACKING_TYPES = new Map([
  ['geo_shape', true],
  ['completion', false],
  ['dense_vector', false],
])

export const fieldCapsRoutes = (): Route[] => [
  {
    on: 'GET POST /_field_caps /{index}/_field_caps',
    params: [...INDEX_OPTIONS, 'fields', 'include_unmapped', 'include_empty_fields', 'types', 'filters'],
    takesBody: true,
    handle: fieldCaps,
  },
]

function parseFieldCaps(request: RestRequest): { patterns: string[]; runtime: RuntimeFields | undefined } {
  const elastic = request.flavor === 'elasticsearch'
  if (request.params.boolean('include_empty_fields') === false) throw unsupported('[include_empty_fields=false]')
  return readOptions(request.input('declared'), 'field_caps_request', 'declared', (options) => {
    options.refuse('index_filter')
    const patterns = (elastic ? options.strings('fields') : undefined) ?? request.params.list('fields') ?? []
    if (patterns.length === 0)
      throw elastic
        ? validationError('no fields specified')
        : illegalArgument("specified fields can't be null or empty")
    return { patterns, runtime: elastic ? options.get('runtime_mappings', parseRuntimeFields) : undefined }
  })
}

function fieldCaps(request: RestRequest, cluster: ClusterState): JsonObject {
  const { patterns, runtime } = parseFieldCaps(request)
  const indices = request.resolve(cluster, SEARCHED)
  const wanted = selection(request)
  const found = indices.flatMap(({ store }) =>
    capabilities(openShard(store.reader(), cluster.environment(), runtime), patterns, wanted),
  )
  const names = indices.map(({ name }) => name)
  const fields = [...groupBy(found, ({ name }) => name)].map(([name, mapped]) => {
    const lacking = request.params.boolean('include_unmapped')
      ? names.filter((index) => !mapped.some((each) => each.index === index))
      : []
    const unmapped = lacking.map((index): Capability => ({
      index,
      name,
      type: 'unmapped',
      searchable: false,
      aggregatable: false,
      sort: 'field',
    }))
    const byType = groupBy([...mapped, ...unmapped], ({ type }) => type)
    return [
      name,
      Object.fromEntries([...byType].map(([type, group]) => [type, merged(group, byType.size > 1, cluster.flavor)])),
    ]
  })
  return { indices: names, fields: Object.fromEntries(fields) as JsonObject }
}

/** The `types` and `filters` parameters. */
function selection({ params }: RestRequest): (capability: Capability) => boolean {
  const types = params.list('types')
  const filters = params.list('filters') ?? []
  const unknown = filters.find((filter) => !/^(\+metadata|-(metadata|parent|nested|multifield))$/.test(filter))
  if (unknown !== undefined) throw illegalArgument(`Unknown field caps filter [${unknown}]`)
  return ({ type, sort, nested }) =>
    (types === undefined || sort === 'parent' || types.includes(type)) &&
    (sort === 'metadata' || !filters.includes('+metadata')) &&
    !filters.includes(`-${sort}`) &&
    !(nested && filters.includes('-nested'))
}

function capabilities(
  shard: Shard,
  patterns: readonly string[],
  wanted: (capability: Capability) => boolean,
): Capability[] {
  const index = shard.reader.name
  const mapped = [...mappedFields(shard.reader.mappings)]
  const isSeries = shard.reader.field('_tsid') !== undefined
  const multiFields = new Set(mapped.filter(({ isMultiField }) => isMultiField).map(({ name }) => name))
  const leaves = [...new Set(patterns.flatMap((pattern) => shard.fieldNames(pattern)))].flatMap(
    (name): Capability[] => {
      const type = shard.reader.lackingType(name) ?? ''
      const aggregatable = LACKING_TYPES.get(type)
      if (aggregatable !== undefined) return [{ index, name, type, sort: 'field', searchable: true, aggregatable }]
      const field = shard.field(name)
      return field
        ? [
            {
              index,
              name,
              sort: multiFields.has(name) ? 'multifield' : 'field',
              ...abilities(field, shard.flavor),
              ...(isSeries && seriesParams(field)),
            },
          ]
        : []
    },
  )
  const meta = metaFields(shard.flavor, isSeries).map((field): Capability => ({ index, sort: 'metadata', ...field }))
  const fields = [...leaves, ...meta].filter(
    (each) => patterns.some((pattern) => matchesPattern(pattern, each.name)) && wanted(each),
  )
  const parents = mapped
    .filter(({ name }) => shard.reader.objectKind(name) && fields.some((field) => field.name.startsWith(`${name}.`)))
    .map(({ name, type }): Capability => ({
      index,
      name,
      type,
      searchable: false,
      aggregatable: false,
      sort: 'parent',
    }))
  return [...fields, ...parents.filter(wanted)]
}

const seriesParams = ({ params }: Field): Partial<Capability> => ({
  dimension: params.time_series_dimension === true,
  metric: params.time_series_metric,
})

function abilities(field: Field, flavor: Flavor): Omit<Capability, 'index' | 'name' | 'sort'> {
  const { type, family, params, nestedPath } = field
  const aggregatable = type === 'constant_keyword' || problemWith(() => field.requireDocValues()) === undefined
  const indexed = params.index !== false && family !== 'binary' && family !== 'histogram'
  const byDocValues = flavor === 'elasticsearch' && aggregatable && !['text', 'range', 'histogram'].includes(family)
  return {
    type:
      type === 'token_count' ? 'integer' : ((flavor === 'elasticsearch' ? FAMILY_NAMES.get(type) : undefined) ?? type),
    searchable: indexed || byDocValues,
    aggregatable,
    nested: nestedPath !== '',
    meta: isJsonObject(params.meta) ? params.meta : undefined,
  }
}

function merged(group: readonly Capability[], hasOtherTypes: boolean, flavor: Flavor): JsonObject {
  const elastic = flavor === 'elasticsearch'
  const dissenters = (ability: 'searchable' | 'aggregatable' | 'dimension'): string[] | undefined => {
    const lacking = group.filter((each) => !each[ability]).map(({ index }) => index)
    return lacking.length > 0 && lacking.length < group.length ? lacking : undefined
  }
  const meta = [
    ...groupBy(
      group.flatMap((each) => Object.entries(each.meta ?? {})),
      ([key]) => key,
    ),
  ].map(([key, entries]) => [key, [...new Set(entries.map(([, value]) => String(value)))].sort()])
  const agreeOnMetric = group.every(({ metric }) => metric === group[0].metric)
  return {
    type: group[0].type,
    metadata_field: elastic ? group[0].sort === 'metadata' : undefined,
    searchable: group.every(({ searchable }) => searchable),
    aggregatable: group.every(({ aggregatable }) => aggregatable),
    inference: elastic ? false : undefined,
    indices: hasOtherTypes ? group.map(({ index }) => index) : undefined,
    non_searchable_indices: dissenters('searchable'),
    non_aggregatable_indices: dissenters('aggregatable'),
    time_series_dimension: group.every(({ dimension }) => dimension) || undefined,
    non_dimension_indices: dissenters('dimension'),
    time_series_metric: agreeOnMetric ? group[0].metric : undefined,
    metric_conflicts_indices: agreeOnMetric ? undefined : group.map(({ index }) => index),
    meta: meta.length > 0 ? (Object.fromEntries(meta) as JsonObject) : undefined,
  }
}

/** `Map.groupBy`, which Node 20 lacks. */
function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item])
  return groups
}
