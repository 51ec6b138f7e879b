import type { Shard } from '../../shard.js'
import type { FieldSearch } from '../fields/field-search.js'
import { fuzzyInField, patternMatcher } from '../fields/pattern-search.js'
import { anyOf, bestOf } from '../matchers/boolean.js'
import { NOTHING, boosted } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import { joinSlots, slotsOf } from '../text/analysed-text.js'
import type { Rewrite } from '../text/expansion.js'
import type { MultiFieldSettings } from '../text/multi-field.js'
import { analyzerFor, forgiving, matchSlot } from '../text/text-search.js'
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
  if (search.field.family !== 'text' || !analyzer) return prefix(text)
  if (!settings.analyzeWildcard) return prefix(analyzer.normalize(text))
  return joinSlots(shard, settings.operator, slotsOf(analyzer.tokens(text)), (terms, isLast) =>
    isLast ? anyOf(terms.map(prefix)) : matchSlot(search, terms, settings),
  )
}
