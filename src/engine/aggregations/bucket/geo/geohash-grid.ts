import { illegalArgument } from '../../../errors.js'
import type { BoundingBox } from '../../../geo/bounding-box.js'
import { parseDistance } from '../../../geo/distance.js'
import { GEOHASH_DIGITS, MAX_GEOHASH_LENGTH, geohash, geohashBounds } from '../../../geo/geohash.js'
import type { Input } from '../../../input.js'
import { WHOLE_NUMBER, type Grid } from './grid.js'

/** In metres, on the WGS 84 ellipsoid. */
const EQUATOR = 2 * Math.PI * 6378137
const POLE_TO_POLE = Math.PI * 6356752.314245

export const GEOHASH_GRID: Grid = {
  kind: 'geohash_grid',
  defaultPrecision: () => 5,
  readPrecision,
  cellOf: geohash,
  boundsOf: (cell) => geohashBounds(cell) as BoundingBox,
  ordinal(cell) {
    const bits = [...cell].reduce((sum, digit) => sum * 32n + BigInt(GEOHASH_DIGITS.indexOf(digit)), 0n)
    // Four more bits hold the length, so the longest hashes reach the sign bit.
    return BigInt.asIntN(64, bits << 4n)
  },
}

/** A length of hash, or a distance that no cell's diagonal may exceed. */
function readPrecision(input: Input): number {
  const { value, path } = input
  const length =
    typeof value === 'string' && !WHOLE_NUMBER.test(value) ? lengthFor(parseDistance(value, 1, path)) : input.int()
  if (length >= 1 && length <= MAX_GEOHASH_LENGTH) return length
  const range = `Must be between 1 and ${MAX_GEOHASH_LENGTH}.`
  throw illegalArgument(`Invalid geohash aggregation precision of ${length}. ${range}`, path)
}

/** Counts the halvings of the globe's width and height that make a cell that small, at five to a digit. */
function lengthFor(diagonal: number): number {
  const width = Math.abs(diagonal) / (1 + POLE_TO_POLE / EQUATOR)
  const across = Math.ceil(EQUATOR / width)
  const bits = Math.ceil(Math.log2(across))
  const pairs = Math.floor(bits / 5)
  const left = bits - 5 * pairs
  return Math.max(2 * pairs + (left > 0 ? 1 : 0) + (left > 3 ? 1 : 0), 1)
}
