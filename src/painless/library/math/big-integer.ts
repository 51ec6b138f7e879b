import { JavaArray } from '../../runtime/array.js'
import { spend } from '../../runtime/budget.js'
import { arithmeticError, javaError } from '../../runtime/exceptions.js'
import { compareLongs, wrapLong } from '../../runtime/long.js'
import { BigNumber } from '../../runtime/numbers.js'
import type { Long, Value } from '../../runtime/object.js'
import { constants, membersFor, type ClassDefinition, type Members } from '../definition.js'
import { parseWhole, usableRadix } from '../lang/whole-numbers.js'

/** Far beyond real use, and small enough that no one operation takes long. */
const MAX_DIGITS = 10_000

export function checkDigits(count: number): void {
  if (count > MAX_DIGITS) throw javaError('OutOfMemoryError', `A number may have at most ${MAX_DIGITS} digits.`)
  spend(10 + Math.floor(count + (count * count) / 2000))
}

const bitLength = (value: bigint): number =>
  value === 0n || value === -1n ? 0 : (value < 0n ? ~value : value).toString(2).length
const digitsIn = (value: bigint): number => value.toString(16).length * 1.2
export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value)

/** Charges for work on a number, by its size. */
export function paidFor(value: bigint): bigint {
  checkDigits(digitsIn(value))
  return value
}

export class BigInteger extends BigNumber {
  readonly className = 'BigInteger'

  constructor(readonly value: bigint) {
    super()
    paidFor(value)
  }

  toBigInt(): bigint {
    return this.value
  }

  toDouble(): number {
    return Number(this.value)
  }

  override equals(other: Value): boolean {
    return other instanceof BigInteger && other.value === this.value
  }

  override hashCode(): number {
    const hex = magnitude(paidFor(this.value)).toString(16)
    const words = hex.padStart(Math.ceil(hex.length / 8) * 8, '0').match(/.{8}/g) ?? []
    const hash = words.reduce((sum, word) => (Math.imul(sum, 31) + Number.parseInt(word, 16)) | 0, 0)
    return this.value < 0n ? -hash | 0 : hash
  }

  override compareTo(other: BigInteger): number {
    return compareLongs(this.value, other.value)
  }

  override toString(): string {
    return String(paidFor(this.value))
  }
}

function nonZero(divisor: bigint): bigint {
  if (divisor === 0n) throw arithmeticError('BigInteger divide by zero')
  return divisor
}

function modulo(value: bigint, modulus: bigint): bigint {
  if (modulus <= 0n) throw arithmeticError('BigInteger: modulus not positive')
  return ((value % modulus) + modulus) % modulus
}

export function greatestCommonDivisor(left: bigint, right: bigint): bigint {
  let [a, b] = [magnitude(left), magnitude(right)]
  const cost = 1 + Math.floor(digitsIn(a) / 50)
  for (; b !== 0n; [a, b] = [b, a % b]) spend(cost)
  return a
}

export function power(base: bigint, exponent: number): bigint {
  if (exponent < 0) throw arithmeticError('Negative exponent')
  checkDigits(magnitude(base) > 1n ? (bitLength(base) - 1) * 0.3 * exponent : 0)
  return base ** BigInt(exponent)
}

function shiftLeft(value: bigint, distance: number): bigint {
  checkDigits(Math.max(0, distance * 0.3))
  return value << BigInt(distance)
}

const BINARY: Readonly<Record<string, (left: bigint, right: bigint) => bigint>> = {
  add: (left, right) => left + right,
  subtract: (left, right) => left - right,
  multiply: (left, right) => left * right,
  divide: (left, right) => left / nonZero(right),
  remainder: (left, right) => left % nonZero(right),
  mod: modulo,
  gcd: greatestCommonDivisor,
  max: (left, right) => (left > right ? left : right),
  min: (left, right) => (left < right ? left : right),
  and: (left, right) => left & right,
  andNot: (left, right) => left & ~right,
  or: (left, right) => left | right,
  xor: (left, right) => left ^ right,
}

const WITH_INT: Readonly<Record<string, (value: bigint, count: number) => bigint>> = {
  pow: power,
  shiftLeft,
  shiftRight: (value, distance) => shiftLeft(value, -distance),
  setBit: (value, bit) => value | shiftLeft(1n, bit),
  clearBit: (value, bit) => value & ~shiftLeft(1n, bit),
  flipBit: (value, bit) => value ^ shiftLeft(1n, bit),
}

/** `intValueExact` and its like. */
export function exactValueMembers<Self>(whole: (self: Self) => bigint): Members {
  return membersFor(Object.entries({ byte: 8, short: 16, int: 32, long: 64 }), ([type, bits]) => ({
    [`${type} ${type}ValueExact()`]: (self: Self) => {
      const value = whole(self)
      if (BigInt.asIntN(bits, value) !== value) throw arithmeticError(`The value is out of ${type} range`)
      return wrapLong(value)
    },
  }))
}

const parse = (text: string, radix = 10): BigInteger => {
  checkDigits(text.length)
  return new BigInteger(parseWhole(text, radix, MAX_DIGITS))
}

export const bigIntegerClass = (): ClassDefinition => ({
  name: 'java.math.BigInteger',
  extends: ['Number', 'Comparable'],
  members: {
    ...constants('BigInteger', { ZERO: new BigInteger(0n), ONE: new BigInteger(1n), TEN: new BigInteger(10n) }),
    ...exactValueMembers((self: BigInteger) => self.value),
    ...membersFor(Object.entries(BINARY), ([name, operate]) => ({
      [`BigInteger ${name}(BigInteger)`]: (self: BigInteger, other: BigInteger) =>
        new BigInteger(operate(paidFor(self.value), other.value)),
    })),
    ...membersFor(Object.entries(WITH_INT), ([name, operate]) => ({
      [`BigInteger ${name}(int)`]: (self: BigInteger, count: number) => new BigInteger(operate(self.value, count)),
    })),
    'new(String)': parse,
    'new(String, int)': parse,
    'static BigInteger valueOf(long)': (value: Long) => new BigInteger(BigInt(value)),
    'BigInteger abs()': (self: BigInteger) => new BigInteger(magnitude(self.value)),
    'BigInteger negate()': (self: BigInteger) => new BigInteger(-self.value),
    'BigInteger not()': (self: BigInteger) => new BigInteger(~self.value),
    'BigInteger[] divideAndRemainder(BigInteger)': ({ value }: BigInteger, other: BigInteger) =>
      new JavaArray('BigInteger', [new BigInteger(value / nonZero(other.value)), new BigInteger(value % other.value)]),
    'int bitLength()': (self: BigInteger) => bitLength(paidFor(self.value)),
    'int compareTo(BigInteger)': (self: BigInteger, other: BigInteger) => self.compareTo(other),
    'int signum()': (self: BigInteger) => compareLongs(self.value, 0),
    'boolean testBit(int)': (self: BigInteger, bit: number) => (shiftLeft(self.value, -bit) & 1n) === 1n,
    'String toString(int)': (self: BigInteger, radix: number) => paidFor(self.value).toString(usableRadix(radix)),
  },
})
