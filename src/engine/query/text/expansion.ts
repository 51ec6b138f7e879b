import { illegalArgument } from '../../errors.js'
import { checkClauseCount, clauseLimit } from '../limits.js'
import { anyOf } from '../matchers/boolean.js'
import { around, boosted, constantScore } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { editDistance } from './fuzziness.js'
import { termsStartingWith, type TermChoice } from './term-choice.js'
import type { TermField } from './term-field.js'

/** How a clause that stands for many terms picks among them and scores them: the `rewrite` option. */
export interface Rewrite {
  readonly scoring: 'constant' | 'each' | 'closeness' | 'blended'
  /** How many of the closest terms are kept: all of them unless given. */
  readonly size?: number
}

const TOP_TERMS = new Map<string, Rewrite['scoring']>([
  ['top_terms_', 'each'],
  ['top_terms_boost_', 'closeness'],
  ['top_terms_blended_freqs_', 'blended'],
])

export function parseRewrite(text: string | undefined): Rewrite | undefined {
  if (text === undefined) return undefined
  if (['constant_score', 'constant_score_blended', 'constant_score_boolean'].includes(text))
    return { scoring: 'constant' }
  if (text === 'scoring_boolean') return { scoring: 'each' }
  const [, name = '', size] = /^(\D+)(\d+)$/.exec(text) ?? []
  const scoring = TOP_TERMS.get(name)
  if (!scoring) throw illegalArgument(`Failed to parse rewrite_method [${text}]`)
  return { scoring, size: Number(size) }
}

/** The terms of the index that a choice stands for, the closest first where only some are kept. */
export function expand(words: TermField, choice: TermChoice, size?: number): { term: string; closeness: number }[] {
  const { terms } = words.index
  const found = choice
    .among(terms)
    .map((ordinal) => ({ term: terms[ordinal], closeness: choice.closeness?.(terms[ordinal]) ?? 1 }))
  if (size === undefined) return found
  return found
    .sort((left, right) => right.closeness - left.closeness)
    .slice(0, Math.min(size, clauseLimit(words.shard)))
}

/** Matches the terms of a choice. */
export function expansionMatcher(words: TermField, choice: TermChoice, label: string, rewrite?: Rewrite): Matcher {
  const all = words.choose(choice, label)
  if (!rewrite || rewrite.scoring === 'constant' || !words.isIndexed) return all
  const found = expand(words, choice, rewrite.size)
  checkClauseCount(words.shard, found.length)
  const commonest = found.reduce((most, { term }) => Math.max(most, words.docFrequency(term)), 0)
  const clauses = found.map(({ term, closeness }) => {
    if (closeness < 0 && rewrite.size === undefined)
      throw illegalArgument(`boost must be a positive float, got ${closeness}`)
    const scored = words.scored(term, rewrite.scoring === 'blended' ? commonest : undefined)
    return boosted(rewrite.scoring === 'closeness' ? constantScore(scored) : scored, Math.max(0, closeness))
  })
  return around(anyOf(clauses), { mark: all.mark, alternatives: clauses })
}

export interface FuzzySettings {
  readonly prefixLength: number
  readonly maxExpansions: number
  readonly transpositions: boolean
  readonly rewrite?: Rewrite
}

export const FUZZY_DEFAULTS: FuzzySettings = { prefixLength: 0, maxExpansions: 50, transpositions: true }

export function termsNear(word: string, edits: number, { prefixLength, transpositions }: FuzzySettings): TermChoice {
  if (prefixLength < 0) throw illegalArgument('prefixLength cannot be negative.')
  const letters = [...word]
  const prefixed = termsStartingWith(letters.slice(0, prefixLength).join(''))
  const rest = letters.slice(prefixLength)
  const distance = (term: string): number =>
    editDistance(rest, [...term].slice(letters.length - rest.length), edits, transpositions)
  const test = (term: string): boolean =>
    term.length >= letters.length - edits && prefixed.test(term) && distance(term) <= edits
  return {
    test,
    among: (dictionary) => prefixed.among(dictionary).filter((ordinal) => test(dictionary[ordinal])),
    closeness: (term) =>
      term === word ? 1 : Math.fround(1 - Math.fround(distance(term) / Math.min([...term].length, letters.length))),
  }
}

export function fuzzyMatcher(words: TermField, word: string, edits: number, settings: FuzzySettings): Matcher {
  if (settings.maxExpansions <= 0) throw illegalArgument('maxExpansions must be positive.')
  const rewrite = settings.rewrite ?? { scoring: 'blended', size: settings.maxExpansions }
  const matcher = expansionMatcher(words, termsNear(word, edits, settings), `${word}~${edits}`, rewrite)
  const isOneTerm = matcher.alternatives?.length === 1
  return isOneTerm ? matcher : { ...matcher, termKey: JSON.stringify([words.name, word, edits, settings]) }
}
