import { NO_DOCS, type DocSet } from '../../doc-set.js'
import { isRejection, rethrowing, unsupported } from '../../errors.js'
import type { Matcher } from '../query.js'
import { keepCounted, placesIn, without } from './doc-search.js'
import { BoostedMatcher, EVERYTHING, NOTHING, around, boosted, holds, leafCount } from './simple.js'

interface BooleanClauses {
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
  /** The required clauses. Scripts run last, so that one cannot fail on a document that the others rule out. */
  private readonly early: readonly Matcher[]
  private readonly late: readonly Matcher[]

  constructor({ must = [], filter = [], should = [], mustNot = [], minimum = 0 }: BooleanClauses) {
    this.clauses = { must, filter, should, mustNot, minimum }
    this.parts = [...must, ...filter, ...should]
    this.early = [...filter, ...must].filter((clause) => !holds(clause, 'script'))
    this.late = [...filter, ...must].filter((clause) => holds(clause, 'script'))
    this.leafCount = leafCount(this.parts) + leafCount(mustNot)
  }

  filter(candidates: DocSet): DocSet {
    const { must, filter, should, mustNot, minimum } = this.clauses
    let docs = candidates
    for (const clause of this.early) docs = clause.filter(docs)
    const needed = must.length + filter.length === 0 ? Math.max(minimum, 1) : minimum
    const exclude = (clauses: readonly Matcher[]): DocSet =>
      clauses.reduce((kept, clause) => without(kept, clause.filter(kept)), docs)
    docs = exclude(mustNot.filter((clause) => !holds(clause, 'script')))
    if (needed > 0) docs = matchingAtLeast(needed, should, docs)
    const scripts = mustNot.filter((clause) => holds(clause, 'script'))
    const isNarrowed = docs.length < candidates.length
    docs = exclude(scripts)
    if (isNarrowed) for (const clause of scripts) checkUnguarded(clause, candidates)
    for (const clause of this.late) docs = clause.filter(docs)
    return docs
  }

  scores(matches: DocSet, boost = 1): Float32Array {
    const { must, should, minimum } = this.clauses
    const total = new Float32Array(matches.length)
    if (must.length > 0) total.set(sumOfScores(must, matches, boost, true))
    if (should.length === 0) return total
    const optional = sumOfScores(minimum > 1 ? should : merged(should), matches, boost, false)
    for (let place = 0; place < total.length; place++) total[place] += Math.fround(optional[place])
    return total
  }

  /** A server drops a `bool` around one clause, and a filter that lets all pass beside another. */
  get precounted(): Matcher['precounted'] {
    const { must, filter, should, mustNot, minimum } = this.clauses
    const demanded = [...must, ...filter]
    if (mustNot.some((clause) => clause !== NOTHING) || minimum > (demanded.length > 0 ? 0 : 1)) return undefined
    const deciding = demanded.length > 0 ? demanded.filter((clause) => clause !== EVERYTHING) : should
    return deciding.length > 1 ? undefined : (deciding[0] ?? EVERYTHING).precounted
  }

  get alternatives(): readonly Matcher[] | undefined {
    const { must, should, mustNot, minimum } = this.clauses
    if (mustNot.length > 0) return undefined
    if (should.length === this.parts.length) return minimum <= 1 ? should : undefined
    return this.parts.length === 1 && must.length === 1 && minimum === 0 ? must : undefined
  }
}

/**
 * Opens up nested alternatives, and makes one clause of each term that then stands twice, as a server does. That changes
 * how the sum rounds; and a term that a fuzzy word also stands for is scored both times as it is the first time.
 */
function merged(alternatives: readonly Matcher[]): Matcher[] {
  const opened = withoutRepeats(alternatives).flatMap((clause) =>
    clause.alternatives ? merged(clause.alternatives) : clause,
  )
  return withoutRepeats(opened)
}

function withoutRepeats(alternatives: readonly Matcher[]): Matcher[] {
  const found = new Map<string | number, { clause: Matcher; factor: number }>()
  alternatives.forEach((leaf, place) => {
    const isTerm = leaf instanceof BoostedMatcher && leaf.inner.termKey !== undefined
    const [clause, factor] = isTerm ? [leaf.inner, leaf.factor] : [leaf, 1]
    const earlier = found.get(clause.termKey ?? place) ?? { clause, factor: 0 }
    found.set(clause.termKey ?? place, { clause: earlier.clause, factor: earlier.factor + factor })
  })
  return Array.from(found.values(), ({ clause, factor }) => boosted(clause, Math.fround(factor)))
}

export function anyOf(should: readonly Matcher[]): Matcher {
  return should.length > 1 ? new BooleanMatcher({ should }) : (should[0] ?? NOTHING)
}

function matchingAtLeast(needed: number, clauses: readonly Matcher[], docs: DocSet): DocSet {
  if (needed > clauses.length) return NO_DOCS
  if (clauses.length === 1) return clauses[0].filter(docs)
  try {
    return keepCounted(docs, matchCounts(clauses, docs), needed, clauses.length)
  } catch (error) {
    const plain = clauses.filter((clause) => !holds(clause, 'script'))
    if (!isRejection(error) || needed > 1 || plain.length === clauses.length) throw error
    matchCounts(clauses, without(docs, matchingAtLeast(1, plain, docs)))
    throw unsupported(
      'a script that fails only on documents that another clause matches; a server may not run it on those',
    )
  }
}

/** How many of the clauses each document matches. */
export function matchCounts(clauses: readonly Matcher[], docs: DocSet): Uint16Array {
  const counts = new Uint16Array(docs.length)
  for (const clause of clauses) {
    const places = placesIn(docs, clause.filter(docs))
    for (let i = 0; i < places.length; i++) counts[places[i]]++
  }
  return counts
}

function sumOfScores(clauses: readonly Matcher[], docs: DocSet, boost: number, allMatch: boolean): Float64Array {
  const sums = new Float64Array(docs.length)
  for (const clause of clauses) {
    const matches = allMatch ? docs : clause.filter(docs)
    if (matches.length === 0) continue
    const [places, scores] = [placesIn(docs, matches), clause.scores(matches, boost)]
    for (let i = 0; i < places.length; i++) sums[places[i]] += scores[i]
  }
  return sums
}

/** Scores a document by its best clause, and a share of the others. */
export function bestOf(clauses: readonly Matcher[], tieBreaker: number): Matcher {
  if (clauses.length < 2) return anyOf(clauses)
  if (tieBreaker === 1) return around(anyOf(clauses), { alternatives: clauses })
  return {
    parts: clauses,
    leafCount: leafCount(clauses),
    filter: (candidates) => matchingAtLeast(1, clauses, candidates),
    scores(matches, boost = 1) {
      const best = new Float32Array(matches.length)
      const others = new Float64Array(matches.length)
      for (const clause of clauses) {
        const found = clause.filter(matches)
        if (found.length === 0) continue
        const [places, scores] = [placesIn(matches, found), clause.scores(found, boost)]
        for (let i = 0; i < places.length; i++) {
          others[places[i]] += Math.min(scores[i], best[places[i]])
          best[places[i]] = Math.max(scores[i], best[places[i]])
        }
      }
      return best.map((score, place) => score + others[place] * tieBreaker)
    },
  }
}

/** In the outermost `bool`, a server runs an excluding script on documents that the other clauses rule out. */
function checkUnguarded(script: Matcher, candidates: DocSet): void {
  const what =
    'a script in [must_not] that fails on documents that other clauses rule out; a server may run it on those'
  rethrowing(
    () => script.filter(candidates),
    () => unsupported(what),
  )
}
