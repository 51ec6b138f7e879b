import { ServerError } from '../../engine/errors.js'
import { TypedAggsError } from '../../errors.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import type { Fault, FaultOptions, ReceivedRequest, StatusFault } from '../api.js'

interface PendingFault {
  readonly fault: Fault
  readonly match: FaultOptions['match']
  times: number
}

const NAMED_FAULTS: readonly unknown[] = ['timeout', 'disconnect', 'shard_failure']
const SEARCH_PATH = /\/_(m?search|count|search\/scroll)\/?$/

const USUAL_TYPES: Partial<Record<number, string>> = {
  400: 'illegal_argument_exception',
  401: 'security_exception',
  403: 'security_exception',
  404: 'resource_not_found_exception',
  409: 'version_conflict_engine_exception',
  429: 'circuit_breaking_exception',
  503: 'cluster_block_exception',
}

/** The failures that a test has asked for, in order. */
export class FaultQueue {
  private pending: PendingFault[] = []

  add(fault: Fault, { times = 1, match }: FaultOptions = {}): void {
    const status = (fault as Partial<StatusFault> | undefined)?.status ?? NaN
    if (!NAMED_FAULTS.includes(fault) && !(Number.isInteger(status) && status >= 400 && status <= 599)) {
      const message = `A fault is { status } with a status from 400 to 599, or one of ${NAMED_FAULTS.join(', ')}`
      throw new TypedAggsError('invalid_request', message, ['fault'])
    }
    if (!(times >= 0 && Math.floor(times) === times)) {
      throw new TypedAggsError('invalid_request', `Expected a whole number, but got ${times}`, ['times'])
    }
    if (times > 0) this.pending.push({ fault, times, match })
  }

  /** Uses up the first fault that applies to a request. */
  take(request: ReceivedRequest): Fault | undefined {
    const next = this.pending.find(
      ({ fault, match }) => (fault !== 'shard_failure' || isSearch(request)) && (match?.(request) ?? true),
    )
    if (next && --next.times === 0) this.pending = this.pending.filter((other) => other !== next)
    return next?.fault
  }

  clear(): void {
    this.pending = []
  }
}

const isSearch = ({ method, path }: ReceivedRequest): boolean => method !== 'DELETE' && SEARCH_PATH.test(path)

export function faultError({ status, type, reason = 'A failure that failNext() asked for' }: StatusFault): ServerError {
  return new ServerError(type ?? USUAL_TYPES[status] ?? 'exception', reason, { status })
}

/** A search's reply as it would be if the index had one more shard, which failed. */
export function withShardFailure(body: Json, index: string | null): Json {
  if (!isJsonObject(body)) return body
  const { responses, _shards: shards } = body
  if (Array.isArray(responses)) return { ...body, responses: responses.map((each) => withShardFailure(each, index)) }
  if (!isJsonObject(shards)) return body
  const total = Number(shards.total)
  const reason = faultError({ status: 503, type: 'no_shard_available_action_exception' }).toJSON()
  const failure: JsonObject = { shard: total, index, node: null, reason }
  return { ...body, _shards: { ...shards, total: total + 1, failed: 1, failures: [failure] } }
}
