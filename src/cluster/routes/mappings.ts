import { illegalArgument } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import { analyzeRequest } from '../../engine/store/analyze-request.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { acknowledged, type Route } from '../rest/route.js'
import { changeAll } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { OPEN, OPEN_OR_CLOSED, namingsOf } from '../state/resolve.js'
import { indexToRead, writeIndex } from '../state/single-index.js'
import { byIndex } from './echo.js'
import { mappedFields, metaFields } from './mapped-fields.js'

export const mappingRoutes = (): Route[] => [
  {
    on: 'GET /_mapping /_mappings /{index}/_mapping /{index}/_mappings',
    params: [...INDEX_OPTIONS, ...MASTER_TIMEOUT, 'local'],
    handle: (request, cluster) =>
      byIndex(request.resolve(cluster, OPEN), ({ store }) => ({ mappings: store.mappings })),
  },
  {
    on: 'PUT POST /{index}/_mapping /{index}/_mappings',
    params: [...INDEX_OPTIONS, ...TIMEOUTS, 'write_index_only'],
    takesBody: true,
    handle: putMapping,
  },
  {
    on: 'GET /_mapping/field/{fields} /{index}/_mapping/field/{fields}',
    params: [...INDEX_OPTIONS, 'include_defaults', 'opensearch:local'],
    handle: getFieldMappings,
  },
  { on: 'GET POST /_analyze /{index}/_analyze', takesBody: true, handle: analyze },
]

function putMapping(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const mappings = request.map()
  if (Object.keys(mappings).join() === '_doc') throw illegalArgument('Types cannot be provided in put mapping requests')
  const resolved = request.resolve(cluster, { ...OPEN_OR_CLOSED, requireIndices: true })
  const named = request.params.boolean('write_index_only') ? namingsOf(cluster, request.part('index')) : []
  const indices = named.length > 0 ? [writeIndex(named).index] : resolved
  changeAll(indices, (store, index) => {
    index.checkBlocks('metadata_write')
    store.putMapping(mappings)
  })
  return acknowledged()
}

function getFieldMappings(request: RestRequest, cluster: ClusterState): JsonObject {
  const patterns = request.params.list('fields') ?? []
  return byIndex(request.resolve(cluster, OPEN), ({ store }) => {
    const fields = [...mappedFields(store.mappings, '')].filter(({ type }) => type !== 'object' && type !== 'nested')
    const entries = fields
      .filter(({ name }) => patterns.some((pattern) => matchesPattern(pattern, name)))
      .map(({ name, leaf, mapping }) => [name, { full_name: name, mapping: { [leaf]: mapping } }])
    const meta = metaFields(cluster.flavor)
      .filter(({ name }) => patterns.some((pattern) => matchesPattern(pattern, name)))
      .map(({ name }) => [
        name,
        { full_name: name, mapping: isJsonObject(store.mappings[name]) ? { [name]: store.mappings[name] } : {} },
      ])
    return { mappings: Object.fromEntries([...entries, ...meta]) as JsonObject }
  })
}

function analyze(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const index = request.params.string('index')
  return analyzeRequest(
    request.input('declared').object(),
    cluster.flavor,
    index === undefined ? undefined : indexToRead(cluster, index).index.store,
  )
}
