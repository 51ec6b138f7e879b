import type { Shard } from '../../shard.js'
import type { FieldSearch } from '../fields/field-search.js'
import { fuzzyInField, patternMatcher } from '../fields/pattern-search.js'
import { anyOf, bestOf } from '../matchers/boolean.js'
import { NOTHING, boosted } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { joinClauses } from '../text/analysed-text.js'
import type { Rewrite } from '../text/expansion.js'
import type { MultiFieldSettings } from '../text/multi-field.js'
import { synonymMatcher } from '../text/term-groups.js'
import { analyzerFor, forgiving } from '../text/text-search.js'
import { slotsOf } from '../text/token-graph.js'
import type { WeightedField } from '../text/weighted-fields.js'

/** What the two query string clauses have in common. */
export interface StringSettings extends MultiFieldSettings {
  readonly analyzeWildcard: boolean
  readonly quoteSuffix?: string
  readonly rewrite?: Rewrite
}

/** Builds a clause for each field, and scores by the best. Undefined where every field's is. */
export function inEachField(
  fields: readonly WeightedField[],
  { lenient, tieBreaker = 0 }: StringSettings,
  build: (search: FieldSearch) => Matcher | undefined,
): Matcher | undefined {
  if (fields.length === 0) return NOTHING
  const clauses = fields.flatMap(({ search, weight }) => {
    const clause = forgiving(lenient, () => build(search))
    return clause ? boosted(clause, weight) : []
  })
  return clauses.length === 0 ? undefined : bestOf(clauses, tieBreaker)
}

/** Spells a partial word as the field's analyzer would, without splitting or stemming it. */
export function normalizerOf(search: FieldSearch, settings: StringSettings): (text: string) => string {
  const analyzer = analyzerFor(search, 'boolean', settings)
  return (text) => analyzer?.normalize(text) ?? text
}

export function fuzzyLeaf(search: FieldSearch, word: string, edits: number, settings: StringSettings): Matcher {
  return fuzzyInField(search, normalizerOf(search, settings)(word), edits, settings.fuzzy)
}

export function prefixLeaf(
  shard: Shard,
  search: FieldSearch,
  text: string,
  settings: StringSettings,
): Matcher | undefined {
  const prefix = (word: string): Matcher => patternMatcher('prefix', search, word, { rewrite: settings.rewrite })
  const analyzer = analyzerFor(search, 'boolean', settings)
  const { field, words } = search
  if (field.family !== 'text' || !words || !analyzer) return prefix(text)
  if (!settings.analyzeWildcard) return prefix(analyzer.normalize(text))
  const clauses = slotsOf(analyzer.tokens(text)).map(({ terms }, i, slots) => {
    if (i === slots.length - 1) return anyOf(terms.map(prefix))
    return terms.length === 1 ? search.term(terms[0]) : synonymMatcher(words(), terms)
  })
  return clauses.length > 1 ? joinClauses(shard, settings.operator, clauses) : clauses[0]
}
