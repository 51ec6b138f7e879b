import type { AnyRequest, ParseDefaults, ParseOptions, ResponseOf } from '../../types/response.js'
import type { Aggregations } from '../builder/aggregations/aggregation.js'
import { stateOf } from '../builder/state.js'
import { checkEnvelope } from './envelope.js'
import { longRules } from './long-rules.js'
import { checkReply } from './parse-response.js'
import { responseShape } from './response-shape.js'
import { revive } from './revive.js'

/** A user's schema must run, a `time_series` may have sent a list for a record, and a `multi_terms` text for a number. */
function isRevivedAnyway(aggregations: Aggregations | undefined): boolean {
  for (const { schema, kind, children } of aggregations?.values() ?? [])
    if (schema || kind === 'time_series' || kind === 'multi_terms' || isRevivedAnyway(children)) return true
  return false
}

/** Whether a reply holds anything that reviving could change. Looking is quicker than following its shape. */
function hasWireSpelling(value: unknown): boolean {
  if (typeof value === 'string') return value === 'NaN' || value === 'Infinity' || value === '-Infinity'
  if (typeof value !== 'object' || value === null) return typeof value === 'bigint'
  return Array.isArray(value) ? value.some(hasWireSpelling) : hasSpelledMember(value as Record<string, unknown>)
}

function hasSpelledMember(object: Record<string, unknown>): boolean {
  for (const name in object) {
    const member = object[name]
    if (typeof member !== 'number' && hasWireSpelling(member)) return true
  }
  return false
}

/** `parseResponse` for a reply of our own engine: its shape needs no check, its longs are whole, and no name has a prefix. */
export function parseExact<Request extends AnyRequest, const Options extends ParseOptions = ParseDefaults>(
  request: Request,
  given: unknown,
  options?: Options,
): ResponseOf<Request, Options> {
  const state = stateOf(request)
  // The engine knows nothing of the document's schema, so what that promises is checked as in any reply.
  if (state.definition.document) return checkReply(state, given, options ?? {}, true) as ResponseOf<Request, Options>
  const rules = longRules(options ?? {}, true)
  const reply = checkEnvelope(state, given, options?.allowPartial === true)
  const needsReviving = rules.bigints || isRevivedAnyway(state.aggregations) || hasWireSpelling(reply)
  return (needsReviving ? revive(responseShape(state), reply, rules) : reply) as ResponseOf<Request, Options>
}
