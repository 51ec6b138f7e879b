import { QUERY, isBuiltQuery, isPlainObject, listOf, type Options } from '../builder/snapshot.js'
import type { Context } from './context.js'
import {
  ANY_OBJECT,
  COUNT,
  DOUBLE,
  DOUBLE_OR_NULL,
  STRING,
  UNKNOWN,
  list,
  maybe,
  object,
  oneOf,
  record,
  scalar,
  type Member,
  type Shape,
} from './shape.js'
import { sourceShape } from './source-shape.js'

/** An `inner_hits` of a query or of `collapse`. */
interface InnerHits {
  readonly name: string
  readonly options: Options
  readonly nested: string
  readonly inner: readonly InnerHits[]
}

/** Where a clause holds queries whose inner hits come back. Those under `must_not` do not. */
const OCCURRENCES = ['must', 'filter', 'should', 'queries', 'query', 'positive', 'negative']
const JOINS = ['nested', 'has_child', 'has_parent']

export function innerHitsOf(query: unknown): InnerHits[] {
  const json = isBuiltQuery(query) ? !query[QUERY].raw && query[QUERY].json : query
  if (!isPlainObject(json)) return []
  return Object.entries(json).flatMap(([clause, body]) => {
    if (!isPlainObject(body)) return []
    const inner = OCCURRENCES.flatMap((occurrence) => listOf(body[occurrence])).flatMap(innerHitsOf)
    if (!JOINS.includes(clause)) return inner
    const options = body['inner_hits']
    // With `ignore_unmapped`, an index that lacks the field sends none.
    if (!isPlainObject(options) || body['ignore_unmapped'] === true) return []
    const name = String(options['name'] ?? body['path'] ?? body['type'] ?? body['parent_type'])
    return [{ name, options, nested: String(body['path'] ?? ''), inner }]
  })
}

function collapsedGroups({ collapse }: Options): InnerHits[] {
  const groups = isPlainObject(collapse) ? (listOf(collapse['inner_hits']) as Options[]) : []
  return groups.map((options) => ({ name: String(options['name']), options, nested: '', inner: [] }))
}

/** Hits carry no sort values when they are sorted by score alone, as they are by default. */
function isSorted(sort: unknown): boolean {
  const [first, ...others] = listOf(sort)
  if (first === undefined || others.length > 0) return first !== undefined
  if (!isPlainObject(first)) return first !== '_score'
  const how = first['_score']
  return Object.keys(first).some((name) => name !== '_score') || (isPlainObject(how) ? how['order'] : how) === 'asc'
}

function hasSource({ _source: source, stored_fields: stored, script_fields: scripts }: Options): boolean {
  if (source !== undefined) return source !== false
  return listOf(stored).includes('_source') || (stored === undefined && scripts === undefined)
}

function hitShape(context: Context, options: Options, innerHits: readonly InnerHits[]): Shape {
  const sorted = isSorted(options['sort'])
  const isOn = (name: string): boolean => options[name] === true
  const inner = [...innerHits, ...collapsedGroups(options)].map(
    ({ name, options: own, nested, inner: deeper }): Member => ({
      name,
      shape: object({ hits: hitsShape({ ...context, nested }, own, deeper) }),
      optional: false,
    }),
  )
  return object({
    _index: STRING,
    _id: !listOf(options['stored_fields']).includes('_none_') && STRING,
    _score: sorted && !isOn('track_scores') ? DOUBLE_OR_NULL : DOUBLE,
    _source: hasSource(options) && sourceShape(context.document, context.nested, options['_source']),
    _nested: context.nested !== '' && object({ field: STRING, offset: COUNT }),
    _version: isOn('version') && COUNT,
    _seq_no: isOn('seq_no_primary_term') && COUNT,
    _primary_term: isOn('seq_no_primary_term') && COUNT,
    _explanation: isOn('explain') && ANY_OBJECT,
    sort: sorted && list(scalar('string', 'whole', 'null')),
    fields: maybe(record(list(UNKNOWN))),
    highlight: options['highlight'] !== undefined && maybe(record(list(STRING))),
    inner_hits: inner.length > 0 && object({}, inner),
  })
}

/** The `hits` member of a response, of `top_hits`, or of an inner hit. */
export function hitsShape(context: Context, options: Options, innerHits: readonly InnerHits[] = []): Shape {
  const track = options['track_total_hits']
  return object({
    total: track !== false && track !== -1 && object({ value: COUNT, relation: oneOf(['eq', 'gte']) }),
    max_score: DOUBLE_OR_NULL,
    hits: list(hitShape(context, options, innerHits)),
  })
}
