import { unsupported, parsingError, validationError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import { readOptions, type Options } from '../../options.js'
import { warn } from '../../warnings.js'
import type { Kind } from '../aggregation.js'
import { strictBoolean, strictNumber } from '../metric/strict-input.js'
import type { MultiBucketResult } from '../results.js'
import { bucketValues } from './bucket-value.js'
import { readModel, type Model } from './moving-avg-model.js'
import { parentPipeline, simpleValue } from './parent-pipeline.js'
import { readFormat, readGapPolicy, readPaths, requirePaths } from './pipeline-options.js'

export const MOVING_AVG: Kind = {
  only: 'opensearch',
  parse: (input, name) =>
    readOptions(input, 'moving_avg', 'custom', (options) => {
      const [format, gapPolicy, paths] = [readFormat(options), readGapPolicy(options), readPaths(options)]
      const window = readPositive(options, 'window') ?? 5
      const predict = readPositive(options, 'predict') ?? 0
      const minimize = options.get('minimize', strictBoolean)
      const model = readModel(options, window)
      options.finish()
      warn('The moving_avg aggregation has been deprecated in favor of the moving_fn aggregation.')
      return parentPipeline(options, {
        name,
        paths: requirePaths(options, paths),
        gapPolicy,
        under: 'gapless histogram',
        check() {
          if (minimize && model.tuning === 'never') {
            throw validationError(`The model cannot be minimized for aggregation [${name}]`)
          }
        },
        run(parent, [reading]) {
          const valueFormat = format()
          const all = bucketValues(parent, reading)
          // A server tunes the model only where it has one window to train on and another to test on.
          if ((minimize ?? model.tuning === 'by default') && all.filter(Number.isFinite).length >= 2 * window) {
            throw unsupported('[minimize] in [moving_avg], which a server does at random; set it to false', input.path)
          }
          const recent: number[] = []
          all.forEach((value, position) => {
            if (Number.isNaN(value)) return
            if (recent.length >= model.warmUp) {
              parent.buckets[position].results.set(name, simpleValue(model.forecast(recent, 0), valueFormat))
            }
            if (recent.push(value) > window) recent.shift()
          })
          if (predict === 0 || all.length === 0) return
          const last = all.findLastIndex((value) => !Number.isNaN(value))
          addPredictions(parent, { name, last, predict, recent, model, format: valueFormat })
        },
      })
    }),
}

interface Prediction {
  readonly name: string
  /** The position of the last bucket that has a value. */
  readonly last: number
  readonly predict: number
  readonly recent: readonly number[]
  readonly model: Model
  readonly format: ValueFormat
}

/** The default of `search.max_buckets`. A server does not count predicted buckets, but we must stop somewhere. */
const MAX_PREDICTIONS = 65_536

function addPredictions(parent: MultiBucketResult, { name, last, predict, recent, model, format }: Prediction): void {
  const { buckets } = parent
  if (predict > MAX_PREDICTIONS) throw unsupported(`a [predict] above ${MAX_PREDICTIONS} in [moving_avg]`)
  if (!parent.bucketAfter || last < 0 || Number(buckets[0].key) > Number(buckets[buckets.length - 1].key)) {
    throw unsupported('[predict] in [moving_avg] except over ascending buckets, of which some have a value')
  }
  for (let ahead = 0; ahead < predict; ahead++) {
    const bucket = (buckets[last + ahead + 1] ??= parent.bucketAfter(buckets[last + ahead]))
    bucket.results.set(name, simpleValue(model.forecast(recent, ahead), format))
  }
}

function readPositive(options: Options, key: string): number | undefined {
  const value = options.get(key, (member) => strictNumber(member).int())
  if (value === undefined || value > 0) return value
  throw parsingError(`[${key}] value must be a positive, non-zero integer. Value supplied was [${value}]`, options.path)
}
