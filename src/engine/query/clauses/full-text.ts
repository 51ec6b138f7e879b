import { illegalArgument, parsingError } from '../../errors.js'
import { searchField } from '../fields/search-field.js'
import { valueText } from '../fields/word-search.js'
import { NOTHING } from '../matchers/simple.js'
import { withMinimum } from '../minimum-should-match.js'
import type { ClauseParser } from '../query.js'
import type { TextMode } from '../text/analysed-text.js'
import { matchAcross } from '../text/multi-field.js'
import { matchText } from '../text/text-search.js'
import { defaultFields, readFieldWeights, resolveFields } from '../text/weighted-fields.js'
import { readClause, readFieldClause, required } from './clause.js'
import { checkTieBreaker, readMinimum } from './compound.js'
import { readValue } from './term-level.js'
import { readMultiMatchType, readTextSettings, readZeroTerms, type TextOption } from './text-options.js'

function matchClause(name: string, mode: TextMode, taken: TextOption[]): ClauseParser {
  return (input) =>
    readFieldClause(input, name, 'query', (field, options) => {
      const settingsFor = readTextSettings(options, ...taken)
      const rule = taken.includes('operator') ? options.get('minimum_should_match', readMinimum) : undefined
      const withoutTokens = mode === 'bool_prefix' ? NOTHING : readZeroTerms(options)
      if (mode === 'boolean' && options.flavor === 'opensearch') options.refuse('cutoff_frequency')
      const value = required(
        options,
        readValue(options, 'query'),
        'query',
        mode === 'boolean' ? parsingError : illegalArgument,
      )
      return ({ shard }) => {
        const settings = settingsFor(shard)
        const search = searchField(shard, field)
        if (!search) return NOTHING
        // Elasticsearch hands a date over as it was written, and reads a JSON number otherwise than its text.
        const isWhole = !mode.endsWith('prefix') && !settings.analyzer && !settings.fuzziness && !settings.lenient
        if (isWhole && shard.flavor === 'elasticsearch' && search.field.family === 'date') return search.term(value)
        return withMinimum(matchText(shard, search, mode, valueText(value), settings) ?? withoutTokens, rule)
      }
    })
}

export const match = matchClause('match', 'boolean', ['operator', 'fuzzy', 'max_expansions', 'lenient', 'synonyms'])
export const matchPhrase = matchClause('match_phrase', 'phrase', ['slop'])
export const matchPhrasePrefix = matchClause('match_phrase_prefix', 'phrase_prefix', ['slop', 'max_expansions'])
export const matchBoolPrefix = matchClause('match_bool_prefix', 'bool_prefix', ['operator', 'fuzzy', 'max_expansions'])

export const multiMatch: ClauseParser = (input) =>
  readClause(input, 'multi_match', (options) => {
    const type = readMultiMatchType(options)
    const settingsFor = readTextSettings(options, 'operator', 'fuzzy', 'max_expansions', 'lenient', 'synonyms', 'slop')
    const named = options.get('fields', readFieldWeights)
    const tieBreaker = options.float('tie_breaker')
    const minimumShouldMatch = options.get('minimum_should_match', readMinimum)
    const withoutTokens = readZeroTerms(options)
    if (options.flavor === 'opensearch') options.refuse('cutoff_frequency')
    const text = valueText(required(options, readValue(options, 'query'), 'query', parsingError))
    if (options.has('fuzziness') && ['cross_fields', 'phrase', 'phrase_prefix'].includes(type)) {
      throw input.error(`Fuzziness not allowed for type [${type}]`)
    }
    if (type === 'bool_prefix' && (options.int('slop') ?? 0) !== 0)
      throw input.error(`[slop] not allowed for type [${type}]`)
    return ({ shard }) => {
      const weights = named?.size ? named : defaultFields(shard)
      const settings = { ...settingsFor(shard), type, tieBreaker, minimumShouldMatch, withoutTokens }
      if (!options.has('lenient')) settings.lenient = weights.has('*')
      const fields = resolveFields(shard, weights)
      if (fields.length > 1) checkTieBreaker(tieBreaker ?? 0)
      return matchAcross(shard, fields, text, settings) ?? NOTHING
    }
  })
