import type { JsonObject } from '../../json/json.js'
import { ServerError } from '../errors.js'

/** An index whose shard refused a search. */
export interface ShardFailure {
  readonly index: string
  readonly error: ServerError
}

const PHASE_FAILURE = 'search_phase_execution_exception'

/** Whether an error already stands for the whole search, and so is no one shard's. */
export const isPhaseFailure = (error: ServerError): boolean => error.type === PHASE_FAILURE

export function failureJson({ index, error }: ShardFailure): JsonObject {
  return { shard: 0, index, node: 'offline', reason: error.toJSON() }
}

/** The error for a search that no shard answered, or that some did not where partial results are not allowed. */
export function shardsFailed(failures: readonly ShardFailure[], reason = 'all shards failed'): ServerError {
  const [{ error }] = failures
  if (isPhaseFailure(error) || error.type === 'index_not_found_exception') return error
  // We read inner hits only once they are bound; a server does so with the rest of the request.
  if (error.type === 'x_content_parse_exception' && error.path.includes('inner_hits')) return error
  return new ServerError(PHASE_FAILURE, reason, {
    status: Math.max(...failures.map((failure) => failure.error.status)),
    cause: error,
    rootCauses: failures.flatMap((failure) => failure.error.rootCauses),
    members: { phase: 'query', grouped: true, failed_shards: failures.map(failureJson) },
  })
}

/** The error for what goes wrong once the shards have answered: pipelines, and the limit on buckets. */
export function reduceFailed(cause: ServerError): ServerError {
  const members = { phase: 'fetch', grouped: true, failed_shards: [] }
  return new ServerError(PHASE_FAILURE, cause.reason, { status: cause.status, cause, rootCauses: [], members })
}
