import { murmur3x86 } from '../../../../java/murmur3.js'
import { Word, mix64 } from '../../metric/sketches/hash64.js'
import type { KeyType } from './term-codes.js'

const TERM_SEED = 31

/** The signed hash by which a server deals terms into partitions. */
export function partitionHash(key: Uint8Array | number | bigint, type: KeyType): bigint {
  if (key instanceof Uint8Array) return BigInt(murmur3x86(key, TERM_SEED))
  return mix(type === 'long' ? BigInt(key) : sortableBits(Number(key)))
}

/** A double's bits, changed so that they order as the doubles do. */
function sortableBits(value: number): bigint {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer)
  return bits < 0n ? bits ^ (2n ** 63n - 1n) : bits
}

function mix(value: bigint): bigint {
  const { high, low } = mix64(new Word().set(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value))))
  return (BigInt(high) << 32n) | BigInt(low >>> 0)
}
