import { isJsonObject } from '../../../json/json.js'
import { ServerError, illegalArgument, isRejection, parsingError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import type { Shard } from '../../shard.js'
import { isConstant } from '../fields/constant-search.js'
import type { FieldSearch } from '../fields/field-search.js'
import { isNeverSearchable, searchField } from '../fields/search-field.js'
import { NOTHING, boosted } from '../matchers/simple.js'
import type { Matcher, Query, QueryScope, Rewriting } from '../query.js'

export type Binder = (scope: QueryScope) => Matcher

/** Reads the body of a clause: `read` takes its own options, and this adds `boost` and `_name`, which all have. */
export function readClause(
  input: Input,
  name: string,
  read: (options: Options) => Binder | Query,
  style: 'custom' | 'declared' = 'custom',
): Query {
  return readOptions(input, name, style, (options) => {
    const boost = options.get('boost', readBoost) ?? 1
    const label = options.string('_name')
    const own = read(options)
    const { bind, rewrite } = typeof own === 'function' ? { bind: own, rewrite: undefined } : own
    return {
      rewrite,
      bind(scope) {
        const matcher = boosted(
          bind(boost === 1 || scope.isUnscored ? scope : { ...scope, boost: boost * (scope.boost ?? 1) }),
          boost,
        )
        if (label !== undefined) scope.named?.set(label, matcher)
        return matcher
      },
    }
  })
}

export const unscored = (scope: QueryScope): QueryScope => ({ ...scope, boost: 1, isUnscored: true })

function readBoost(input: Input): number {
  const boost = input.float()
  if (boost < 0) throw illegalArgument(`negative [boost] are not allowed, but found [${boost}]`, input.path)
  return boost
}

/** For the few clauses whose every fault a server reports as a `parsing_exception`. */
export function withParsingErrors(input: Input, read: () => Query): Query {
  try {
    return read()
  } catch (error) {
    throw isRejection(error) ? parsingError(error.reason, error.details.path ?? input.path) : error
  }
}

/** Takes apart `{ field: { …options } }`, or the short form `{ field: value }`, which sets the option `shortKey`. */
export function fieldBody(input: Input, name: string, shortKey: string | undefined): [field: string, body: Input] {
  const [first, second] = input.entries()
  if (second) {
    throw input.error(`[${name}] query doesn't support multiple fields, found [${first[0]}] and [${second[0]}]`)
  }
  if (!first || first[0] === '' || first[1].value === null) {
    if (name === 'match') throw input.error('No text specified for text query')
    throw illegalArgument(`[${name}] field name is null or empty`, input.path)
  }
  const [field, body] = first
  if (isJsonObject(body.value)) return first
  if (shortKey === undefined) throw body.error(`[${name}] query does not support [${field}]`)
  if (Array.isArray(body.value)) {
    const reason = `[${name}] query does not support array of values`
    if (!name.startsWith('match')) throw body.error(reason)
    if (input.flavor === 'elasticsearch') throw illegalArgument(reason, body.path)
    throw new ServerError('illegal_state_exception', reason, { status: 500, path: body.path })
  }
  return [field, input.child(field, { [shortKey]: body.value })]
}

export function readFieldClause(
  input: Input,
  name: string,
  shortKey: string | undefined,
  read: (field: string, options: Options) => Binder | Query,
): Query {
  const [field, body] = fieldBody(input, name, shortKey)
  return readClause(body, name, (options) => read(field, options))
}

/** Gives a value that must be there. Unknown options are reported first, as a server does. */
export function required<Value>(
  options: Options,
  value: Value | undefined,
  key: string,
  refuse = illegalArgument,
): Value {
  if (value !== undefined) return value
  options.finish()
  throw refuse(`[${options.name}] requires '${key}' field`, options.path)
}

/** A clause on one field, which matches nothing where the index lacks the field. */
export function onField(
  name: string,
  build: (search: FieldSearch, shard: Shard) => Matcher,
): Required<Pick<Query, 'bind' | 'rewrite'>> {
  const matcherFor = (shard: Shard): Matcher => {
    const search = searchField(shard, name)
    return search ? build(search, shard) : NOTHING
  }
  return {
    bind: ({ shard }) => matcherFor(shard),
    rewrite(shard) {
      const field = shard.field(name)
      if (!field) return isNeverSearchable(name) ? undefined : 'nothing'
      if (!isConstant(field)) return undefined
      return matcherFor(shard) === NOTHING ? 'nothing' : 'everything'
    },
  }
}

export const comesToNothing = (query: Query, shard: Shard): boolean =>
  query.isVoid === true || query.rewrite?.(shard) === 'nothing'

export const comesToEverything = (query: Query, shard: Shard): boolean =>
  query.isFull === true || query.rewrite?.(shard) === 'everything'

/** For a clause that matches nothing where its inner clause does. */
export const rewriteAround =
  (inner: Query | undefined) =>
  (shard: Shard): Rewriting | undefined =>
    inner && comesToNothing(inner, shard) ? 'nothing' : undefined

/** The one member of a clause that is named after a field, beside options with fixed names. */
export function fieldMember(input: Input, name: string, fixed: readonly string[]): string | undefined {
  const [field, other] = Object.keys(input.object()).filter((key) => ![...fixed, 'boost', '_name'].includes(key))
  if (other !== undefined) throw input.error(`[${name}] query does not support multiple fields: [${field}], [${other}]`)
  return field
}
