import { scalarText } from '../../../json/json.js'
import type { DocSet } from '../../doc-set.js'
import { illegalArgument, parsingError } from '../../errors.js'
import { parseDistance } from '../../geo/distance.js'
import { parsePoint } from '../../geo/point.js'
import type { Input } from '../../input.js'
import { parseScript } from '../../scripting/script.js'
import { filterScript, scoreScript } from '../../scripting/search-scripts.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { parseDuration } from '../../time/duration.js'
import { NANOS_PER_MILLI, hasValue } from '../fields/number-search.js'
import { checkExpensive } from '../limits.js'
import { NOTHING, around, lazy, testing } from '../matchers/simple.js'
import type { ClauseParser } from '../query.js'
import { distancesFromNanos, distancesFromNumber, distancesFromPoint, type Distances } from '../scoring/decay.js'
import { readClause, required, rewriteAround, type Binder } from './clause.js'
import { withMinScore } from './function-score.js'

export const script: ClauseParser = (input) =>
  readClause(input, 'script', (options) => {
    const given = required(options, options.get('script', parseScript), 'script', parsingError)
    return ({ shard }) => {
      checkExpensive(shard, 'script')
      return { ...testing(filterScript(given, shard)), role: 'script' }
    }
  })

export const scriptScore: ClauseParser = (input, inner) =>
  readClause(
    input,
    'script_score',
    (options) => {
      const minScore = options.float('min_score')
      const parts = [
        options.get('query', (body) => (body.object(), inner(body))),
        options.get('script', (body) => (body.object(), parseScript(body))),
      ] as const
      const [query, given] = [required(options, parts[0], 'query'), required(options, parts[1], 'script')]
      const bind: Binder = (scope) => {
        checkExpensive(scope.shard, 'script score')
        const run = scoreScript(given, scope.shard)
        const matcher = query.bind({ ...scope, boost: 1 })
        const scores = (matches: DocSet, boost = 1): Float32Array => {
          const innerScores = lazy(() => matcher.scores(matches))
          return Float32Array.from(matches, (doc, place) => {
            const score = Math.fround(run(doc, () => innerScores()[place]))
            if (score >= 0) return score * boost
            throw illegalArgument(
              `script_score script returned an invalid score [${score}] for doc [${doc}]. Must be a non-negative score!`,
            )
          })
        }
        return withMinScore(around(matcher, { scores, role: 'function_score' }), minScore, scope)
      }
      return { bind, rewrite: rewriteAround(query) }
    },
    'declared',
  )

function measure(field: Field, { environment }: Shard, origin: Input, pivot: string): [Distances, pivot: number] {
  if (field.family === 'point') return [distancesFromPoint(field, parsePoint(origin.value)), parseDistance(pivot)]
  if (field.family !== 'date') {
    throw illegalArgument(
      `Illegal data type of [${field.type}]! [distance_feature] query can only be run on a date, date_nanos or geo_point field type!`,
    )
  }
  const format = field.format()
  const [text, settings] = [scalarText(origin.scalar()), { now: environment.now, roundUp: true }]
  const millis = parseDuration(pivot, 'distance_feature.pivot')
  if (field.type === 'date_nanos' && format.nanos) {
    return [distancesFromNanos(field, format.nanos.parse(text, settings)), millis * NANOS_PER_MILLI]
  }
  return [distancesFromNumber(field, Number(format.parseLong(text, settings))), Math.trunc(millis)]
}

export const distanceFeature: ClauseParser = (input) =>
  readClause(
    input,
    'distance_feature',
    (options) => {
      const given = [
        options.string('field'),
        options.get('origin', (origin) => origin),
        options.string('pivot'),
      ] as const
      const name = required(options, given[0], 'field')
      const origin = required(options, given[1], 'origin')
      const pivotText = required(options, given[2], 'pivot')
      return ({ shard }) => {
        const field = shard.field(name)
        if (!field) return NOTHING
        const [distances, pivot] = measure(field, shard, origin, pivotText)
        if (pivot <= 0) throw illegalArgument(`pivotDistance must be > 0, got ${pivot}`)
        if (field.indexed === false && shard.flavor === 'opensearch') return NOTHING
        return around(hasValue(field), {
          scores(matches, boost = 1) {
            const distancesOf = distances(matches)
            const nearest = (doc: number): number =>
              distancesOf(doc).reduce((least, distance) => Math.min(least, distance))
            return Float32Array.from(matches, (doc) => boost * (pivot / (pivot + nearest(doc))))
          },
        })
      }
    },
    'declared',
  )
