import { isJsonObject } from '../../../json/json.js'
import { illegalArgument, isRejection, parsingError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { boosted } from '../matchers/simple.js'
import type { Matcher, Query, QueryScope } from '../query.js'

export type Binder = (scope: QueryScope) => Matcher

/** Reads the body of a clause: `read` takes its own options, and this adds `boost` and `_name`, which all have. */
export function readClause(
  input: Input,
  name: string,
  read: (options: Options) => Binder,
  style: 'custom' | 'declared' = 'custom',
): Query {
  return readOptions(input, name, style, (options) => {
    const boost = options.get('boost', readBoost) ?? 1
    const label = options.string('_name')
    const bind = read(options)
    return {
      bind(scope) {
        const matcher = boosted(bind(boost === 1 ? scope : { ...scope, boost: boost * (scope.boost ?? 1) }), boost)
        if (label !== undefined) scope.named?.set(label, matcher)
        return matcher
      },
    }
  })
}

export function readBoost(input: Input): number {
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
    throw illegalArgument(`[${name}] field name is null or empty`, input.path)
  }
  const [field, body] = first
  if (isJsonObject(body.value)) return first
  if (shortKey === undefined) throw body.error(`[${name}] query does not support [${field}]`)
  if (Array.isArray(body.value)) throw body.error(`[${name}] query does not support array of values`)
  return [field, input.child(field, { [shortKey]: body.value })]
}

export function readFieldClause(
  input: Input,
  name: string,
  shortKey: string | undefined,
  read: (field: string, options: Options) => Binder,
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

/** The one member of a clause that is named after a field, beside options with fixed names. */
export function fieldMember(input: Input, name: string, fixed: readonly string[]): string | undefined {
  const [field, other] = Object.keys(input.object()).filter((key) => ![...fixed, 'boost', '_name'].includes(key))
  if (other !== undefined) throw input.error(`[${name}] query does not support multiple fields: [${field}], [${other}]`)
  return field
}
