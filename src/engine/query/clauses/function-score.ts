import { keepDocs, type DocSet } from '../../doc-set.js'
import { unsupported } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import { keepPlaces, placesIn } from '../matchers/doc-search.js'
import { EVERYTHING, around } from '../matchers/simple.js'
import type { ClauseParser, InnerParser, Matcher, Query, QueryScope } from '../query.js'
import { readDecay } from '../scoring/decay.js'
import { readRandomScore } from '../scoring/random-score.js'
import { readFieldValueFactor, readScriptFunction, scoringFailure } from '../scoring/score-function.js'
import type { BoundFunction, ScoreFunction } from '../scoring/score-function.js'
import { readClause, rewriteAround, type Binder } from './clause.js'

const FUNCTIONS: Readonly<Record<string, (input: Input) => ScoreFunction>> = {
  field_value_factor: readFieldValueFactor,
  script_score: readScriptFunction,
  random_score: readRandomScore,
  gauss: (input) => readDecay('gauss', input),
  exp: (input) => readDecay('exp', input),
  linear: (input) => readDecay('linear', input),
}

const add = (left: number, right: number): number => left + right
const multiply = (left: number, right: number): number => left * right

const SCORE_MODES = { multiply, sum: add, avg: add, first: (left: number) => left, max: Math.max, min: Math.min }
const BOOST_MODES = {
  multiply,
  sum: add,
  avg: (score: number, factor: number) => (score + factor) / 2,
  replace: (_score: number, factor: number) => factor,
  max: Math.max,
  min: Math.min,
}

interface Entry {
  readonly name?: string
  readonly filter?: Query
  readonly compute?: ScoreFunction
  readonly weight: number
}

interface BoundEntry {
  readonly filter: Matcher
  readonly compute?: BoundFunction
  readonly weight: number
}

/** Undefined where the object holds neither a function nor a weight. */
function readEntry(input: Input, options: Options): Entry | undefined {
  const found = Object.entries(FUNCTIONS).flatMap(([name, read]) => options.get(name, read) ?? [])
  const weight = options.float('weight', { min: 0 })
  if (found.length > 1)
    throw input.error(
      '[function_score] found two functions in one place. use [functions] array if you want to define several functions.',
    )
  return found.length > 0 || weight !== undefined ? { compute: found[0], weight: weight ?? 1 } : undefined
}

function readListedEntry(input: Input, inner: InnerParser): Entry {
  return readOptions(input, 'function_score', 'custom', (options) => {
    const filter = options.get('filter', inner)
    const entry = readEntry(input, options)
    const name = options.string('_name')
    options.finish()
    if (!entry) throw input.error('[function_score] an entry in functions list is missing a function.')
    return { ...entry, filter, name }
  })
}

/** What the functions that apply to each document come to: 1 where none does. */
function factors(
  entries: readonly BoundEntry[],
  mode: keyof typeof SCORE_MODES,
  docs: DocSet,
  scores: Float32Array,
): Float64Array {
  const totals = new Float64Array(docs.length).fill(1)
  const weights = new Float64Array(docs.length)
  const isSet = new Uint8Array(docs.length)
  for (const { filter, compute, weight } of entries) {
    const applying = filter.filter(mode === 'first' ? keepPlaces(docs, (place) => !isSet[place]) : docs)
    const valueOf = compute?.(applying)
    for (const place of placesIn(docs, applying)) {
      const value = (valueOf?.(docs[place], scores[place]) ?? 1) * weight
      totals[place] = isSet[place] ? SCORE_MODES[mode](totals[place], value) : value
      weights[place] += weight
      isSet[place] = 1
    }
  }
  if (mode !== 'sum' && mode !== 'avg') return totals
  return totals.map((total, place) => (weights[place] === 0 ? 1 : mode === 'avg' ? total / weights[place] : total))
}

/** Keeps only the matches that score at least `minimum`. */
export function withMinScore(
  matcher: Matcher,
  minimum: number | undefined,
  { shard, boost, possibleBoost = 1 }: QueryScope,
): Matcher {
  if (minimum === undefined) return matcher
  // Scoring filters and this filter scores, so without a memory the work would double at each level of nesting.
  const [UNKNOWN, PASSED, FAILED] = [0, 1, 2]
  const verdicts = new Uint8Array(shard.reader.docCount)
  return around(matcher, {
    role: 'min_score',
    filter(candidates) {
      const fresh = keepDocs(candidates, (doc) => verdicts[doc] === UNKNOWN)
      if (fresh.length > 0) {
        const matches = matcher.filter(fresh)
        for (const doc of fresh) verdicts[doc] = FAILED
        matcher
          .scores(matches, boost)
          .forEach((score, place) => (verdicts[matches[place]] = score >= minimum ? PASSED : FAILED))
        const faresOtherwise = (score: number, place: number): boolean =>
          verdicts[matches[place]] !== (score >= minimum ? PASSED : FAILED)
        if (possibleBoost !== 1 && matcher.scores(matches, possibleBoost).some(faresOtherwise))
          throw unsupported('a [min_score] in a filter of a [bool] with a [boost], which a server may or may not apply')
      }
      return keepDocs(candidates, (doc) => verdicts[doc] === PASSED)
    },
  })
}

export const functionScore: ClauseParser = (input, inner) =>
  readClause(input, 'function_score', (options) => {
    const query = options.get('query', inner)
    const listed = options.get('functions', (list) => list.array().map((item) => readListedEntry(item, inner)))
    const single = readEntry(input, options)
    if (single && (listed || (single.compute && options.has('weight')))) {
      throw input.error('[function_score] you can either define [functions] array or a single function, not both.')
    }
    const entries = listed ?? (single ? [single] : [])
    const scoreMode = options.choice('score_mode', ['multiply', 'sum', 'avg', 'first', 'max', 'min']) ?? 'multiply'
    const combine =
      BOOST_MODES[options.choice('boost_mode', ['multiply', 'replace', 'sum', 'avg', 'max', 'min']) ?? 'multiply']
    const maxBoost = options.float('max_boost') ?? Math.fround(3.4028235e38)
    const minScore = options.float('min_score')
    const bind: Binder = (scope) => {
      const bound = entries.map(({ filter, compute, weight }) => ({
        filter: filter?.bind(scope) ?? EVERYTHING,
        compute: compute?.(scope.shard),
        weight,
      }))
      entries.forEach(({ name }, i) => {
        if (name !== undefined && scope.shard.flavor === 'elasticsearch') scope.named?.set(name, bound[i].filter)
      })
      const matcher = query?.bind(scope) ?? EVERYTHING
      const mode = bound.length === 1 && bound[0].filter === EVERYTHING ? 'first' : scoreMode
      const scores = (matches: DocSet, boost?: number): Float32Array => {
        const inners = matcher.scores(matches, boost)
        if (bound.length === 0) return inners
        return Float32Array.from(factors(bound, mode, matches, inners), (factor, place) => {
          const score = combine(inners[place], Math.min(factor, maxBoost))
          if (score >= 0) return score
          throw scoringFailure(
            scope.shard,
            `function score query returned an invalid score: ${score} for doc: ${matches[place]}`,
          )
        })
      }
      return {
        ...withMinScore(around(matcher, { scores, role: 'function_score' }), minScore, scope),
        rescored: matcher,
      }
    }
    return { bind, rewrite: rewriteAround(query) }
  })
