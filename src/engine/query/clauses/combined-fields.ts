import type { Analyzer } from '../../analysis/analyzer.js'
import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import type { Shard } from '../../shard.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import { NOTHING, filtering } from '../matchers/simple.js'
import { withMinimum } from '../minimum-should-match.js'
import type { ClauseParser, Matcher } from '../query.js'
import { joinSlots, slotsOf } from '../text/analysed-text.js'
import type { TermField } from '../text/term-field.js'
import { combinedMatcher } from '../text/term-groups.js'
import { readFieldWeights, resolveFields, type FieldWeights } from '../text/weighted-fields.js'
import { readClause, required, type Binder } from './clause.js'
import { readMinimum } from './compound.js'
import { readOperator, readSynonymPhrases, readZeroTerms } from './text-options.js'

interface CombinedField {
  readonly words: TermField
  readonly weight: number
  readonly analyzer: Analyzer
}

function readWeights(input: Input): FieldWeights {
  const weights = readFieldWeights(input)
  if ([...weights.values()].every((weight) => weight >= 1)) return weights
  throw illegalArgument('[combined_fields] requires field boosts to be >= 1.0', input.path)
}

/** The fields, which must be text and must be alike enough to count as one. */
function combinableFields(shard: Shard, weights: FieldWeights): CombinedField[] {
  if (weights.size === 0 && shard.flavor === 'elasticsearch') {
    throw illegalArgument('In [combined_fields] query, at least one field must be provided')
  }
  const fields = resolveFields(shard, weights).map(({ search: { field, words }, weight }) => {
    if (field.type === 'text' && field.text && words) return { words: words(), weight, analyzer: field.text.search }
    throw illegalArgument(`Field [${field.name}] of type [${field.type}] does not support [combined_fields] queries`)
  })
  if (fields.some(({ analyzer }) => analyzer !== fields[0].analyzer)) {
    throw illegalArgument('All fields in [combined_fields] query must have the same search analyzer')
  }
  return fields
}

/** A server notices this only when it runs the query. */
function withUnlikeNorms(): Matcher {
  return filtering(() => {
    throw illegalArgument('[combined_fields] requires norms to be consistent across fields')
  })
}

function readCombinedFields(options: Options): Binder {
  // It bears only on synonyms of several words, which this clause refuses.
  readSynonymPhrases(options)
  const weights = options.get('fields', readWeights) ?? new Map<string, number>()
  const operator = readOperator(options, 'operator')
  const rule = options.get('minimum_should_match', readMinimum)
  const withoutTokens = readZeroTerms(options)
  const text = required(options, options.string('query'), 'query')
  return ({ shard }) => {
    const fields = combinableFields(shard, weights)
    if (fields.length === 0) return NOTHING
    const filled = fields.filter(({ words }) => words.index.docCount > 0)
    if (filled.some(({ words }) => words.hasNorms !== filled[0].words.hasNorms)) return withUnlikeNorms()
    const slots = slotsOf(fields[0].analyzer.tokens(text))
    const matcher = joinSlots(shard, operator, slots, (terms) => combinedMatcher(fields, terms)) ?? withoutTokens
    // OpenSearch holds even a single word to the minimum.
    const isListed = slots.length === 1 && shard.flavor === 'opensearch'
    return withMinimum(
      isListed ? new BooleanMatcher({ [operator === 'or' ? 'should' : 'must']: [matcher] }) : matcher,
      rule,
    )
  }
}

export const combinedFields: ClauseParser = (input) =>
  readClause(input, 'combined_fields', readCombinedFields, 'declared')
