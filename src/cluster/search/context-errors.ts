import { ServerError, illegalArgument } from '../../engine/errors.js'
import { parseDuration } from '../../engine/time/duration.js'
import type { ClusterState } from '../state/cluster-state.js'

export function checkRoomForScroll(cluster: ClusterState): void {
  const limit = Number(cluster.setting('search.max_open_scroll_context') ?? 500)
  if (cluster.scrolls.live().size < limit) return
  const type =
    cluster.flavor === 'elasticsearch' ? 'too_many_scroll_contexts_exception' : 'rejected_execution_exception'
  const reason = `Trying to create too many scroll contexts. Must be less than or equal to: [${limit}]`
  throw allShardsFailed(new ServerError(type, reason, { status: 429 }))
}

export function checkKeepAlive(cluster: ClusterState, keepAlive: number): void {
  const longest = cluster.setting('search.max_keep_alive') ?? '24h'
  if (keepAlive <= parseDuration(longest, 'search.max_keep_alive')) return
  throw allShardsFailed(
    illegalArgument(
      `Keep alive for request is too large. It must be less than [search.max_keep_alive], which is (${longest}).`,
    ),
  )
}

export function contextMissing(id: string): ServerError {
  return allShardsFailed(
    new ServerError('search_context_missing_exception', `No search context found for id [${id}]`, { status: 404 }),
  )
}

function allShardsFailed(cause: ServerError): ServerError {
  return new ServerError('search_phase_execution_exception', 'all shards failed', {
    status: cause.status,
    cause,
    rootCauses: [cause],
    members: { phase: 'query', grouped: true, failed_shards: [{ shard: -1, index: null, reason: cause.toJSON() }] },
  })
}
