// Searching for a text that an analyzer reads in several ways of different lengths, as with synonyms of several words.
import type { Token } from '../../analysis/analyzer.js'
import { endPosition, pathsThrough, sectionsOf } from '../../analysis/token-graph.js'
import { unsupported } from '../../errors.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher, anyOf } from '../matchers/boolean.js'
import type { PositionsByField } from '../positions/positional-matcher.js'
import { SpanMatcher } from '../positions/span-matcher.js'
import { mergeSpans, nearInOrder, termSpans, type Span } from '../positions/spans.js'
import type { Matcher } from '../query.js'
import type { Operator } from './analysed-text.js'
import type { PhraseSlot } from './phrase.js'
import type { TermField } from './term-field.js'

const termsOf = (tokens: readonly Token[]): string[] => tokens.map(({ term }) => term)
const isOneSlot = (section: readonly Token[]): boolean =>
  section.every(({ position }) => position === section[0].position)
const asSlots = (path: readonly Token[]): PhraseSlot[] =>
  path.map(({ term }, position) => ({ terms: [term], position }))

export interface GraphClauses {
  /** One word, or several that share a position. */
  slot(terms: readonly string[]): Matcher
  /** One reading of several words. */
  reading(slots: readonly PhraseSlot[]): Matcher
}

const readingOf = (path: readonly Token[], clauses: GraphClauses): Matcher =>
  path.length === 1 ? clauses.slot(termsOf(path)) : clauses.reading(asSlots(path))

/** One clause for each section of the text, which any of that section's readings satisfies. */
export function matchSections(
  words: TermField,
  tokens: readonly Token[],
  operator: Operator,
  clauses: GraphClauses,
): Matcher {
  const parts = sectionsOf(tokens).map((section) =>
    isOneSlot(section)
      ? clauses.slot(termsOf(section))
      : anyOf(pathsThrough(section).map((path) => readingOf(path, clauses))),
  )
  checkClauseCount(words.shard, parts.length)
  return new BooleanMatcher(operator === 'or' ? { should: parts } : { must: parts })
}

/** With a slop, any whole reading as a phrase. Without, the sections one after another, scored as a span clause. */
export function matchGraphPhrase(
  words: TermField,
  tokens: readonly Token[],
  slop: number,
  clauses: GraphClauses,
): Matcher {
  const sections = sectionsOf(tokens)
  const ends = [0, ...sections.map((section) => Math.max(...section.map(endPosition)))]
  if (
    sections.some(([{ position }], at) => position !== ends[at]) ||
    words.field.type !== 'text' ||
    !words.hasPositions
  )
    throw unsupported(`this phrase in [${words.name}], which the analyzer reads in ways of different lengths`)
  if (slop > 0) return new BooleanMatcher({ should: pathsThrough(tokens).map((path) => readingOf(path, clauses)) })
  const readings = sections.map((section) => pathsThrough(section).map(termsOf))
  const inTurn = (lists: Span[][]): Span[] => (lists.length === 1 ? lists[0] : nearInOrder(lists, 0))
  const find = (positions: PositionsByField): Span[] => {
    const spansOf = (terms: readonly string[]): Span[] =>
      inTurn(terms.map((term) => termSpans([term], positions(words))))
    return inTurn(readings.map((paths) => mergeSpans(paths.map(spansOf))))
  }
  return new SpanMatcher({ field: words.name, sought: [{ words, terms: termsOf(tokens) }], find }, words.shard)
}
