import type { Flavor } from '../../../flavor.js'
import { scalarText } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import type { Options } from '../../options.js'
import type { FieldSearch } from '../fields/field-search.js'
import { fuzzyInField, patternChoice, patternMatcher, wordsFor } from '../fields/pattern-search.js'
import type { PatternKind, PatternSettings } from '../fields/pattern-search.js'
import { termText, valueText } from '../fields/word-search.js'
import type { ClauseParser, Matcher } from '../query.js'
import { REGEX_OPERATORS, type RegexOperator } from '../regex/lucene-regex.js'
import { FUZZY_DEFAULTS, parseRewrite, termsNear } from '../text/expansion.js'
import type { TermChoice } from '../text/term-choice.js'
import { AUTO_FUZZINESS, readFuzziness } from '../text/fuzziness.js'
import { onField, readFieldClause, required } from './clause.js'
import { readValue } from './term-level.js'

/** A clause that stands for many terms of one field. `span_multi` takes the terms, where others take the matcher. */
interface TermPattern {
  readonly rewrite: string | undefined
  /** How many terms it keeps where no `rewrite` says. */
  readonly size?: number
  choice(search: FieldSearch): TermChoice
  matcher(search: FieldSearch): Matcher
}

const OPERATOR_BITS = { INTERSECTION: 1, COMPLEMENT: 0x10000, EMPTY: 4, ANYSTRING: 8, AUTOMATON: 16, INTERVAL: 32 }

/** What `ALL` stands for. OpenSearch leaves out the complement, which has to be asked for by name. */
export function allOperators(flavor: Flavor): RegexOperator[] {
  return REGEX_OPERATORS.filter((operator) => flavor === 'elasticsearch' || operator !== 'COMPLEMENT')
}

function readOperators(input: Input): RegexOperator[] {
  const text = input.string().toUpperCase() || 'ALL'
  return text.split('|').flatMap((flag) => {
    if (flag === 'ALL') return allOperators(input.flavor)
    const operators = REGEX_OPERATORS.filter((operator) => operator === flag)
    if (operators.length > 0 || flag === 'NONE' || flag === '') return operators
    throw illegalArgument(`Unknown regexp flag [${flag}]`, input.path)
  })
}

function readRegexSettings(options: Options): PatternSettings {
  const bits = options.int('flags_value')
  const named = options.get('flags', readOperators) ?? allOperators(options.flavor)
  return {
    operators: bits === undefined ? named : REGEX_OPERATORS.filter((operator) => bits & OPERATOR_BITS[operator]),
    workLimit: options.int('max_determinized_states'),
  }
}

const readRewrite = (options: Options): string | undefined =>
  options.get('rewrite', (input) => (input.value === null ? undefined : input.string()))

function readFuzzy(options: Options): TermPattern {
  const rewrite = readRewrite(options)
  const fuzziness = options.get('fuzziness', readFuzziness) ?? AUTO_FUZZINESS
  const settings = {
    prefixLength: options.int('prefix_length') ?? FUZZY_DEFAULTS.prefixLength,
    maxExpansions: options.int('max_expansions') ?? FUZZY_DEFAULTS.maxExpansions,
    transpositions: options.boolean('transpositions') ?? FUZZY_DEFAULTS.transpositions,
  }
  const word = valueText(required(options, readValue(options, 'term', 'value'), 'value'))
  return {
    rewrite,
    size: settings.maxExpansions,
    choice: (search) => termsNear(termText(wordsFor('fuzzy', search).field, word), fuzziness(word), settings),
    matcher: (search) => fuzzyInField(search, word, fuzziness(word), { ...settings, rewrite: parseRewrite(rewrite) }),
  }
}

export function readPattern(kind: PatternKind, options: Options): TermPattern {
  if (kind === 'fuzzy') return readFuzzy(options)
  const rewrite = readRewrite(options)
  const settings = {
    caseInsensitive: options.boolean('case_insensitive'),
    ...(kind === 'regexp' && readRegexSettings(options)),
  }
  const value = kind === 'wildcard' ? readValue(options, 'wildcard', 'value') : readValue(options, 'value')
  const pattern = scalarText(required(options, value, 'value'))
  return {
    rewrite,
    choice: (search) => patternChoice(kind, wordsFor(kind, search), pattern, settings),
    matcher: (search) => patternMatcher(kind, search, pattern, { ...settings, rewrite: parseRewrite(rewrite) }),
  }
}

export function patternClause(kind: PatternKind): ClauseParser {
  return (input) =>
    readFieldClause(input, kind, 'value', (name, options) => {
      const pattern = readPattern(kind, options)
      const query = onField(name, pattern.matcher)
      return kind === 'regexp' ? query.bind : query
    })
}
