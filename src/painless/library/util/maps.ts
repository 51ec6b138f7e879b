import { checkVersion, type JavaCollection } from '../../runtime/collections/collection.js'
import { HashMap } from '../../runtime/collections/hash-map.js'
import { ArrayList } from '../../runtime/collections/list.js'
import { EntrySet, KeySet, MapEntry, MapValues, type JavaMap } from '../../runtime/collections/map.js'
import { TreeMap } from '../../runtime/collections/tree-map.js'
import { classCast, nullPointer } from '../../runtime/exceptions.js'
import { comparator, orderOf, type Comparator, type Lambda, type Predicate } from '../../runtime/lambda.js'
import type { Value } from '../../runtime/object.js'
import { areEqual } from '../../runtime/values.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'
import { findResult } from './collections.js'
import { pathMembers } from './paths.js'

export function merge(self: JavaMap, key: Value, value: Value, combine: Lambda): Value {
  if (value === null) throw nullPointer('merge')
  return self.compute(key, (old) => (old === null ? value : combine.call(old, value)))
}

function computeIfAbsent(self: JavaMap, key: Value, make: Lambda): Value {
  const found = self.find(key)
  if (found?.value !== null) return self.compute(key, (old) => old ?? make.call(key))
  found.setValue(make.call(key))
  return found.value
}

function forEach(self: JavaMap, action: (entry: MapEntry) => unknown): void {
  const { version } = self
  for (const entry of self.entries()) action(entry)
  checkVersion(self, version)
}

const onEntry =
  <Result extends Value>(lambda: Lambda<Result>) =>
  ({ key, value }: MapEntry): Result =>
    lambda.call(key, value)
const holds = (self: JavaMap, key: Value, value: Value): boolean => self.has(key) && areEqual(self.get(key), value)
const emptyLike = (self: JavaMap): JavaMap => (self instanceof TreeMap ? TreeMap.empty() : new HashMap('LinkedHashMap'))

const mapMembers = (): Members => ({
  'void clear()': (self: JavaMap) => self.entries().forEach(({ key }) => self.remove(key)),
  'def compute(def, BiFunction)': (self: JavaMap, key: Value, next: Lambda) =>
    self.compute(key, (old) => next.call(key, old)),
  'def computeIfAbsent(def, Function)': computeIfAbsent,
  'def computeIfPresent(def, BiFunction)': (self: JavaMap, key: Value, next: Lambda) =>
    self.get(key) === null ? null : self.compute(key, (old) => next.call(key, old)),
  'boolean containsKey(def)': (self: JavaMap, key: Value) => self.has(key),
  'boolean containsValue(def)': (self: JavaMap, value: Value) => new MapValues(self).contains(value),
  'Set entrySet()': (self: JavaMap) => new EntrySet(self),
  'void forEach(BiConsumer)': (self: JavaMap, action: Lambda) => forEach(self, onEntry(action)),
  'def get(def)': (self: JavaMap, key: Value) => self.get(key),
  'def getOrDefault(def, def)': (self: JavaMap, key: Value, fallback: Value) =>
    self.get(key) ?? (self.has(key) ? null : fallback),
  'boolean isEmpty()': (self: JavaMap) => self.size() === 0,
  'Set keySet()': (self: JavaMap) => new KeySet(self, self instanceof TreeMap ? 'NavigableSet' : undefined),
  'def merge(def, def, BiFunction)': merge,
  'def put(def, def)': (self: JavaMap, key: Value, value: Value) => self.put(key, value),
  'void putAll(Map)': (self: JavaMap, other: JavaMap) => self.putAll(other),
  'def putIfAbsent(def, def)': (self: JavaMap, key: Value, value: Value) => self.get(key) ?? self.put(key, value),
  'def remove(def)': (self: JavaMap, key: Value) => self.remove(key)?.value,
  'boolean remove(def, def)': (self: JavaMap, key: Value, value: Value) =>
    holds(self, key, value) && self.remove(key) !== undefined,
  'def replace(def, def)': (self: JavaMap, key: Value, value: Value) => (self.has(key) ? self.put(key, value) : null),
  'boolean replace(def, def, def)': (self: JavaMap, key: Value, old: Value, value: Value) => {
    const found = holds(self, key, old)
    if (found) self.put(key, value)
    return found
  },
  'void replaceAll(BiFunction)': (self: JavaMap, map: Lambda) =>
    forEach(self, (entry) => self.put(entry.key, onEntry(map)(entry))),
  'int size()': (self: JavaMap) => self.size(),
  'Collection values()': (self: JavaMap) => new MapValues(self),
})

/** Painless's own additions. */
const addedMembers = (): Members => ({
  ...pathMembers(),
  'List collect(BiFunction)': (self: JavaMap, map: Lambda) => new ArrayList(self.entries().map(onEntry(map))),
  'def collect(Collection, BiFunction)': (self: JavaMap, target: JavaCollection, map: Lambda) => {
    target.addAll(self.entries().map(onEntry(map)))
    return target
  },
  'int count(BiPredicate)': (self: JavaMap, test: Predicate) => self.entries().filter(onEntry(test)).length,
  'def each(BiConsumer)': (self: JavaMap, action: Lambda) => {
    forEach(self, onEntry(action))
    return self
  },
  'boolean every(BiPredicate)': (self: JavaMap, test: Predicate) => self.entries().every(onEntry(test)),
  'Map.Entry find(BiPredicate)': (self: JavaMap, test: Predicate) => self.entries().find(onEntry(test)),
  'Map findAll(BiPredicate)': (self: JavaMap, test: Predicate) => {
    const found = emptyLike(self)
    for (const { key, value } of self.entries().filter(onEntry(test))) found.put(key, value)
    return found
  },
  'def findResult(BiFunction)': (self: JavaMap, map: Lambda) => findResult(self.entries(), onEntry(map)),
  'def findResult(def, BiFunction)': (self: JavaMap, fallback: Value, map: Lambda) =>
    findResult(self.entries(), onEntry(map)) ?? fallback,
  'List findResults(BiFunction)': (self: JavaMap, map: Lambda) =>
    new ArrayList(
      self
        .entries()
        .map(onEntry(map))
        .filter((result) => result !== null),
    ),
  'Map groupBy(BiFunction)': (self: JavaMap, name: Lambda) => {
    const groups = new HashMap('LinkedHashMap')
    for (const entry of self.entries()) {
      const group = groups.compute(onEntry(name)(entry), (old) => old ?? emptyLike(self)) as JavaMap
      group.put(entry.key, entry.value)
    }
    return groups
  },
})

function hashMapClass(name: string, parent: string): ClassDefinition {
  const copy = (source: JavaMap): JavaMap => {
    const map = new HashMap(name)
    map.putAll(source)
    return map
  }
  return {
    name: `java.util.${name}`,
    extends: [parent],
    members: { 'new()': () => new HashMap(name), 'new(Map)': copy, 'def clone()': copy },
  }
}

const byPart =
  (part: 'key' | 'value') =>
  (order: Comparator | null = null) =>
    comparator((left, right) => {
      if (!(left instanceof MapEntry && right instanceof MapEntry))
        throw classCast('Only a Map.Entry has a key and a value')
      return orderOf(order)(left[part], right[part])
    })

export const mapClasses = (): ClassDefinition[] => [
  { name: 'java.util.Map', members: { ...mapMembers(), ...addedMembers() } },
  { name: 'java.util.AbstractMap', extends: ['Map'] },
  hashMapClass('HashMap', 'AbstractMap'),
  hashMapClass('LinkedHashMap', 'HashMap'),
  {
    name: 'java.util.Map$Entry',
    members: {
      ...membersFor(Object.entries({ Key: 'key', Value: 'value' } as const), ([word, part]) => ({
        [`static Comparator comparingBy${word}()`]: byPart(part),
        [`static Comparator comparingBy${word}(Comparator)`]: byPart(part),
        [`def get${word}()`]: (self: MapEntry) => self[part],
      })),
      'def setValue(def)': (self: MapEntry, value: Value) => self.setValue(value),
    },
  },
  ...['SimpleEntry', 'SimpleImmutableEntry'].map((name) => ({
    name: `java.util.AbstractMap$${name}`,
    extends: ['Map.Entry'],
    members: {
      'new(def, def)': (key: Value, value: Value) => new SimpleEntry(`AbstractMap.${name}`, key, value),
      'new(Map.Entry)': ({ key, value }: MapEntry) => new SimpleEntry(`AbstractMap.${name}`, key, value),
    },
  })),
]

class SimpleEntry extends MapEntry {
  constructor(
    private readonly type: string,
    key: Value,
    value: Value,
  ) {
    super(key, value)
  }

  override get className(): string {
    return this.type
  }
}
