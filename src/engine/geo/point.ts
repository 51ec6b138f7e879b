import type { Path } from '../../errors.js'
import { parseDouble } from '../../java/parse-number.js'
import { SpelledNumber, isJsonNumber, isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { ServerError } from '../errors.js'
import { geohashBounds } from './geohash.js'

export interface Point {
  readonly lat: number
  readonly lon: number
}

export type Corner = 'top_left' | 'top_right' | 'bottom_left' | 'bottom_right'

interface PointSettings {
  /** Whether a third coordinate is dropped (the default) or refused. */
  readonly ignoreZ?: boolean
  /** The corner of its cell that a geohash stands for: the bottom left one by default. */
  readonly corner?: Corner
  readonly path?: Path
}

export function geoParseError(reason: string, path?: Path): ServerError {
  return new ServerError('parse_exception', reason, { path })
}

/** Reads `{ lat, lon }`, GeoJSON, `[lon, lat]`, `"lat,lon"`, WKT or a geohash. It does not check the ranges. */
export function parsePoint(json: Json, settings: PointSettings = {}): Point {
  if (typeof json === 'string') return pointFromText(json, settings)
  if (Array.isArray(json)) return pointFromArray(json, settings)
  if (isJsonObject(json)) return pointFromObject(json, settings)
  throw geoParseError('geo_point expected', settings.path)
}

const numberOf = (json: number | bigint | SpelledNumber): number =>
  json instanceof SpelledNumber ? json.value : Number(json)

function coordinate(json: Json | undefined, name: string, path: Path | undefined): number {
  if (json === undefined) throw geoParseError(`field [${name}] missing`, path)
  const value = isJsonNumber(json) ? numberOf(json) : typeof json === 'string' ? parseDouble(json) : undefined
  if (value === undefined) throw geoParseError(`[${name}] must be a number`, path)
  return value
}

function checkDimensions(count: number, { ignoreZ = true, path }: PointSettings): void {
  if (count < 2 || count > 3) throw geoParseError(`a point has 2 or 3 coordinates, but [${count}] were found`, path)
  if (count === 3 && !ignoreZ) throw geoParseError('found a Z value, but [ignore_z_value] is [false]', path)
}

function pointFromArray(items: Json[], settings: PointSettings): Point {
  if (!items.every(isJsonNumber)) throw geoParseError('numeric value expected', settings.path)
  checkDimensions(items.length, settings)
  return { lat: numberOf(items[1]), lon: numberOf(items[0]) }
}

const OBJECT_FORMS = [['lat', 'lon'], ['geohash'], ['type', 'coordinates']]

function pointFromObject(object: JsonObject, settings: PointSettings): Point {
  const { path } = settings
  const keys = Object.keys(object).filter((key) => object[key] !== undefined)
  if (!OBJECT_FORMS.some((form) => keys.every((key) => form.includes(key)))) {
    throw geoParseError('field must be either [lat] and [lon], [type] and [coordinates], or [geohash]', path)
  }
  const { geohash, type, coordinates } = object
  if (geohash !== undefined) {
    if (typeof geohash !== 'string') throw geoParseError('geohash must be a string', path)
    return pointFromGeohash(geohash, settings)
  }
  if (type === undefined && coordinates === undefined) {
    return { lat: coordinate(object.lat, 'lat', path), lon: coordinate(object.lon, 'lon', path) }
  }
  if (typeof type !== 'string' || type.toLowerCase() !== 'point') throw geoParseError('[type] must be Point', path)
  if (!Array.isArray(coordinates)) throw geoParseError('[coordinates] must be an array of numbers', path)
  return pointFromArray(coordinates, settings)
}

function pointFromText(text: string, settings: PointSettings): Point {
  const { path } = settings
  if (/point/i.test(text)) {
    const inside = /^point\s*\(([^()]*)\)$/i.exec(text.trim())?.[1]
    if (inside === undefined) throw geoParseError(`Invalid WKT format [${text}]`, path)
    const parts = inside.trim().split(/\s+/)
    checkDimensions(parts.length, settings)
    return { lat: coordinate(parts[1], 'lat', path), lon: coordinate(parts[0], 'lon', path) }
  }
  if (!text.includes(',')) return pointFromGeohash(text, settings)
  const parts = text.split(',')
  checkDimensions(parts.length, settings)
  return { lat: coordinate(parts[0], 'lat', path), lon: coordinate(parts[1], 'lon', path) }
}

function pointFromGeohash(hash: string, { corner = 'bottom_left', path }: PointSettings): Point {
  const cell = geohashBounds(hash)
  if (!cell) throw geoParseError(`unsupported symbol in geohash [${hash}]`, path)
  return {
    lat: corner.startsWith('top') ? cell.top : cell.bottom,
    lon: corner.endsWith('left') ? cell.left : cell.right,
  }
}

export const isLatitude = (lat: number): boolean => lat >= -90 && lat <= 90
export const isLongitude = (lon: number): boolean => lon >= -180 && lon <= 180

/** The remainder that lies above `-divisor / 2` and at most at `divisor / 2`. */
function centredRemainder(value: number, divisor: number): number {
  let remainder = value % divisor
  if (remainder <= 0) remainder += divisor
  return remainder > divisor / 2 ? remainder - divisor : remainder
}

/** Brings a point into range by going on around the globe: past a pole, it comes down on the other side. */
export function normalizePoint({ lat, lon }: Point): Point {
  if (isLatitude(lat)) return { lat, lon: isLongitude(lon) ? lon : centredRemainder(lon, 360) }
  const around = centredRemainder(lat, 360)
  if (isLatitude(around)) return { lat: around, lon: centredRemainder(lon, 360) }
  return { lat: Math.sign(around) * 180 - around, lon: centredRemainder(lon + 180, 360) }
}

const LAT_STEP = 1 / (2 ** 32 / 180)
const LON_STEP = 1 / (2 ** 32 / 360)
const LAST_STEP = 2 ** 31 - 1

/** Rounds down to a step of the signed 32-bit grid that a server stores. */
const onGrid = (degrees: number, step: number): number => (Math.min(Math.floor(degrees / step), LAST_STEP) + 0) * step

export function roundUpToGrid({ lat, lon }: Point): Point {
  const up = (degrees: number, step: number): number => (Math.min(Math.ceil(degrees / step), LAST_STEP) + 0) * step
  return { lat: up(lat, LAT_STEP), lon: up(lon, LON_STEP) }
}

/** A point as a server reads it back. */
export function roundToGrid({ lat, lon }: Point): Point {
  return { lat: onGrid(lat, LAT_STEP), lon: onGrid(lon, LON_STEP) }
}
