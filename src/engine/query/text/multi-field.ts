import type { Analyzer } from '../../analysis/analyzer.js'
import type { Shard } from '../../shard.js'
import { isScored, termText } from '../fields/word-search.js'
import { bestOf } from '../matchers/boolean.js'
import { boosted } from '../matchers/simple.js'
import { withMinimum } from '../minimum-should-match.js'
import type { Matcher } from '../query.js'
import { joinSlots, type TextMode } from './analysed-text.js'
import { blendedMatcher, type WeightedTerm } from './term-groups.js'
import { analyzerFor, matchSlot, matchText, slotsFor, type TextSettings } from './text-search.js'
import type { WeightedField } from './weighted-fields.js'

export const MULTI_MATCH_TYPES = [
  'best_fields',
  'most_fields',
  'cross_fields',
  'phrase',
  'phrase_prefix',
  'bool_prefix',
] as const
export type MultiMatchType = (typeof MULTI_MATCH_TYPES)[number]

export interface MultiFieldSettings extends TextSettings {
  readonly type: MultiMatchType
  readonly tieBreaker?: number
  readonly minimumShouldMatch?: string
  /** What stands for a field whose analyzer leaves no token. Without it, the field is left out. */
  readonly withoutTokens?: Matcher
}

export const defaultTieBreaker = (type: MultiMatchType): number =>
  type === 'most_fields' || type === 'bool_prefix' ? 1 : 0

/** Looks for text in several fields. Undefined where none is left with a token. */
export function matchAcross(
  shard: Shard,
  fields: readonly WeightedField[],
  text: string,
  settings: MultiFieldSettings,
): Matcher | undefined {
  const { type, tieBreaker = defaultTieBreaker(type) } = settings
  const mode: TextMode = type === 'best_fields' || type === 'most_fields' || type === 'cross_fields' ? 'boolean' : type
  const groups = type === 'cross_fields' ? groupByAnalyzer(fields, settings) : fields.map((field) => [field])
  const clauses = groups.flatMap((group) => {
    const [{ search, weight }] = group
    const isAlone = group.length === 1
    const found = isAlone
      ? matchText(shard, search, mode, text, settings)
      : matchBlended(shard, group, text, tieBreaker, settings)
    const clause = found ?? settings.withoutTokens
    return clause ? boosted(withMinimum(clause, settings.minimumShouldMatch), isAlone ? weight : 1) : []
  })
  return clauses.length === 0 ? undefined : bestOf(clauses, tieBreaker)
}

function groupByAnalyzer(fields: readonly WeightedField[], settings: TextSettings): WeightedField[][] {
  const groups = new Map<Analyzer | undefined, WeightedField[]>()
  for (const field of fields) {
    const analyzer = analyzerFor(field.search, 'boolean', settings)
    groups.set(analyzer, [...(groups.get(analyzer) ?? []), field])
  }
  return [...groups.values()]
}

/** Treats fields that analyse alike as one: each word may be found in any of them. */
function matchBlended(
  shard: Shard,
  group: readonly WeightedField[],
  text: string,
  tieBreaker: number,
  settings: TextSettings,
): Matcher | undefined {
  const slots = slotsFor(analyzerFor(group[0].search, 'boolean', settings), text)
  const scored = group.filter(({ search }) => search.words && isScored(search.field, shard))
  const rest = group.filter((field) => !scored.includes(field))
  return joinSlots(shard, settings.operator, slots, (terms) => {
    const blended = terms.flatMap((term) =>
      scored.flatMap(({ search: { field, words }, weight }): WeightedTerm[] =>
        words ? [{ words: words(), term: termText(field, term), weight }] : [],
      ),
    )
    const clauses = terms.flatMap((term) =>
      rest.map(({ search, weight }) => boosted(matchSlot(search, [term], settings), weight)),
    )
    return bestOf(blended.length > 0 ? [...clauses, blendedMatcher(blended, tieBreaker)] : clauses, tieBreaker)
  })
}
