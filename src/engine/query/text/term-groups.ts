import { keepDocs, type DocSet } from '../../doc-set.js'
import { BooleanMatcher, anyOf, bestOf } from '../matchers/boolean.js'
import { around, boosted, constantScore } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { Postings } from './inverted-index.js'
import type { PositionsOf } from './mark.js'
import { phraseMatches, type Phrase } from './phrase.js'
import { similarityOf, storedLength } from './similarity.js'
import { listedTerms } from './term-choice.js'
import type { TermField } from './term-field.js'

/** Gives for each document the positions of its terms. */
export function positionsIn({ index }: TermField): (doc: number) => PositionsOf {
  const found = new Map<string, Postings>()
  return (doc) => (term) => {
    let postings = found.get(term)
    if (!postings) found.set(term, (postings = index.postings(term)))
    return postings.positionsIn(doc)
  }
}

/** A phrase of two or more words. It scores as one term that is as rare as all of them together. */
export function phraseMatcher(words: TermField, phrase: Phrase): Matcher {
  const holdsAll = new BooleanMatcher({ filter: phrase.slots.map((slot) => words.choose(listedTerms(slot.terms), '')) })
  const frequencies = (): ((doc: number) => number) => {
    const positions = positionsIn(words)
    return (doc) =>
      phraseMatches(phrase, positions(doc)).reduce(
        (sum, { distance }) => Math.fround(sum + Math.fround(1 / (1 + distance))),
        0,
      )
  }
  const matcher: Matcher = {
    mark: { kind: 'phrase', field: words.name, phrase },
    filter(candidates) {
      const frequency = frequencies()
      return keepDocs(holdsAll.filter(candidates), (doc) => frequency(doc) > 0)
    },
    scores(matches, boost = 1) {
      const frequency = frequencies()
      const holders = phrase.slots.flatMap((slot) => slot.terms.map((term) => words.docFrequency(term)))
      return words.score(matches, holders.filter(Boolean), boost, (place) => frequency(matches[place]))
    },
  }
  return words.hasConstantScores ? constantScore(matcher) : matcher
}

function frequencyOf(words: TermField, term: string): (doc: number) => number {
  const postings = words.index.postings(term)
  return (doc) => Math.min(postings.frequencyIn(doc), words.hasFrequencies ? Infinity : 1)
}

/** Terms that share a position score as one, which is as common as the commonest of them. */
export function synonymMatcher(words: TermField, terms: readonly string[]): Matcher {
  return around(anyOf(terms.map((term) => words.unscored(term))), {
    scores(matches, boost = 1) {
      const frequencies = terms.map((term) => frequencyOf(words, term))
      const holders = Math.max(...terms.map((term) => words.docFrequency(term)))
      return words.score(matches, [holders], boost, (place) =>
        frequencies.reduce((sum, of) => sum + of(matches[place]), 0),
      )
    },
  })
}

export interface WeightedTerm {
  readonly words: TermField
  readonly term: string
  readonly weight: number
}

/**
 * One word in several fields, for `cross_fields`. Each field counts it as common as it is where it is commonest, and a
 * little more so for each field that holds it more often, so that the likeliest field wins.
 */
export function blendedMatcher(terms: readonly WeightedTerm[], tieBreaker: number): Matcher {
  const holders = terms.map(({ words, term }) => words.docFrequency(term))
  const levels = [...new Set(holders)].sort((left, right) => right - left)
  const sizes = terms.filter((_, i) => holders[i] > 0).map(({ words }) => words.statistics.totalLength)
  const blended = terms.map(({ words, term, weight }, i) => {
    const docFrequency = Math.min(levels[0] + levels.indexOf(holders[i]), words.statistics.docCount, ...sizes)
    return boosted(words.scored(term, docFrequency), weight)
  })
  return around(bestOf(blended, tieBreaker), { role: 'blended' })
}

/** One word, or its synonyms, in several fields that are scored as if they were one (BM25F). */
export function combinedMatcher(fields: readonly Omit<WeightedTerm, 'term'>[], terms: readonly string[]): Matcher {
  const pairs = fields.flatMap((field) => terms.map((term) => ({ ...field, term })))
  const scores = (matches: DocSet, boost = 1): Float32Array => {
    const statistics = {
      docCount: Math.max(...fields.map(({ words }) => words.statistics.docCount)),
      totalLength: fields.reduce(
        (sum, { words, weight }) => Math.trunc(sum + weight * words.statistics.totalLength),
        0,
      ),
    }
    const holders = Math.max(...pairs.map(({ words, term }) => words.docFrequency(term)))
    const scorer = similarityOf(fields[0].words.shard)(statistics, [holders], boost)
    const frequencies = pairs.map(({ words, term }) => frequencyOf(words, term))
    const normed = fields
      .filter(({ words }) => words.hasNorms)
      .map(({ words, weight }) => ({ lengths: words.lengths, weight }))
    return Float32Array.from(matches, (doc) => {
      const frequency = pairs.reduce(
        (sum, { weight }, i) => Math.fround(sum + Math.fround(weight * frequencies[i](doc))),
        0,
      )
      const length = normed.reduce(
        (sum, { lengths, weight }) => Math.fround(sum + Math.fround(weight * storedLength(lengths[doc]))),
        0,
      )
      return scorer(frequency, normed.length > 0 ? storedLength(Math.round(length)) : 1)
    })
  }
  return around(anyOf(pairs.map(({ words, term }) => words.unscored(term))), { scores, role: 'combined' })
}
