import { illegalArgument } from '../../engine/errors.js'
import type { JsonObject } from '../../json/json.js'
import { TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { NODE_ID } from '../state/identity.js'
import { resourceNotFound } from '../state/index-names.js'

const LIST_PARAMS = ['actions', 'detailed', 'group_by', 'nodes', 'parent_task_id', 'wait_for_completion', ...TIMEOUTS]

/** Every request is over by the time it is answered, so no task is ever running. */
export const taskRoutes = (): Route[] => [
  { on: 'GET /_tasks', params: LIST_PARAMS, handle: list },
  { on: 'GET /_tasks/{id}', params: ['wait_for_completion', 'timeout'], handle: get },
]

/** Under `wait_for_completion=false`, keeps a result for `_tasks` and gives the task's id in its place. */
export function asTask(
  request: RestRequest,
  cluster: ClusterState,
  action: string,
  response: JsonObject,
  status = 200,
): Reply {
  if (request.params.boolean('wait_for_completion') ?? true) return new Reply(status, response)
  const id = cluster.tasks.size + 1
  const { took: _took, timed_out: _timedOut, failures, ...progress } = response
  const task = {
    node: NODE_ID,
    id,
    type: 'transport',
    action,
    status: failures && progress,
    description: `${request.method} ${request.path}`,
    start_time_in_millis: cluster.clock.now(),
    running_time_in_nanos: 0,
    cancellable: true,
    cancelled: false,
    headers: {},
  }
  cluster.tasks.set(`${NODE_ID}:${id}`, { completed: true, task, response })
  return new Reply(200, { task: `${NODE_ID}:${id}` })
}

function list({ params }: RestRequest): JsonObject {
  const grouping = params.choice('group_by', ['nodes', 'parents', 'none']) ?? 'nodes'
  return grouping === 'nodes' ? { nodes: {} } : { tasks: grouping === 'none' ? [] : {} }
}

function get(request: RestRequest, cluster: ClusterState): JsonObject {
  const id = request.part('id')
  if (!/:\d+$/.test(id)) throw illegalArgument(`malformed task id ${id}`)
  const task = cluster.tasks.get(id)
  if (task === undefined) throw resourceNotFound(`task [${id}] isn't running and hasn't stored its results`)
  return task
}
