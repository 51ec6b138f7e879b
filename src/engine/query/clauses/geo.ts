import { isJsonNumber, type Json } from '../../../json/json.js'
import { illegalArgument, isRejection, queryShardError, unsupported } from '../../errors.js'
import { boxContains, parseBoundingBox, roundBox, type BoundingBox } from '../../geo/bounding-box.js'
import { arcDistance, parseDistance, parseDistanceUnit } from '../../geo/distance.js'
import { geohash, geohashBounds } from '../../geo/geohash.js'
import { boxArea, intersects, type Geometry } from '../../geo/geometry.js'
import { geotile, parseTile } from '../../geo/geotile.js'
import { geoParseError, isLatitude, isLongitude, normalizePoint, parsePoint, type Point } from '../../geo/point.js'
import { polygonContains } from '../../geo/polygon.js'
import { followed, readGeometry } from '../../geo/read-geometry.js'
import { parseShape, type Area } from '../../geo/shape.js'
import type { Input } from '../../input.js'
import { h3 } from '../../libraries.js'
import { readOptions, type Options } from '../../options.js'
import type { PointColumn, ShapeColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { hasValue } from '../fields/number-search.js'
import { BooleanMatcher } from '../matchers/boolean.js'
import { withValueThat } from '../matchers/column-scans.js'
import { NOTHING, boosted, filtering } from '../matchers/simple.js'
import type { ClauseParser, Matcher } from '../query.js'
import { fieldMember, readClause, required, type Binder } from './clause.js'

function withPointIn(field: Field, area: Area): Matcher {
  return filtering((candidates) => {
    const column = field.column(candidates) as PointColumn
    return withValueThat(column, candidates, (at) => area(column.lats[at], column.lons[at]))
  })
}

function withShapeThat(field: Field, test: (shape: Geometry) => boolean): Matcher {
  if (field.indexed === false)
    throw unsupported(`a query on the [geo_shape] field [${field.name}], which is not indexed`)
  return filtering((candidates) => {
    const column = field.column(candidates) as ShapeColumn
    return withValueThat(column, candidates, (at) => test(followed(column.shapes[at])))
  })
}

/** Reads `ignore_unmapped`, and binds to a `geo_point` field, or to a `geo_shape` field for the clauses that take one. */
function onPoints(options: Options, name: string, bind: (field: Field) => Matcher): Binder {
  const ignoreUnmapped = options.boolean('ignore_unmapped') ?? false
  return ({ shard }) => {
    const field = shard.field(name)
    if (!field && ignoreUnmapped) return NOTHING
    if (!field) throw queryShardError(`failed to find geo field [${name}]`)
    if (field.family === 'shape' && options.name === 'geo_distance')
      throw unsupported('[geo_distance] on a [geo_shape] field')
    if (field.family !== 'point' && (field.family !== 'shape' || options.name === 'geo_polygon')) {
      throw queryShardError(`Field [${name}] is of unsupported type [${field.type}] for [${options.name}] query`)
    }
    if (field.indexed === false && !field.docValues)
      throw illegalArgument(`Cannot search on field [${name}] since it is not indexed nor has doc values.`)
    return bind(field)
  }
}

/** Reads `validation_method`, and gives what becomes of a point that is out of range: it is refused or brought into range. */
function readValidation(options: Options, forgiving = false): (point: Point) => Point {
  const method = options.choice('validation_method', ['strict', 'coerce', 'ignore_malformed']) ?? 'strict'
  if (method === 'coerce' || (forgiving && method === 'ignore_malformed')) return normalizePoint
  return (point) => {
    if (!isLatitude(point.lat)) throw queryShardError(`illegal latitude value [${point.lat}]`)
    if (!isLongitude(point.lon)) throw queryShardError(`illegal longitude value [${point.lon}]`)
    return point
  }
}

const readPoint = ({ value, path }: Input): Point => parsePoint(value, { path })

function readBox(input: Input): BoundingBox {
  input.object()
  try {
    return parseBoundingBox(input)
  } catch (error) {
    throw isRejection(error)
      ? geoParseError(`failed to parse [geo_bounding_box] query. [${error.reason}]`, input.path)
      : error
  }
}

export const geoBoundingBox: ClauseParser = (input) =>
  readClause(input, 'geo_bounding_box', (options) => {
    const name = fieldMember(input, options.name, ['validation_method', 'ignore_unmapped', 'type']) ?? ''
    const { top, left, bottom, right } = required(options, options.get(name, readBox), 'bounding box', geoParseError)
    const checked = readValidation(options)
    if (options.flavor === 'opensearch') options.choice('type', ['memory', 'indexed'])
    if (![top, left, bottom, right].every(Number.isFinite))
      throw illegalArgument('the bounding box lacks a side', input.path)
    if (top < bottom) throw illegalArgument(`top is below bottom corner: ${top} vs. ${bottom}`, input.path)
    if (options.flavor === 'opensearch' && (top === bottom || left === right)) {
      throw illegalArgument('opposite sides of the bounding box cannot be the same', input.path)
    }
    return onPoints(options, name, (field) => {
      const [first, second] = [checked({ lat: top, lon: left }), checked({ lat: bottom, lon: right })]
      const [west, east] = (right - left) % 360 === 0 && right > left ? [-180, 180] : [first.lon, second.lon]
      const exact = { top: first.lat, left: west, bottom: second.lat, right: east }
      if (field.family === 'shape') {
        const area = boxArea(exact)
        return withShapeThat(field, (shape) => intersects(shape, area))
      }
      const box = options.flavor === 'elasticsearch' ? roundBox(exact) : exact
      return withPointIn(field, (lat, lon) => boxContains(box, lat, lon))
    })
  })

export const geoDistance: ClauseParser = (input) =>
  readClause(input, 'geo_distance', (options) => {
    const name = fieldMember(input, options.name, [
      'distance',
      'unit',
      'distance_type',
      'validation_method',
      'ignore_unmapped',
    ])
    const given = options.get(name ?? '', readPoint)
    const unit = options.get('unit', (text) => parseDistanceUnit(text.string(), text.path)) ?? 1
    const checked = readValidation(options, options.flavor === 'elasticsearch')
    // A server checks this, and then measures along the arc whatever it says.
    options.choice('distance_type', ['arc', 'plane'])
    const distance = options.get('distance', (text) =>
      isJsonNumber(text.value) ? text.double() * unit : parseDistance(text.string(), unit, text.path),
    )
    if (distance === undefined) throw input.error("geo_distance requires 'distance' to be specified")
    if (name === undefined || !given) throw illegalArgument('fieldName must not be null or empty', input.path)
    if (distance <= 0) throw illegalArgument('distance must be greater than zero', input.path)
    return onPoints(options, name, (field) => {
      const centre = checked(given)
      return withPointIn(field, (lat, lon) => arcDistance(centre.lat, centre.lon, lat, lon) <= distance)
    })
  })

export const geoPolygon: ClauseParser = (input) =>
  readClause(input, 'geo_polygon', (options) => {
    const name = fieldMember(input, options.name, ['validation_method', 'ignore_unmapped']) ?? ''
    const readCorners = (body: Input): Point[] | undefined =>
      readOptions(body, options.name, 'custom', (inside) => inside.get('points', (list) => list.array().map(readPoint)))
    const corners = options.get(name, readCorners) ?? []
    const checked = readValidation(options)
    const isClosed = corners[0]?.lat === corners.at(-1)?.lat && corners[0]?.lon === corners.at(-1)?.lon
    if (corners.length < (isClosed ? 4 : 3))
      throw illegalArgument('too few points defined for geo_polygon query', input.path)
    return onPoints(options, name, (field) => {
      const ring = corners.map(checked)
      return withPointIn(field, (lat, lon) => polygonContains([ring], lat, lon))
    })
  })

export const geoShape: ClauseParser = (input) =>
  readClause(input, 'geo_shape', (options) => {
    const name = fieldMember(input, options.name, ['ignore_unmapped']) ?? ''
    const readBody = (body: Input): { area: Area; given: Json; relation: string } =>
      readOptions(body, options.name, 'custom', (inside) => {
        inside.refuse('indexed_shape', 'strategy')
        const relation = inside.choice('relation', ['intersects', 'disjoint', 'within', 'contains']) ?? 'intersects'
        if (relation === 'contains') inside.refuse('relation')
        const area = required(inside, inside.get('shape', parseShape), 'shape')
        return { relation, area, given: body.object().shape ?? null }
      })
    const { area, given, relation } = required(options, options.get(name, readBody), 'field')
    return onPoints(options, name, (field) => {
      if (field.family === 'shape') {
        if (relation === 'within') throw unsupported('the relation [within] on a [geo_shape] field', input.path)
        const sought = followed(readGeometry(given, { isSought: true }))
        const test = (shape: Geometry): boolean => intersects(shape, sought) === (relation === 'intersects')
        return boosted(withShapeThat(field, test), 0)
      }
      if (relation === 'intersects') return boosted(withPointIn(field, area), 0)
      if (options.flavor === 'opensearch')
        throw queryShardError(`${relation.toUpperCase()} query relation not supported for Field [${name}].`)
      const excluded = withPointIn(field, (lat, lon) => area(lat, lon) === (relation === 'disjoint'))
      return new BooleanMatcher({ filter: [hasValue(field)], mustNot: [excluded] })
    })
  })

/** The points that the grid aggregation of each kind puts in a cell. Undefined for a key that names no cell. */
const CELLS: Readonly<Record<string, (key: string) => Area | undefined>> = {
  geohash: (key) => geohashBounds(key) && ((lat, lon) => geohash(lat, lon, key.length) === key),
  geotile(key) {
    const tile = parseTile(key)
    return tile && ((lat, lon) => geotile(lat, lon, tile.zoom) === key)
  },
  geohex: (key) =>
    h3().isValidCell(key) ? (lat, lon) => h3().latLngToCell(lat, lon, h3().getResolution(key)) === key : undefined,
}

export const geoGrid: ClauseParser = (input) =>
  readClause(input, 'geo_grid', (options) => {
    const name = fieldMember(input, options.name, ['ignore_unmapped']) ?? ''
    const cells = options.get(name, (body) => body.entries()) ?? []
    const [grid, key] = cells[0] ?? []
    if (cells.length !== 1 || !Object.hasOwn(CELLS, grid))
      throw geoParseError('[geo_grid] takes one of [geohash, geotile, geohex]', input.path)
    const area = CELLS[grid](key.string())
    if (!area) throw illegalArgument(`Invalid ${grid} address [${key.string()}]`, key.path)
    return onPoints(options, name, (field) => withPointIn(field, area))
  })
