import { illegalArgument, isRejection } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { TIMEOUTS } from '../rest/known-params.js'
import type { Params } from '../rest/params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { CLUSTER_NAME } from '../state/identity.js'
import { EVERY_INDEX } from '../state/resolve.js'
import { primaryShards, replicaShards } from '../state/shard-counts.js'

const STATUSES = ['green', 'yellow', 'red'] as const
const WAITS = ['status', 'nodes', 'active_shards', 'events', 'no_relocating_shards', 'no_initializing_shards']

export const healthRoutes = (): Route[] => [
  {
    on: 'GET /_cluster/health /_cluster/health/{index}',
    params: [...INDEX_OPTIONS, ...TIMEOUTS, 'local', 'level', ...WAITS.map((what) => `wait_for_${what}`)],
    handle: health,
  },
]

export const healthOf = (indices: readonly ClusterIndex[]): 'green' | 'yellow' =>
  replicaShards(indices) > 0 ? 'yellow' : 'green'

/** Nothing changes while a request waits, so one that would wait in vain times out at once. */
function health(request: RestRequest, cluster: ClusterState): Reply {
  const { params, flavor } = request
  const level = params.choice('level', ['cluster', 'indices', 'shards']) ?? 'cluster'
  const found = existing(request, cluster)
  const indices = found ?? []
  const status = found ? healthOf(indices) : 'red'
  const [active, unassigned] = [primaryShards(indices), replicaShards(indices)]
  const timedOut = !isAsAwaited(params, status, active, unassigned) || !found
  return new Reply(timedOut ? 408 : 200, {
    cluster_name: CLUSTER_NAME,
    status,
    timed_out: timedOut,
    number_of_nodes: 1,
    number_of_data_nodes: 1,
    ...(flavor === 'opensearch' ? { discovered_master: true, discovered_cluster_manager: true } : {}),
    active_primary_shards: active,
    ...shardStates(active, unassigned, flavor),
    delayed_unassigned_shards: 0,
    number_of_pending_tasks: 0,
    number_of_in_flight_fetch: 0,
    task_max_waiting_in_queue_millis: 0,
    active_shards_percent_as_number: activePercent(
      flavor === 'opensearch' && found ? [...cluster.indices.values()] : indices,
    ),
    indices:
      level === 'cluster'
        ? undefined
        : Object.fromEntries(indices.map((index) => [index.name, indexHealth(index, level, flavor)])),
  })
}

export function activePercent(indices: readonly ClusterIndex[]): number {
  const active = primaryShards(indices)
  return active === 0 ? 100 : (active / (active + replicaShards(indices))) * 100
}

function existing(request: RestRequest, cluster: ClusterState): ClusterIndex[] | undefined {
  try {
    return request.resolve(cluster, EVERY_INDEX)
  } catch (error) {
    if (isRejection(error) && error.status === 404) return undefined
    throw error
  }
}

function isAsAwaited(params: Params, status: (typeof STATUSES)[number], active: number, unassigned: number): boolean {
  params.choice('wait_for_events', ['immediate', 'urgent', 'high', 'normal', 'low', 'languid'])
  const worst = params.choice('wait_for_status', STATUSES) ?? 'red'
  const shards =
    params.string('wait_for_active_shards') === 'all'
      ? active + unassigned
      : (params.int('wait_for_active_shards') ?? 0)
  return (
    STATUSES.indexOf(status) <= STATUSES.indexOf(worst) &&
    active >= shards &&
    isOneNode(params.string('wait_for_nodes') ?? '1')
  )
}

/** Whether a count such as `>=2` or `le(3)` holds for one node. */
function isOneNode(condition: string): boolean {
  const [, relation = '', digits] = /^([<>]=?|[gl][et]\()?(\d+)\)?$/.exec(condition) ?? []
  if (digits === undefined) throw illegalArgument(`[wait_for_nodes] cannot be [${condition}]`)
  const count = Number(digits)
  if (count === 1) return relation === '' || /[=e]/.test(relation)
  return count > 1 ? /[<l]/.test(relation) : /[>g]/.test(relation)
}

function shardStates(active: number, unassigned: number, flavor: Flavor): JsonObject {
  return {
    active_shards: active,
    relocating_shards: 0,
    initializing_shards: 0,
    unassigned_shards: unassigned,
    unassigned_primary_shards: flavor === 'elasticsearch' ? 0 : undefined,
  }
}

function indexHealth(index: ClusterIndex, level: string, flavor: Flavor): JsonObject {
  const { shards, replicas } = index
  const status = healthOf([index])
  const shard = { status, primary_active: true, ...shardStates(1, replicas, flavor) }
  return {
    status,
    number_of_shards: shards,
    number_of_replicas: replicas,
    active_primary_shards: shards,
    ...shardStates(shards, shards * replicas, flavor),
    shards:
      level === 'shards'
        ? Object.fromEntries(Array.from({ length: shards }, (_, number) => [number, shard]))
        : undefined,
  }
}
