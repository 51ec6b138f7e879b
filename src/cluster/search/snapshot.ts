import { search, type SearchRequest } from '../../engine/search/search.js'
import { isJsonObject, type Json } from '../../json/json.js'
import { indexOptions } from '../rest/index-options.js'
import type { Params } from '../rest/params.js'
import type { ClusterState, Snapshot } from '../state/cluster-state.js'
import { SEARCHED, resolveTargets } from '../state/resolve.js'
import { checkPlacement } from './url-options.js'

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

/** Throws what is wrong with a body whatever it searches. A server reads the body before it looks for the indices. */
export function checkSearchBody(cluster: ClusterState, body: Json, params: Params): void {
  const withoutPit = isJsonObject(body) ? { ...body, pit: undefined } : body
  search(searchRequest(cluster, { indices: [], targets: [] }, withoutPit, params))
}
