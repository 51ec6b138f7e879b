import { illegalArgument, validationError } from '../../engine/errors.js'
import { readOptions } from '../../engine/options.js'
import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import { checkKeepAlive } from '../search/context-errors.js'
import { takeSnapshot } from '../search/snapshot.js'
import type { ClusterState, PointInTime } from '../state/cluster-state.js'
import { primaryShards, searchedShards } from '../state/shard-counts.js'

const OPEN_PARAMS = [...INDEX_OPTIONS, 'keep_alive', 'routing', 'preference']

export const pointInTimeRoutes = (): Route[] => [
  {
    on: 'POST /{index}/_pit',
    flavor: 'elasticsearch',
    params: [...OPEN_PARAMS, 'allow_partial_search_results', 'max_concurrent_shard_requests'],
    takesBody: true,
    handle: (request, cluster) => {
      readOptions(request.input('declared'), 'open_point_in_time_request', 'declared', (options) =>
        options.refuse('index_filter'),
      )
      const [id, { indices }] = open(request, cluster)
      return { id, _shards: searchedShards(indices) }
    },
  },
  {
    on: 'DELETE /_pit',
    flavor: 'elasticsearch',
    takesBody: true,
    handle: (request, cluster) => {
      const freed = primaryShards(
        givenIds(request, cluster, 'id').flatMap((id) => cluster.pointsInTime.close(id)?.indices ?? []),
      )
      return new Reply(freed > 0 ? 200 : 404, { succeeded: freed > 0, num_freed: freed })
    },
  },
  {
    on: 'POST /{index}/_search/point_in_time',
    flavor: 'opensearch',
    params: [...OPEN_PARAMS, 'allow_partial_pit_creation'],
    handle: (request, cluster) => {
      const [id, { indices, created }] = open(request, cluster)
      return { pit_id: id, _shards: searchedShards(indices), creation_time: created }
    },
  },
  {
    on: 'DELETE /_search/point_in_time',
    flavor: 'opensearch',
    takesBody: true,
    handle: (request, cluster) => closeAll(cluster, givenIds(request, cluster, 'pit_id')),
  },
  {
    on: 'DELETE /_search/point_in_time/_all',
    flavor: 'opensearch',
    handle: (_, cluster) => closeAll(cluster, [...cluster.pointsInTime.live().keys()]),
  },
  {
    on: 'GET /_search/point_in_time/_all',
    flavor: 'opensearch',
    handle: (_, { pointsInTime }) => ({
      pits: [...pointsInTime.live()].map(([id, { context, keepAlive }]) => ({
        pit_id: id,
        creation_time: context.created,
        keep_alive: keepAlive,
      })),
    }),
  },
]

function open({ params, indices }: RestRequest, cluster: ClusterState): [id: string, PointInTime] {
  const keepAlive = params.duration('keep_alive')
  if (keepAlive === undefined) throw validationError('[keep_alive] is not specified')
  const pointInTime = { ...takeSnapshot(cluster, indices, params), created: cluster.clock.now() }
  checkKeepAlive(cluster, keepAlive)
  return [cluster.pointsInTime.open(pointInTime, keepAlive), pointInTime]
}

function givenIds(request: RestRequest, { pointsInTime }: ClusterState, member: string): string[] {
  const ids =
    request
      .members([member])
      .get(member)
      ?.oneOrMany()
      .map((id) => id.string()) ?? []
  if (ids.length === 0) throw validationError(`[${member}] is not specified`)
  for (const id of ids) if (!pointsInTime.recognizes(id)) throw illegalArgument(`invalid id: [${id}]`)
  return ids
}

function closeAll({ pointsInTime }: ClusterState, ids: readonly string[]): JsonObject {
  for (const id of ids) pointsInTime.close(id)
  return { pits: ids.map((id) => ({ successful: true, pit_id: id })) }
}
