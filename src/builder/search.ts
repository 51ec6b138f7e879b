import { addAggregations, mergeAggregations } from './aggregations/aggregation-factory.js'
import { readAggregations, writeAggregations, type Aggregations } from './aggregations/aggregation.js'
import { checkAggregations } from './aggregations/check-aggregations.js'
import { gatherOptions } from './arguments.js'
import { checkOptionTypes, checkOptions } from './check-options.js'
import type { Scope } from './fields/scope.js'
import { HIT_OPTIONS, checkHitOptions } from './hits/check-hits.js'
import { checkQuery } from './queries/check-query.js'
import { withQueries } from './queries/query-factory.js'
import { describe, expectArray, expectObject, refuse } from './refuse.js'
import { listOf, print, type Options } from './snapshot.js'
import { SEARCH, type Definition, type SearchState } from './state.js'

/** What a pasted body may hold. `with()` takes any other member. */
// prettier-ignore
export const BODY_MEMBERS = [
  ...HIT_OPTIONS, 'query', 'post_filter', 'aggs', 'aggregations', 'runtime_mappings', 'derived', 'track_total_hits',
  'search_after', 'collapse', 'min_score', 'terminate_after', 'timeout', 'profile', 'stats', 'indices_boost', 'pit',
  'slice', 'rescore', 'suggest', 'knn', 'rank', 'retriever', 'ext', 'search_pipeline', 'include_named_queries_score',
  'project_routing',
] as const

const RUNTIME_SECTIONS = ['runtime_mappings', 'derived']

function rootScope({ fields, definition }: SearchState): Scope {
  return { fields, flavor: definition.flavor, document: definition.document, nested: '' }
}

/** Several queries must all match. */
function allOf(queries: readonly unknown[], occurrence: 'must' | 'filter'): unknown {
  return queries.length > 1 ? { bool: { [occurrence]: queries } } : queries[0]
}

/** The search body, in plain JSON. */
export function bodyOf({ members, queries, postFilters, aggregations }: SearchState): Options {
  const body = {
    ...members,
    query: allOf(queries, 'must'),
    post_filter: allOf(postFilters, 'filter'),
    aggs: writeAggregations(aggregations),
  }
  return print(body) as Options
}

/** The run-time side of `Search`, which holds the documentation and the precise types. */
export class SearchBuilder {
  readonly [SEARCH]: SearchState

  private constructor(state: SearchState) {
    this[SEARCH] = state
    Object.freeze(this)
  }

  static on(definition: Definition, body: unknown): SearchBuilder {
    const { fields } = definition
    const empty = new SearchBuilder({
      definition,
      fields,
      members: {},
      queries: [],
      postFilters: [],
      aggregations: undefined,
    })
    return body === undefined ? empty : empty.with(checkOptions(body, 'A search', { options: BODY_MEMBERS }, []))
  }

  query(query: unknown): SearchBuilder {
    return this.next({ queries: [...this[SEARCH].queries, this.checkedQuery(query, 'query')] })
  }

  postFilter(query: unknown): SearchBuilder {
    return this.next({ postFilters: [...this[SEARCH].postFilters, this.checkedQuery(query, 'post_filter')] })
  }

  aggs(build: unknown): SearchBuilder {
    const all = addAggregations(this[SEARCH].aggregations, build)
    return typeof all === 'string' ? refuse(all, ['aggs']) : this.withAggregations(all)
  }

  size(size: unknown): SearchBuilder {
    return this.set('size', size)
  }

  from(from: unknown): SearchBuilder {
    return this.set('from', from)
  }

  sort(...sorts: unknown[]): SearchBuilder {
    const [field, direction] = sorts
    const isPair = typeof field === 'string' && (direction === 'asc' || direction === 'desc')
    const added = isPair ? [{ [field]: direction }] : sorts.flat()
    return this.set('sort', [...listOf(this[SEARCH].members['sort']), ...added])
  }

  source(...source: unknown[]): SearchBuilder {
    return this.set('_source', source.length > 1 ? source : source[0])
  }

  fields(...fields: unknown[]): SearchBuilder {
    return this.set('fields', fields.flat())
  }

  trackTotalHits(track: unknown = true): SearchBuilder {
    return this.set('track_total_hits', track)
  }

  searchAfter(values: unknown): SearchBuilder {
    return this.set('search_after', values)
  }

  collapse(...args: unknown[]): SearchBuilder {
    return this.set('collapse', gatherOptions(['field'], args))
  }

  highlight(highlight: unknown): SearchBuilder {
    return this.set('highlight', highlight)
  }

  runtimeFields(fields: unknown): SearchBuilder {
    return this.set(this[SEARCH].definition.flavor === 'opensearch' ? 'derived' : 'runtime_mappings', fields)
  }

  with(json: unknown): SearchBuilder {
    const body = expectObject(withQueries(json), [])
    const { query, post_filter: postFilter, aggs: _aggs, aggregations: _aggregations, ...members } = body
    let search = this.withMembers(members)
    if (query !== undefined) search = search.query(query)
    if (postFilter !== undefined) search = search.postFilter(postFilter)
    const added = readAggregations(body, [])
    return added ? search.withAggregations(mergeAggregations(this[SEARCH].aggregations, added)) : search
  }

  toJSON(): Options {
    return bodyOf(this[SEARCH])
  }

  private next(changes: Partial<SearchState>): SearchBuilder {
    return new SearchBuilder({ ...this[SEARCH], ...changes })
  }

  private set(member: string, value: unknown): SearchBuilder {
    return this.withMembers(withQueries({ [member]: value }) as Options)
  }

  private withMembers(added: Options): SearchBuilder {
    const state = this[SEARCH]
    const members: Record<string, unknown> = { ...state.members, ...added }
    let { fields } = state
    for (const section of RUNTIME_SECTIONS) {
      if (added[section] === undefined) continue
      fields = fields.withRuntime(added[section], [section])
      members[section] = { ...(state.members[section] as Options | undefined), ...(added[section] as Options) }
    }
    for (const name of ['size', 'from']) {
      const count = added[name] ?? 0
      if (!Number.isInteger(count) || (count as number) < 0) refuse(`Expected a count, not ${describe(count)}`, [name])
    }
    if (added['search_after'] !== undefined) expectArray(added['search_after'], ['search_after'])
    checkOptionTypes(added, [])
    checkHitOptions(added, { ...rootScope(state), fields }, [])
    print(added)
    return this.next({ members, fields })
  }

  private checkedQuery(input: unknown, member: string): unknown {
    const query = withQueries(input)
    checkQuery(query, rootScope(this[SEARCH]), [member])
    print(query, [member])
    return query
  }

  private withAggregations(all: Aggregations): SearchBuilder {
    const state = this[SEARCH]
    const added = new Map([...all].filter(([name, aggregation]) => state.aggregations?.get(name) !== aggregation))
    checkAggregations(added, all, rootScope(state))
    print(writeAggregations(added), ['aggs'])
    return this.next({ aggregations: all })
  }
}
