import { murmur3x86 } from '../../../../java/murmur3.js'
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

/** Stafford's ninth variant of the MurmurHash3 finaliser. */
function mix(value: bigint): bigint {
  const round = (word: bigint, shift: bigint, factor: bigint): bigint =>
    BigInt.asUintN(64, (word ^ (word >> shift)) * factor)
  const mixed = round(round(BigInt.asUintN(64, value), 32n, 0x4cd6944c5cc20b6dn), 29n, 0xfc12c5b19d3259e9n)
  return BigInt.asIntN(64, round(mixed, 32n, 1n))
}
