import { JavaArray } from '../../runtime/array.js'
import { allocateSlots, spend } from '../../runtime/budget.js'
import type { JavaCollection } from '../../runtime/collections/collection.js'
import { HashMap, hashSet } from '../../runtime/collections/hash-map.js'
import { ArrayList, FixedList, type JavaList } from '../../runtime/collections/list.js'
import type { JavaMap } from '../../runtime/collections/map.js'
import { ReadOnlyCollection, ReadOnlyList, ReadOnlyMap, ReadOnlySet } from '../../runtime/collections/read-only.js'
import { illegalArgument, javaError, noSuchElement } from '../../runtime/exceptions.js'
import { orderOf, type Comparator } from '../../runtime/lambda.js'
import type { Value } from '../../runtime/object.js'
import { areEqual, hashOf, toText, type Compare } from '../../runtime/values.js'
import type { ClassDefinition } from '../definition.js'
import { greaterOf, lesserOf, reversed } from './functions.js'
import { Random } from './random.js'
import { fold } from './stream.js'

/** V8 sorts as Java does, with a stable TimSort, so even a sloppy comparator gives the same order. */
export function sorted(items: Value[], compare: Compare): Value[] {
  spend(items.length)
  return items.sort(compare)
}

export function sortList(list: JavaList, order: Comparator | null = null): void {
  list.overwrite(sorted(list.toArray(), orderOf(order)))
}

const extreme =
  (pick: typeof greaterOf) =>
  (items: JavaCollection, order: Comparator | null = null) => {
    const found = fold(items, pick(orderOf(order)))
    if (found === undefined) throw noSuchElement()
    return found
  }

function binarySearch(list: JavaList, key: Value, order: Comparator | null = null): number {
  let [low, high] = [0, list.size() - 1]
  while (low <= high) {
    const middle = (low + high) >>> 1
    const side = orderOf(order)(list.get(middle), key)
    if (side === 0) return middle
    if (side < 0) low = middle + 1
    else high = middle - 1
  }
  return -low - 1
}

function swap(list: JavaList, left: number, right: number): void {
  list.set(left, list.set(right, list.get(left)))
}

function shuffle(list: JavaList, random = new Random()): void {
  for (let size = list.size(); size > 1; size--) swap(list, size - 1, random.below(size))
}

function rotate(list: JavaList, distance: number): void {
  const items = list.toArray()
  const cut = -distance % items.length || 0
  list.overwrite(items.slice(cut).concat(items.slice(0, cut)))
}

function copies(count: number, item: Value): JavaList {
  if (count < 0) throw illegalArgument(`List length = ${count}`)
  allocateSlots(count)
  return frozenList(new Array<Value>(count).fill(item))
}

const frozenList = (items: Value[] = []): JavaList => new ReadOnlyList(new ArrayList(items))
const frozenSet = (...items: Value[]): JavaCollection => new ReadOnlySet(hashSet(items))

function frozenMap(...entry: [] | [key: Value, value: Value]): JavaMap {
  const map = new HashMap()
  if (entry.length === 2) map.put(...entry)
  return new ReadOnlyMap(map)
}

/** Arrays as nested lists, which print, compare and hash as the `deep` methods ask. */
function deepList(value: Value): Value {
  if (!(value instanceof JavaArray)) return value
  return new ArrayList(value.boxedItems().map(deepList))
}

export const collectionToolClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.Collections',
    members: {
      'static List EMPTY_LIST': frozenList,
      'static Set EMPTY_SET': frozenSet,
      'static Map EMPTY_MAP': frozenMap,
      'static List emptyList()': frozenList,
      'static Set emptySet()': frozenSet,
      'static Map emptyMap()': frozenMap,
      'static Iterator emptyIterator()': () => frozenList().iterator(),
      'static List singletonList(def)': (item: Value) => frozenList([item]),
      'static Set singleton(def)': frozenSet,
      'static Map singletonMap(def, def)': frozenMap,
      'static List nCopies(int, def)': copies,
      'static Collection unmodifiableCollection(Collection)': (items: JavaCollection) => new ReadOnlyCollection(items),
      'static List unmodifiableList(List)': (list: JavaList) => new ReadOnlyList(list),
      'static Set unmodifiableSet(Set)': (set: JavaCollection) => new ReadOnlySet(set),
      'static Map unmodifiableMap(Map)': (map: JavaMap) => new ReadOnlyMap(map),
      'static boolean addAll(Collection, def[])': (target: JavaCollection, array: JavaArray) =>
        target.addAll(array.items),
      'static int binarySearch(List, def)': binarySearch,
      'static int binarySearch(List, def, Comparator?)': binarySearch,
      'static void copy(List, List)': (target: JavaList, source: JavaList) => {
        if (source.size() > target.size()) throw javaError('IndexOutOfBoundsException', 'Source does not fit in dest')
        target.overwrite(source.toArray())
      },
      'static boolean disjoint(Collection, Collection)': (left: JavaCollection, right: JavaCollection) =>
        !left.toArray().some((item) => right.contains(item)),
      'static void fill(List, def)': (list: JavaList, item: Value) => list.overwrite(list.toArray().fill(item)),
      'static int frequency(Collection, def)': (items: JavaCollection, wanted: Value) =>
        items.toArray().filter((item) => areEqual(wanted, item)).length,
      'static def max(Collection)': extreme(greaterOf),
      'static def max(Collection, Comparator?)': extreme(greaterOf),
      'static def min(Collection)': extreme(lesserOf),
      'static def min(Collection, Comparator?)': extreme(lesserOf),
      'static boolean replaceAll(List, def, def)': (list: JavaList, old: Value, next: Value) => {
        const found = list.contains(old)
        if (found) list.overwrite(list.toArray().map((item) => (areEqual(old, item) ? next : item)))
        return found
      },
      'static void reverse(List)': (list: JavaList) => list.overwrite(list.toArray().reverse()),
      'static Comparator reverseOrder()': reversed,
      'static Comparator reverseOrder(Comparator?)': reversed,
      'static void rotate(List, int)': rotate,
      'static void shuffle(List)': shuffle,
      'static void shuffle(List, Random)': shuffle,
      'static void sort(List)': sortList,
      'static void sort(List, Comparator?)': sortList,
      'static void swap(List, int, int)': swap,
    },
  },
  {
    name: 'java.util.Arrays',
    members: {
      'static List asList(Object[])': (array: JavaArray) => new FixedList(array.items),
      'static boolean deepEquals(Object[]?, Object[]?)': (left: Value, right: Value) =>
        areEqual(deepList(left), deepList(right)),
      'static int deepHashCode(Object[]?)': (array: Value) => hashOf(deepList(array)),
      'static String deepToString(Object[]?)': (array: Value) => toText(deepList(array)),
    },
  },
]
