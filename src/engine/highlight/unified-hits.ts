import type { Token } from '../analysis/analyzer.js'
import { unsupported } from '../errors.js'
import type { Mark, Stretch } from '../query/text/mark.js'
import { phraseMatches } from '../query/text/phrase.js'
import { nearMatches, type AnalysedText } from './marks.js'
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

/** Each word by itself: those of a phrase only where the phrase occurs. */
export function wordHits(text: AnalysedText, marks: readonly Mark[]): Hit[] {
  const anywhere = new Set<string>()
  const placed = new Set<Token>()
  const hits: Hit[] = []
  const place = (stretches: readonly Stretch[], isSought: (term: string) => boolean): void => {
    for (const position of stretches.flatMap(({ words }) => words)) {
      for (const token of text.at(position)) if (isSought(token.term)) placed.add(token)
    }
  }
  for (const mark of marks) {
    if (mark.kind === 'term') anywhere.add(mark.term)
    else if (mark.kind === 'pattern') hits.push(...hitsOf(mark.label, fitting(text, mark)))
    else if (mark.kind === 'phrase') {
      const phrase = text.completed(mark.phrase, mark.prefixes)
      place(nearMatches(phrase, text.positionsOf), (term) => phrase.slots.some(({ terms }) => terms.includes(term)))
    } else if (mark.kind === 'spans') place(mark.find(text.positionsOf), () => true)
    else if (marks.some(({ kind }) => kind === 'phrase' || kind === 'spans'))
      throw unsupported('highlighting [intervals] beside a phrase')
    else for (const term of mark.terms) anywhere.add(term)
  }
  for (const term of text.terms) {
    hits.push(
      ...hitsOf(
        term,
        text.occurrences(term).filter((token) => anywhere.has(term) || placed.has(token)),
      ),
    )
  }
  return hits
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
        const found =
          phrase.slots.length === 1 ? nearMatches(phrase, text.positionsOf) : phraseMatches(phrase, text.positionsOf)
        return hitsOf(JSON.stringify(phrase), found.map(rangeOf), 1)
      }
      default:
        return [...new Set(mark.find(text.positionsOf).flatMap(({ words }) => words))]
          .flatMap((position) => text.at(position))
          .flatMap((token) => (mark.terms.includes(token.term) ? hitsOf(token.term, [token]) : []))
    }
  })
}
