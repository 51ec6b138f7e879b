import type { Analyzer, Token } from '../../analysis/analyzer.js'
import { isGraph } from '../../analysis/token-graph.js'
import { ServerError, illegalArgument, isRejection, queryShardError, unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { FieldSearch } from '../fields/field-search.js'
import { fuzzyInField, patternMatcher } from '../fields/pattern-search.js'
import { MAX_PHRASE_LENGTH } from '../limits.js'
import { BooleanMatcher, anyOf, bestOf } from '../matchers/boolean.js'
import { NOTHING, around, constantScore, withoutScores } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { joinSlots, slotsOf, type Operator, type TextMode } from './analysed-text.js'
import type { FuzzySettings } from './expansion.js'
import type { Fuzziness } from './fuzziness.js'
import { matchGraphPhrase, matchSections } from './graph-search.js'
import type { PhraseSlot } from './phrase.js'
import { termsStartingWith } from './term-choice.js'
import type { TermField } from './term-field.js'
import { phraseMatcher, synonymMatcher } from './term-groups.js'

/** The options of the clauses that analyse their text. */
export interface TextSettings {
  readonly operator: Operator
  readonly slop: number
  /** Takes the place of each field's own. */
  readonly analyzer?: Analyzer
  /** Whether a field that cannot take the text matches nothing, where it would otherwise fail the search. */
  readonly lenient: boolean
  /** Whether a synonym of several words is sought as a phrase, and not as words anywhere. */
  readonly synonymPhrases: boolean
  readonly fuzziness?: Fuzziness
  readonly fuzzy: FuzzySettings
}

export function analyzerNamed({ reader }: Shard, clause: string, name: string | undefined): Analyzer | undefined {
  const analyzer = name === undefined ? undefined : reader.analyzer(name)
  if (name !== undefined && !analyzer) throw queryShardError(`[${clause}] analyzer [${name}] not found`)
  return analyzer
}

export function forgiving<Built>(lenient: boolean, build: () => Built): Built | Matcher {
  try {
    return build()
  } catch (error) {
    if (lenient && isRejection(error)) return NOTHING
    throw error
  }
}

/** Undefined where the field takes its text whole. */
export function analyzerFor({ field }: FieldSearch, mode: TextMode, settings: TextSettings): Analyzer | undefined {
  if (settings.analyzer) return settings.analyzer
  const isAnalysed = field.family === 'text' || field.params.split_queries_on_whitespace === true
  return isAnalysed ? field.text?.[mode.startsWith('phrase') ? 'quote' : 'search'] : undefined
}

export function slotsFor(analyzer: Analyzer | undefined, text: string): PhraseSlot[] {
  return analyzer ? slotsOf(analyzer.tokens(text)) : [{ terms: [text], position: 0 }]
}

export const holdsNoTerms = ({ field }: FieldSearch): boolean =>
  ['point', 'shape', 'binary', 'histogram'].includes(field.family)

/** Looks for text in one field. Undefined where the analyzer leaves no token. */
export function matchText(
  shard: Shard,
  search: FieldSearch,
  mode: TextMode,
  text: string,
  settings: TextSettings,
): Matcher | undefined {
  const { field } = search
  const { lenient, slop, fuzzy } = settings
  if (holdsNoTerms(search)) {
    if (lenient) return NOTHING
    throw illegalArgument(`Field [${field.name}] of type [${field.type}] does not support match queries`)
  }
  const analyzer = analyzerFor(search, mode, settings)
  const tokens = analyzer?.tokens(text)
  if (tokens && isGraph(tokens) && search.words && (mode === 'boolean' || mode === 'phrase'))
    return matchGraph(search, search.words(), tokens, mode, settings)
  const slots = tokens ? slotsOf(tokens) : slotsFor(undefined, text)
  if (mode === 'phrase_prefix' && slots.length > 0) {
    return forgiving(lenient, () =>
      phrasePrefixIn(positioned(search, 'phrase prefix', slots), slots, slop, fuzzy.maxExpansions),
    )
  }
  if (mode === 'phrase' && slots.length > 1)
    return forgiving(lenient, () => phraseIn(positioned(search, 'phrase', slots), slots, slop))
  // A word that anything follows, even a space, is finished.
  const endsInPrefix =
    mode === 'bool_prefix' &&
    (tokens ? tokens.at(-1)?.end === text.length : field.type === 'keyword' && !field.computed)
  return joinSlots(shard, settings.operator, slots, (terms, isLast) =>
    isLast && endsInPrefix && terms.length === 1
      ? forgiving(lenient, () => patternMatcher('prefix', search, terms[0], { rewrite: fuzzy.rewrite }))
      : matchSlot(search, terms, settings),
  )
}

function matchGraph(
  search: FieldSearch,
  words: TermField,
  tokens: readonly Token[],
  mode: TextMode,
  settings: TextSettings,
): Matcher {
  const slot = (terms: readonly string[]): Matcher => matchSlot(search, terms, settings)
  const phrase = (slots: readonly PhraseSlot[], slop: number): Matcher =>
    phraseIn(positioned(search, 'phrase', slots), slots, slop)
  if (mode === 'phrase')
    return matchGraphPhrase(words, tokens, settings.slop, { slot, reading: (slots) => phrase(slots, settings.slop) })
  const asPhrases = settings.synonymPhrases && words.hasPositions && search.field.type !== 'match_only_text'
  const reading = (slots: readonly PhraseSlot[]): Matcher =>
    asPhrases ? phrase(slots, 0) : new BooleanMatcher({ must: slots.map(({ terms }) => slot(terms)) })
  return matchSections(words, tokens, settings.operator, { slot, reading })
}

/** One word, or several that share a position. */
export function matchSlot(
  search: FieldSearch,
  terms: readonly string[],
  { lenient, fuzziness, fuzzy }: TextSettings,
): Matcher {
  if (terms.length > 1 && search.words) return synonymMatcher(search.words(), terms)
  const matchWord = (word: string): Matcher =>
    fuzziness ? fuzzyInField(search, word, fuzziness(word), fuzzy) : search.term(word)
  return bestOf(
    terms.map((word) => forgiving(lenient, () => matchWord(word))),
    1,
  )
}

function positioned({ field, words }: FieldSearch, kind: string, slots: readonly PhraseSlot[]): TermField {
  if (field.family !== 'text' || !words) {
    throw illegalArgument(
      `Can only use ${kind} queries on text fields - not on [${field.name}] which is of type [${field.type}]`,
    )
  }
  if (slots.length > MAX_PHRASE_LENGTH) throw unsupported(`a phrase of more than ${MAX_PHRASE_LENGTH} words`)
  if (slots.length > 1 && !words().hasPositions) {
    throw new ServerError(
      'illegal_state_exception',
      `field:[${field.name}] was indexed without position data; cannot run PhraseQuery`,
    )
  }
  return words()
}

function phraseIn(words: TermField, slots: readonly PhraseSlot[], slop: number): Matcher {
  if (slop < 0) throw illegalArgument(`slop must be >= 0, got ${slop}`)
  const matcher = phraseMatcher(words, { slots, slop })
  const usesPairs =
    slop === 0 && (words.field.params.index_phrases === true || words.field.type === 'search_as_you_type')
  return usesPairs ? withoutScores(matcher, `a phrase in [${words.name}], which also indexes pairs of words`) : matcher
}

/** The last word stands for the first `limit` terms of the index that start with it. */
function phrasePrefixIn(words: TermField, slots: readonly PhraseSlot[], slop: number, limit: number): Matcher {
  if (words.field.computed) throw unsupported('a phrase prefix in a derived field')
  const last = slots[slots.length - 1]
  const dictionary = words.index.terms
  const all = new Set(last.terms.flatMap((prefix) => termsStartingWith(prefix).among(dictionary)))
  const terms = [...all].slice(0, Math.max(limit, 1)).map((ordinal) => dictionary[ordinal])
  if (terms.length === 0) return NOTHING
  const phrase = { slots: [...slots.slice(0, -1), { ...last, terms }], slop }
  const matcher = slots.length === 1 ? anyOf(terms.map((term) => words.scored(term))) : phraseMatcher(words, phrase)
  const marked = around(matcher, {
    mark: { kind: 'phrase', field: words.name, phrase, prefixes: last.terms },
    parts: [],
    precounted: matcher.precounted,
  })
  if (words.field.params.index_prefixes || words.field.type === 'search_as_you_type') {
    return withoutScores(marked, `a phrase prefix in [${words.name}], which also indexes prefixes`)
  }
  return words.hasConstantScores ? constantScore(marked) : marked
}
