import { parseDouble } from '../../../java/parse-number.js'
import { Unimplemented } from '../../failures.js'
import { scan } from '../../runtime/budget.js'
import { javaError } from '../../runtime/exceptions.js'
import { addLongs } from '../../runtime/long.js'
import { box, doubleBits, doubleOfBits, floatBits, floatOfBits, numberValue } from '../../runtime/numbers.js'
import type { Boxed } from '../../runtime/numbers.js'
import type { Value } from '../../runtime/object.js'
import { hashOf, naturalOrder, toText } from '../../runtime/values.js'
import { BOX_OF, type PrimitiveType } from '../../types.js'
import { constants, membersFor, type ClassDefinition, type Members } from '../definition.js'
import { badNumber, bitMembers, wholeNumberMembers } from './whole-numbers.js'

export function boxClass(type: PrimitiveType, members: Members): ClassDefinition {
  const boxed = BOX_OF[type]
  return {
    name: `java.lang.${boxed}`,
    extends: type === 'boolean' || type === 'char' ? ['Comparable'] : ['Number', 'Comparable'],
    members: {
      [`static ${boxed} valueOf(${type})`]: (value: Value) => box(type, value),
      [`static String toString(${type})`]: (value: Value) => toText(box(type, value)),
      [`static int hashCode(${type})`]: (value: Value) => hashOf(box(type, value)),
      [`static int compare(${type}, ${type})`]: (left: Value, right: Value) =>
        naturalOrder(box(type, left), box(type, right)),
      [`int compareTo(${boxed})`]: naturalOrder,
      ...members,
    },
  }
}

function parseFloating(text: string): number {
  scan(text.length)
  if (/^\s*[+-]?0x[\da-f.]+p/i.test(text)) throw new Unimplemented('parsing a floating-point number in hex')
  const value = parseDouble(text)
  if (value === undefined)
    throw text.trim() === '' ? javaError('NumberFormatException', 'empty String') : badNumber(text)
  return value
}

function floatingMembers(type: 'float' | 'double'): Members {
  const round = type === 'float' ? Math.fround : Number
  const isInfinite = (value: number): boolean => Math.abs(value) === Infinity
  return {
    ...constants(type, { NaN, POSITIVE_INFINITY: Infinity, NEGATIVE_INFINITY: -Infinity }),
    [`static ${type} parse${BOX_OF[type]}(String)`]: (text: string) => round(parseFloating(text)),
    [`static boolean isFinite(${type})`]: Number.isFinite,
    [`static boolean isInfinite(${type})`]: isInfinite,
    [`static boolean isNaN(${type})`]: Number.isNaN,
    [`static ${type} max(${type}, ${type})`]: Math.max,
    [`static ${type} min(${type}, ${type})`]: Math.min,
    [`static ${type} sum(${type}, ${type})`]: (left: number, right: number) => round(left + right),
    'boolean isInfinite()': (self: Boxed) => isInfinite(Number(self.value)),
    'boolean isNaN()': (self: Boxed) => Number.isNaN(self.value),
  }
}

export const boxClasses = (): ClassDefinition[] => [
  {
    name: 'java.lang.Number',
    members: membersFor(['byte', 'short', 'int', 'long', 'float', 'double'] as const, (type) => ({
      [`${type} ${type}Value()`]: (self: Boxed) => numberValue(self, type),
    })),
  },
  boxClass('boolean', {
    ...constants('Boolean', { TRUE: true, FALSE: false }),
    'static boolean parseBoolean(String?)': (text: string | null) =>
      text?.length === 4 && text.toLowerCase() === 'true',
    'static boolean logicalAnd(boolean, boolean)': (left: boolean, right: boolean) => left && right,
    'static boolean logicalOr(boolean, boolean)': (left: boolean, right: boolean) => left || right,
    'static boolean logicalXor(boolean, boolean)': (left: boolean, right: boolean) => left !== right,
    'boolean booleanValue()': (self: boolean) => self,
  }),
  boxClass('byte', wholeNumberMembers('byte')),
  boxClass('short', wholeNumberMembers('short')),
  boxClass('int', { ...wholeNumberMembers('int'), ...bitMembers('int') }),
  boxClass('long', { ...wholeNumberMembers('long'), ...bitMembers('long'), 'static long sum(long, long)': addLongs }),
  boxClass('float', {
    ...floatingMembers('float'),
    ...constants('float', { MAX_VALUE: floatOfBits(0x7f7fffff), MIN_VALUE: 2 ** -149, MIN_NORMAL: 2 ** -126 }),
    ...constants('int', { SIZE: 32, BYTES: 4, MAX_EXPONENT: 127, MIN_EXPONENT: -126 }),
    'static int floatToIntBits(float)': floatBits,
    'static int floatToRawIntBits(float)': floatBits,
    'static float intBitsToFloat(int)': floatOfBits,
  }),
  boxClass('double', {
    ...floatingMembers('double'),
    ...constants('double', { MAX_VALUE: Number.MAX_VALUE, MIN_VALUE: Number.MIN_VALUE, MIN_NORMAL: 2 ** -1022 }),
    ...constants('int', { SIZE: 64, BYTES: 8, MAX_EXPONENT: 1023, MIN_EXPONENT: -1022 }),
    'static long doubleToLongBits(double)': doubleBits,
    'static long doubleToRawLongBits(double)': doubleBits,
    'static double longBitsToDouble(long)': doubleOfBits,
  }),
]
