import { isJsonObject, type Json } from '../../json/json.js'
import { indexOptions } from '../rest/index-options.js'
import type { Params } from '../rest/params.js'
import type { ClusterState } from '../state/cluster-state.js'
import { SEARCHED, resolveIndices } from '../state/resolve.js'

/** Replaces the aliases and patterns of `indices_boost` by their indices, since the engine knows no aliases. */
export function withConcreteBoosts(cluster: ClusterState, body: Json, params: Params): Json {
  if (!isJsonObject(body) || !Array.isArray(body.indices_boost) || !body.indices_boost.every(isJsonObject)) return body
  const boosts = body.indices_boost
    .flatMap((entry) => Object.entries(entry))
    .flatMap(([expression, boost]) =>
      resolveIndices(cluster, [expression], indexOptions(params, SEARCHED)).map(({ name }) => ({ [name]: boost })),
    )
  return { ...body, indices_boost: boosts }
}
