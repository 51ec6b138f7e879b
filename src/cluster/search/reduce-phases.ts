import { isJsonObject, type JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'

/** A server that gathers the shards' hits or aggregations in more than one batch says in how many. */
export function withReducePhases(reply: JsonObject, params: Params): JsonObject {
  const batchSize = params.int('batched_reduce_size')
  const { took, timed_out, _shards, hits, aggregations } = reply
  if (batchSize === undefined || !isJsonObject(_shards) || !isJsonObject(hits)) return reply
  const gathersAnything = aggregations !== undefined || (Array.isArray(hits.hits) && hits.hits.length > 0)
  // The outcome of one batch takes a place in the next.
  const phases = Math.ceil((Number(_shards.successful) - 1) / (batchSize - 1))
  return gathersAnything && phases > 1 ? { took, timed_out, num_reduce_phases: phases, ...reply } : reply
}
