import type { Path } from '../../errors.js'
import { parseDouble } from '../../java/parse-number.js'
import { illegalArgument, numberFormatError } from '../errors.js'

export const EARTH_RADIUS = 6371008.7714

export const RADIANS = Math.PI / 180

/** Metres per unit. A name comes before any other that it ends with, so that `km` is not read as `m`. */
const UNITS: readonly (readonly [metres: number, ...names: string[]])[] = [
  [0.0254, 'in', 'inch'],
  [0.9144, 'yd', 'yards'],
  [0.3048, 'ft', 'feet'],
  [1000, 'km', 'kilometers'],
  [1852, 'NM', 'nmi', 'nauticalmiles'],
  [0.001, 'mm', 'millimeters'],
  [0.01, 'cm', 'centimeters'],
  [1609.344, 'mi', 'miles'],
  [1, 'm', 'meters'],
]

/** The metres in a unit such as `km`. */
export function parseDistanceUnit(name: string, path?: Path): number {
  const unit = UNITS.find(([, ...names]) => names.includes(name))
  if (!unit) throw illegalArgument(`No distance unit match [${name}]`, path)
  return unit[0]
}

/** A distance such as `30km`, in metres. A bare number counts in `defaultUnit`, which is given in metres. */
export function parseDistance(text: string, defaultUnit = 1, path?: Path): number {
  const amount = (digits: string): number => {
    const value = parseDouble(digits)
    if (value === undefined) throw numberFormatError(digits, path)
    return value
  }
  for (const [metres, ...names] of UNITS) {
    const suffix = names.find((name) => text.endsWith(name))
    if (suffix) return amount(text.slice(0, -suffix.length)) * metres
  }
  return amount(text) * defaultUnit
}

const COSINE_STEPS = 2048
/** A step of the circle in two parts, whose sum is more precise than one double. */
const STEP_HIGH = (4 * 1.5707963267341256) / COSINE_STEPS
const STEP_LOW = (4 * 6.077100506506192e-11) / COSINE_STEPS

/**
 * The servers take a cosine as a short Taylor series around the nearest of 2,048 angles. Its last bits decide the
 * seventh digit of a short distance, so `Math.cos` will not do.
 */
function steppedCosine(radians: number): number {
  const angle = Math.abs(radians)
  const step = Math.trunc(angle * (1 / (STEP_HIGH + STEP_LOW)) + 0.5)
  const rest = angle - step * STEP_HIGH - step * STEP_LOW
  const nearest = (step % COSINE_STEPS) * STEP_HIGH + (step % COSINE_STEPS) * STEP_LOW
  const quarter = step % (COSINE_STEPS / 4) === 0
  const cos = quarter ? Math.round(Math.cos(nearest)) : Math.cos(nearest)
  const sin = quarter ? Math.round(Math.sin(nearest)) : Math.sin(nearest)
  return cos + rest * (-sin + rest * (-cos * 0.5 + rest * (sin * (1 / 6) + rest * cos * (1 / 24))))
}

const bits = new DataView(new ArrayBuffer(8))

function withoutLastThreeBits(value: number): number {
  bits.setFloat64(0, value)
  bits.setUint8(7, bits.getUint8(7) & 0xf8)
  return bits.getFloat64(0)
}

/** Metres along a great circle, by the haversine formula. */
export function arcDistance(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const [from, to] = [lat1 * RADIANS, lat2 * RADIANS]
  const north = 1 - steppedCosine(from - to)
  const east = 1 - steppedCosine((lon1 - lon2) * RADIANS)
  const versine = withoutLastThreeBits(north + steppedCosine(from) * steppedCosine(to) * east)
  return EARTH_RADIUS * 2 * Math.asin(Math.min(1, Math.sqrt(versine * 0.5)))
}

/** Metres on a flat map, which is close enough over short distances. */
export function planeDistance(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const east = (lon2 - lon1) * RADIANS * Math.cos(((lat2 + lat1) / 2) * RADIANS)
  const north = (lat2 - lat1) * RADIANS
  return Math.sqrt(east * east + north * north) * EARTH_RADIUS
}
