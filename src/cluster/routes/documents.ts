import { validationError } from '../../engine/errors.js'
import { readDocument, readOf } from '../documents/read.js'
import { sourceViewOf } from '../documents/source-view.js'
import { parseUpdate, withCondition } from '../documents/update.js'
import { refreshPolicy, writeReply, writeStatus } from '../documents/write-reply.js'
import { VERSION_TYPES, executeWrite, validateWrite, type Write, type WriteTarget } from '../documents/write.js'
import { parseDocument } from '../rest/body.js'
import { SOURCE_FILTER } from '../rest/known-params.js'
import type { Params } from '../rest/params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { resourceNotFound } from '../state/index-names.js'

const WRITE_PARAMS = [
  'refresh',
  'routing',
  'timeout',
  'wait_for_active_shards',
  'if_seq_no',
  'if_primary_term',
  'version',
  'version_type',
]
const INDEX_PARAMS = [
  ...WRITE_PARAMS,
  'op_type',
  'pipeline',
  'require_alias',
  'require_data_stream',
  'include_source_on_error',
]
const UPDATE_PARAMS = [
  ...WRITE_PARAMS,
  ...SOURCE_FILTER,
  'retry_on_conflict',
  'require_alias',
  'include_source_on_error',
]
const READ_PARAMS = [...SOURCE_FILTER, 'realtime', 'refresh', 'routing', 'preference']

export const documentRoutes = (): Route[] => [
  { on: 'PUT POST /{index}/_doc/{id}', params: INDEX_PARAMS, takesBody: true, handle: writing(indexing('index')) },
  { on: 'POST /{index}/_doc', params: INDEX_PARAMS, takesBody: true, handle: writing(indexing('index')) },
  { on: 'PUT POST /{index}/_create/{id}', params: INDEX_PARAMS, takesBody: true, handle: writing(indexing('create')) },
  { on: 'POST /{index}/_update/{id}', params: UPDATE_PARAMS, takesBody: true, handle: writing(updating) },
  {
    on: 'DELETE /{index}/_doc/{id}',
    params: WRITE_PARAMS,
    handle: writing(({ params }) => ({ action: 'delete', target: targetOf(params) })),
  },
  {
    on: 'GET HEAD /{index}/_doc/{id}',
    params: [...READ_PARAMS, 'stored_fields', 'version', 'version_type', 'force_synthetic_source'],
    handle: get,
  },
  { on: 'GET HEAD /{index}/_source/{id}', params: READ_PARAMS, handle: getSource },
]

function targetOf(params: Params): WriteTarget {
  return {
    index: params.string('index'),
    id: params.string('id'),
    routing: params.string('routing'),
    ifSeqNo: params.long('if_seq_no'),
    ifPrimaryTerm: params.long('if_primary_term'),
    version: params.exactLong('version'),
    versionType: params.choice('version_type', VERSION_TYPES),
    retries: params.int('retry_on_conflict'),
    requireAlias: params.boolean('require_alias'),
    pipeline: params.string('pipeline'),
    activeShards: params.string('wait_for_active_shards'),
  }
}

function indexing(usual: 'index' | 'create'): (request: RestRequest) => Write {
  return (request) => {
    const text = request.requiredText()
    const target = targetOf(request.params)
    // A made-up id is new anyway, but one that a time series index makes may be taken.
    const isNew = target.id === undefined && (target.version ?? target.versionType ?? target.ifSeqNo) === undefined
    const action = request.params.choice('op_type', [usual, 'create']) ?? (isNew ? 'create' : usual)
    return { action, target, source: () => parseDocument(text, request.flavor) }
  }
}

function updating(request: RestRequest): Write {
  const { params } = request
  if (params.has('version') || params.has('version_type')) {
    throw validationError(
      'internal versioning can not be used for optimistic concurrency control. Please use `if_seq_no` and `if_primary_term` instead',
    )
  }
  const update = parseUpdate(request.input('declared'), sourceViewOf(params))
  return { action: 'update', target: withCondition(targetOf(params), update), update }
}

function writing(parse: (request: RestRequest) => Write): Route['handle'] {
  return (request, cluster) => {
    const asked = refreshPolicy(request.params)
    const write = parse(request)
    validateWrite(write)
    const written = executeWrite(cluster, write)
    const refresh = written.result === 'noop' ? 'false' : asked
    if (refresh !== 'false') written.index.refresh()
    return new Reply(writeStatus(written), writeReply(written, refresh))
  }
}

function get({ params }: RestRequest, cluster: ClusterState): Reply {
  const document = readDocument(cluster, readOf(params))
  return new Reply(document.found ? 200 : 404, document)
}

function getSource({ params }: RestRequest, cluster: ClusterState): Reply {
  if (params.string('_source') === 'false') throw validationError('fetching source can not be disabled')
  const { _index: index, _id: id, _source: source, found } = readDocument(cluster, readOf(params))
  if (source === undefined)
    throw resourceNotFound(`${found ? 'Source' : 'Document'} not found [${String(index)}]/[${String(id)}]`)
  return new Reply(200, source)
}
