import { javaError, type Thrown } from '../../runtime/exceptions.js'
import { checkDivisor, compareLongs, wrapLong } from '../../runtime/long.js'
import { box } from '../../runtime/numbers.js'
import type { Long } from '../../runtime/object.js'
import { scan } from '../../runtime/budget.js'
import { BOX_OF } from '../../types.js'
import { constants, type Members } from '../definition.js'

type WholeType = 'byte' | 'short' | 'int' | 'long'

const BITS: Readonly<Record<WholeType, number>> = { byte: 8, short: 16, int: 32, long: 64 }
const PARSER: Readonly<Record<WholeType, string>> = { byte: 'Byte', short: 'Short', int: 'Int', long: 'Long' }

export function badNumber(text: string | null): Thrown {
  return javaError('NumberFormatException', text === null ? 'Cannot parse null string' : `For input string: "${text}"`)
}

/** Reads a sign and digits. `maxDigits` keeps the work small. */
export function parseWhole(text: string | null, radix: number, maxDigits: number): bigint {
  scan(text?.length ?? 0)
  const [, sign, digits] = /^([+-]?)([\da-z]+)$/i.exec(text ?? '') ?? []
  const significant = digits?.replace(/^0+/, '')
  if (digits === undefined || significant.length > maxDigits || radix < 2 || radix > 36) throw badNumber(text)
  let value = 0n
  for (const digit of significant) {
    const worth = Number.parseInt(digit, radix)
    if (Number.isNaN(worth)) throw badNumber(text)
    value = value * BigInt(radix) + BigInt(worth)
  }
  return sign === '-' ? -value : value
}

export const usableRadix = (radix: number): number => (radix >= 2 && radix <= 36 ? radix : 10)

/** The static members that `Byte`, `Short`, `Integer` and `Long` share. */
export function wholeNumberMembers(type: WholeType): Members {
  const [bits, boxed] = [BITS[type], BOX_OF[type]]
  const parse = (text: string | null, radix = 10): Long => {
    const value = parseWhole(text, radix, 64)
    if (BigInt.asIntN(bits, value) !== value) throw badNumber(text)
    return wrapLong(value)
  }
  const decode = (text: string): Long => {
    const [, sign, prefix, digits] = /^([+-]?)(0[xX]|#|0(?=.))?(.*)$/s.exec(text) ?? []
    return parse(sign + digits, prefix === '0' ? 8 : prefix ? 16 : 10)
  }
  const limit = 2n ** BigInt(bits - 1)
  return {
    ...constants(type, { MIN_VALUE: wrapLong(-limit), MAX_VALUE: wrapLong(limit - 1n) }),
    ...constants('int', { SIZE: bits, BYTES: bits / 8 }),
    [`static ${type} parse${PARSER[type]}(String?)`]: parse,
    [`static ${type} parse${PARSER[type]}(String?, int)`]: parse,
    [`static ${boxed} valueOf(String?, int)`]: (text: string, radix: number) => box(type, parse(text, radix)),
    [`static ${boxed} decode(String)`]: (text: string) => box(type, decode(text)),
    ...(bits < 32 && { [`static int toUnsignedInt(${type})`]: (value: number) => value & (2 ** bits - 1) }),
    ...(bits < 64 && { [`static long toUnsignedLong(${type})`]: (value: number) => (value + 2 ** bits) % 2 ** bits }),
  }
}

/** The further ones of `Integer` and `Long`. */
export function bitMembers(type: 'int' | 'long'): Members {
  const bits = BITS[type]
  const unsigned = (value: Long): bigint => BigInt.asUintN(bits, BigInt(value))
  const signed = (value: bigint): Long => wrapLong(BigInt.asIntN(bits, value))
  const binary = (value: Long): string => unsigned(value).toString(2).padStart(bits, '0')
  const ofBinary = (digits: string): Long => signed(BigInt(`0b${digits}`))
  const rotateLeft = (value: Long, distance: number): Long => {
    const cut = distance & (bits - 1)
    return ofBinary(binary(value).slice(cut) + binary(value).slice(0, cut))
  }
  const parseUnsigned = (text: string | null, radix = 10): Long => {
    const value = parseWhole(text, radix, 64)
    if (text?.startsWith('-') || BigInt.asUintN(bits, value) !== value) throw badNumber(text)
    return signed(value)
  }
  const unsignedText = (value: Long, radix = 10): string => unsigned(value).toString(usableRadix(radix))
  const leadingZeros = (value: Long): number => `${binary(value)}1`.indexOf('1')
  return {
    [`static ${type} max(${type}, ${type})`]: (left: Long, right: Long) => (left > right ? left : right),
    [`static ${type} min(${type}, ${type})`]: (left: Long, right: Long) => (left < right ? left : right),
    [`static int signum(${type})`]: (value: Long) => compareLongs(value, 0),
    [`static String toString(${type}, int)`]: (value: Long, radix: number) =>
      BigInt(value).toString(usableRadix(radix)),
    [`static String toBinaryString(${type})`]: (value: Long) => unsignedText(value, 2),
    [`static String toOctalString(${type})`]: (value: Long) => unsignedText(value, 8),
    [`static String toHexString(${type})`]: (value: Long) => unsignedText(value, 16),
    [`static String toUnsignedString(${type})`]: unsignedText,
    [`static String toUnsignedString(${type}, int)`]: unsignedText,
    [`static ${type} parseUnsigned${PARSER[type]}(String?)`]: parseUnsigned,
    [`static ${type} parseUnsigned${PARSER[type]}(String?, int)`]: parseUnsigned,
    [`static int compareUnsigned(${type}, ${type})`]: (left: Long, right: Long) =>
      compareLongs(unsigned(left), unsigned(right)),
    [`static ${type} divideUnsigned(${type}, ${type})`]: (left: Long, right: Long) =>
      signed(unsigned(left) / unsigned(checkDivisor(right))),
    [`static ${type} remainderUnsigned(${type}, ${type})`]: (left: Long, right: Long) =>
      signed(unsigned(left) % unsigned(checkDivisor(right))),
    [`static int bitCount(${type})`]: (value: Long) => binary(value).replaceAll('0', '').length,
    [`static int numberOfLeadingZeros(${type})`]: leadingZeros,
    [`static int numberOfTrailingZeros(${type})`]: (value: Long) => bits - 1 - binary(value).lastIndexOf('1'),
    [`static ${type} highestOneBit(${type})`]: (value: Long) =>
      signed((1n << BigInt(bits - leadingZeros(value))) >> 1n),
    [`static ${type} lowestOneBit(${type})`]: (value: Long) => signed(BigInt(value) & -BigInt(value)),
    [`static ${type} reverse(${type})`]: (value: Long) => ofBinary([...binary(value)].reverse().join('')),
    [`static ${type} reverseBytes(${type})`]: (value: Long) =>
      ofBinary([...binary(value).matchAll(/.{8}/g)].reverse().join('')),
    [`static ${type} rotateLeft(${type}, int)`]: rotateLeft,
    [`static ${type} rotateRight(${type}, int)`]: (value: Long, distance: number) => rotateLeft(value, -distance),
  }
}
