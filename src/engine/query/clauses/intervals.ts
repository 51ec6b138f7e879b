import { getMember } from '../../../json/json.js'
import type { Analyzer } from '../../analysis/analyzer.js'
import { ServerError, contentError, illegalArgument, parsingError, unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { parseScript } from '../../scripting/script.js'
import { intervalScript } from '../../scripting/search-scripts.js'
import type { Shard } from '../../shard.js'
import { searchField } from '../fields/search-field.js'
import { MAX_QUERY_DEPTH, clauseLimit } from '../limits.js'
import { NOTHING } from '../matchers/simple.js'
import {
  INTERVAL_FILTERS,
  allIntervals,
  anyInterval,
  filtered,
  passing,
  reachingBack,
  termsSource,
} from '../positions/intervals.js'
import type { IntervalSource } from '../positions/intervals.js'
import { documentPositions, positionalFilter } from '../positions/positional-matcher.js'
import { lengthOf } from '../positions/spans.js'
import type { ClauseParser } from '../query.js'
import { luceneRegex } from '../regex/lucene-regex.js'
import { luceneWildcard } from '../regex/wildcard.js'
import { slotsOf } from '../text/analysed-text.js'
import { FUZZY_DEFAULTS, expand, termsNear } from '../text/expansion.js'
import { AUTO_FUZZINESS, readFuzziness } from '../text/fuzziness.js'
import { termsBetween, termsFitting, termsStartingWith, type TermBound, type TermChoice } from '../text/term-choice.js'
import type { TermField } from '../text/term-field.js'
import { analyzerNamed } from '../text/text-search.js'
import { readFieldClause, required } from './clause.js'
import { allOperators } from './patterns.js'

type Rule = (shard: Shard, field: string) => IntervalSource
type Filter = (source: IntervalSource, shard: Shard, field: string) => IntervalSource
type RuleReader = (options: Options, inner: (input: Input) => Rule) => Rule

const DEFAULT_MAX_EXPANSIONS = 128

/** Reads `analyzer` and `use_field`, for a rule that looks for words itself. */
function wordRule(options: Options, build: (words: TermField, analyzer: Analyzer) => IntervalSource): Rule {
  const [analyzer, useField] = [options.string('analyzer'), options.string('use_field')]
  return (shard, name) => {
    const { field, words } = searchField(shard, useField ?? name) ?? {}
    if (field?.family !== 'text' || !field.text || !words) {
      throw illegalArgument(`Can only use interval queries on text fields - not on [${useField ?? name}]`)
    }
    if (!words().hasPositions || (field.type === 'match_only_text' && shard.flavor === 'opensearch'))
      throw illegalArgument(`Cannot create intervals over field [${field.name}] with no positions indexed`)
    return build(words(), analyzerNamed(shard, 'intervals', analyzer) ?? field.text.search)
  }
}

function patternRule(
  options: Options,
  choose: (normalize: (text: string) => string) => TermChoice,
  given?: number,
): Rule {
  return wordRule(options, (words, analyzer) => {
    const terms = expand(
      words,
      choose((text) => analyzer.normalize(text)),
    ).map(({ term }) => term)
    const limit = given ?? (options.flavor === 'elasticsearch' ? clauseLimit(words.shard) : DEFAULT_MAX_EXPANSIONS)
    if (terms.length > limit) {
      throw new ServerError(
        'illegal_state_exception',
        `[${options.name}] expanded to too many terms (limit ${limit})`,
        { status: 500 },
      )
    }
    return termsSource({ words, terms }, options.name + JSON.stringify(terms))
  })
}

/** Adds the `filter` of a rule, which is read first since `read` may finish the options. */
function withFilter(options: Options, inner: (input: Input) => Rule, read: () => Rule): Rule {
  const filter = options.get('filter', (input): Filter => {
    const [name, body] = input.entries()[0] ?? []
    if (name === 'script') {
      const script = parseScript(body)
      return (source, shard) => passing(source, intervalScript(script, shard))
    }
    if (!INTERVAL_FILTERS.includes(name)) throw parsingError(`Unknown filter type [${name}]`, input.path)
    const reference = inner(body)
    return (source, shard, field) => filtered(source, name, reference(shard, field))
  })
  const rule = read()
  return filter ? (shard, field) => filter(rule(shard, field), shard, field) : rule
}

function readArrangement(options: Options): [maxGaps: number, ordered: boolean] {
  if (options.flavor === 'opensearch' && options.string('mode') === 'unordered_no_overlap') options.refuse('mode')
  const mode = options.flavor === 'opensearch' ? options.choice('mode', ['ordered', 'unordered']) : undefined
  return [options.int('max_gaps') ?? -1, options.boolean('ordered') ?? mode === 'ordered']
}

const readRules = (options: Options, inner: (input: Input) => Rule): Rule[] =>
  required(
    options,
    options.get('intervals', (list) => list.oneOrMany().map(inner)),
    'intervals',
  )

const readExpansionLimit = (options: Options): number | undefined =>
  options.flavor === 'opensearch' ? options.int('max_expansions') : undefined

const RULES: Readonly<Record<string, RuleReader>> = {
  match: (options, inner) =>
    withFilter(options, inner, () => {
      const arrangement = readArrangement(options)
      const rule = wordRule(options, (words, analyzer) => {
        const parts = slotsOf(analyzer.tokens(text)).map(({ terms, position }, i, slots) => {
          const skipped = slots.length === 1 ? 0 : position - (slots[i - 1]?.position ?? -1) - 1
          return reachingBack(termsSource({ words, terms }), skipped)
        })
        if (parts.length === 0 && options.flavor === 'opensearch')
          throw unsupported(
            'an [intervals] rule without words, on which OpenSearch fails beside other clauses',
            options.path,
          )
        return allIntervals(parts, ...arrangement)
      })
      const text = required(options, options.string('query'), 'query')
      return rule
    }),
  any_of: (options, inner) =>
    withFilter(options, inner, () => {
      const rules = readRules(options, inner)
      return (shard, field) => anyInterval(rules.map((rule) => rule(shard, field)))
    }),
  all_of: (options, inner) =>
    withFilter(options, inner, () => {
      const arrangement = readArrangement(options)
      const rules = readRules(options, inner)
      return (shard, field) =>
        allIntervals(
          rules.map((rule) => rule(shard, field)),
          ...arrangement,
        )
    }),
  prefix(options) {
    const prefix = required(options, options.string('prefix'), 'prefix')
    return patternRule(options, (normalize) => termsStartingWith(normalize(prefix)))
  },
  wildcard(options) {
    const pattern = required(options, options.string('pattern'), 'pattern')
    return patternRule(
      options,
      (normalize) => termsFitting(luceneWildcard(normalize(pattern))),
      readExpansionLimit(options),
    )
  },
  regexp(options) {
    if (options.flavor === 'opensearch') options.refuse('flags', 'flags_value', 'case_insensitive')
    const pattern = required(options, options.string('pattern'), 'pattern')
    const spell = (normalize: (text: string) => string): string =>
      options.flavor === 'opensearch' ? pattern : normalize(pattern)
    const settings = { operators: allOperators('opensearch') }
    return patternRule(
      options,
      (normalize) => termsFitting(luceneRegex(spell(normalize), settings)),
      readExpansionLimit(options),
    )
  },
  fuzzy(options) {
    const fuzziness = options.get('fuzziness', readFuzziness) ?? AUTO_FUZZINESS
    const prefixLength = options.int('prefix_length') ?? 0
    const settings = { ...FUZZY_DEFAULTS, prefixLength, transpositions: options.boolean('transpositions') ?? true }
    const word = required(options, options.string('term'), 'term')
    return patternRule(options, (normalize) => termsNear(normalize(word), fuzziness(word), settings))
  },
  range(options) {
    const [gt, gte, lt, lte] = ['gt', 'gte', 'lt', 'lte'].map((key) => options.string(key))
    const [lower, upper] = [gt ?? gte, lt ?? lte]
    if (lower === undefined || upper === undefined || (gt && gte) || (lt && lte)) {
      throw contentError('[range] takes one of [gte] and [gt], and one of [lte] and [lt]', options.path)
    }
    const bound = (value: string, open: string | undefined): TermBound => ({ value, inclusive: open === undefined })
    return patternRule(options, (normalize) => termsBetween(bound(normalize(lower), gt), bound(normalize(upper), lt)))
  },
}

const ruleNames = (options: Pick<Options, 'flavor'>): string[] =>
  Object.keys(RULES).filter((name) => name !== 'range' || options.flavor === 'elasticsearch')

function readRule(name: string, body: Input, depth: number): Rule {
  if (depth > MAX_QUERY_DEPTH.opensearch) throw illegalArgument('The interval rules nest too deeply')
  const read = ruleNames(body).includes(name) ? getMember(RULES, name) : undefined
  if (!read) throw body.error(`Unknown interval type [${name}], expecting one of [${ruleNames(body).join(', ')}]`)
  const inner = (input: Input): Rule => {
    const [first, second] = input.entries()
    if (!first || second) throw input.error('Expected exactly one interval rule')
    return readRule(...first, depth + 1)
  }
  return readOptions(body, name, 'declared', (options) => read(options, inner))
}

export const intervals: ClauseParser = (input) =>
  readFieldClause(input, 'intervals', undefined, (name, options) => {
    const rules = ruleNames(options).flatMap((key) => options.get(key, (body) => readRule(key, body, 0)) ?? [])
    if (rules.length !== 1) throw input.error('[intervals] takes exactly one rule')
    return ({ shard }) => {
      const field = shard.field(name)
      if (!field) return NOTHING
      const source = rules[0](shard, name)
      const positions = documentPositions()
      const frequency = (doc: number): number =>
        source
          .find(positions(doc))
          .reduce((sum, found) => Math.fround(sum + 1 / Math.max(lengthOf(found) - source.minLength + 1, 1)), 0)
      return {
        mark: {
          kind: 'intervals',
          field: field.name,
          terms: source.sought.flatMap(({ terms }) => terms),
          find: (positionsOf) => source.find(() => positionsOf),
        },
        filter: positionalFilter(source.sought, source.find),
        scores: (matches, boost = 1) =>
          Float32Array.from(
            matches,
            (doc) => boost * Math.fround(1 - Math.fround(1 / Math.fround(1 + frequency(doc)))),
          ),
      }
    }
  })
