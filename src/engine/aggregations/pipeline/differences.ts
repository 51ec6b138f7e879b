import type { JsonObject } from '../../../json/json.js'
import { illegalArgument, parsingError } from '../../errors.js'
import type { ValueFormat } from '../../formats/value-format.js'
import { readOptions } from '../../options.js'
import { averageMillis, calendarUnit } from '../../time/calendar-units.js'
import { parseDuration } from '../../time/duration.js'
import type { Kind } from '../aggregation.js'
import { SingleValue, formatText } from '../metric/single-value.js'
import { strictNumber, strictString } from '../metric/strict-input.js'
import { bucketValue, bucketValues } from './bucket-value.js'
import { parentPipeline, simpleValue } from './parent-pipeline.js'
import { readFormat, readGapPolicy, readPaths, requirePaths } from './pipeline-options.js'

export const DERIVATIVE: Kind = {
  parse: (input, name) =>
    readOptions(input, 'derivative', 'custom', (options) => {
      const format = readFormat(options)
      const unit = options.get('unit', strictString)
      const [gapPolicy, paths] = [readGapPolicy(options), readPaths(options)]
      options.finish()
      return parentPipeline(options, {
        name,
        paths: requirePaths(options, paths),
        gapPolicy,
        under: 'gapless histogram',
        run(parent, [reading]) {
          const [valueFormat, millis] = [format(), unit === undefined ? undefined : unitMillis(unit)]
          const values = parent.buckets.map((bucket) => bucketValue(parent, bucket, reading))
          const keys = parent.buckets.map((bucket) => Number(bucket.key))
          parent.buckets.forEach((bucket, i) => {
            const [previous, current] = [values[i - 1], values[i]]
            if (previous === undefined || current === undefined) return
            const units = millis === undefined ? NaN : (keys[i] - keys[i - 1]) / millis
            bucket.results.set(name, new Derivative(current - previous, units, valueFormat))
          })
        },
      })
    }),
}

export const SERIAL_DIFF: Kind = {
  parse: (input, name) =>
    readOptions(input, 'serial_diff', 'custom', (options) => {
      const format = readFormat(options)
      const lag = options.get('lag', (member) => strictNumber(member).int()) ?? 1
      if (lag <= 0)
        throw parsingError(`Lag must be a positive, non-zero integer. Value supplied was [${lag}]`, options.path)
      const [gapPolicy, paths] = [readGapPolicy(options), readPaths(options)]
      options.finish()
      return parentPipeline(options, {
        name,
        paths: requirePaths(options, paths),
        gapPolicy,
        under: options.flavor === 'elasticsearch' ? 'histogram' : 'gapless histogram',
        run(parent, [reading]) {
          const valueFormat = format()
          const values = bucketValues(parent, reading)
          for (let i = lag; i < values.length; i++) {
            const difference = values[i] - values[i - lag]
            if (!Number.isNaN(difference)) parent.buckets[i].results.set(name, simpleValue(difference, valueFormat))
          }
        },
      })
    }),
}

class Derivative extends SingleValue {
  /** `units` is the distance from the bucket before. Only a positive one gives a normalized value. */
  constructor(
    value: number,
    private readonly units: number,
    format: ValueFormat,
  ) {
    super('derivative', value, format)
  }

  metric(name: string): number {
    if (name !== 'normalized_value') throw illegalArgument(`path not supported for a derivative: [${name}]`)
    return this.units > 0 ? this.value / this.units : this.value
  }

  override render(): JsonObject {
    if (!(this.units > 0)) return super.render()
    const normalized = this.value / this.units
    if (!Number.isFinite(normalized)) return { ...super.render(), normalized_value: null }
    const json = { ...super.render(), normalized_value: normalized }
    if (this.format.kind === 'raw') return json
    return { ...json, normalized_value_as_string: formatText(this.format.double(normalized)) }
  }
}

function unitMillis(unit: string): number {
  const calendar = calendarUnit(unit)
  return calendar ? averageMillis(calendar) : Math.trunc(parseDuration(unit, 'derivative.unit'))
}
