import { validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import type { StoredDocument } from '../../engine/store/reader.js'
import type { Json, JsonObject } from '../../json/json.js'
import { readLimits, runJob, type Job } from '../documents/by-query.js'
import { copyScript } from '../documents/copy-script.js'
import { sourceView } from '../documents/source-view.js'
import type { WriteTarget } from '../documents/write.js'
import type { RestRequest } from '../rest/request.js'
import type { Reply, Route } from '../rest/route.js'
import { checkSearchBody } from '../search/snapshot.js'
import { SEARCH_PARAMS, withUrlOptions } from '../search/url-options.js'
import type { ClusterState } from '../state/cluster-state.js'
import { asTask } from './tasks.js'

export const JOB_PARAMS = [
  'refresh',
  'timeout',
  'wait_for_active_shards',
  'wait_for_completion',
  'requests_per_second',
  'slices',
  'max_docs',
  'scroll',
]

const PARAMS = [...SEARCH_PARAMS, ...JOB_PARAMS, 'conflicts', 'scroll_size', 'search_timeout']

export const byQueryRoutes = (): Route[] => [
  { on: 'POST /{index}/_delete_by_query', params: PARAMS, takesBody: true, handle: deleteByQuery },
  { on: 'POST /{index}/_update_by_query', params: [...PARAMS, 'pipeline'], takesBody: true, handle: updateByQuery },
]

/** All of a job but its writes. The body is a search's, with a few more members. */
function readJob(request: RestRequest, cluster: ClusterState, body: JsonObject): Omit<Job, 'write'> {
  const { params, indices } = request
  const { conflicts, max_docs: maxDocs, ...rest } = body
  const member = (value: Json | undefined): Input | undefined =>
    value === undefined ? undefined : new Input(value, request.flavor)
  const search = withUrlOptions(rest, params) as JsonObject
  if (search.from !== undefined) throw validationError('from is not supported in this context')
  if (search.stored_fields !== undefined) throw validationError('stored_fields is not supported in this context')
  if (search._source === false) throw validationError('_source:false is not supported in this context')
  checkSearchBody(cluster, search, params)
  const limits = readLimits(params, member(conflicts), member(maxDocs ?? params.int('size')), member(rest.size)?.int())
  return { indices, search, params, limits }
}

/** A hit is written only if nobody has changed it since the refresh that the search saw. */
function unchanged(index: string, { id, routing, seqNo }: StoredDocument): WriteTarget {
  return { index, id, routing, ifSeqNo: seqNo, ifPrimaryTerm: 1 }
}

function deleteByQuery(request: RestRequest, cluster: ClusterState): Reply {
  const job = readJob(request, cluster, request.input().object())
  if (job.search.query === undefined) throw validationError('query is missing')
  const { status, body } = runJob(cluster, {
    ...job,
    write: (index, document) => ({ action: 'delete', target: unchanged(index, document) }),
  })
  return asTask(
    request,
    cluster,
    'indices:data/write/delete/byquery',
    { ...body, created: undefined, updated: undefined },
    status,
  )
}

function updateByQuery(request: RestRequest, cluster: ClusterState): Reply {
  const input = request.input()
  const { script, ...rest } = input.object()
  const job = readJob(request, cluster, rest)
  const transform = copyScript(
    cluster,
    script === undefined ? undefined : input.child('script', script),
    'update_by_query',
  )
  const view = job.search._source === undefined ? undefined : sourceView(input.child('_source', job.search._source))
  const write: Job['write'] = (index, document) => {
    const { op, source } = transform({
      id: document.id,
      routing: document.routing,
      version: document.version,
      op: 'index',
      index,
      source: view?.(document.source) ?? document.source,
    })
    const target = { ...unchanged(index, document), pipeline: request.params.string('pipeline') }
    return op === 'noop' ? undefined : { action: op, target, source: () => source }
  }
  const { status, body } = runJob(cluster, { ...job, write })
  return asTask(request, cluster, 'indices:data/write/update/byquery', { ...body, created: undefined }, status)
}
