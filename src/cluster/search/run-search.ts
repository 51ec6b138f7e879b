import { ServerError, illegalArgument, rethrowing, validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import { openScroll, search, type SearchRequest } from '../../engine/search/search.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { indexOptions } from '../rest/index-options.js'
import type { Params } from '../rest/params.js'
import type { ClusterState, Snapshot } from '../state/cluster-state.js'
import { SEARCHED, resolveTargets } from '../state/resolve.js'
import { parseDuration } from '../../engine/time/duration.js'
import { checkPlacement, withUrlOptions } from './url-options.js'

/** The indices that a search names, as they can be searched now. */
export function takeSnapshot(cluster: ClusterState, expressions: readonly string[], params: Params): Snapshot {
  checkPlacement(params)
  const targets = resolveTargets(cluster, expressions, indexOptions(params, SEARCHED))
  for (const { index } of targets) index.checkBlocks('read')
  return {
    indices: targets.map(({ index }) => index),
    targets: targets.map(({ index, filter }) => ({ reader: index.store.reader(), filter })),
  }
}

/** Runs one search: a plain one, the start of a scroll, or one on a point in time. */
export function runSearch(
  cluster: ClusterState,
  expressions: readonly string[],
  given: Json,
  params: Params,
): JsonObject {
  const body = withUrlOptions(given, params)
  if (isJsonObject(body) && body.pit !== undefined) return searchPointInTime(cluster, expressions, body, params)
  const snapshot = rethrowing(
    () => takeSnapshot(cluster, expressions, params),
    (error) => {
      checkSearchBody(cluster, body, params)
      return error
    },
  )
  const request = searchRequest(cluster, snapshot, body, params)
  const keepAlive = params.duration('scroll')
  if (keepAlive === undefined) return search(request)

  if (params.boolean('request_cache')) throw validationError('[request_cache] cannot be used in a scroll context')
  const scroll = openScroll(request)
  const firstPage = scroll.next()
  if (snapshot.indices.length === 0 && cluster.flavor === 'opensearch') return firstPage
  checkKeepAlive(cluster, keepAlive)
  const limit = Number(cluster.setting('search.max_open_scroll_context') ?? 500)
  if (cluster.scrolls.live().size >= limit) {
    const type =
      cluster.flavor === 'elasticsearch' ? 'too_many_scroll_contexts_exception' : 'rejected_execution_exception'
    throw allShardsFailed(
      new ServerError(type, `Trying to create too many scroll contexts. Must be less than or equal to: [${limit}]`, {
        status: 429,
      }),
    )
  }
  return { _scroll_id: cluster.scrolls.open({ ...snapshot, ...scroll }, keepAlive), ...firstPage }
}

export function searchRequest(cluster: ClusterState, { targets }: Snapshot, body: Json, params: Params): SearchRequest {
  return {
    body,
    targets,
    environment: cluster.environment(indexOptions(params, SEARCHED)),
    typedKeys: params.boolean('typed_keys'),
    totalAsInt: params.boolean('rest_total_hits_as_int'),
    allowPartial:
      params.boolean('allow_partial_search_results') ??
      cluster.setting('search.default_allow_partial_results') !== 'false',
    namedQueryScores: params.boolean('include_named_queries_score'),
  }
}

function searchPointInTime(
  cluster: ClusterState,
  expressions: readonly string[],
  { pit = null, ...body }: JsonObject,
  params: Params,
): JsonObject {
  const { id, keepAlive } = readOptions(new Input(pit, cluster.flavor, ['pit']), 'pit', 'declared', (options) => ({
    id: options.string('id'),
    keepAlive: options.get('keep_alive', (input) => parseDuration(input.string(), 'keep_alive')),
  }))
  if (id === undefined) throw illegalArgument('point in time id is not provided', ['pit'])
  if (params.has('scroll')) throw validationError('using [point in time] is not allowed in a scroll context')
  const clash = expressions.length > 0 ? 'indices' : ['routing', 'preference'].find((name) => params.has(name))
  if (clash) throw validationError(`[${clash}] cannot be used with point in time`)
  if (!cluster.pointsInTime.recognizes(id)) throw illegalArgument(`invalid id: [${id}]`, ['pit', 'id'])
  if (keepAlive !== undefined) checkKeepAlive(cluster, keepAlive)
  const snapshot = cluster.pointsInTime.use(id, keepAlive)
  if (snapshot === undefined) throw contextMissing(id)
  return {
    pit_id: id,
    ...search({ ...searchRequest(cluster, snapshot, body, params), pointInTime: true }),
  }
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

/** Throws what is wrong with a body whatever it searches. A server reads the body before it looks for the indices. */
export function checkSearchBody(cluster: ClusterState, body: Json, params: Params): void {
  search(
    searchRequest(
      cluster,
      { indices: [], targets: [] },
      isJsonObject(body) ? { ...body, pit: undefined } : body,
      params,
    ),
  )
}
