import { illegalArgument, validationError } from '../../engine/errors.js'
import { parseDuration } from '../../engine/time/duration.js'
import type { JsonObject } from '../../json/json.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import { checkKeepAlive, contextMissing } from '../search/context-errors.js'
import type { ClusterState } from '../state/cluster-state.js'
import { primaryShards } from '../state/shard-counts.js'

const PATHS = '/_search/scroll /_search/scroll/{scroll_id}'

export const scrollRoutes = (): Route[] => [
  {
    on: `GET POST ${PATHS}`,
    params: ['scroll', 'scroll_id', 'rest_total_hits_as_int'],
    takesBody: true,
    handle: nextPage,
  },
  { on: `DELETE ${PATHS}`, params: ['scroll_id'], takesBody: true, handle: clear },
]

function checkId({ scrolls }: ClusterState, id: string): void {
  if (!scrolls.recognizes(id)) throw illegalArgument('Cannot parse scroll id')
}

function nextPage(request: RestRequest, cluster: ClusterState): JsonObject {
  const { params } = request
  const members = request.members(['scroll_id', 'scroll'])
  const [id, time] = ['scroll_id', 'scroll'].map((name) => members.get(name)?.string() ?? params.string(name))
  if (id === undefined) throw validationError('scrollId is missing')
  checkId(cluster, id)
  const keepAlive = time === undefined ? undefined : parseDuration(time, 'scroll')
  if (keepAlive !== undefined) checkKeepAlive(cluster, keepAlive)
  const scroll = cluster.scrolls.use(id, keepAlive)
  if (scroll === undefined) throw contextMissing(id)
  // A request that does not ask to keep the scroll is its last.
  if (keepAlive === undefined) cluster.scrolls.close(id)
  const page = scroll.next({ totalAsInt: params.boolean('rest_total_hits_as_int') ?? false })
  return { _scroll_id: keepAlive === undefined ? undefined : id, ...page }
}

function clear(request: RestRequest, cluster: ClusterState): Reply {
  const listed = request.members(['scroll_id']).get('scroll_id')?.oneOrMany()
  const given = listed?.map((id) => id.string()) ?? request.params.list('scroll_id') ?? []
  if (given.length === 0) throw validationError('no scroll ids specified')
  const ids = given.join() === '_all' ? [...cluster.scrolls.live().keys()] : given
  for (const id of ids) checkId(cluster, id)
  const freed = primaryShards(ids.flatMap((id) => cluster.scrolls.close(id)?.indices ?? []))
  return new Reply(freed > 0 ? 200 : 404, { succeeded: true, num_freed: freed })
}
