import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { SEARCHED } from '../state/resolve.js'
import { broadcastShards } from '../state/shard-counts.js'
import { byIndex } from './echo.js'
import { healthOf } from './health.js'
import { mappedFields } from './mapped-fields.js'

/** Of an index's statistics only the numbers of documents mean anything here. */
export const statsRoutes = (): Route[] => [
  { on: 'GET /_stats /_stats/docs /{index}/_stats /{index}/_stats/docs', params: INDEX_OPTIONS, handle: stats },
]

/** Nested objects count as documents. */
export function documentCounts({ store }: ClusterIndex): { count: number; deleted: number } {
  const reader = store.reader()
  const nested = [...mappedFields(reader.mappings)].filter(({ type }) => type === 'nested').map(({ name }) => name)
  const count = ['', ...nested].reduce((sum, path) => sum + reader.docsAt(path).length, 0)
  return { count, deleted: reader.docCount - count }
}

function totals(indices: readonly ClusterIndex[]): JsonObject {
  const docs = indices
    .map(documentCounts)
    .reduce((a, b) => ({ count: a.count + b.count, deleted: a.deleted + b.deleted }), { count: 0, deleted: 0 })
  return { primaries: { docs }, total: { docs } }
}

function stats(request: RestRequest, cluster: ClusterState): JsonObject {
  const indices = request.resolve(cluster, SEARCHED)
  return {
    _shards: broadcastShards(indices),
    _all: totals(indices),
    indices: byIndex(indices, (index) => ({
      uuid: index.identity.uuid,
      ...(cluster.flavor === 'elasticsearch' ? { health: healthOf([index]), status: 'open' } : {}),
      ...totals([index]),
    })),
  }
}
