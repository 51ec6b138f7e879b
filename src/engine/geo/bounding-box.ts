import { parseDouble } from '../../java/parse-number.js'
import type { Input } from '../input.js'
import { geoParseError, parsePoint, roundToGrid, type Corner } from './point.js'

/** It crosses the date line where `left` is greater than `right`. */
export interface BoundingBox {
  readonly top: number
  readonly left: number
  readonly bottom: number
  readonly right: number
}

const CORNERS = new Map<string, Corner>([
  ['top_left', 'top_left'],
  ['top_right', 'top_right'],
  ['bottom_left', 'bottom_left'],
  ['bottom_right', 'bottom_right'],
])

/** Reads a box given by its corners, by its sides or as WKT. A side that was not given is NaN. */
export function parseBoundingBox(input: Input): BoundingBox {
  const box = { top: NaN, left: NaN, bottom: NaN, right: NaN }
  const members = input.entries()
  for (const [key, member] of members) {
    const corner = CORNERS.get(key)
    if (corner) {
      const { lat, lon } = parsePoint(member.value, { corner, ignoreZ: false, path: member.path })
      box[corner.startsWith('top') ? 'top' : 'bottom'] = lat
      box[corner.endsWith('left') ? 'left' : 'right'] = lon
    } else if (key === 'top' || key === 'left' || key === 'bottom' || key === 'right') {
      box[key] = member.double()
    } else if (key !== 'wkt') {
      throw geoParseError(`failed to parse bounding box. unexpected field [${key}]`, member.path)
    } else if (members.length > 1) {
      throw geoParseError('failed to parse bounding box. [wkt] conflicts with explicit corners', input.path)
    } else {
      return parseEnvelope(member)
    }
  }
  return box
}

function parseEnvelope(input: Input): BoundingBox {
  const inside = /^bbox\s*\(([^()]*)\)$/i.exec(input.string().trim())?.[1] ?? ''
  const sides = inside.split(',').map((side) => parseDouble(side) ?? NaN)
  const [left, right, top, bottom] = sides
  if (sides.length !== 4 || sides.some(Number.isNaN) || top < bottom) {
    throw geoParseError('failed to parse WKT bounding box: expected BBOX (left, right, top, bottom)', input.path)
  }
  return { top, left, bottom, right }
}

export function boxContains({ top, left, bottom, right }: BoundingBox, lat: number, lon: number): boolean {
  if (lat < bottom || lat > top) return false
  return left <= right ? lon >= left && lon <= right : lon >= left || lon <= right
}

/** A box with its sides rounded as points are, so that it holds a point that was written on its edge. */
export function roundBox({ top, left, bottom, right }: BoundingBox): BoundingBox {
  const [first, second] = [roundToGrid({ lat: top, lon: left }), roundToGrid({ lat: bottom, lon: right })]
  return { top: first.lat, left: first.lon, bottom: second.lat, right: second.lon }
}
