import { scalarText } from '../../../json/json.js'
import type { DocSet } from '../../doc-set.js'
import { ServerError, illegalArgument, parsingError } from '../../errors.js'
import { arcDistance, parseDistance } from '../../geo/distance.js'
import { parsePoint, type Point } from '../../geo/point.js'
import type { Input } from '../../input.js'
import { readOptions, type Options } from '../../options.js'
import type { Shard } from '../../shard.js'
import type { NumberColumn, PointColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { parseDuration } from '../../time/duration.js'
import { NANOS_PER_MILLI } from '../fields/number-search.js'
import type { ScoreFunction } from './score-function.js'

/** Each falls from 1, at no distance, to `decay` at a distance of `scale`. */
const CURVES = {
  gauss: (distance: number, scale: number, decay: number) =>
    Math.exp((0.5 * distance ** 2) / ((0.5 * scale ** 2) / Math.log(decay))),
  exp: (distance: number, scale: number, decay: number) => Math.exp((Math.log(decay) / scale) * distance),
  linear(distance: number, scale: number, decay: number) {
    const reach = scale / (1 - decay)
    return Math.max(0, (reach - distance) / reach)
  },
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value)

const MULTI_VALUE_MODES = {
  min: (values: number[]) => values.reduce((least, value) => Math.min(least, value)),
  max: (values: number[]) => values.reduce((most, value) => Math.max(most, value)),
  avg: (values: number[]) => sum(values) / values.length,
  sum,
  median(values: number[]) {
    const sorted = values.toSorted((left, right) => left - right)
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
  },
}

/** How far each of a document's values lies from an origin. */
export type Distances = (docs: DocSet) => (doc: number) => number[]

function measuring<Values extends NumberColumn | PointColumn>(
  field: Field,
  measure: (column: Values, at: number) => number,
): Distances {
  return (docs) => {
    const column = field.column(docs) as Values
    const { starts } = column
    return (doc) => Array.from({ length: starts[doc + 1] - starts[doc] }, (_, i) => measure(column, starts[doc] + i))
  }
}

export const distancesFromPoint = (field: Field, { lat, lon }: Point): Distances =>
  measuring<PointColumn>(field, ({ lats, lons }, at) => arcDistance(lat, lon, lats[at], lons[at]))

export const distancesFromNumber = (field: Field, origin: number): Distances =>
  measuring<NumberColumn>(field, ({ values }, at) => Math.abs(values[at] - origin))

export const distancesFromNanos = (field: Field, origin: bigint): Distances =>
  measuring<NumberColumn>(field, ({ nanos }, at) => Math.abs(Number((nanos?.[at] ?? 0n) - origin)))

interface Falloff {
  readonly distances: Distances
  readonly scale: number
  readonly offset: number
}

function readFalloff(options: Options, field: Field, { environment: { now } }: Shard): Falloff {
  const [origin, scale, offset] = ['origin', 'scale', 'offset'].map((key) => options.get(key, (input) => input))
  if (!scale || (!origin && field.family === 'number')) {
    throw new ServerError('parse_exception', `both [scale] and [origin] must be set for [${field.name}]`, {
      path: options.path,
    })
  }
  const falloff = (distances: Distances, length: (input: Input) => number): Falloff => ({
    distances,
    scale: length(scale),
    offset: offset ? length(offset) : 0,
  })
  if (field.family === 'point') {
    const centre = origin ? parsePoint(origin.value, { ignoreZ: false }) : { lat: 0, lon: 0 }
    return falloff(distancesFromPoint(field, centre), (input) => parseDistance(input.string()))
  }
  if (field.family === 'number' && origin)
    return falloff(distancesFromNumber(field, origin.double()), (input) => input.double())
  const moment = origin ? Number(field.format().parseLong(scalarText(origin.scalar()), { now })) : now
  // A server reads the origin of a date_nanos field as nanoseconds, and holds it against milliseconds.
  const unit = origin && field.type === 'date_nanos' ? NANOS_PER_MILLI : 1
  return falloff(distancesFromNumber(field, moment * unit), (input) =>
    Math.trunc(parseDuration(input.string(), options.name, input.path)),
  )
}

export function readDecay(curve: keyof typeof CURVES, input: Input): ScoreFunction {
  let mode: keyof typeof MULTI_VALUE_MODES = 'min'
  let target: [string, Input] | undefined
  for (const [key, member] of input.entries()) {
    if (key === 'multi_value_mode') mode = member.choice(['min', 'max', 'avg', 'sum', 'median'])
    else target = [key, (member.object(), member)]
  }
  if (!target) throw input.error('malformed score function score parameters.')
  const [name, body] = target
  return (shard) => {
    const field = shard.field(name)
    if (!field) throw parsingError(`unknown field [${name}]`, body.path)
    const isScaled = field.type === 'scaled_float' && shard.flavor === 'opensearch'
    if (!['number', 'date', 'point'].includes(field.family) || isScaled) {
      throw (shard.flavor === 'elasticsearch' ? illegalArgument : parsingError)(
        `field [${name}] is of type [${field.type}], but only numeric types are supported.`,
        body.path,
      )
    }
    const unknown = Object.keys(body.object()).find((key) => !['origin', 'scale', 'offset', 'decay'].includes(key))
    if (unknown !== undefined)
      throw new ServerError('parse_exception', `parameter [${unknown}] not supported!`, { path: body.path })
    const { distances, scale, offset, decay } = readOptions(body, curve, 'custom', (options) => ({
      ...readFalloff(options, field, shard),
      decay: options.double('decay') ?? 0.5,
    }))
    field.requireDocValues()
    if (scale <= 0) throw illegalArgument('function_score : scale must be > 0.0.')
    if (decay <= 0 || decay >= 1) throw illegalArgument('function_score : decay must be in the range [0..1].')
    if (offset < 0) throw illegalArgument('function_score : offset must be > 0.0')
    return (docs) => {
      const distancesOf = distances(docs)
      return (doc) => {
        const beyond = distancesOf(doc).map((distance) => Math.max(0, distance - offset))
        return CURVES[curve](beyond.length === 0 ? 0 : MULTI_VALUE_MODES[mode](beyond), scale, decay)
      }
    }
  }
}
