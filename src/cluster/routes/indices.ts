import { illegalArgument, validationError } from '../../engine/errors.js'
import { warn } from '../../engine/warnings.js'
import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS, indexOptions } from '../rest/index-options.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, acknowledged, type Route } from '../rest/route.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { createIndex } from '../state/create-index.js'
import { OPEN, OPEN_OR_CLOSED, SEARCHED, namingsOf, resolveNames, type IndexOptions } from '../state/resolve.js'
import { broadcastShards } from '../state/shard-counts.js'
import { byIndex, settingsEcho } from './echo.js'
import { asTask } from './tasks.js'

const READ_PARAMS = [...INDEX_OPTIONS, ...MASTER_TIMEOUT, 'flat_settings', 'include_defaults', 'local', 'features']
const CHANGE_PARAMS = [...INDEX_OPTIONS, ...TIMEOUTS, 'wait_for_active_shards']

export const indexRoutes = (): Route[] => [
  { on: 'PUT /{index}', params: [...TIMEOUTS, 'wait_for_active_shards'], takesBody: true, handle: create },
  { on: 'GET /{index}', params: READ_PARAMS, handle: describe },
  { on: 'HEAD /{index}', params: READ_PARAMS, handle: exists },
  { on: 'DELETE /{index}', params: [...INDEX_OPTIONS, ...TIMEOUTS], handle: remove },
  { on: 'POST /{index}/_close', params: CHANGE_PARAMS, handle: close },
  { on: 'POST /{index}/_open', params: CHANGE_PARAMS, handle: open },
  { on: 'GET /_resolve/index/{index}', params: INDEX_OPTIONS, handle: resolve },
  { on: 'GET POST /_refresh /{index}/_refresh', params: INDEX_OPTIONS, handle: broadcast((index) => index.refresh()) },
  {
    on: 'GET POST /_flush /{index}/_flush',
    params: [...INDEX_OPTIONS, 'force', 'wait_if_ongoing'],
    handle: broadcast(),
  },
  {
    on: 'POST /_cache/clear /{index}/_cache/clear',
    params: [...INDEX_OPTIONS, 'fielddata', 'fields', 'query', 'request', 'file'],
    handle: broadcast(),
  },
  {
    on: 'POST /_forcemerge /{index}/_forcemerge',
    params: [
      ...INDEX_OPTIONS,
      'flush',
      'max_num_segments',
      'only_expunge_deletes',
      'primary_only',
      'wait_for_completion',
    ],
    handle: forceMerge,
  },
]

function create(request: RestRequest, cluster: ClusterState): JsonObject {
  const index = createIndex(cluster, request.part('index'), request.map())
  const active = index.hasActiveShards(request.params.string('wait_for_active_shards'))
  return { acknowledged: true, shards_acknowledged: active, index: index.name }
}

function describe(request: RestRequest, cluster: ClusterState): JsonObject {
  const features = request.params.list('features') ?? ['aliases', 'mappings', 'settings']
  return byIndex(request.resolve(cluster, OPEN), (index) => ({
    aliases: features.includes('aliases') ? Object.fromEntries(index.aliases) : {},
    mappings: features.includes('mappings') ? index.store.mappings : {},
    settings: features.includes('settings') ? settingsEcho(index.allSettings(cluster.flavor), request) : {},
  }))
}

function exists(request: RestRequest, cluster: ClusterState): Reply {
  request.resolve(cluster, OPEN)
  return new Reply(200, '')
}

function resolveDestructive(request: RestRequest, cluster: ClusterState, defaults: IndexOptions): ClusterIndex[] {
  const sweeping = request.indices.some((name) => name === '_all' || name.includes('*'))
  if (sweeping && cluster.setting('action.destructive_requires_name') === 'true') {
    throw illegalArgument('Wildcard expressions or all indices are not allowed')
  }
  const indices = request.resolve(cluster, defaults)
  for (const index of indices) index.checkBlocks('metadata_write')
  return indices
}

function remove(request: RestRequest, cluster: ClusterState): JsonObject {
  for (const index of resolveDestructive(request, cluster, { ...OPEN_OR_CLOSED, ignoreAliases: true }))
    cluster.deleteIndex(index)
  return acknowledged()
}

function close(request: RestRequest, cluster: ClusterState): JsonObject {
  const closing = resolveDestructive(request, cluster, OPEN).filter(({ closed }) => !closed)
  for (const index of closing) {
    index.refresh()
    index.closed = true
    cluster.closeContexts(index)
  }
  return {
    acknowledged: true,
    shards_acknowledged: closing.length > 0,
    indices: byIndex(closing, () => ({ closed: true })),
  }
}

function open(request: RestRequest, cluster: ClusterState): JsonObject {
  for (const index of resolveDestructive(request, cluster, { expand: ['closed'] })) index.closed = false
  return { acknowledged: true, shards_acknowledged: true }
}

function broadcast(act?: (index: ClusterIndex) => void): (request: RestRequest, cluster: ClusterState) => JsonObject {
  return (request, cluster) => {
    const indices = request.resolve(cluster, SEARCHED)
    if (act) indices.forEach(act)
    return { _shards: broadcastShards(indices) }
  }
}

function forceMerge(request: RestRequest, cluster: ClusterState): Reply {
  if (request.params.boolean('only_expunge_deletes') && request.params.has('max_num_segments')) {
    const both = 'only_expunge_deletes and max_num_segments at the same time'
    if (cluster.flavor === 'elasticsearch')
      throw validationError(`cannot set ${both}, those two parameters are mutually exclusive`)
    warn(`setting ${both} is deprecated and will be rejected in a future version`)
  }
  const merge = broadcast(({ store }) => {
    // Only Elasticsearch refreshes here. Doing so for OpenSearch would hide a forgotten refresh.
    if (cluster.flavor === 'elasticsearch') store.refresh()
    if (request.params.has('max_num_segments') && !store.hasPendingWrites) store.forceMerge()
  })
  return asTask(request, cluster, 'indices:admin/forcemerge', merge(request, cluster))
}

function resolve(request: RestRequest, cluster: ClusterState): JsonObject {
  const elastic = cluster.flavor === 'elasticsearch'
  const options = indexOptions(request.params, { ...OPEN, ignoreUnavailable: !elastic })
  const namings = resolveNames(cluster, request.indices, options)
  const aliases = resolveNames(cluster, request.indices, {
    ...options,
    expand: [...options.expand, 'open', 'closed'],
  }).filter(({ alias }) => alias)
  const names = [...new Set([...namings, ...aliases].map(({ name }) => name))].sort()
  const indices = names.flatMap((name) => cluster.indices.get(name) ?? [])
  return {
    indices: indices.map(({ name, aliases, closed, hidden }) => ({
      name,
      aliases: aliases.size > 0 ? [...aliases.keys()].sort() : undefined,
      attributes: [closed ? 'closed' : 'open', ...(hidden ? ['hidden'] : [])].sort(),
      mode: elastic ? 'standard' : undefined,
    })),
    aliases: names
      .filter((name) => !cluster.indices.has(name))
      .map((name) => ({
        name,
        indices: namingsOf(cluster, name)
          .map(({ index }) => index.name)
          .sort(),
      })),
    data_streams: [],
  }
}
