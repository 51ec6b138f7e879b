import type { Token } from '../../analysis/analyzer.js'
import type { Shard } from '../../shard.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import { withoutScores } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { PhraseSlot } from './phrase.js'
import { isGraph, readingsOf, sectionsOf, slotsOf } from './token-graph.js'

export type Operator = 'or' | 'and'
export type TextMode = 'boolean' | 'bool_prefix' | 'phrase' | 'phrase_prefix'

/** Makes the leaves for analysed text, in one field or across several. */
export interface Leaves {
  term(term: string): Matcher
  /** Two or more terms that share a position. */
  synonyms(terms: readonly string[]): Matcher
  prefix(term: string): Matcher
  phrase(slots: readonly PhraseSlot[], slop: number): Matcher
  phrasePrefix(slots: readonly PhraseSlot[], slop: number): Matcher
}

export interface Arrangement {
  readonly operator: Operator
  readonly slop: number
  /** Whether a synonym of several words must match as a phrase. */
  readonly synonymPhrases: boolean
}

export function joinClauses(shard: Shard, operator: Operator, clauses: readonly Matcher[]): Matcher {
  checkClauseCount(shard, clauses.length)
  return new BooleanMatcher(operator === 'or' ? { should: clauses } : { must: clauses })
}

/** Turns the tokens of a text, of which there is at least one, into a clause. */
export function arrangeTokens(
  shard: Shard,
  tokens: readonly Token[],
  mode: TextMode,
  leaves: Leaves,
  how: Arrangement,
): Matcher {
  const { operator, slop } = how
  const leaf = (terms: readonly string[], isLast: boolean): Matcher => {
    if (terms.length > 1) return leaves.synonyms(terms)
    return isLast && mode === 'bool_prefix' ? leaves.prefix(terms[0]) : leaves.term(terms[0])
  }
  const sequence = (slots: readonly PhraseSlot[], joiner: Operator, isLast: boolean): Matcher => {
    const clauses = slots.map(({ terms }, i) => leaf(terms, isLast && i === slots.length - 1))
    return clauses.length === 1 ? clauses[0] : joinClauses(shard, joiner, clauses)
  }
  const phrase = (slots: readonly PhraseSlot[], gap: number): Matcher => {
    if (mode === 'phrase_prefix') return leaves.phrasePrefix(slots, gap)
    return slots.length === 1 ? leaf(slots[0].terms, false) : leaves.phrase(slots, gap)
  }
  const isPhrase = mode === 'phrase' || mode === 'phrase_prefix'
  if (tokens.length === 1 || !isGraph(tokens)) {
    return isPhrase ? phrase(slotsOf(tokens), slop) : sequence(slotsOf(tokens), operator, true)
  }
  if (isPhrase) {
    const any = joinClauses(
      shard,
      'or',
      readingsOf(tokens).map((slots) => phrase(slots, slop)),
    )
    return slop > 0 && mode === 'phrase' ? any : withoutScores(any, 'a phrase that holds a synonym of several words')
  }
  const sections = sectionsOf(tokens).map((section, i, all) => {
    const isLast = i === all.length - 1
    if (!isGraph(section)) return sequence(slotsOf(section), operator, isLast)
    const asPhrase = how.synonymPhrases && !(isLast && mode === 'bool_prefix')
    const readings = readingsOf(section).map((slots) => (asPhrase ? phrase(slots, 0) : sequence(slots, 'and', isLast)))
    return joinClauses(shard, 'or', readings)
  })
  return joinClauses(shard, operator, sections)
}
