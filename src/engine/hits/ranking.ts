import type { Json } from '../../json/json.js'
import { isJsonScalar } from '../../json/json.js'
import { keepDocs, sequence, type DocSet } from '../doc-set.js'
import { illegalArgument, isRejection, rethrowing, unsupported } from '../errors.js'
import type { ScoreOf } from '../search/bound-query.js'
import type { Corpus } from '../search/corpus.js'
import { top } from '../top.js'
import { scoreSort } from './computed-sorts.js'
import { indexPlaces, joinKeys } from './joined-sort.js'
import { keyComparator, type SortClause, type SortKey, type Sorter } from './sort-key.js'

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
  /** For top hits: the indices, by their positions, in the order in which they win ties. */
  indexOrder?(): readonly number[]
}

export function bindRanking(
  { sort, trackScores, after, isSearch, indexOrder }: RankingRequest,
  corpus: Corpus,
  nestedPath: string,
): Ranking {
  const byScore = sort.length === 0 || (sort.length === 1 && sort[0].name === '_score' && sort[0].descending)
  const clauses = byScore ? [scoreSort(true)] : sort
  const sorters = clauses.map((clause) => corpus.parts.map(({ shard }) => clause.bind(shard, nestedPath)))
  const comparators = clauses.map((clause, position) =>
    keyComparator(clause, sorters[position].find(({ type }) => type === 'string') ?? sorters[position][0]),
  )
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
  // Each index reads the values as its own field's type.
  const afterKeys =
    after &&
    new Map(
      corpus.parts.map((part, index) => [
        part,
        after.map((value, level) => readAfterKey(value, level, clauses[level], sorters[level][index])),
      ]),
    )

  return {
    byScore,
    rank(docs, scoreOf, limit, groupOf) {
      if (limit === 0 || docs.length === 0) return []
      const joined = clauses.map((clause, level) => {
        const keysOf = (some: DocSet): ReturnType<typeof joinKeys> =>
          joinKeys(clause, sorters[level], corpus, some, scoreOf)
        return level > 0 && clause.name === '_script' ? tieBreakers(keysOf, docs, after ? 0 : limit) : keysOf(docs)
      })
      const keys = joined.map((each) => each.keys)
      const order = corpus.parts.length > 1 ? indexOrder?.() : undefined
      const places =
        isSearch && !byScore
          ? indexPlaces(first, sorters[0], corpus)
          : order && corpus.parts.map((_, index) => order.indexOf(index))
      const placeOf = (hit: number): number => places?.[corpus.parts.indexOf(corpus.partOf(docs[hit]))] ?? 0
      const compare = (left: number, right: number): number => {
        for (let level = 0; level < keys.length; level++) {
          const order = comparators[level](keys[level][left], keys[level][right])
          if (order !== 0) return order
        }
        return (places && placeOf(left) - placeOf(right)) || left - right
      }
      let candidates: ArrayLike<number> = sequence(docs.length)
      if (afterKeys) {
        const orderOf = (hit: number): number =>
          (afterKeys.get(corpus.partOf(docs[hit])) ?? []).reduce<number>(
            (order, key, level) => order || comparators[level](keys[level][hit], key),
            0,
          )
        candidates = keepDocs(sequence(docs.length), (hit) => orderOf(hit) > 0)
      }
      if (groupOf) candidates = bestOfGroups(candidates, limit, (hit) => groupOf(docs[hit]), compare)
      // A server takes collapsed hits that are sorted by score alone, either way, for unsorted.
      const hidesKeys = byScore || (groupOf !== undefined && clauses.length === 1 && first.name === '_score')
      return top(candidates, limit, compare).map((hit) => ({
        doc: docs[hit],
        score: keepsScores ? scoreOf(docs[hit]) : null,
        sort: hidesKeys ? undefined : joined.map((each) => each.print(hit)),
      }))
    },
    maxScore(docs, scoreOf) {
      if (docs.length === 0 || !showsMaxScore) return null
      return docs.reduce((best, doc) => Math.max(best, scoreOf(doc)), -Infinity)
    },
  }
}

/** A server runs a later sort's script on its first few hits, and then only on those that can still get in. */
function tieBreakers<Keys>(keysOf: (docs: DocSet) => Keys, docs: DocSet, certain: number): Keys {
  try {
    return keysOf(docs)
  } catch (error) {
    if (!isRejection(error)) throw error
    keysOf(docs.subarray(0, certain))
    throw unsupported(`a later [_script] sort that fails on a hit which a server may never run it on: ${error.reason}`)
  }
}

function readAfterKey(value: Json, position: number, { name }: SortClause, sorter: Sorter): SortKey {
  const refuse = (): ReturnType<typeof illegalArgument> =>
    illegalArgument(`Failed to parse search_after value for field [${name}].`, ['search_after', position])
  if (isJsonScalar(value))
    return rethrowing(
      () => sorter.parse(value),
      (cause) => (cause.type === 'parse_exception' ? cause : refuse()),
    )
  if (sorter.type !== 'string') throw refuse()
  return null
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
