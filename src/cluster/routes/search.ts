import { parsingError, rethrowing, unsupported } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { parseQuery } from '../../engine/query/parse-query.js'
import { search } from '../../engine/search/search.js'
import type { Json, JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { unrecognizedParameters } from '../rest/known-params.js'
import { problemWith } from '../rest/problem.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import { runSearch } from '../search/run-search.js'
import { searchRequest, takeSnapshot } from '../search/snapshot.js'
import { QUERY_PARAMS, SEARCH_PARAMS, urlQuery } from '../search/url-options.js'
import type { ClusterState } from '../state/cluster-state.js'
import { searchedShards } from '../state/shard-counts.js'

export const searchRoutes = (): Route[] => [
  {
    on: 'GET POST /_search /{index}/_search',
    params: SEARCH_PARAMS,
    takesBody: true,
    handle: (request, cluster) => runSearch(cluster, request.indices, request.json(), request.params),
  },
  {
    on: 'GET POST /_count /{index}/_count',
    params: [
      ...INDEX_OPTIONS,
      ...QUERY_PARAMS,
      'routing',
      'preference',
      'min_score',
      'terminate_after',
      'elasticsearch:stats',
    ],
    takesBody: true,
    handle: countDocuments,
  },
  {
    on: 'GET POST /_validate/query /{index}/_validate/query',
    params: [...INDEX_OPTIONS, ...QUERY_PARAMS, 'explain', 'rewrite', 'all_shards', 'elasticsearch:routing'],
    takesBody: true,
    handle: validate,
  },
]

/** The query of an API that takes nothing else, from the body or the URL. */
function onlyQuery(request: RestRequest): Json | undefined {
  if (!request.hasBody) return urlQuery(request.params)
  if (request.params.has('q')) throw unrecognizedParameters(request.path, ['q'])
  const { query, ...rest } = rethrowing(
    () => request.input().object(),
    ({ reason }) => parsingError(`Failed to parse: ${reason}`),
  )
  const [extra] = Object.keys(rest)
  if (extra !== undefined) throw parsingError(`request does not support [${extra}]`)
  return query
}

export function countDocuments(request: RestRequest, cluster: ClusterState): JsonObject {
  const { params } = request
  const limit = params.int('terminate_after')
  const body = {
    query: onlyQuery(request),
    min_score: params.float('min_score'),
    terminate_after: limit,
    size: 0,
    track_total_hits: true,
  }
  const snapshot = takeSnapshot(cluster, request.indices, params)
  const reply = search({ ...searchRequest(cluster, snapshot, body, params), totalAsInt: true })
  return {
    terminated_early: limit ? (reply.terminated_early ?? false) : undefined,
    count: (reply.hits as JsonObject).total,
    _shards: searchedShards(snapshot.indices),
  }
}

function validate(request: RestRequest, cluster: ClusterState): JsonObject {
  const { params } = request
  const explain = params.boolean('explain') || params.boolean('rewrite')
  let query: Json | undefined
  const unreadable = problemWith(() => {
    query = onlyQuery(request)
    if (query !== undefined) parseQuery(new Input(query, cluster.flavor, ['query']))
  })
  if (unreadable !== undefined) return { valid: false, error: explain ? unreadable : undefined }
  const { indices, targets } = takeSnapshot(cluster, request.indices, params)
  const errors = targets.map((target) =>
    problemWith(() => search(searchRequest(cluster, { indices, targets: [target] }, { query, size: 0 }, params))),
  )
  if (explain && errors.includes(undefined))
    throw unsupported("the explanation of a valid query, which is Lucene's own form of it")
  return {
    _shards: { total: indices.length, successful: indices.length, failed: 0 },
    valid: errors.every((error) => error === undefined),
    explanations: explain
      ? indices.map(({ name }, at) => ({ index: name, valid: false, error: errors[at] }))
      : undefined,
  }
}
