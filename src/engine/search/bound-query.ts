import type { DocSet } from '../doc-set.js'
import { boosted } from '../query/matchers/simple.js'
import { bindQuery } from '../query/parse-query.js'
import type { Matcher, Query, QueryScope } from '../query/query.js'
import type { Corpus } from './corpus.js'

/** A query tied to a corpus, with what fetching its hits needs: each index's named clauses and inner hits. */
export interface BoundQuery {
  readonly query: Query
  readonly matcher: Matcher
  /** One for each part of the corpus. */
  readonly scopes: readonly QueryScope[]
}

export interface SearchQuery extends BoundQuery {
  /** One for each part of the corpus, in that index's own numbers. */
  readonly matchers: readonly Matcher[]
}

export type ScoreOf = (doc: number) => number

/** Binds a search's query. `boostOf` gives the factor by which an index's scores count. */
export function bindSearchQuery(
  query: Query,
  corpus: Corpus,
  boostOf: (index: string) => number,
  isUnscored: boolean,
): SearchQuery {
  const scopes = corpus.parts.map(({ shard }): QueryScope => ({
    shard,
    nestedPath: '',
    isUnscored,
    named: new Map(),
    innerHits: [],
  }))
  const matchers = scopes.map((scope) => boosted(bindQuery(query, scope), boostOf(scope.shard.reader.name)))
  return { query, scopes, matchers, matcher: corpus.joinMatchers(matchers) }
}

/** Looks up the scores of some matches by document. They are worked out on the first call, since most searches need none. */
export function lazyScores(matcher: Matcher, matches: DocSet): ScoreOf {
  let byDoc: Float32Array | undefined
  const first = matches[0]
  const spread = (): Float32Array => {
    const scores = matcher.scores(matches)
    const span = matches[matches.length - 1] - first + 1
    if (span === matches.length) return scores
    const all = new Float32Array(span)
    for (let i = 0; i < matches.length; i++) all[matches[i] - first] = scores[i]
    return all
  }
  return (doc) => (byDoc ??= spread())[doc - first]
}
