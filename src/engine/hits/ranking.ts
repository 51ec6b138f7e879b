import type { Json } from '../../json/json.js'
import { isJsonScalar } from '../../json/json.js'
import { keepDocs, sequence, type DocSet } from '../doc-set.js'
import { illegalArgument, rethrowing } from '../errors.js'
import type { ScoreOf } from '../search/bound-query.js'
import type { Corpus } from '../search/corpus.js'
import { top } from '../top.js'
import { scoreSort } from './computed-sorts.js'
import { keyComparator, type SortClause, type SortKey } from './sort-key.js'
import { bindSort } from './sort.js'

export interface RankedHit {
  readonly doc: number
  /** Null where the search does not keep scores. */
  readonly score: number | null
  /** The values to show, unless the order is plainly by score. */
  readonly sort: Json[] | undefined
}

export interface Ranking {
  /** The best `limit` documents, in order. With `groupOf`, only the best of each group. */
  rank(docs: DocSet, scoreOf: ScoreOf, limit: number, groupOf?: (doc: number) => unknown): RankedHit[]
  /** The `max_score` to report. */
  maxScore(docs: DocSet, scoreOf: ScoreOf): number | null
  readonly byScore: boolean
}

export interface RankingRequest {
  readonly sort: readonly SortClause[]
  readonly trackScores: boolean
  readonly after?: readonly Json[]
  /** A search's own hits, unlike top and inner hits, show the scores that they are sorted by. */
  readonly isSearch?: boolean
}

export function bindRanking(
  { sort, trackScores, after, isSearch }: RankingRequest,
  corpus: Corpus,
  nestedPath: string,
): Ranking {
  const byScore = sort.length === 0 || (sort.length === 1 && sort[0].name === '_score' && sort[0].descending)
  const clauses = byScore ? [scoreSort(true)] : sort
  const sorters = clauses.map((clause) => bindSort(clause, corpus, nestedPath))
  const comparators = clauses.map((clause, position) => keyComparator(clause, sorters[position]))
  const keepsScores = byScore || trackScores || (isSearch && clauses.some(({ name }) => name === '_score'))
  const [first] = clauses
  const showsMaxScore =
    byScore ||
    trackScores ||
    (isSearch && corpus.flavor === 'opensearch' && first.name === '_score' && first.descending)

  if (after && byScore) throw illegalArgument('Sort must contain at least one field.', ['search_after'])
  if (after && after.length !== sorters.length) {
    throw illegalArgument(`search_after has ${after.length} value(s) but sort has ${sorters.length}.`, ['search_after'])
  }
  const afterKeys = after?.map((value, position): SortKey => {
    const refuse = (): ReturnType<typeof illegalArgument> =>
      illegalArgument(`Failed to parse search_after value for field [${clauses[position].name}].`, [
        'search_after',
        position,
      ])
    if (isJsonScalar(value))
      return rethrowing(
        () => sorters[position].parse(value),
        (cause) => (cause.type === 'parse_exception' ? cause : refuse()),
      )
    if (sorters[position].type !== 'string') throw refuse()
    return null
  })

  return {
    byScore,
    rank(docs, scoreOf, limit, groupOf) {
      if (limit === 0 || docs.length === 0) return []
      const keys = sorters.map((sorter) => sorter.keys(docs, scoreOf))
      const compare = (left: number, right: number): number => {
        for (let level = 0; level < keys.length; level++) {
          const order = comparators[level](keys[level][left], keys[level][right])
          if (order !== 0) return order
        }
        return left - right
      }
      let candidates: ArrayLike<number> = sequence(docs.length)
      if (afterKeys) {
        const orderOf = (hit: number): number =>
          afterKeys.reduce<number>((order, key, level) => order || comparators[level](keys[level][hit], key), 0)
        candidates = keepDocs(sequence(docs.length), (hit) => orderOf(hit) > 0)
      }
      if (groupOf) candidates = bestOfGroups(candidates, limit, (hit) => groupOf(docs[hit]), compare)
      // A server takes collapsed hits that are sorted by score alone, either way, for unsorted.
      const hidesKeys = byScore || (groupOf !== undefined && clauses.length === 1 && first.name === '_score')
      return top(candidates, limit, compare).map((hit) => ({
        doc: docs[hit],
        score: keepsScores ? scoreOf(docs[hit]) : null,
        sort: hidesKeys ? undefined : sorters.map((sorter, level) => sorter.print(keys[level][hit])),
      }))
    },
    maxScore(docs, scoreOf) {
      if (docs.length === 0 || !showsMaxScore) return null
      return docs.reduce((best, doc) => Math.max(best, scoreOf(doc)), -Infinity)
    },
  }
}

/** The best hit of each of the best groups. As on a server, a hit that cannot get in is never asked for its group. */
function bestOfGroups(
  hits: ArrayLike<number>,
  limit: number,
  groupOf: (hit: number) => unknown,
  compare: (left: number, right: number) => number,
): number[] {
  const best = new Map<unknown, number>()
  let worst: number | undefined
  for (let i = 0; i < hits.length; i++) {
    if (worst !== undefined && compare(hits[i], worst) > 0) continue
    const group = groupOf(hits[i])
    const rival = best.get(group)
    if (rival !== undefined && compare(hits[i], rival) > 0) continue
    if (rival === undefined && worst !== undefined) best.delete(groupOf(worst))
    best.set(group, hits[i])
    if (best.size >= limit)
      worst = [...best.values()].reduce((left, right) => (compare(left, right) > 0 ? left : right))
  }
  return [...best.values()]
}
