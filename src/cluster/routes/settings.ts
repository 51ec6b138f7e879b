import { illegalArgument, validationError } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import { flattenSettings } from '../../engine/store/settings/flat-settings.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { acknowledged, type Route } from '../rest/route.js'
import { BLOCKS, changeAll, type ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { OPEN, OPEN_OR_CLOSED } from '../state/resolve.js'
import { byIndex, settingsEcho } from './echo.js'

export const settingsRoutes = (): Route[] => [
  {
    on: 'GET /_settings /_settings/{name} /{index}/_settings /{index}/_settings/{name}',
    params: [...INDEX_OPTIONS, ...MASTER_TIMEOUT, 'flat_settings', 'include_defaults', 'local'],
    handle: getSettings,
  },
  {
    on: 'PUT /_settings /{index}/_settings',
    params: [...INDEX_OPTIONS, ...TIMEOUTS, 'flat_settings', 'preserve_existing', 'reopen'],
    takesBody: true,
    handle: putSettings,
  },
  { on: 'PUT /{index}/_block/{block}', params: [...INDEX_OPTIONS, ...TIMEOUTS], handle: addBlock },
  {
    on: 'DELETE /{index}/_block/{block}',
    flavor: 'elasticsearch',
    params: [...INDEX_OPTIONS, ...TIMEOUTS],
    handle: removeBlock,
  },
]

function getSettings(request: RestRequest, cluster: ClusterState): JsonObject {
  const patterns = request.params.list('name') ?? ['*']
  const wanted = (name: string): boolean =>
    patterns.some((pattern) => pattern === '_all' || matchesPattern(pattern, name))
  return byIndex(request.resolve(cluster, OPEN), (index) => {
    const settings = new Map([...index.allSettings(cluster.flavor)].filter(([name]) => wanted(name)))
    return settings.size > 0 ? { settings: settingsEcho(settings, request) } : undefined
  })
}

function putSettings(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const body = request.input().object()
  const settings = isJsonObject(body.settings) ? body.settings : body
  const names = [...flattenSettings(settings).keys()]
  if (names.length === 0) throw validationError('no settings to update')
  const liftsBlock = names.length === 1 && names[0].startsWith('index.blocks.')
  const preserveExisting = request.params.boolean('preserve_existing')
  const reopen = request.params.boolean('reopen') ?? false
  changeAll(request.resolve(cluster, { ...OPEN_OR_CLOSED, requireIndices: true }), (store, index) => {
    if (!liftsBlock) index.checkBlocks('metadata_write')
    store.updateSettings(settings, { closed: index.closed || reopen, preserveExisting })
  })
  return acknowledged()
}

function setBlock(request: RestRequest, cluster: ClusterState, value: true | null): ClusterIndex[] {
  const block = request.part('block')
  if (!Object.hasOwn(BLOCKS, block)) throw illegalArgument(`No block found with name ${block}`)
  const indices = request.resolve(cluster, OPEN)
  changeAll(indices, (store) => store.updateSettings({ [`index.blocks.${block}`]: value }, {}))
  return indices
}

function addBlock(request: RestRequest, cluster: ClusterState): JsonObject {
  const indices = setBlock(request, cluster, true).map(({ name }) => ({ name, blocked: true }))
  return { acknowledged: true, shards_acknowledged: indices.length > 0, indices }
}

function removeBlock(request: RestRequest, cluster: ClusterState): JsonObject {
  return {
    acknowledged: true,
    indices: setBlock(request, cluster, null).map(({ name }) => ({ name, unblocked: true })),
  }
}
