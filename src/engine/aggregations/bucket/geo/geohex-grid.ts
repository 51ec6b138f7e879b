import { illegalArgument } from '../../../errors.js'
import type { BoundingBox } from '../../../geo/bounding-box.js'
import { RADIANS } from '../../../geo/distance.js'
import { h3 } from '../../../libraries.js'
import { readLevel, type Grid } from './grid.js'

const MAX_RESOLUTION = 15

type Vector = readonly [number, number, number]

export const GEOHEX_GRID: Grid = {
  kind: 'geohex_grid',
  defaultPrecision: (flavor) => (flavor === 'elasticsearch' ? 6 : 5),
  readPrecision(input) {
    const resolution = readLevel(input)
    if (resolution >= 0 && resolution <= MAX_RESOLUTION) return resolution
    const range = `Must be between 0 and ${MAX_RESOLUTION}`
    throw illegalArgument(`Invalid geohex aggregation precision of ${resolution}. ${range}`, input.path)
  },
  cellOf: (lat, lon, resolution) => h3().latLngToCell(lat, lon, resolution),
  boundsOf,
  ordinal: (cell) => BigInt(`0x${cell}`),
}

function boundsOf(cell: string): BoundingBox {
  const corners = h3().cellToBoundary(cell)
  const vectors = corners.map(([lat, lon]) => toVector(lat, lon))
  const bulges = vectors.flatMap((from, position) => bulge(from, vectors[(position + 1) % vectors.length]))
  const lats = [...corners.map(([lat]) => lat), ...bulges]
  const [top, bottom] = [Math.max(...lats), Math.min(...lats)]
  const holds = (pole: number): boolean => h3().latLngToCell(pole, 0, h3().getResolution(cell)) === cell
  if (holds(90)) return { top: 90, bottom, left: -180, right: 180 }
  if (holds(-90)) return { top, bottom: -90, left: -180, right: 180 }
  const lons = corners.map(([, lon]) => lon)
  const [left, right] = [Math.min(...lons), Math.max(...lons)]
  if (right - left <= 180) return { top, bottom, left, right }
  const [east, west] = [lons.filter((lon) => lon >= 0), lons.filter((lon) => lon < 0)]
  return { top, bottom, left: Math.min(...east), right: Math.max(...west) }
}

/** The latitude at which an edge, being part of a great circle, comes closer to a pole than its ends, if it does. */
function bulge(from: Vector, to: Vector): number[] {
  const normal = cross(from, to)
  const [climbAtStart, climbAtEnd] = [cross(normal, from)[2], cross(normal, to)[2]]
  if (climbAtStart * climbAtEnd >= 0) return []
  return [(Math.sign(climbAtStart) * Math.acos(Math.abs(normal[2]) / Math.hypot(...normal))) / RADIANS]
}

function toVector(lat: number, lon: number): Vector {
  const radius = Math.cos(lat * RADIANS)
  return [radius * Math.cos(lon * RADIANS), radius * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)]
}

function cross([ax, ay, az]: Vector, [bx, by, bz]: Vector): Vector {
  return [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx]
}
