import { ServerError, illegalArgument, parsingError, queryShardError } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import type { Shard } from '../../shard.js'
import { BoostedMatcher, EVERYTHING, NOTHING, boosted } from '../matchers/simple.js'
import { withMinimum } from '../minimum-should-match.js'
import type { ClauseParser, Matcher } from '../query.js'
import { QueryStringSearch } from '../strings/query-string-search.js'
import { parseQueryString } from '../strings/query-string-syntax.js'
import { QuerySyntaxError, escapeSyntax } from '../strings/query-string-tokens.js'
import { simpleSearch } from '../strings/simple-search.js'
import { SIMPLE_FLAGS, parseSimpleQuery, type SimpleFlag } from '../strings/simple-syntax.js'
import type { StringSettings } from '../strings/string-leaves.js'
import { FUZZY_DEFAULTS, parseRewrite } from '../text/expansion.js'
import { AUTO_FUZZINESS, readFuzziness } from '../text/fuzziness.js'
import { defaultTieBreaker } from '../text/multi-field.js'
import { analyzerNamed } from '../text/text-search.js'
import { defaultFields, listedFieldWeights, type FieldWeights } from '../text/weighted-fields.js'
import { readClause, required } from './clause.js'
import { readMinimum } from './compound.js'
import { allOperators } from './patterns.js'
import { readTimeZone } from './term-level.js'
import { readMultiMatchType, readOperator, readSynonymPhrases } from './text-options.js'

/** Far more than a person types, and little enough for the patterns that split it up. */
const MAX_QUERY_LENGTH = 1_000_000
/** How much of a faulty query an error repeats. */
const QUOTED_LENGTH = 1000

function readQueryText(options: Options): string {
  const text = required(options, options.string('query'), 'query', parsingError)
  if (text.length <= MAX_QUERY_LENGTH) return text
  throw illegalArgument(`A query string may have at most [${MAX_QUERY_LENGTH}] characters`, options.path)
}

const readFields = (options: Options): FieldWeights | undefined =>
  options.get('fields', (input) =>
    input.array().length > 0 ? listedFieldWeights(input.array().map((name) => name.string())) : undefined,
  )

function readStringSettings(options: Options): (shard: Shard, fields: FieldWeights) => StringSettings {
  const analyzer = options.string('analyzer')
  const lenient = options.boolean('lenient')
  const settings = {
    type: 'best_fields' as const,
    slop: 0,
    synonymPhrases: readSynonymPhrases(options),
    operator: readOperator(options, 'default_operator'),
    analyzeWildcard: options.boolean('analyze_wildcard') ?? false,
    quoteSuffix: options.string('quote_field_suffix'),
    fuzzy: {
      prefixLength: options.int('fuzzy_prefix_length') ?? FUZZY_DEFAULTS.prefixLength,
      maxExpansions: options.int('fuzzy_max_expansions') ?? FUZZY_DEFAULTS.maxExpansions,
      transpositions: options.boolean('fuzzy_transpositions') ?? FUZZY_DEFAULTS.transpositions,
    },
  }
  return (shard, fields) => ({
    ...settings,
    analyzer: analyzerNamed(shard, options.name, analyzer),
    lenient: lenient ?? fields.has('*'),
  })
}

function withMinimumInside(matcher: Matcher, rule: string | undefined): Matcher {
  return matcher instanceof BoostedMatcher
    ? boosted(withMinimumInside(matcher.inner, rule), matcher.factor)
    : withMinimum(matcher, rule)
}

export const queryString: ClauseParser = (input) =>
  readClause(input, 'query_string', (options) => {
    const settingsFor = readStringSettings(options)
    const type = readMultiMatchType(options)
    const own = {
      type,
      tieBreaker: options.float('tie_breaker') ?? defaultTieBreaker(type),
      slop: options.int('phrase_slop') ?? 0,
      defaultFuzziness: options.get('fuzziness', readFuzziness) ?? AUTO_FUZZINESS,
      allowLeadingWildcard: options.boolean('allow_leading_wildcard') ?? true,
      timeZone: readTimeZone(options),
      regex: { operators: allOperators(options.flavor), workLimit: options.int('max_determinized_states') },
    }
    if (options.boolean('enable_position_increments') === false) options.refuse('enable_position_increments')
    const [quoteAnalyzer, rewrite, fuzzyRewrite] = ['quote_analyzer', 'rewrite', 'fuzzy_rewrite'].map((key) =>
      options.string(key),
    )
    const [defaultField, named] = [options.string('default_field'), readFields(options)]
    const rule = options.get('minimum_should_match', readMinimum)
    const text = options.boolean('escape') ? escapeSyntax(readQueryText(options)) : readQueryText(options)
    return ({ shard }) => {
      if (defaultField !== undefined && named) {
        throw illegalArgument('[query_string] cannot use [fields] parameter in conjunction with [default_field]')
      }
      const fields = named ?? (defaultField === undefined ? defaultFields(shard) : new Map([[defaultField, 1]]))
      const shared = settingsFor(shard, fields)
      const search = new QueryStringSearch(shard, {
        ...shared,
        ...own,
        fields,
        quoteAnalyzer: analyzerNamed(shard, 'query_string', quoteAnalyzer),
        rewrite: parseRewrite(rewrite),
        fuzzy: { ...shared.fuzzy, rewrite: parseRewrite(fuzzyRewrite) },
      })
      if (text.trim() === '') return NOTHING
      try {
        return withMinimumInside(
          search.group(parseQueryString(text), fields.has('*') ? '*' : defaultField) ?? NOTHING,
          rule,
        )
      } catch (error) {
        const isSyntax =
          error instanceof QuerySyntaxError || (error instanceof ServerError && error.type === 'too_many_clauses')
        throw isSyntax
          ? queryShardError(
              `Failed to parse query [${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}]: ${error.message}`,
              input.path,
            )
          : error
      }
    }
  })

function readFlags(input: Input): ReadonlySet<SimpleFlag> {
  if (typeof input.value === 'number') {
    const bits = input.int()
    return new Set(SIMPLE_FLAGS.filter((_, bit) => bits < 0 || (bits >> bit) & 1))
  }
  const flags = new Set<SimpleFlag>()
  for (const name of (input.string() || 'ALL').toUpperCase().split('|').filter(Boolean)) {
    if (name === 'ALL' || name === 'NONE') return new Set(name === 'ALL' ? SIMPLE_FLAGS : [])
    const flag = SIMPLE_FLAGS.find((candidate) => candidate === (name === 'SLOP' ? 'NEAR' : name))
    if (!flag) throw illegalArgument(`Unknown simple_query_string flag [${name}]`, input.path)
    flags.add(flag)
  }
  return flags
}

export const simpleQueryString: ClauseParser = (input) =>
  readClause(input, 'simple_query_string', (options) => {
    const settingsFor = readStringSettings(options)
    const flags = options.get('flags', readFlags) ?? new Set(SIMPLE_FLAGS)
    const named = readFields(options)
    const rule = options.get('minimum_should_match', readMinimum)
    const text = readQueryText(options)
    return ({ shard }) => {
      const fields = named ?? defaultFields(shard)
      const settings = settingsFor(shard, fields)
      if (text.trim() === '*') return EVERYTHING
      return withMinimum(simpleSearch(shard, parseSimpleQuery(text, flags), fields, settings) ?? NOTHING, rule)
    }
  })
