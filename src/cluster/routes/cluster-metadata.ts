import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { MASTER_TIMEOUT } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { CLUSTER_NAME, CLUSTER_UUID, NODE_ID, NODE_NAME } from '../state/identity.js'
import { OPEN_OR_CLOSED } from '../state/resolve.js'
import { byIndex, settingsEcho } from './echo.js'

/** The parts of `_cluster/state` that applications read. It is the only way to list stored scripts. */
export const clusterMetadataRoutes = (): Route[] => [
  {
    on: 'GET /_cluster/state /_cluster/state/{metric} /_cluster/state/{metric}/{index}',
    params: [...INDEX_OPTIONS, ...MASTER_TIMEOUT, 'flat_settings', 'local'],
    handle: state,
  },
]

function state(request: RestRequest, cluster: ClusterState): JsonObject {
  const metrics = request.params.list('metric') ?? ['_all']
  const wants = (metric: string): boolean => metrics.includes(metric) || metrics.includes('_all')
  const master = wants('master_node') || wants('cluster_manager_node') ? NODE_ID : undefined
  return {
    cluster_name: CLUSTER_NAME,
    cluster_uuid: CLUSTER_UUID,
    master_node: master,
    cluster_manager_node: cluster.flavor === 'opensearch' ? master : undefined,
    nodes: wants('nodes') ? { [NODE_ID]: { name: NODE_NAME, attributes: {} } } : undefined,
    metadata: wants('metadata') ? metadata(request, cluster) : undefined,
  }
}

function metadata(request: RestRequest, cluster: ClusterState): JsonObject {
  return {
    cluster_uuid: CLUSTER_UUID,
    indices: byIndex(request.resolve(cluster, { ...OPEN_OR_CLOSED, ignoreUnavailable: true }), (index) => ({
      state: index.closed ? 'close' : 'open',
      settings: settingsEcho(index.allSettings(cluster.flavor), request),
      mappings: Object.keys(index.store.mappings).length > 0 ? { _doc: index.store.mappings } : {},
      aliases: [...index.aliases.keys()],
    })),
    stored_scripts: cluster.scripts.size > 0 ? Object.fromEntries(cluster.scripts) : undefined,
  }
}
