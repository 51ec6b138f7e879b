import type { Flavor } from '../../flavor.js'
import type { Token } from '../analysis/analyzer.js'
import type { Mark, Stretch } from '../query/text/mark.js'
import { phraseMatches } from '../query/text/phrase.js'
import { nearMatches, type AnalysedText, type BoostedMark } from './marks.js'
import type { TextRange } from './markup.js'

/** A piece of text to put tags around. */
export interface Hit extends TextRange {
  /** The same for the hits of one term or clause. */
  readonly label: string
  /** How often that occurs in the whole text, for scoring passages. */
  readonly frequency: number
}

const hitsOf = (label: string, tokens: readonly TextRange[], frequency = tokens.length): Hit[] =>
  tokens.map(({ start, end }) => ({ start, end, label, frequency }))

const fitting = (text: AnalysedText, mark: Mark & { kind: 'pattern' }): Token[] =>
  text.tokens.filter(({ term }) => mark.test(term))

/** The words of a phrase, span or interval clause, without the prefix that a phrase may end in. */
export function wordsOf(mark: Mark & { kind: 'phrase' | 'spans' | 'intervals' }): readonly string[] {
  return mark.kind === 'phrase'
    ? mark.phrase.slots.slice(0, mark.prefixes && -1).flatMap(({ terms }) => terms)
    : mark.terms
}

/** Each word by itself: those of a phrase only where the phrase occurs. */
export function wordHits(text: AnalysedText, marks: readonly BoostedMark[], flavor: Flavor): Hit[] {
  const anywhere = new Set<string>()
  const placed = new Set<Token>()
  const byPattern: Hit[][] = []
  const place = (stretches: readonly Stretch[], sought: readonly string[]): void => {
    for (const position of stretches.flatMap(({ words }) => words)) {
      for (const token of text.at(position)) if (sought.includes(token.term)) placed.add(token)
    }
  }
  const isPlaced = ({ kind, isLoose }: BoostedMark): boolean => (kind === 'phrase' || kind === 'spans') && !isLoose
  // Once it has to place a phrase, the highlighter overlooks the words of the clauses that it cannot take apart.
  const isOverlooked = ({ kind, isLoose }: BoostedMark): boolean =>
    kind !== 'pattern' && (kind === 'intervals' || isLoose === true)
  for (const mark of marks.some(isPlaced) ? marks.filter((each) => !isOverlooked(each)) : marks) {
    if (mark.kind === 'term') anywhere.add(mark.term)
    else if (mark.kind === 'pattern') byPattern.push(hitsOf(mark.label, fitting(text, mark)))
    else if (!isPlaced(mark)) {
      for (const term of wordsOf(mark)) anywhere.add(term)
    } else if (mark.kind === 'phrase') {
      const phrase = text.completed(mark.phrase, mark.prefixes)
      place(
        nearMatches(phrase, text.positionsOf),
        phrase.slots.flatMap(({ terms }) => terms),
      )
    } else place(mark.find(text.positionsOf), mark.terms)
    for (const prefix of (flavor === 'elasticsearch' && mark.kind === 'phrase' && mark.prefixes) || []) {
      byPattern.push(
        hitsOf(
          `${prefix}*`,
          text.tokens.filter(({ term }) => term.startsWith(prefix)),
        ),
      )
    }
  }
  const byTerm = text.terms.map((term) =>
    hitsOf(
      term,
      text.occurrences(term).filter((token) => anywhere.has(term) || placed.has(token)),
    ),
  )
  return [...byPattern, ...byTerm].flat()
}

/** Each match of a clause as a whole, so that a phrase gets one pair of tags. */
export function clauseHits(text: AnalysedText, marks: readonly Mark[]): Hit[] {
  const rangeOf = ({ start, end }: Stretch): TextRange => ({
    start: text.at(start)[0]?.start ?? 0,
    end: text.at(end)[0]?.end ?? 0,
  })
  return marks.flatMap((mark) => {
    switch (mark.kind) {
      case 'term':
        return hitsOf(mark.term, text.occurrences(mark.term), 1)
      case 'pattern':
        return fitting(text, mark).flatMap((token) => hitsOf(mark.closeness ? token.term : mark.label, [token]))
      case 'phrase': {
        const phrase = text.completed(mark.phrase, mark.prefixes)
        if (phrase.slots.length > 1)
          return hitsOf(JSON.stringify(phrase), phraseMatches(phrase, text.positionsOf).map(rangeOf), 1)
        return phrase.slots[0].terms.flatMap((term) => hitsOf(term, text.occurrences(term), 1))
      }
      default:
        return [...new Set(mark.find(text.positionsOf).flatMap(({ words }) => words))]
          .flatMap((position) => text.at(position))
          .flatMap((token) => (mark.terms.includes(token.term) ? hitsOf(token.term, [token]) : []))
    }
  })
}
