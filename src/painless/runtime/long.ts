import { arithmeticError } from './exceptions.js'
import type { Long } from './object.js'

export const MAX_LONG = 2n ** 63n - 1n
export const MIN_LONG = -(2n ** 63n)
export const MAX_INT = 2 ** 31 - 1
export const MIN_INT = -(2 ** 31)

/** The low 64 bits. */
export function wrapLong(value: bigint): Long {
  const wrapped = BigInt.asIntN(64, value)
  const number = Number(wrapped)
  return Number.isSafeInteger(number) ? number : wrapped
}

export function fitsLong(value: bigint): boolean {
  return value >= MIN_LONG && value <= MAX_LONG
}

export function exactLong(value: bigint): Long {
  if (!fitsLong(value)) throw arithmeticError('long overflow')
  return wrapLong(value)
}

export function addLongs(left: Long, right: Long): Long {
  const sum = typeof left === 'number' && typeof right === 'number' ? left + right : NaN
  return Number.isSafeInteger(sum) ? sum : wrapLong(BigInt(left) + BigInt(right))
}

export function subtractLongs(left: Long, right: Long): Long {
  const difference = typeof left === 'number' && typeof right === 'number' ? left - right : NaN
  return Number.isSafeInteger(difference) ? difference : wrapLong(BigInt(left) - BigInt(right))
}

// Adding 0 turns the -0 that JavaScript can give into 0.

export function multiplyLongs(left: Long, right: Long): Long {
  const product = typeof left === 'number' && typeof right === 'number' ? left * right + 0 : NaN
  return Number.isSafeInteger(product) ? product : wrapLong(BigInt(left) * BigInt(right))
}

export function divideLongs(left: Long, right: Long): Long {
  checkDivisor(right)
  if (typeof left === 'number' && typeof right === 'number') return Math.trunc(left / right) + 0
  return wrapLong(BigInt(left) / BigInt(right))
}

export function remainderOfLongs(left: Long, right: Long): Long {
  checkDivisor(right)
  if (typeof left === 'number' && typeof right === 'number') return (left % right) + 0
  return wrapLong(BigInt(left) % BigInt(right))
}

export function checkDivisor<Divisor extends Long>(divisor: Divisor): Divisor {
  if (divisor === 0) throw arithmeticError('/ by zero')
  return divisor
}

export function longToInt(value: Long): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value))
}

/** Rounds once: going by way of a double could round twice. */
export function longToFloat(value: Long): number {
  if (typeof value === 'number') return Math.fround(value)
  const sticky = (value & 0x7ffn) === 0n ? 0n : 0x800n
  return Math.fround(Number((value & ~0x7ffn) | sticky))
}

export function doubleToInt(value: number): number {
  return Math.max(MIN_INT, Math.min(MAX_INT, value)) | 0
}

export function doubleToLong(value: number): Long {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0
  if (Number.isNaN(value)) return 0
  return value >= 2 ** 63 ? MAX_LONG : value <= -(2 ** 63) ? MIN_LONG : BigInt(value)
}

export function longHash(value: Long): number {
  if (typeof value === 'number') return value ^ Math.floor(value / 2 ** 32)
  return longToInt(value ^ (value >> 32n))
}

export function compareLongs(left: Long, right: Long): number {
  return left < right ? -1 : left > right ? 1 : 0
}
