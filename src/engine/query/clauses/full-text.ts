import { illegalArgument, parsingError } from '../../errors.js'
import type { Options } from '../../options.js'
import { searchField } from '../fields/search-field.js'
import { valueText } from '../fields/word-search.js'
import { anyOf } from '../matchers/boolean.js'
import { NOTHING, around, boosted } from '../matchers/simple.js'
import { withMinimum } from '../minimum-should-match.js'
import type { ClauseParser, Matcher } from '../query.js'
import { arrangeTokens, joinClauses, type Leaves, type TextMode } from '../text/analysed-text.js'
import { FUZZY_DEFAULTS } from '../text/expansion.js'
import { matchAcross } from '../text/multi-field.js'
import { combinedMatcher } from '../text/term-groups.js'
import { fieldLeaves, matchText } from '../text/text-search.js'
import { defaultFields, readFieldWeights, resolveFields } from '../text/weighted-fields.js'
import { readClause, readFieldClause, required } from './clause.js'
import { checkTieBreaker, readMinimum } from './compound.js'
import { readValue } from './term-level.js'
import { readMultiMatchType, readOperator, readTextSettings, readZeroTerms, type TextOption } from './text-options.js'

const readText = (options: Options, refuse = illegalArgument): string =>
  valueText(required(options, readValue(options, 'query'), 'query', refuse))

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
    const text = readText(options, parsingError)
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

export const combinedFields: ClauseParser = (input) =>
  readClause(
    input,
    'combined_fields',
    (options) => {
      const given = options.get('fields', (list) => {
        const weights = readFieldWeights(list)
        if ([...weights.values()].some((weight) => weight < 1))
          throw illegalArgument('[combined_fields] requires field boosts to be >= 1.0')
        return weights
      })
      const arrangement = {
        operator: readOperator(options, 'operator'),
        synonymPhrases: options.boolean('auto_generate_synonyms_phrase_query') ?? true,
        slop: 0,
      }
      const rule = options.get('minimum_should_match', readMinimum)
      const withoutTokens = readZeroTerms(options)
      const text = readText(options)
      const weights = given ?? new Map<string, number>()
      return ({ shard }) => {
        if (weights.size === 0 && shard.flavor === 'elasticsearch')
          throw illegalArgument('In [combined_fields] query, at least one field must be provided')
        const fields = resolveFields(shard, weights).map(({ search, weight }) => {
          const { name, type, text: analysis } = search.field
          if (type === 'text' && search.words && analysis)
            return { search, weight, words: search.words(), analyzer: analysis.search }
          throw illegalArgument(`Field [${name}] of type [${type}] does not support [combined_fields] queries`)
        })
        if (fields.length === 0) return NOTHING
        if (fields.some(({ analyzer }) => analyzer !== fields[0].analyzer)) {
          throw illegalArgument('All fields in [combined_fields] query must have the same search analyzer')
        }
        if (fields.some(({ words }) => words.hasNorms !== fields[0].words.hasNorms)) {
          throw illegalArgument('[combined_fields] requires norms to be consistent across fields')
        }
        const settings = { ...arrangement, lenient: false, fuzzy: FUZZY_DEFAULTS }
        const inEach = (make: (leaves: Leaves) => Matcher): Matcher =>
          around(anyOf(fields.map(({ search, weight }) => boosted(make(fieldLeaves(search, settings)), weight))))
        const leaves: Leaves = {
          term: (term) => combinedMatcher(fields, [term]),
          synonyms: (terms) => combinedMatcher(fields, terms),
          prefix: (term) => inEach((each) => each.prefix(term)),
          phrase: (slots, slop) => inEach((each) => each.phrase(slots, slop)),
          phrasePrefix: (slots, slop) => inEach((each) => each.phrasePrefix(slots, slop)),
        }
        const tokens = fields[0].analyzer.tokens(text)
        if (tokens.length === 0) return withoutTokens
        const matcher = arrangeTokens(shard, tokens, 'boolean', leaves, arrangement)
        const isListed = tokens.length === 1 && shard.flavor === 'opensearch'
        return withMinimum(isListed ? joinClauses(shard, arrangement.operator, [matcher]) : matcher, rule)
      }
    },
    'declared',
  )
