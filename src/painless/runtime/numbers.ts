import { doubleText, floatText } from '../../java/number-text.js'
import { BOX_OF, type NumericType, type PrimitiveType, type Type } from '../types.js'
import { compareLongs, doubleToInt, doubleToLong, longHash, longToFloat, longToInt, wrapLong } from './long.js'
import { JavaObject, type Long, type Value } from './object.js'

/** A number or a character as an object. An `Integer` needs none: it is a bare number. */
export class Boxed extends JavaObject {
  // Declared without initial values, which would cost every box a second write.
  declare readonly type: Exclude<NumericType, 'int'>
  declare readonly value: Long

  constructor(type: Exclude<NumericType, 'int'>, value: Long) {
    super()
    this.type = type
    this.value = value
  }

  get className(): Type {
    return BOX_OF[this.type]
  }

  override equals(other: Value): boolean {
    return other instanceof Boxed && other.type === this.type && Object.is(other.value, this.value)
  }

  override hashCode(): number {
    const { type, value } = this
    if (type === 'double') return longHash(doubleBits(Number(value)))
    return type === 'float' ? floatBits(Number(value)) : type === 'long' ? longHash(value) : Number(value)
  }

  override compareTo(other: Boxed): number {
    if (this.type === 'long') return compareLongs(this.value, other.value)
    const [left, right] = [Number(this.value), Number(other.value)]
    return isFloating(this.type) ? compareDoubles(left, right) : left - right
  }

  override toString(): string {
    const { type, value } = this
    if (type === 'double') return doubleText(Number(value))
    if (type === 'float') return floatText(Number(value))
    return type === 'char' ? String.fromCharCode(Number(value)) : String(value)
  }
}

/** `BigInteger` and `BigDecimal`. */
export abstract class BigNumber extends JavaObject {
  abstract toBigInt(): bigint
  abstract toDouble(): number
}

export const boxDouble = (value: number): Boxed => new Boxed('double', value)
export const boxLong = (value: Long): Boxed => new Boxed('long', value)

/** Turns a value of any static type into one that a `def` can hold. */
export function box(type: Type, value: Value): Value {
  switch (type) {
    case 'double':
    case 'long':
    case 'float':
    case 'char':
    case 'short':
    case 'byte':
      return new Boxed(type, value as Long)
    default:
      return value
  }
}

/** The bare value in a box. */
export function unbox(value: Value): Value {
  return value instanceof Boxed ? value.value : value
}

export function primitiveTypeOf(value: Value): PrimitiveType | undefined {
  if (typeof value === 'number') return 'int'
  return value instanceof Boxed ? value.type : typeof value === 'boolean' ? 'boolean' : undefined
}

/** Whether a value is a `java.lang.Number`, which a character is not. */
export function isNumber(value: Value): value is number | Boxed | BigNumber {
  return typeof value === 'number' || (value instanceof Boxed ? value.type !== 'char' : value instanceof BigNumber)
}

export const isFloating = (type: Type): boolean => type === 'double' || type === 'float'

/** A cast from one numeric type to another. */
export function convertNumber(value: Long, from: NumericType, to: NumericType): Long {
  if (from === to) return value
  if (to === 'double') return typeof value === 'number' ? value : Number(value)
  if (to === 'float') return longToFloat(value)
  if (to === 'long') return isFloating(from) ? doubleToLong(Number(value)) : value
  const int = isFloating(from) ? doubleToInt(Number(value)) : longToInt(value)
  return to === 'int' ? int : to === 'char' ? int & 0xffff : to === 'short' ? (int << 16) >> 16 : (int << 24) >> 24
}

/** What `intValue`, `longValue` and their like give. */
export function numberValue(number: number | Boxed | BigNumber, to: NumericType): Long {
  if (typeof number === 'number') return convertNumber(number, 'int', to)
  if (number instanceof Boxed) return convertNumber(number.value, number.type, to)
  if (isFloating(to)) return convertNumber(number.toDouble(), 'double', to)
  return convertNumber(wrapLong(number.toBigInt()), 'long', to)
}

export function doubleValue(number: number | Boxed | BigNumber): number {
  return Number(numberValue(number, 'double'))
}

/** The total order of `Double.compare`: -0.0 before 0.0, and NaN last. */
export function compareDoubles(left: number, right: number): number {
  if (left < right) return -1
  if (left > right) return 1
  if (Object.is(left, right)) return 0
  return Number.isNaN(left) || Object.is(right, -0) ? 1 : -1
}

const BITS = new DataView(new ArrayBuffer(8))

export function doubleBits(value: number): Long {
  if (Number.isNaN(value)) return 0x7ff8000000000000n
  BITS.setFloat64(0, value)
  return wrapLong(BITS.getBigInt64(0))
}

export function doubleOfBits(bits: Long): number {
  BITS.setBigInt64(0, BigInt(bits))
  return BITS.getFloat64(0)
}

export function floatBits(value: number): number {
  if (Number.isNaN(value)) return 0x7fc00000
  BITS.setFloat32(0, value)
  return BITS.getInt32(0)
}

export function floatOfBits(bits: number): number {
  BITS.setInt32(0, bits)
  return BITS.getFloat32(0)
}
