import { ServerError, parsingError } from '../../errors.js'
import type { Options } from '../../options.js'
import type { Shard } from '../../shard.js'
import { EVERYTHING, NOTHING } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { Operator } from '../text/analysed-text.js'
import { FUZZY_DEFAULTS, parseRewrite } from '../text/expansion.js'
import { readFuzziness } from '../text/fuzziness.js'
import { MULTI_MATCH_TYPES, type MultiMatchType } from '../text/multi-field.js'
import { analyzerNamed, type TextSettings } from '../text/text-search.js'

/** The sets of options that full-text clauses choose from. */
export type TextOption = 'operator' | 'fuzzy' | 'slop' | 'max_expansions' | 'lenient' | 'synonyms'

export const readOperator = (options: Options, key: string): Operator => options.choice(key, ['or', 'and']) ?? 'or'

export const readSynonymPhrases = (options: Options): boolean =>
  options.boolean('auto_generate_synonyms_phrase_query') ?? true

/** Reads `analyzer` and the given sets of options, and gives the settings once there is a shard to look names up in. */
export function readTextSettings(options: Options, ...taken: TextOption[]): (shard: Shard) => TextSettings {
  const read = (option: TextOption): Options | undefined => (taken.includes(option) ? options : undefined)
  const analyzer = options.string('analyzer')
  const rewrite = read('fuzzy')?.string('fuzzy_rewrite')
  const fuzzy = {
    prefixLength: read('fuzzy')?.int('prefix_length', { min: 0 }) ?? FUZZY_DEFAULTS.prefixLength,
    maxExpansions:
      read('max_expansions')?.int('max_expansions', { min: read('fuzzy') ? 1 : 0 }) ?? FUZZY_DEFAULTS.maxExpansions,
    transpositions: read('fuzzy')?.boolean('fuzzy_transpositions') ?? FUZZY_DEFAULTS.transpositions,
  }
  const settings = {
    operator: read('operator') ? readOperator(options, 'operator') : 'or',
    slop: read('slop')?.int('slop', { min: 0 }) ?? 0,
    synonymPhrases: !read('synonyms') || readSynonymPhrases(options),
    lenient: read('lenient')?.boolean('lenient') ?? false,
    fuzziness: read('fuzzy')?.get('fuzziness', readFuzziness),
  }
  return (shard) => ({
    ...settings,
    analyzer: analyzerNamed(shard, options.name, analyzer),
    fuzzy: { ...fuzzy, rewrite: parseRewrite(rewrite) },
  })
}

/** What a text without tokens matches. */
export function readZeroTerms(options: Options): Matcher {
  return options.get('zero_terms_query', (input) => input.choice(['none', 'all'], parsingError)) === 'all'
    ? EVERYTHING
    : NOTHING
}

export function readMultiMatchType(options: Options): MultiMatchType {
  const type = options.string('type') ?? 'best_fields'
  const known = MULTI_MATCH_TYPES.find((candidate) => candidate === (type === 'boolean' ? 'best_fields' : type))
  if (known) return known
  throw new ServerError('parse_exception', `failed to parse [${options.name}] query type [${type}]. unknown type.`, {
    path: options.path,
  })
}
