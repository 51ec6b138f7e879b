import type { SearchState } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { MAX_JSON_DEPTH } from '../json/json.js'

/** The innermost reason that a server gives for an error. */
export function reasonOf(error: unknown): string {
  let innermost = error
  for (let depth = 0; depth < MAX_JSON_DEPTH && isObject(innermost); depth++) {
    const { root_cause: roots, caused_by: cause } = innermost
    const inner: unknown = Array.isArray(roots) ? roots[0] : cause
    if (!isObject(inner)) break
    innermost = inner
  }
  return isObject(innermost) ? `${innermost['type']}: ${innermost['reason']}` : String(innermost)
}

function checkComplete({ timed_out: timedOut, _shards: shards }: Record<string, unknown>): void {
  const advice = 'Pass allowPartial: true to take what there is'
  if (timedOut === true) throw new TypedAggsError('partial_response', `The search timed out. ${advice}`, ['timed_out'])
  if (!isObject(shards) || !(Number(shards['failed']) > 0)) return
  const { failed, total, failures } = shards
  const first: unknown = Array.isArray(failures) ? failures[0] : undefined
  const reason = isObject(first) ? ` (${reasonOf(first['reason'])})` : ''
  const message = `${failed} of ${total} shards failed${reason}. ${advice}`
  throw new TypedAggsError('partial_response', message, ['_shards'], { cause: failures })
}

/** Checks that a reply is a whole answer, and gives it with `aggregations` wherever the type promises them. */
export function checkEnvelope(state: SearchState, reply: unknown, allowPartial: boolean): unknown {
  if (!isObject(reply)) return reply
  const { error, _shards: shards, aggregations } = reply
  if (error !== undefined && shards === undefined) {
    throw new TypedAggsError('invalid_response', `The server sent an error. ${reasonOf(error)}`, ['error'], {
      cause: error,
    })
  }
  if (!allowPartial) checkComplete(reply)
  if (aggregations !== undefined || !state.aggregations) return reply
  // Every aggregation was added on a condition, and none was met.
  if (state.aggregations.size === 0) return { ...reply, aggregations: {} }
  if (isObject(shards) && shards['total'] === 0) {
    const message = `No index matches '${state.definition.name}', so there are no aggregations`
    throw new TypedAggsError('no_indices', message, ['aggregations'])
  }
  return reply
}
