import { KeySet, MapEntry, MapSet } from '../../runtime/collections/map.js'
import { TreeMap, type Bound } from '../../runtime/collections/tree-map.js'
import { noSuchElement } from '../../runtime/exceptions.js'
import type { Comparator } from '../../runtime/lambda.js'
import type { Value } from '../../runtime/object.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'

type TreeSet = KeySet<TreeMap>

const NEIGHBOURS = [
  ['lower', 'before', false],
  ['floor', 'before', true],
  ['ceiling', 'after', true],
  ['higher', 'after', false],
] as const

const ENDS = [
  ['first', 'First'],
  ['last', 'Last'],
] as const

function endKey(map: TreeMap, end: 'first' | 'last'): Value {
  const entry = map.end(end)
  if (!entry) throw noSuchElement()
  return entry.key
}

function poll(map: TreeMap, end: 'first' | 'last'): MapEntry | undefined {
  const entry = map.end(end)
  return entry && map.remove(entry.key)
}

const snapshot = (entry: MapEntry | undefined): Value => (entry ? new MapEntry(entry.key, entry.value) : null)
const asSet = (map: TreeMap): TreeSet => new MapSet(map, 'TreeSet')

function copy(source: TreeMap): TreeMap {
  const map = TreeMap.empty(source.order)
  map.putAll(source)
  return map
}

/** `headMap`, `tailSet` and the rest. Those that say which ends to include belong to the navigable interface. */
function rangeMembers<Self>(
  level: 'Sorted' | 'Navigable',
  kind: 'Map' | 'Set',
  range: (self: Self, start?: Bound, end?: Bound) => Value,
): Members {
  const end = level === 'Sorted' ? 'def' : 'def, boolean'
  const sub = (self: Self, from: Value, inclusive: boolean, to: Value, toInclusive: boolean): Value =>
    range(self, { key: from, inclusive }, { key: to, inclusive: toInclusive })
  return {
    [`${level}${kind} head${kind}(${end})`]: (self: Self, key: Value, inclusive = false) =>
      range(self, undefined, { key, inclusive }),
    [`${level}${kind} tail${kind}(${end})`]: (self: Self, key: Value, inclusive = true) =>
      range(self, { key, inclusive }),
    [`${level}${kind} sub${kind}(${end}, ${end})`]:
      level === 'Sorted' ? (self: Self, from: Value, to: Value) => sub(self, from, true, to, false) : sub,
  }
}

const mapRange = (self: TreeMap, start?: Bound, end?: Bound): Value => self.range(start, end)
const setRange = (self: TreeSet, start?: Bound, end?: Bound): Value => asSet(self.map.range(start, end))

export const sortedCollectionClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.SortedMap',
    extends: ['Map'],
    members: {
      ...rangeMembers('Sorted', 'Map', mapRange),
      ...membersFor(ENDS, ([end]) => ({ [`def ${end}Key()`]: (self: TreeMap) => endKey(self, end) })),
      'Comparator comparator()': (self: TreeMap) => self.order,
    },
  },
  {
    name: 'java.util.NavigableMap',
    extends: ['SortedMap'],
    members: {
      ...rangeMembers('Navigable', 'Map', mapRange),
      ...membersFor(NEIGHBOURS, ([name, side, inclusive]) => ({
        [`Map.Entry ${name}Entry(def)`]: (self: TreeMap, key: Value) => snapshot(self.neighbour(key, side, inclusive)),
        ...(name !== 'lower' && {
          [`def ${name}Key(def)`]: (self: TreeMap, key: Value) => self.neighbour(key, side, inclusive)?.key,
        }),
      })),
      ...membersFor(ENDS, ([end, word]) => ({
        [`Map.Entry ${end}Entry()`]: (self: TreeMap) => snapshot(self.end(end)),
        [`Map.Entry poll${word}Entry()`]: (self: TreeMap) => poll(self, end),
      })),
      'NavigableMap descendingMap()': (self: TreeMap) => self.reversed(),
      'NavigableSet descendingKeySet()': (self: TreeMap) => new KeySet(self.reversed(), 'NavigableSet'),
      'NavigableSet navigableKeySet()': (self: TreeMap) => new KeySet(self, 'NavigableSet'),
    },
  },
  {
    name: 'java.util.TreeMap',
    extends: ['NavigableMap', 'AbstractMap'],
    members: { 'new()': TreeMap.empty, 'new(Comparator?)': TreeMap.empty, 'def clone()': copy },
  },
  {
    name: 'java.util.SortedSet',
    extends: ['Set'],
    members: {
      ...rangeMembers('Sorted', 'Set', setRange),
      ...membersFor(ENDS, ([end]) => ({ [`def ${end}()`]: (self: TreeSet) => endKey(self.map, end) })),
      'Comparator comparator()': (self: TreeSet) => self.map.order,
    },
  },
  {
    name: 'java.util.NavigableSet',
    extends: ['SortedSet'],
    members: {
      ...rangeMembers('Navigable', 'Set', setRange),
      ...membersFor(NEIGHBOURS, ([name, side, inclusive]) => ({
        [`def ${name}(def)`]: (self: TreeSet, key: Value) => self.map.neighbour(key, side, inclusive)?.key,
      })),
      ...membersFor(ENDS, ([end, word]) => ({ [`def poll${word}()`]: (self: TreeSet) => poll(self.map, end)?.key })),
      'Iterator descendingIterator()': (self: TreeSet) => asSet(self.map.reversed()).iterator(),
      'NavigableSet descendingSet()': (self: TreeSet) => asSet(self.map.reversed()),
    },
  },
  {
    name: 'java.util.TreeSet',
    extends: ['NavigableSet', 'AbstractSet'],
    members: {
      'new()': () => asSet(TreeMap.empty()),
      'new(Comparator?)': (order: Comparator | null) => asSet(TreeMap.empty(order)),
      'def clone()': (self: TreeSet) => asSet(copy(self.map)),
    },
  },
]
