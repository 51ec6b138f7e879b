import { JavaArray } from '../../runtime/array.js'
import type { JavaCollection, JavaIterator } from '../../runtime/collections/collection.js'
import { HashMap, hashSet } from '../../runtime/collections/hash-map.js'
import { ArrayList, JavaList } from '../../runtime/collections/list.js'
import { classCast, nullPointer } from '../../runtime/exceptions.js'
import type { Lambda, Predicate } from '../../runtime/lambda.js'
import { doubleValue, isNumber } from '../../runtime/numbers.js'
import type { Value } from '../../runtime/object.js'
import { classOf, joinText, toText } from '../../runtime/values.js'
import type { ClassDefinition, Members } from '../definition.js'
import { Stream, gather } from './stream.js'

function forEach(items: Iterable<Value>, action: Lambda): void {
  for (const item of items) action.call(item)
}

export function findResult<Item>(items: Iterable<Item>, compute: (item: Item) => Value): Value {
  for (const item of items) {
    const result = compute(item)
    if (result !== null) return result
  }
  return null
}

function some(items: JavaCollection, test: (item: Value) => boolean): boolean {
  return findResult(items, (item) => test(item) || null) !== null
}

function sum(items: JavaCollection, toDouble?: Lambda): number {
  let total = 0
  for (const item of items) {
    if (toDouble) total += Number(toDouble.call(item))
    else if (isNumber(item)) total += doubleValue(item)
    else throw item === null ? nullPointer('add') : classCast(`${classOf(item)} cannot be cast to Number`)
  }
  return total
}

function groupBy(items: JavaCollection, key: Lambda): HashMap {
  const groups = new HashMap('LinkedHashMap')
  for (const item of items) (groups.compute(key.call(item), (group) => group ?? new ArrayList()) as ArrayList).add(item)
  return groups
}

const filtered = (items: JavaCollection, test: (item: Value) => boolean): ArrayList =>
  new ArrayList(items.toArray().filter((item) => test(item)))
const results = (items: JavaCollection, map: Lambda): Value[] => items.toArray().map((item) => map.call(item))

function toArray(self: JavaCollection, template?: JavaArray): JavaArray {
  const items = self.toArray()
  if (!template || template.items.length < items.length) return new JavaArray(template?.elementType ?? 'Object', items)
  items
    .concat(null)
    .slice(0, template.items.length)
    .forEach((item, index) => (template.items[index] = item))
  return template
}

/** From `any` on, these are Painless's own additions. */
const iterableMembers = (): Members => ({
  'void forEach(Consumer)': forEach,
  'Iterator iterator()': (self: JavaCollection) => self.iterator(),
  'boolean any(Predicate)': (self: JavaCollection, test: Predicate) => some(self, test.call),
  'Collection asCollection()': (self: JavaCollection) => self,
  'List asList()': (self: JavaCollection) => (self instanceof JavaList ? self : new ArrayList(self.toArray())),
  'def each(Consumer)': (self: JavaCollection, action: Lambda) => {
    forEach(self, action)
    return self
  },
  'def eachWithIndex(ObjIntConsumer)': (self: JavaCollection, action: Lambda) => {
    let index = 0
    for (const item of self) action.call(item, index++)
    return self
  },
  'boolean every(Predicate)': (self: JavaCollection, test: Predicate) => !some(self, (item) => !test.call(item)),
  'List findResults(Function)': (self: JavaCollection, map: Lambda) =>
    new ArrayList(results(self, map).filter((result) => result !== null)),
  'Map groupBy(Function)': groupBy,
  'String join(String)': (self: JavaCollection, separator: string) => joinText(self, separator, toText),
  'double sum()': sum,
  'double sum(ToDoubleFunction)': sum,
})

const collectionMembers = (): Members => ({
  'boolean add(def)': (self: JavaCollection, item: Value) => self.add(item),
  'boolean addAll(Collection)': (self: JavaCollection, other: JavaCollection) => self.addAll(other.toArray()),
  'void clear()': (self: JavaCollection) => void self.removeIf(() => true),
  'boolean contains(def)': (self: JavaCollection, item: Value) => self.contains(item),
  'boolean containsAll(Collection)': (self: JavaCollection, other: JavaCollection) =>
    !some(other, (item) => !self.contains(item)),
  'boolean isEmpty()': (self: JavaCollection) => self.size() === 0,
  'boolean removeAll(Collection)': (self: JavaCollection, other: JavaCollection) =>
    self.removeIf((item) => other.contains(item)),
  'boolean removeIf(Predicate)': (self: JavaCollection, test: Predicate) => self.removeIf(test.call),
  'boolean retainAll(Collection)': (self: JavaCollection, other: JavaCollection) =>
    self.removeIf((item) => !other.contains(item)),
  'int size()': (self: JavaCollection) => self.size(),
  'Stream stream()': (self: JavaCollection) => new Stream('def', self),
  'def[] toArray()': toArray,
  'def[] toArray(def[])': toArray,
  'List collect(Function)': (self: JavaCollection, map: Lambda) => new ArrayList(results(self, map)),
  'def collect(Collection, Function)': (self: JavaCollection, target: JavaCollection, map: Lambda) => {
    target.addAll(results(self, map))
    return target
  },
  'def find(Predicate)': (self: JavaCollection, test: Predicate) =>
    findResult(self, (item) => (test.call(item) ? item : null)),
  'List findAll(Predicate)': (self: JavaCollection, test: Predicate) => filtered(self, test.call),
  'def findResult(Function)': (self: JavaCollection, map: Lambda) => findResult(self, map.call),
  'def findResult(def, Function)': (self: JavaCollection, fallback: Value, map: Lambda) =>
    findResult(self, map.call) ?? fallback,
  'List split(Predicate)': (self: JavaCollection, test: Predicate) => {
    const sides = [new ArrayList(), new ArrayList()]
    for (const item of self) sides[test.call(item) ? 0 : 1].add(item)
    return new ArrayList(sides)
  },
})

function hashSetClass(name: 'HashSet' | 'LinkedHashSet', parent: string): ClassDefinition {
  const copy = (items: JavaCollection): JavaCollection => hashSet(gather(items), name)
  return {
    name: `java.util.${name}`,
    extends: [parent],
    members: { 'new()': () => hashSet([], name), 'new(Collection)': copy, 'def clone()': copy },
  }
}

export const collectionClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.Iterator',
    members: {
      'void forEachRemaining(Consumer)': forEach,
      'boolean hasNext()': (self: JavaIterator) => self.hasNext(),
      'def next()': (self: JavaIterator) => self.next(),
      'void remove()': (self: JavaIterator) => self.remove(),
    },
  },
  { name: 'java.lang.Iterable', members: iterableMembers() },
  { name: 'java.util.Collection', extends: ['Iterable'], members: collectionMembers() },
  { name: 'java.util.AbstractCollection', extends: ['Collection'] },
  {
    name: 'java.util.Set',
    extends: ['Collection'],
    members: { 'boolean remove(def)': (self: JavaCollection, item: Value) => self.remove(item) },
  },
  { name: 'java.util.AbstractSet', extends: ['Set', 'AbstractCollection'] },
  hashSetClass('HashSet', 'AbstractSet'),
  hashSetClass('LinkedHashSet', 'HashSet'),
]
