import * as z from 'zod/mini'
import type { AnyRequest, ParseDefaults, ParseOptions, ResponseOf } from '../../types/response.js'

import { stateOf, type SearchState } from '../builder/state.js'
import { TypedAggsError } from '../errors.js'
import { checkEnvelope } from './envelope.js'
import { longRules, type LongRules } from './long-rules.js'
import { readReply } from './read-reply.js'
import { responseShape } from './response-shape.js'
import { revive } from './revive.js'
import type { Shape } from './shape.js'
import { errorIn, toSchema } from './to-schema.js'
import { invalidResponse } from './user-schema.js'

interface Checker {
  readonly shape: Shape
  readonly schema: z.ZodMiniType
  /** Users' schemas run while a reply is revived, so such a reply cannot skip that step. */
  readonly isCustom: boolean
}

/** Compiled schemas by request, and by the rules for longs. It is only a cache: a request holds all that it needs. */
const checkers = new WeakMap<SearchState, Map<string, Checker>>()

function hasCustom(shape: Shape): boolean {
  if (shape.is === 'list') return hasCustom(shape.item)
  if (shape.is !== 'object') return shape.is === 'custom'
  return shape.members.some((member) => hasCustom(member.shape)) || (shape.rest !== undefined && hasCustom(shape.rest))
}

function checkerFor(state: SearchState, rules: LongRules): Checker {
  const byRules = checkers.get(state) ?? new Map<string, Checker>()
  checkers.set(state, byRules)
  const key = `${rules.bigints} ${rules.exact}`
  let checker = byRules.get(key)
  if (!checker) {
    const shape = responseShape(state)
    checker = { shape, schema: z.compile(toSchema(shape, rules)), isCustom: hasCustom(shape) }
    byRules.set(key, checker)
  }
  return checker
}

/** Checks a parsed reply against its request. `exact` says that its longs were kept whole when it was parsed. */
export function checkReply(state: SearchState, given: unknown, options: ParseOptions, exact: boolean): unknown {
  const rules = longRules(options, exact)
  const reply = checkEnvelope(state, given, options.allowPartial === true)
  const { shape, schema, isCustom } = checkerFor(state, rules)
  // Most replies need no change, and the compiled check copies nothing.
  if (!isCustom && z.validate(schema, reply)) return reply
  const revived = revive(shape, reply, rules)
  const error = z.validate(schema, revived) ? undefined : errorIn(schema, revived)
  if (error) throw invalidResponse(error)
  return revived
}

/**
 * Checks a reply against the request that it answers, and gives it its exact type. It takes the reply as text, which
 * keeps longs whole, or already parsed. The reply is never changed: the result shares whatever needed no change.
 *
 * @throws `invalid_response`, `partial_response`, `no_indices` or `unsafe_integer`, each with its path.
 */
export function parseResponse<Request extends AnyRequest, const Options extends ParseOptions = ParseDefaults>(
  request: Request,
  reply: unknown,
  options?: Options,
): ResponseOf<Request, Options> {
  const isText = typeof reply === 'string'
  return checkReply(stateOf(request), isText ? parseText(reply) : reply, options ?? {}, isText) as ResponseOf<
    Request,
    Options
  >
}

function parseText(text: string): unknown {
  try {
    return readReply(text)
  } catch (cause) {
    throw new TypedAggsError('invalid_response', `The response is not JSON: ${(cause as Error).message}`, [], { cause })
  }
}
