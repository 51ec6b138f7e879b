import { isRejection, validationError } from '../../engine/errors.js'
import type { JsonObject } from '../../json/json.js'
import { parseBulk } from '../documents/parse-bulk.js'
import { sourceViewOf } from '../documents/source-view.js'
import { refreshPolicy, writeReply, writeStatus } from '../documents/write-reply.js'
import { executeWrite, validateWrite } from '../documents/write.js'
import { SOURCE_FILTER } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'

const PARAMS = [
  ...SOURCE_FILTER,
  ...['refresh', 'routing', 'pipeline', 'timeout', 'wait_for_active_shards', 'require_alias'],
  ...['require_data_stream', 'list_executed_pipelines', 'include_source_on_error'],
]

export const bulkRoutes = (): Route[] => [
  { on: 'POST PUT /_bulk /{index}/_bulk', params: PARAMS, takesBody: true, handle: bulk },
]

function bulk(request: RestRequest, cluster: ClusterState): JsonObject {
  const { params } = request
  const refresh = refreshPolicy(params)
  const defaults = {
    index: params.string('index'),
    routing: params.string('routing'),
    pipeline: params.string('pipeline'),
    activeShards: params.string('wait_for_active_shards'),
    requireAlias: params.boolean('require_alias'),
    returned: sourceViewOf(params),
  }
  const writes = parseBulk(request.requiredText(), defaults, cluster.flavor)
  if (writes.length === 0) throw validationError('no requests added')
  writes.forEach(validateWrite)

  const touched = new Set<ClusterIndex>()
  let errors = false
  const items = writes.map((write): JsonObject => {
    try {
      const written = executeWrite(cluster, write, true)
      const item = writeReply(written, refresh)
      item.status = writeStatus(written)
      touched.add(written.index)
      return { [write.action]: item }
    } catch (error) {
      // What we do not support fails the whole request, where nobody can overlook it.
      if (!isRejection(error)) throw error
      errors = true
      const { id = null } = write.target
      const index = error.details.members?.index ?? write.target.index
      return { [write.action]: { _index: index, _id: id, status: error.status, error: error.toJSON() } }
    }
  })
  if (refresh !== 'false') for (const index of touched) index.refresh()
  return { errors, took: 0, items }
}
