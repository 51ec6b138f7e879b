import type { BoundingBox } from './bounding-box.js'

export const GEOHASH_DIGITS = '0123456789bcdefghjkmnpqrstuvwxyz'
const BITS_PER_DIGIT = 5

export const MAX_GEOHASH_LENGTH = 12

/** The place of a coordinate among 2^32 equal steps from `-limit` to `limit`. */
function stepOf(value: number, limit: number): number {
  return Math.min(Math.floor(value / (limit / 2 ** 31)), 2 ** 31 - 1) + 2 ** 31
}

/** The geohash of a given length whose cell holds a point. Its bits halve longitude and latitude in turn. */
export function geohash(lat: number, lon: number, length: number = MAX_GEOHASH_LENGTH): string {
  const row = stepOf(lat, 90)
  const column = stepOf(lon, 180)
  let hash = ''
  let digit = 0
  for (let bit = 0; bit < length * BITS_PER_DIGIT; bit++) {
    digit = (digit << 1) | (((bit % 2 === 0 ? column : row) >>> (31 - (bit >> 1))) & 1)
    if (bit % BITS_PER_DIGIT < BITS_PER_DIGIT - 1) continue
    hash += GEOHASH_DIGITS[digit]
    digit = 0
  }
  return hash
}

/** The cell of a geohash, or undefined for other text. Digits past the twelfth are ignored. */
export function geohashBounds(hash: string): BoundingBox | undefined {
  if (hash === '') return undefined
  let [left, width, bottom, height] = [-180, 360, -90, 180]
  for (let bit = 0; bit < Math.min(hash.length, MAX_GEOHASH_LENGTH) * BITS_PER_DIGIT; bit++) {
    const digit = GEOHASH_DIGITS.indexOf(hash[Math.floor(bit / BITS_PER_DIGIT)])
    if (digit < 0) return undefined
    const upperHalf = (digit >> (BITS_PER_DIGIT - 1 - (bit % BITS_PER_DIGIT))) & 1
    if (bit % 2 === 0) left += upperHalf * (width /= 2)
    else bottom += upperHalf * (height /= 2)
  }
  return { top: bottom + height, left, bottom, right: left + width }
}
