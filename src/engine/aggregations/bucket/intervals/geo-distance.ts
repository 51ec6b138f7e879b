import { RAW_FORMAT } from '../../../formats/formats.js'
import { isJsonNumber, isJsonObject } from '../../../../json/json.js'
import { contentError, illegalArgument, parsingError, unsupported } from '../../../errors.js'
import { arcDistance, parseDistanceUnit, planeDistance } from '../../../geo/distance.js'
import { parsePoint, type Point } from '../../../geo/point.js'
import type { Input } from '../../../input.js'
import { readOptions } from '../../../options.js'
import { renamed, warn } from '../../../warnings.js'
import type { Aggregation, Collector, Kind, Scope } from '../../aggregation.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../../value-source.js'
import { collectRanges, compareSpans, describeSpan, requireRanges, tallySpans } from './range-buckets.js'
import type { ListedBucket, Span } from './range-buckets.js'
import { tallyUnsortedSpans } from './unsorted-spans.js'

interface Ring extends Span {
  readonly bucket: ListedBucket
}

interface GeoDistanceRequest {
  readonly source: ValueSourceRequest
  readonly origin: Point
  /** In metres. */
  readonly unit: number
  readonly measure: typeof arcDistance
  readonly rings: readonly Ring[]
  readonly keyed: boolean
}

const OLD_ORIGINS = ['center', 'point', 'por']

export const GEO_DISTANCE: Kind = {
  parse: (input, name) =>
    readOptions(input, 'geo_distance', 'declared', (options): Aggregation => {
      const source = readValueSource(options, { script: false, format: false })
      for (const key of OLD_ORIGINS) if (options.has(key)) warn(renamed(key, 'origin'))
      const origin = ['origin', ...OLD_ORIGINS].map((key) => options.get(key, readOrigin)).findLast(Boolean)
      const rest = {
        unit: options.get('unit', (unit) => parseDistanceUnit(unit.string(), unit.path)) ?? 1,
        measure: options.choice('distance_type', ['arc', 'plane']) === 'plane' ? planeDistance : arcDistance,
        rings: options.get('ranges', (list) => list.oneOrMany().map(readRing)) ?? [],
        keyed: options.boolean('keyed') ?? false,
      }
      options.finish()
      if (!origin) throw illegalArgument(`Aggregation [${name}] must define an [origin].`, input.path)
      return {
        shape: 'multi',
        hasOneBucket: () => rest.rings.length === 1,
        bind: (scope) => bindGeoDistance({ source, origin, ...rest }, scope),
      }
    }),
}

function readOrigin(input: Input): Point {
  const { value, path } = input
  if (isJsonObject(value)) {
    const { lat, lon } = value
    if (isJsonNumber(lat) && isJsonNumber(lon)) return parsePoint({ lat, lon }, { path })
    throw parsingError('malformed geo point object. either [lat] or [lon] (or both) are missing, or no number', path)
  }
  if (typeof value !== 'string' && !Array.isArray(value)) throw input.error('[origin] must be a point')
  if (Array.isArray(value) && value.length > 2) throw parsingError('[origin] must be of the form [lon, lat]', path)
  if (Array.isArray(value) && value.length < 2)
    throw unsupported('an [origin] with fewer than two numbers, from which a server measures no distance', path)
  return parsePoint(value, { path })
}

function readKey(input: Input): string | undefined {
  if (typeof input.value === 'string' || input.value === null) return input.value ?? undefined
  throw input.error('[key] must be a string')
}

function readRing(input: Input): Ring {
  const readEnd = (end: Input): number | undefined => {
    if (typeof end.value === 'string')
      throw contentError(`A distance must be a number, but is the text [${end.value}]`, end.path)
    return end.value === null ? undefined : end.double()
  }
  const {
    key,
    from = 0,
    to = Infinity,
  } = readOptions(input, 'range', 'custom', (options) => ({
    key: options.get('key', readKey),
    from: options.get('from', readEnd),
    to: options.get('to', readEnd),
  }))
  const { members } = describeSpan({ from, to }, key, RAW_FORMAT)
  const named = describeSpan({ from: from === 0 ? -Infinity : from, to }, key, RAW_FORMAT)
  return { from, to, bucket: { key: named.key, members } }
}

function bindGeoDistance(request: GeoDistanceRequest, scope: Scope): Collector {
  const { origin, unit, measure, keyed } = request
  const source = bindValueSource(request.source, scope, { accepts: ['point'], otherwise: 'point' })
  const rings = scope.flavor === 'opensearch' ? request.rings : [...request.rings].sort(compareSpans)
  const isSorted = rings.every((ring, at) => at === 0 || rings[at - 1].from <= ring.from)
  requireRanges(rings, scope)
  return collectRanges(
    {
      type: 'geo_distance',
      keyed,
      mapped: source.mapped,
      buckets: rings.map(({ bucket }) => bucket),
      tally(groups) {
        const column = source.points(groups)
        const { starts, lats, lons } = column
        const occurrences = groups.occurrences(column)
        const distances = new Float64Array(lats.length)
        for (const at of occurrences.positions)
          distances[at] = measure(origin.lat, origin.lon, lats[at], lons[at]) / unit
        if (isSorted) return tallySpans(groups, occurrences, distances, rings)
        return tallyUnsortedSpans(groups, (doc) => distances.slice(starts[doc], starts[doc + 1]).sort(), rings)
      },
    },
    scope.bindChildren(),
    scope,
  )
}
