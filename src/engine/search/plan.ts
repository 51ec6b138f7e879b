import { setMember, type JsonObject } from '../../json/json.js'
import { bindAggregations } from '../aggregations/bind-tree.js'
import { findNode } from '../aggregations/find-node.js'
import { Groups } from '../aggregations/groups.js'
import type { Results } from '../aggregations/results.js'
import { reclaimScratch } from '../aggregations/scratch.js'
import { keepDocs, type DocSet } from '../doc-set.js'
import { ServerError, illegalArgument, unsupported } from '../errors.js'
import { bindCollapse, type BoundCollapse } from '../hits/collapse.js'
import { bindFetch, bindHitList, checkResultWindow, type HitSource } from '../hits/hits.js'
import { usesScores } from '../hits/hit-options.js'
import { bindRanking, type RankedHit } from '../hits/ranking.js'
import { bindRescore } from '../hits/rescore.js'
import { MATCH_ALL, bindQuery } from '../query/parse-query.js'
import { checkAggregationShortcuts } from './aggregation-shortcuts.js'
import { bindSearchQuery, lazyScores } from './bound-query.js'
import { isConcurrent } from './concurrency.js'
import type { Corpus } from './corpus.js'
import type { SearchBody } from './search-body.js'
import { SortShortcuts } from './sort-shortcuts.js'
import { totalOf } from './totals.js'

/** What a search found, before any hit is fetched. */
export interface Findings {
  readonly total: number
  readonly terminatedEarly: boolean
  readonly ranked: readonly RankedHit[]
  readonly maxScore: number | null
  readonly aggregations: Results | undefined
  fetch(hit: RankedHit): JsonObject
}

/** Ties a search to a corpus. The function that it returns runs it, ranking the best `limit` hits. */
export function planSearch(body: SearchBody, corpus: Corpus): (limit: number) => Findings {
  checkWindow(body, corpus)
  const boosts = body.indexBoosts.map(([names, boost]) => ({ indices: corpus.environment.indices(names), boost }))
  const boostOf = (index: string): number => boosts.find(({ indices }) => indices.includes(index))?.boost ?? 1
  const query = bindSearchQuery(body.query, corpus, boostOf, !needsScores(body))
  const { postFilter: filter, minScore, terminateAfter, after } = body
  const postFilters = filter && query.scopes.map((scope) => bindQuery(filter, scope))
  const aggregate =
    body.aggregations.length > 0
      ? bindAggregations(body.aggregations, {
          corpus,
          query,
          rescores: body.rescores,
          isConcurrent: isConcurrent(body, corpus),
        })
      : undefined
  const ranking = bindRanking({ ...body.hits, after, isSearch: true }, corpus, '')
  checkCollapsedPage(body, corpus)
  const collapse = body.collapse && bindCollapse(body.collapse, corpus)
  const rescores = body.rescores.map((rescore) => bindRescore(rescore, corpus))
  const source: HitSource = { corpus, query, nestedPath: '', namedQueryScores: body.namedQueryScores }
  const fetch = bindFetch(collapse?.showingKey(body.hits) ?? body.hits, source)
  if (rescores.length > 0 && !ranking.byScore)
    throw illegalArgument('Cannot use [sort] option in conjunction with [rescore].')
  if (rescores.length > 0 && collapse && corpus.flavor === 'opensearch')
    throw new ServerError('search_exception', 'cannot use `collapse` in conjunction with `rescore`', { status: 500 })
  if (terminateAfter && corpus.parts.length > 1) throw unsupported('[terminate_after] over several indices')
  if (terminateAfter && filter && aggregate)
    throw unsupported('[terminate_after] together with [post_filter] and aggregations')
  const shortcuts = new SortShortcuts(body, corpus, query)
  const plainPostFilter = postFilters && corpus.joinMatchers(postFilters)
  const postFilter =
    postFilters &&
    corpus.joinMatchers(postFilters.map((matcher, position) => shortcuts.postFilter(filter, matcher, position)))

  return (limit) => {
    const all = query.matcher.filter(corpus.visibleDocs())
    let found = shortcuts.visited(all)
    const scoreOf = lazyScores(query.matcher, found)
    if (minScore !== undefined) found = keepDocs(found, (doc) => scoreOf(doc) >= minScore)
    let matches = postFilter?.filter(found) ?? found
    const terminatedEarly =
      terminateAfter !== undefined && matches.length >= terminateAfter && matches[terminateAfter - 1] !== found.at(-1)
    if (terminatedEarly) {
      matches = matches.subarray(0, terminateAfter)
      found = found.subarray(0, found.indexOf(matches[terminateAfter - 1]) + 1)
    }
    if (aggregate) checkAggregationShortcuts(body, query.matcher, found, corpus)
    reclaimScratch()
    const aggregations = aggregate?.(Groups.of([found], { scoreOf, weights: corpus.weights(), filler: false }))(0)
    const groupOf = collapse?.groupsOf(matches)
    const wanted = limit === 0 ? 0 : Math.max(limit, ...body.rescores.map(({ window }) => window))
    const ranked = rescores
      .reduce((hits, rescore) => rescore(hits), ranking.rank(matches, scoreOf, wanted, groupOf))
      .slice(0, limit)
    shortcuts.checkSkipping(matches, ranked)
    shortcuts.checkLastHit(ranked[limit - 1])
    return {
      total: totalOf(body, corpus, query, all, matches),
      terminatedEarly,
      ranked,
      aggregations,
      maxScore: limit === 0 ? null : ranking.byScore ? (ranked[0]?.score ?? null) : ranking.maxScore(matches, scoreOf),
      fetch:
        collapse && body.groupHits.length > 0
          ? withGroupHits(fetch, body, source, collapse, plainPostFilter?.filter(all) ?? all)
          : fetch,
    }
  }
}

/** Adds the inner hits of `collapse`. A server searches anew for each hit's group, with just the query and the `post_filter`. */
function withGroupHits(
  fetch: Findings['fetch'],
  { groupHits, query }: SearchBody,
  source: HitSource,
  collapse: BoundCollapse,
  matches: DocSet,
): Findings['fetch'] {
  // A server finds a group with a filter, so with no query of the user's there is nothing to score.
  const scoreInGroup = query === MATCH_ALL ? () => 0 : lazyScores(source.query.matcher, matches)
  return (ranked) => {
    const members = collapse.groupAround(ranked.doc, matches)
    const hit = fetch(ranked)
    const innerHits = (hit.inner_hits ??= {}) as JsonObject
    for (const options of groupHits) {
      setMember(innerHits, options.name ?? '', {
        hits: bindHitList({ ...options, isSearch: true }, source, 'index.max_result_window')(members, scoreInGroup),
      })
    }
    return hit
  }
}

function checkCollapsedPage({ hits, after, collapse }: SearchBody, corpus: Corpus): void {
  if (after && collapse && !(hits.sort.length === 1 && hits.sort[0].name === collapse.field)) {
    const reason =
      'Cannot use [collapse] in conjunction with [search_after] unless the search is sorted on the same field.'
    throw corpus.flavor === 'elasticsearch'
      ? illegalArgument(reason)
      : new ServerError('search_exception', reason, { status: 500 })
  }
}

function needsScores({ hits, minScore, aggregations }: SearchBody): boolean {
  if (minScore !== undefined || (hits.size > 0 && usesScores(hits))) return true
  return findNode(aggregations, ({ body }) => Boolean(body.readsScores)) !== undefined
}

function checkWindow({ hits, after, rescores }: SearchBody, corpus: Corpus): void {
  for (const { window } of rescores)
    checkResultWindow({ ...hits, from: 0, size: window }, corpus, 'index.max_rescore_window')
  if (after && hits.from > 0) {
    throw new ServerError('search_exception', '`from` parameter must be set to 0 when `search_after` is used.', {
      status: 500,
    })
  }
  checkResultWindow(hits, corpus, 'index.max_result_window')
}
