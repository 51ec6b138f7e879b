import { NO_DOCS, subtract, unite, type DocSet } from '../../doc-set.js'
import type { Matcher } from '../query.js'
import { keepPlaces, placesIn } from './doc-search.js'
import { NOTHING, leafCount } from './simple.js'

export interface BooleanClauses {
  readonly must?: readonly Matcher[]
  readonly filter?: readonly Matcher[]
  readonly should?: readonly Matcher[]
  readonly mustNot?: readonly Matcher[]
  /** How many `should` clauses must match. Where nothing else is required, one must in any case. */
  readonly minimum?: number
}

/** Combines clauses as Lucene does. With none but `mustNot`, it matches nothing. */
export class BooleanMatcher implements Matcher {
  readonly clauses: Required<BooleanClauses>
  readonly parts: readonly Matcher[]
  readonly leafCount: number

  constructor({ must = [], filter = [], should = [], mustNot = [], minimum = 0 }: BooleanClauses) {
    this.clauses = { must, filter, should, mustNot, minimum }
    this.parts = [...must, ...filter, ...should]
    this.leafCount = leafCount(this.parts) + leafCount(mustNot)
  }

  filter(candidates: DocSet): DocSet {
    const { must, filter, should, mustNot, minimum } = this.clauses
    let docs = candidates
    for (const clause of [...filter, ...must]) docs = clause.filter(docs)
    const needed = must.length + filter.length === 0 ? Math.max(minimum, 1) : minimum
    if (needed > 0) docs = matchingAtLeast(needed, should, docs)
    for (const clause of mustNot) docs = subtract(docs, clause.filter(docs))
    return docs
  }

  scores(matches: DocSet, boost = 1): Float32Array {
    const required = new Float64Array(matches.length)
    for (const clause of this.clauses.must) {
      const scores = clause.scores(matches, boost)
      for (let i = 0; i < scores.length; i++) required[i] += scores[i]
    }
    const optional = new Float64Array(matches.length)
    for (const clause of this.alternatives()) {
      forEachScore(clause, matches, boost, (place, score) => (optional[place] += score))
    }
    return new Float32Array(required).map((score, place) => score + Math.fround(optional[place]))
  }

  /** The `should` clauses with plain lists of alternatives opened up, since a server rounds their sum only once. */
  private alternatives(): readonly Matcher[] {
    const { should, minimum } = this.clauses
    if (minimum > 1) return should
    return should.flatMap((clause) =>
      clause instanceof BooleanMatcher && clause.isChoice ? clause.alternatives() : clause,
    )
  }

  private get isChoice(): boolean {
    const { should, mustNot, minimum } = this.clauses
    return should.length === this.parts.length && mustNot.length === 0 && minimum <= 1
  }
}

export function anyOf(should: readonly Matcher[]): Matcher {
  return should.length > 1 ? new BooleanMatcher({ should }) : (should[0] ?? NOTHING)
}

function matchingAtLeast(needed: number, clauses: readonly Matcher[], docs: DocSet): DocSet {
  if (needed > clauses.length) return NO_DOCS
  if (needed === 1 && clauses.length <= 2) return clauses.map((clause) => clause.filter(docs)).reduce(unite)
  const counts = matchCounts(clauses, docs)
  return keepPlaces(docs, (place) => counts[place] >= needed)
}

/** How many of the clauses each document matches. */
export function matchCounts(clauses: readonly Matcher[], docs: DocSet): Int32Array {
  const counts = new Int32Array(docs.length)
  for (const clause of clauses) {
    const places = placesIn(docs, clause.filter(docs))
    for (let i = 0; i < places.length; i++) counts[places[i]]++
  }
  return counts
}

/** Visits those of `docs` that an optional clause matches, by their place. */
export function forEachScore(
  clause: Matcher,
  docs: DocSet,
  boost: number,
  visit: (place: number, score: number) => void,
): void {
  const matches = clause.filter(docs)
  if (matches.length === 0) return
  const places = placesIn(docs, matches)
  const scores = clause.scores(matches, boost)
  for (let i = 0; i < places.length; i++) visit(places[i], scores[i])
}

/** Scores a document by its best clause, and a share of the others. */
export function bestOf(clauses: readonly Matcher[], tieBreaker: number): Matcher {
  if (clauses.length < 2) return anyOf(clauses)
  return {
    parts: clauses,
    leafCount: leafCount(clauses),
    filter: (candidates) => matchingAtLeast(1, clauses, candidates),
    scores(matches, boost = 1) {
      const best = new Float32Array(matches.length)
      const others = new Float64Array(matches.length)
      for (const clause of clauses) {
        forEachScore(clause, matches, boost, (place, score) => {
          others[place] += Math.min(score, best[place])
          best[place] = Math.max(score, best[place])
        })
      }
      return best.map((score, place) => score + others[place] * tieBreaker)
    },
  }
}
