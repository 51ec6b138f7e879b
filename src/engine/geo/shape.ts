import { MAX_JSON_DEPTH, isJsonObject, type Json } from '../../json/json.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { Input } from '../input.js'
import { readOptions } from '../options.js'
import { boxContains, parseBoundingBox, roundBox } from './bounding-box.js'
import { arcDistance, parseDistance } from './distance.js'
import { isLatitude, isLongitude, parsePoint, roundToGrid, type Point } from './point.js'
import { polygonContains, type Ring } from './polygon.js'

/** Whether an area holds a point of the grid. */
export type Area = (lat: number, lon: number) => boolean

const anyArea =
  (areas: readonly Area[]): Area =>
  (lat, lon) =>
    areas.some((area) => area(lat, lon))

function readPoint(input: Input): Point {
  const point = parsePoint(
    input.array().map((coordinate) => coordinate.double()),
    { path: input.path },
  )
  if (!isLatitude(point.lat) || !isLongitude(point.lon))
    throw unsupported('a shape with coordinates out of range', input.path)
  return point
}

function readRing(input: Input): Ring {
  const ring = input.array().map(readPoint)
  const last = ring.at(-1)
  if (ring.length < 4 || ring[0].lat !== last?.lat || ring[0].lon !== last.lon) {
    throw illegalArgument(
      'a linear ring needs at least 4 points, and its first and last points must be the same',
      input.path,
    )
  }
  const lons = ring.map(({ lon }) => lon).sort((left, right) => left - right)
  if (lons[lons.length - 1] - lons[0] > 180)
    throw unsupported('a polygon that is more than 180 degrees wide', input.path)
  return ring.map(roundToGrid)
}

function pointArea(input: Input): Area {
  const point = roundToGrid(readPoint(input))
  return (lat, lon) => lat === point.lat && lon === point.lon
}

function polygonArea(input: Input): Area {
  const rings = input.array().map(readRing)
  return (lat, lon) => rings.length > 0 && polygonContains(rings, lat, lon)
}

function areaOf(type: string, coordinates: Input): Area {
  switch (type) {
    case 'point':
      return pointArea(coordinates)
    case 'multipoint':
      return anyArea(coordinates.array().map(pointArea))
    case 'polygon':
      return polygonArea(coordinates)
    case 'multipolygon':
      return anyArea(coordinates.array().map(polygonArea))
    case 'envelope': {
      const [first, second] = coordinates.array().map(readPoint)
      if (!second || first.lat < second.lat)
        throw illegalArgument('an envelope is its top left and bottom right corners', coordinates.path)
      const box = roundBox({ top: first.lat, left: first.lon, bottom: second.lat, right: second.lon })
      return (lat, lon) => boxContains(box, lat, lon)
    }
    default:
      throw unsupported(`the shape [${type}]`, coordinates.path)
  }
}

/** WKT nests its brackets as GeoJSON does, but for a point, which has one pair more. */
function readWellKnownText(input: Input): Area {
  const [, name = '', body = ''] = /^\s*([a-z]+)\s*(\([\d\s(),.e+-]*\))\s*$/i.exec(input.string()) ?? []
  const type = name.toLowerCase()
  if (type === 'bbox') {
    const box = roundBox(parseBoundingBox(input.child('wkt', { wkt: input.value })))
    return (lat, lon) => boxContains(box, lat, lon)
  }
  const bracketed = body.replace(/[^(),]+/g, (point) =>
    point.trim() ? `[${point.trim().split(/\s+/).map(Number)}]` : '',
  )
  let coordinates: Json[]
  try {
    coordinates = JSON.parse(bracketed.replaceAll('(', '[').replaceAll(')', ']')) as Json[]
  } catch {
    throw unsupported(`the shape [${input.string()}]`, input.path)
  }
  return areaOf(type, input.child('coordinates', type === 'point' ? coordinates[0] : coordinates))
}

/** Reads a shape in GeoJSON or WKT. Lines, and shapes that would have to be cut at the date line, are refused. */
export function parseShape(input: Input): Area {
  if (!isJsonObject(input.value)) return readWellKnownText(input)
  return readOptions(input, 'geojson', 'declared', (options) => {
    const type = options.string('type')?.toLowerCase()
    const [coordinates, geometries, radius] = ['coordinates', 'geometries', 'radius'].map((key) =>
      options.get(key, (member) => member),
    )
    options.hints('orientation')
    if (input.path.length > MAX_JSON_DEPTH / 2) throw illegalArgument('The shape nests too deeply')
    if (type === 'geometrycollection' && geometries) return anyArea(geometries.array().map(parseShape))
    if (type === undefined || !coordinates) throw illegalArgument('a shape needs [type] and [coordinates]', input.path)
    if (type !== 'circle') return areaOf(type, coordinates)
    if (!radius) throw illegalArgument('a circle needs a [radius]', input.path)
    const [centre, metres] = [readPoint(coordinates), parseDistance(String(radius.scalar()))]
    return (lat, lon) => arcDistance(centre.lat, centre.lon, lat, lon) <= metres
  })
}
