import { MAX_JSON_DEPTH, SpelledNumber, isJsonNumber, isJsonObject, type Json } from '../../json/json.js'
import { illegalArgument, unsupported } from '../errors.js'
import { boxArea, crossesItself, geometryOf, rectangles, sideOf, type Figure, type Geometry } from './geometry.js'
import { geoParseError, isLatitude, isLongitude, roundToGrid, type Point } from './point.js'
import { polygonContains, type Ring } from './polygon.js'
import { wellKnownText } from './well-known-text.js'

/** A shape that a server may take, but first mends or cuts in ways that we lack. It says what sort of shape. */
export type Unfollowed = string

export interface GeometrySettings {
  /** Whether a ring that is open gets closed. */
  readonly coerce?: boolean
  /** Whether a third coordinate is let pass. True unless given. */
  readonly ignoreZ?: boolean
  /** Whether it is the shape of a query, whose polygons are not rounded. */
  readonly isSought?: boolean
}

/** Reads a shape in GeoJSON or WKT, and rounds it as a server stores it. */
export function readGeometry(value: Json, settings: GeometrySettings = {}): Geometry | Unfollowed {
  const reader = new GeometryReader(settings)
  const shape = typeof value === 'string' ? wellKnownText(value) : value
  if (shape === undefined) return 'an empty shape'
  const figures = reader.shape(shape, 0)
  const rounded = figures.map(({ runs, isPolygon }) => ({
    runs: isPolygon && settings.isSought ? runs : runs.map((run) => run.map(roundToGrid)),
    isPolygon,
  }))
  return reader.unfollowed ?? geometryOf(rounded)
}

export function followed(shape: Geometry | Unfollowed): Geometry {
  if (typeof shape === 'string') throw unsupported(`${shape} in a [geo_shape] field`)
  return shape
}

const isSame = (left: Point, right: Point | undefined): boolean => left.lat === right?.lat && left.lon === right.lon

function list(value: Json | undefined): readonly Json[] {
  if (!Array.isArray(value)) throw illegalArgument('expected a list of points but got a point')
  if (value.length === 0) throw illegalArgument('the list of shapes cannot be null or empty')
  return value
}

class GeometryReader {
  unfollowed: Unfollowed | undefined

  constructor(private readonly settings: GeometrySettings) {}

  shape(value: Json, depth: number): Figure[] {
    if (!isJsonObject(value) || depth > MAX_JSON_DEPTH)
      throw geoParseError('shape must be an object consisting of type and coordinates')
    if (typeof value.type !== 'string') throw illegalArgument('Required [type]')
    const type = value.type.toLowerCase()
    if (value.orientation !== undefined && !type.endsWith('polygon'))
      throw illegalArgument(`parameter orientation is not supported for type ${value.type}`)
    if (type === 'geometrycollection') return list(value.geometries).flatMap((each) => this.shape(each, depth + 1))
    if (type === 'circle' && this.settings.isSought) throw unsupported('a circle in a query on a [geo_shape] field')
    if (type === 'circle') throw illegalArgument('circle geometry is not supported')
    if (value.coordinates === undefined) throw illegalArgument('coordinates not included')
    if (type === 'envelope' || type === 'bbox') return this.envelope(value.coordinates)
    if (!/^(multi)?(point|linestring|polygon)$/.test(type))
      throw illegalArgument(`Unknown geometry type: ${value.type}`)
    return (type.startsWith('multi') ? list(value.coordinates) : [value.coordinates]).map((each) => {
      if (type.endsWith('polygon')) return this.polygon(each)
      return { runs: [type.endsWith('point') ? [this.point(each)] : this.line(each)], isPolygon: false }
    })
  }

  private point(value: Json): Point {
    const coordinates = list(value)
    if (coordinates.length < 2 || !coordinates.every(isJsonNumber))
      throw illegalArgument('geo coordinates must be numbers')
    if (coordinates.length > (this.settings.ignoreZ === false ? 2 : 3))
      throw illegalArgument(`a point has too many coordinates; a third needs [ignore_z_value]`)
    const [lon, lat] = coordinates.map((each) => (each instanceof SpelledNumber ? each.value : Number(each)))
    if (!isLatitude(lat) || !isLongitude(lon)) this.unfollowed = 'a shape with coordinates out of range'
    return { lat, lon }
  }

  private line(value: Json): Point[] {
    const points = list(value).map((each) => this.point(each))
    if (points.length < 2) throw illegalArgument('at least two points in the line is required')
    return points
  }

  private envelope(value: Json): Figure[] {
    const [first, second, third] = this.line(value)
    if (third) throw illegalArgument('an envelope is its top left and bottom right corners')
    if (first.lat < second.lat) throw illegalArgument('max y cannot be less than min y')
    if (!this.settings.isSought && (first.lat === second.lat || first.lon === second.lon))
      throw illegalArgument('at least three non-collinear points required')
    const box = { top: first.lat, left: first.lon, bottom: second.lat, right: second.lon }
    return this.settings.isSought ? [...boxArea(box).figures] : rectangles(box)
  }

  private ring(value: Json): Ring {
    const ring = this.line(value)
    if (!isSame(ring[0], ring.at(-1))) {
      if (!this.settings.coerce)
        throw illegalArgument('first and last points of the linear ring must be the same (it must close itself)')
      ring.push(ring[0])
    }
    if (ring.length < 4) throw illegalArgument('at least 4 polygon points required')
    const repeated = ring.find((point, position) => isSame(point, ring[position + 1]))
    if (repeated)
      throw illegalArgument(
        `Provided shape has duplicate consecutive coordinates at: (${repeated.lon}, ${repeated.lat})`,
      )
    if (ring.every((point) => sideOf([ring[0], ring[1]], point) === 0))
      throw illegalArgument('Cannot determine orientation: the edges of the ring coincide')
    return ring
  }

  private polygon(value: Json): Figure {
    const polygon = { runs: list(value).map((each) => this.ring(each)), isPolygon: true }
    const [outline, ...holes] = polygon.runs
    const { left, right } = geometryOf([polygon]).box
    // Its orientation then decides which way round the globe it goes.
    if (right - left > 180) this.unfollowed = 'a polygon that is more than 180 degrees wide'
    if (this.unfollowed) return polygon
    if (crossesItself(polygon)) throw illegalArgument('Unable to Tessellate shape: the polygon intersects itself')
    if (holes.some(([{ lat, lon }]) => !polygonContains([outline], lat, lon)))
      throw illegalArgument('Invalid shape: Hole is not within polygon')
    return polygon
  }
}
