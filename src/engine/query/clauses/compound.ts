import { scalarText, type Json } from '../../../json/json.js'
import { parseJson } from '../../../json/parse.js'
import { contentError, illegalArgument, parsingError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher, bestOf } from '../matchers/boolean.js'
import { placesIn } from '../matchers/doc-search.js'
import { EVERYTHING, NOTHING, around, constantScore } from '../matchers/simple.js'
import { minimumToMatch } from '../minimum-should-match.js'
import type { ClauseParser, Matcher, Query } from '../query.js'
import {
  comesToEverything,
  comesToNothing,
  readClause,
  required,
  rewriteAround,
  withParsingErrors,
  type Binder,
  unscored,
} from './clause.js'

export const matchAll: ClauseParser = (input) => ({
  ...withParsingErrors(input, () => readClause(input, 'match_all', () => () => EVERYTHING)),
  isFull: true,
})

export const matchNone: ClauseParser = (input) => ({
  ...readClause(input, 'match_none', () => () => NOTHING),
  isVoid: true,
})

/** A count or a rule, which even a declared field takes as a number. */
export const readMinimum = (input: Input): string | undefined =>
  input.value === null && input.style === 'declared' ? undefined : scalarText(input.scalar())

type BooleanParts = Readonly<Record<'must' | 'mustNot' | 'should' | 'filter', readonly Query[]>>

function booleanQuery(
  { must, mustNot, should, filter }: BooleanParts,
  rule: string | undefined,
  adjustPureNegative: boolean,
): Query {
  const demanded = [...must, ...filter]
  const count = demanded.length + should.length + mustNot.length
  return {
    rewrite(shard) {
      if (count === 0) return 'everything'
      const isVoid = (query: Query): boolean => comesToNothing(query, shard)
      if (shard.flavor === 'elasticsearch' && mustNot.length > 0)
        return demanded.some(isVoid) || mustNot.some((query) => comesToEverything(query, shard)) ? 'nothing' : undefined
      return (demanded.length > 0 ? demanded.some(isVoid) : should.length > 0 && should.every(isVoid))
        ? 'nothing'
        : undefined
    },
    bind(scope) {
      if (count === 0) return EVERYTHING
      checkClauseCount(scope.shard, count)
      const bind = (list: readonly Query[]): Matcher[] => list.map((query) => query.bind(scope))
      const isOneFilter = count === 1 && filter.length === 1
      const filtering = {
        ...unscored(scope),
        possibleBoost: isOneFilter ? undefined : (scope.possibleBoost ?? scope.boost),
      }
      const excluded = mustNot.map((query) => query.bind({ ...filtering, innerHits: undefined }))
      if (adjustPureNegative && mustNot.length === count)
        return new BooleanMatcher({ mustNot: excluded, filter: [EVERYTHING] })
      const clauses = {
        must: bind(must),
        mustNot: excluded,
        should: bind(should),
        filter: filter.map((query) => query.bind(filtering)),
      }
      return new BooleanMatcher({ ...clauses, minimum: rule === undefined ? 0 : minimumToMatch(should.length, rule) })
    },
  }
}

export const bool: ClauseParser = (input, inner) =>
  readClause(
    input,
    'bool',
    (options) => {
      const readList = (list: Input): Query[] => {
        if (list.value === null) return []
        if (!Array.isArray(list.value)) list.object()
        return list.oneOrMany().map(inner)
      }
      const [must, mustNot, should, filter] = [['must'], ['must_not', 'mustNot'], ['should'], ['filter']].map((keys) =>
        keys.flatMap((key) => options.get(key, readList) ?? []),
      )
      const rule = options.get('minimum_should_match', readMinimum)
      const adjustPureNegative = options.boolean('adjust_pure_negative') ?? true
      return booleanQuery({ must, mustNot, should, filter }, rule, adjustPureNegative)
    },
    'declared',
  )

export const constantScoreClause: ClauseParser = (input, inner) =>
  readClause(input, 'constant_score', (options) => {
    const filter = required(options, options.get('filter', inner), 'filter', parsingError)
    return { rewrite: rewriteAround(filter), bind: (scope) => constantScore(filter.bind(unscored(scope))) }
  })

export const disMax: ClauseParser = (input, inner) =>
  readClause(input, 'dis_max', (options) => {
    const tieBreaker = options.float('tie_breaker') ?? 0
    const queries = options.get('queries', (list) => list.oneOrMany().map(inner))
    const clauses = required(options, queries?.length ? queries : undefined, 'queries', parsingError)
    return (scope) => {
      checkTieBreaker(tieBreaker)
      return bestOf(
        clauses.map((query) => query.bind(scope)),
        tieBreaker,
      )
    }
  })

export function checkTieBreaker(tieBreaker: number): void {
  if (tieBreaker < 0 || tieBreaker > 1) throw illegalArgument('[tie_breaker] must be in [0, 1]')
}

export const boosting: ClauseParser = (input, inner) =>
  readClause(input, 'boosting', (options) => {
    const given = [options.get('positive', inner), options.get('negative', inner)]
    const factor = options.float('negative_boost') ?? -1
    const positive = required(options, given[0], 'positive', parsingError)
    const negative = required(options, given[1], 'negative', parsingError)
    if (factor < 0) throw input.error("[boosting] query requires 'negative_boost' to be set to be a positive value")
    const bind: Binder = (scope) => {
      const [wanted, demoted] = [positive.bind(scope), negative.bind(scope)]
      return around(wanted, {
        scores(matches, boost = 1) {
          const scores = Float64Array.from(wanted.scores(matches))
          for (const place of placesIn(matches, demoted.filter(matches))) scores[place] *= factor
          return Float32Array.from(scores, (score) => score * boost)
        },
      })
    }
    return { bind, rewrite: rewriteAround(positive) }
  })

function decodeQuery(input: Input): Json {
  const encoded = input.string()
  if (encoded === '') throw illegalArgument('query source text cannot be null or empty', input.path)
  try {
    return parseJson(Buffer.from(encoded, 'base64').toString(), { asServer: true })
  } catch (error) {
    throw contentError(`[wrapper] must hold a query as JSON in Base64: ${String(error)}`, input.path)
  }
}

export const wrapper: ClauseParser = (input, inner) =>
  readOptions(input, 'wrapper', 'custom', (options) => {
    const query = inner(
      input.child('query', required(options, options.get('query', decodeQuery), 'query', parsingError)),
    )
    return { bind: query.bind, rewrite: (shard) => query.rewrite?.(shard) ?? (query.isFull ? 'everything' : 'other') }
  })
