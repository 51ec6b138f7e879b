import type { Token } from '../analysis/analyzer.js'
import { BooleanMatcher } from '../query/matchers/boolean.js'
import { BoostedMatcher, holds } from '../query/matchers/simple.js'
import type { Matcher } from '../query/query.js'
import type { Mark } from '../query/text/mark.js'
import type { Field } from '../store/field.js'
import { AnalysedText } from './marks.js'
import { clauseHits, wordsOf } from './unified-hits.js'

/**
 * Tells which clauses match a hit in the eyes of Elasticsearch's unified highlighter. Where that analyses the text
 * again, it keeps only the words that the query looks for, so a `must_not` on any other word excludes nothing.
 */
export function matchingClauses(
  doc: number,
  field: Field,
  text: AnalysedText,
  sought: readonly Mark[],
): (clause: Matcher) => boolean {
  const inIndex = (clause: Matcher): boolean => clause.filter(Int32Array.of(doc)).length > 0
  if (!isAnalysedAgain(field, sought)) return inIndex
  let kept: AnalysedText | undefined

  function matches(clause: Matcher, isExcluded: boolean): boolean {
    if (!isExcluded && !holdsExclusion(clause)) return inIndex(clause)
    const { mark, parts = [] } = clause
    if (mark) {
      if (!isExcluded || mark.field !== field.name) return inIndex(clause)
      kept ??= new AnalysedText(text.tokens.filter((token) => sought.some((each) => looksFor(each, token))))
      return inIndex(clause) && clauseHits(kept, [mark]).length > 0
    }
    const passes = (part: Matcher): boolean => matches(part, isExcluded)
    if (clause instanceof BooleanMatcher) {
      const { must, filter, should, mustNot, minimum } = clause.clauses
      const required = [...must, ...filter]
      const needed = required.length === 0 ? Math.max(minimum, 1) : minimum
      // Scripts run last here too, so that one cannot fail on a document that the other clauses rule out.
      return (
        required.every((part) => holds(part, 'script') || passes(part)) &&
        (needed === 0 || should.filter(passes).length >= needed) &&
        !mustNot.some((part) => matches(part, true)) &&
        required.every((part) => !holds(part, 'script') || passes(part))
      )
    }
    // Any other clause may have conditions of its own, so the index decides unless one of its parts fares otherwise.
    const verdicts = parts.map(passes)
    return parts.every((part, at) => inIndex(part) === verdicts[at]) ? inIndex(clause) : verdicts.includes(true)
  }
  return (clause) => matches(clause, false)
}

/** The optional clauses that Lucene drops from a query, since they stand beside required ones where nothing is scored. */
export function idleClauses(clause: Matcher, isScored = true): Matcher[] {
  if (!(clause instanceof BooleanMatcher)) {
    const scoresParts = clause.role !== 'constant_score' && (isScored || !(clause instanceof BoostedMatcher))
    return clause.parts?.flatMap((part) => idleClauses(part, scoresParts)) ?? []
  }
  const { must, filter, should, minimum } = clause.clauses
  const isIdle = !isScored && minimum === 0 && must.length + filter.length > 0
  return [
    ...filter.flatMap((part) => idleClauses(part, false)),
    ...must.flatMap((part) => idleClauses(part, isScored)),
    ...(isIdle ? should : should.flatMap((part) => idleClauses(part, isScored))),
  ]
}

/** Whether there is a nested or joining clause anywhere, also under `must_not`. */
export function holdsJoin(clause: Matcher): boolean {
  const excluded = clause instanceof BooleanMatcher ? clause.clauses.mustNot : []
  return clause.role === 'join' || [...(clause.parts ?? []), ...excluded].some(holdsJoin)
}

function holdsExclusion(clause: Matcher): boolean {
  if (clause instanceof BooleanMatcher && clause.clauses.mustNot.length > 0) return true
  return clause.parts?.some(holdsExclusion) ?? false
}

/** Offsets in the index spare the analysis: those in term vectors always, those in postings if all words are given. */
export function isAnalysedAgain({ params }: Field, sought: readonly Mark[]): boolean {
  if (String(params.term_vector).includes('offsets')) return false
  return params.index_options !== 'offsets' || sought.some(({ kind }) => kind === 'pattern')
}

function looksFor(mark: Mark, { term }: Token): boolean {
  if (mark.kind === 'term') return mark.term === term
  if (mark.kind === 'pattern') return mark.test(term)
  const prefixes = mark.kind === 'phrase' ? (mark.prefixes ?? []) : []
  return wordsOf(mark).includes(term) || prefixes.some((prefix) => term.startsWith(prefix))
}
