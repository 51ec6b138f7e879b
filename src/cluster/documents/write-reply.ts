import { illegalArgument } from '../../engine/errors.js'
import type { JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'
import type { Written } from './write.js'

/** `wait_for` makes the write searchable too, but the reply does not call that a forced refresh. */
export type RefreshPolicy = 'true' | 'false' | 'wait_for'

export function refreshPolicy(params: Params): RefreshPolicy {
  const value = params.string('refresh') ?? 'false'
  if (value === 'true' || value === 'false' || value === 'wait_for') return value
  if (value === '') return 'true'
  throw illegalArgument(`Unknown value for refresh: [${value}].`)
}

export function writeStatus({ result }: Written): number {
  return result === 'created' ? 201 : result === 'not_found' ? 404 : 200
}

export function writeReply({ index, id, version, result, seqNo, get }: Written, refresh: RefreshPolicy): JsonObject {
  const wrote = result !== 'noop'
  return {
    _index: index.name,
    _id: id,
    _version: version,
    result,
    forced_refresh: refresh === 'true' || undefined,
    _shards: { total: wrote ? 1 + index.replicas : 0, successful: wrote ? 1 : 0, failed: 0 },
    _seq_no: seqNo,
    _primary_term: seqNo === undefined ? undefined : 1,
    get,
  }
}
