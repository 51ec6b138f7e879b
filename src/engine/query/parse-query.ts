import { getMember, isJsonObject } from '../../json/json.js'
import { illegalArgument, parsingError, queryShardError, rethrowing, unsupported } from '../errors.js'
import { Input } from '../input.js'
import type { Shard } from '../shard.js'
import { renamed, replaced, warn } from '../warnings.js'
import { CLAUSES } from './clause-table.js'
import { MAX_QUERY_DEPTH, checkClauseCount } from './limits.js'
import { EVERYTHING, NOTHING } from './matchers/simple.js'
import type { Matcher, Query, QueryScope, Rewriting } from './query.js'

export const MATCH_ALL: Query = { bind: () => EVERYTHING }

export function parseQuery(input: Input): Query {
  return parseAtDepth(input, 1)
}

function parseAtDepth({ value, flavor, path }: Input, depth: number): Query {
  if (depth > MAX_QUERY_DEPTH[flavor]) {
    throw illegalArgument(
      `The nested depth of the query exceeds the maximum nested depth of [${MAX_QUERY_DEPTH[flavor]}]`,
    )
  }
  if (!isJsonObject(value)) throw parsingError('query malformed, must start with start_object', path)
  const [first, second] = new Input(value, flavor, path).entries()
  if (!first) throw illegalArgument('query malformed, empty clause found', path)
  const [name, body] = first
  if (!isJsonObject(body.value)) throw body.error(`[${name}] query malformed, no start_object after query name`)
  const clause = getMember(CLAUSES, name)
  if (!clause || (clause.only ?? flavor) !== flavor) throw body.error(`unknown query [${name}]`)
  if (!clause.parse) throw unsupported(`the [${name}] query`, body.path)
  if (name === 'field_masking_span') warn(renamed(name, 'span_field_masking'))
  if (name === 'geo_polygon' && flavor === 'elasticsearch')
    warn(replaced(name, '[geo_shape] query where polygons are defined in geojson or wkt'))
  const inside: Query[] = []
  const query = clause.parse(body, (inner) => inside[inside.push(parseAtDepth(inner, depth + 1)) - 1])
  if (second) throw second[1].error(`[${name}] malformed query, expected [END_OBJECT] but found [${second[0]}]`)
  return withRewriting(query, inside)
}

/** A clause counts as rewritten where one inside it is, and is not built at all where it comes to nothing. */
function withRewriting(query: Query, inside: readonly Query[]): Query {
  const known = new WeakMap<Shard, Rewriting | undefined>()
  const rewrite = (shard: Shard): Rewriting | undefined => {
    if (!known.has(shard)) {
      const changesInside = inside.filter((inner) => inner.rewrite?.(shard)).length > 0
      known.set(shard, query.rewrite?.(shard) ?? (changesInside ? 'other' : undefined))
    }
    return known.get(shard)
  }
  return { ...query, rewrite, bind: (scope) => (rewrite(scope.shard) === 'nothing' ? NOTHING : query.bind(scope)) }
}

export const isRewritten = (query: Query, shard: Shard): boolean => query.rewrite?.(shard) !== undefined

const PASSED_ON = ['query_shard_exception', 'parsing_exception']

/** Binds a whole query, and reports a fault as a shard does. */
export function bindQuery(query: Query, scope: QueryScope): Matcher {
  // A fault in rewriting is not wrapped.
  query.rewrite?.(scope.shard)
  const matcher = rethrowing(
    () => query.bind(scope),
    (cause) =>
      PASSED_ON.includes(cause.type)
        ? cause
        : queryShardError(`failed to create query: ${cause.reason}`, undefined, cause),
  )
  checkClauseCount(scope.shard, matcher.leafCount ?? 1, true)
  return matcher
}
