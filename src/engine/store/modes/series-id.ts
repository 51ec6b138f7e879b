import { murmur3x86 } from '../../../java/murmur3.js'
import { murmur3Pair } from '../../aggregations/metric/sketches/hash64.js'
import { compareText } from '../../text-order.js'

/** A value of a dimension. An address is its text. */
export type DimensionValue = string | bigint | boolean

/** A document's dimensions, each with its values in the order of writing. */
export type Dimensions = readonly (readonly [name: string, values: readonly DimensionValue[]])[]

const MAX_LISTED_DIMENSIONS = 512
const LAST_LONG = 2n ** 63n - 1n

/** What follows the series in a document's id: the time, and the routing hash. */
const SUFFIX_BYTES = 12

const byName = (left: readonly [string, unknown], right: readonly [string, unknown]): number =>
  compareText(left[0], right[0])

/** Seven bits a byte, the lowest first. */
function varInt(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varInt(value >>> 7)]
}

export const sizedText = (text: string): Buffer =>
  Buffer.from([...varInt(Buffer.byteLength(text)), ...Buffer.from(text)])

/** A letter for the type, and then the value. */
export function taggedBytes(value: DimensionValue): Buffer {
  if (typeof value === 'boolean') return Buffer.from(value ? 'bt' : 'bf')
  if (typeof value === 'string') return Buffer.concat([Buffer.from('s'), sizedText(value)])
  const bytes = Buffer.alloc(9, value > LAST_LONG ? 'u' : 'l')
  bytes.writeBigInt64BE(value > LAST_LONG ? value - LAST_LONG - 1n : value, 1)
  return bytes
}

/** A server hashes the whole buffer that it wrote a value to, and that has room to spare. */
function withSpareRoom(bytes: Buffer): Buffer {
  const { length } = bytes
  return Buffer.concat([bytes], length <= 8 ? 8 : Math.ceil((length + Math.max(length >> 3, 3)) / 8) * 8)
}

function hash128(parts: readonly Buffer[]): Buffer {
  const words = murmur3Pair(Buffer.concat(parts)).flatMap(({ high, low }) => [low, high])
  return littleEndian(words)
}

function littleEndian(words: readonly number[]): Buffer {
  const bytes = Buffer.alloc(words.length * 4)
  words.forEach((word, at) => bytes.writeInt32LE(word, at * 4))
  return bytes
}

/** The `_tsid`: a hash of the names, a short one of each dimension, and one of all the values. It orders the documents. */
export function seriesId(dimensions: Dimensions): Buffer {
  const sorted = dimensions.toSorted(byName)
  const values = sorted.map(([, own]) => own.map(taggedBytes))
  const hashes = Buffer.concat([
    hash128(sorted.map(([name]) => Buffer.concat([Buffer.from(name)], name.length * 3))),
    littleEndian(values.slice(0, MAX_LISTED_DIMENSIONS).map(([first]) => murmur3x86(first, 0))),
    hash128(values.flat().map(withSpareRoom)),
  ])
  return Buffer.concat([Buffer.from(varInt(hashes.length)), hashes])
}

/** A hash of the values at the routing path, as the source spells them. */
export function routingHash(values: readonly (readonly [name: string, text: string])[]): number {
  const hashOf = (text: string): number => murmur3x86(Buffer.from(text), 0)
  return values
    .toSorted(byName)
    .reduce((hash, [name, text]) => (Math.imul(hash, 31) + (hashOf(name) ^ hashOf(text))) | 0, 0)
}

export function documentId(series: Buffer, timestamp: bigint, routing: number): string {
  const suffix = Buffer.alloc(SUFFIX_BYTES)
  suffix.writeBigInt64BE(BigInt.asIntN(64, LAST_LONG - timestamp))
  suffix.writeInt32BE(routing, 8)
  return Buffer.concat([series, suffix]).toString('base64url')
}

/** The `_tsid` in a document's id, as the hex digits that a column holds. */
export const seriesOf = (id: string): string => Buffer.from(id, 'base64url').subarray(0, -SUFFIX_BYTES).toString('hex')

/** The `_ts_routing_hash` in a document's id, as hex digits too. */
export const routingOf = (id: string): string => Buffer.from(id, 'base64url').subarray(-4).reverse().toString('hex')
