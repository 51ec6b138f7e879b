import { JavaArray } from '../../runtime/array.js'
import { allocateSlots } from '../../runtime/budget.js'
import { JavaException, Thrown, checkRange, javaError, nullPointer } from '../../runtime/exceptions.js'
import { orderOf, type Comparator } from '../../runtime/lambda.js'
import type { Value } from '../../runtime/object.js'
import { areEqual, hashOf, naturalOrder, sequenceHash, toText } from '../../runtime/values.js'
import { isPrimitive } from '../../types.js'
import type { ClassDefinition } from '../definition.js'
import type { JavaEnum } from '../enums.js'

function requireNonNull(value: Value, message: string | null = null): Value {
  if (value === null) throw javaError('NullPointerException', message)
  return value
}

function copyArray(source: Value, from: number, target: Value, to: number, length: number): void {
  if (source === null || target === null) throw nullPointer('copy an array')
  const kindOf = ({ elementType }: JavaArray): string => (isPrimitive(elementType) ? elementType : 'Object')
  if (!(source instanceof JavaArray && target instanceof JavaArray) || kindOf(source) !== kindOf(target)) {
    throw javaError('ArrayStoreException', 'arraycopy: type mismatch')
  }
  checkRange(from, from + length, source.items.length, 'ArrayIndexOutOfBoundsException')
  checkRange(to, to + length, target.items.length, 'ArrayIndexOutOfBoundsException')
  allocateSlots(length)
  source.items.slice(from, from + length).forEach((item, offset) => (target.items[to + offset] = item))
}

export const objectClasses = (): ClassDefinition[] => [
  {
    name: 'java.lang.Object',
    members: { 'boolean equals(Object)': areEqual, 'int hashCode()': hashOf, 'String toString()': toText },
  },
  { name: 'java.lang.Comparable', members: { 'int compareTo(def)': naturalOrder } },
  {
    name: 'java.lang.Enum',
    extends: ['Comparable'],
    members: { 'String name()': (self: JavaEnum) => self.name, 'int ordinal()': (self: JavaEnum) => self.ordinal },
  },
  {
    name: 'java.util.Objects',
    members: {
      'static int compare(def, def, Comparator)': (left: Value, right: Value, order: Comparator) =>
        left === right ? 0 : orderOf(order)(left, right),
      'static boolean equals(Object, Object)': areEqual,
      'static int hash(Object[])': (array: JavaArray) => sequenceHash(array.items),
      'static int hashCode(Object)': hashOf,
      'static boolean isNull(Object)': (value: Value) => value === null,
      'static boolean nonNull(Object)': (value: Value) => value !== null,
      'static def requireNonNull(def)': requireNonNull,
      'static def requireNonNull(def, String?)': requireNonNull,
      'static String toString(Object)': toText,
      'static String toString(Object, String?)': (value: Value, fallback: Value) =>
        value === null ? fallback : toText(value),
    },
  },
  {
    name: 'java.lang.System',
    members: {
      'static void arraycopy(Object, int, Object, int, int)': copyArray,
      'static long currentTimeMillis()': () => Date.now(),
      'static long nanoTime()': () => Math.round(performance.now() * 1e6),
    },
  },
  {
    name: 'painless.api.Debug',
    members: {
      'static void explain(Object)': (subject: Value) => {
        throw new Thrown(new JavaException('PainlessExplainError', null, subject))
      },
    },
  },
]
