import { parseJson } from '../../../json/parse.js'
import { illegalArgument, parsingError } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { checkClauseCount } from '../limits.js'
import { BooleanMatcher, bestOf } from '../matchers/boolean.js'
import { placesIn } from '../matchers/doc-search.js'
import { EVERYTHING, NOTHING, around, constantScore } from '../matchers/simple.js'
import { minimumToMatch } from '../minimum-should-match.js'
import type { ClauseParser, Query } from '../query.js'
import { readClause, required, withParsingErrors } from './clause.js'

export const matchAll: ClauseParser = (input) =>
  withParsingErrors(input, () => readClause(input, 'match_all', () => () => EVERYTHING))

export const matchNone: ClauseParser = (input) => readClause(input, 'match_none', () => () => NOTHING)

/** A count or a rule, which even a declared field takes as a number. */
export const readMinimum = (input: Input): string | undefined =>
  input.value === null ? undefined : input.child(0, input.value, 'custom').string()

export const bool: ClauseParser = (input, inner) =>
  readClause(
    input,
    'bool',
    (options) => {
      const readList = (list: Input): Query[] =>
        list.value === null ? [] : list.oneOrMany().map((item) => (item.object(), inner(item)))
      const lists = ['must', 'must_not', 'should', 'filter'].map((key) => options.get(key, readList) ?? [])
      const rule = options.get('minimum_should_match', readMinimum)
      const adjustPureNegative = options.boolean('adjust_pure_negative') ?? true
      return (scope) => {
        const count = lists.flat().length
        if (count === 0) return EVERYTHING
        checkClauseCount(scope.shard, count)
        const [must, mustNot, should, filter] = lists.map((list) => list.map((query) => query.bind(scope)))
        if (adjustPureNegative && mustNot.length === count) filter.push(EVERYTHING)
        const minimum = rule === undefined ? 0 : minimumToMatch(should.length, rule)
        return new BooleanMatcher({ must, mustNot, should, filter, minimum })
      }
    },
    'declared',
  )

export const constantScoreClause: ClauseParser = (input, inner) =>
  readClause(input, 'constant_score', (options) => {
    const filter = required(options, options.get('filter', inner), 'filter', parsingError)
    return (scope) => constantScore(filter.bind({ ...scope, boost: 1 }))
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
    return (scope) => {
      const [wanted, demoted] = [positive.bind(scope), negative.bind(scope)]
      return around(wanted, {
        scores(matches, boost = 1) {
          const scores = Float64Array.from(wanted.scores(matches))
          for (const place of placesIn(matches, demoted.filter(matches))) scores[place] *= factor
          return Float32Array.from(scores, (score) => score * boost)
        },
      })
    }
  })

export const wrapper: ClauseParser = (input, inner) =>
  readOptions(input, 'wrapper', 'custom', (options) => {
    const encoded = required(options, options.string('query'), 'query', parsingError)
    if (encoded === '') throw illegalArgument('query source text cannot be null or empty', input.path)
    return inner(input.child('query', parseJson(Buffer.from(encoded, 'base64').toString())))
  })
