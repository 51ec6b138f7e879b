import { JavaCollection } from '../../runtime/collections/collection.js'
import { HashMap, hashSet } from '../../runtime/collections/hash-map.js'
import { ArrayList } from '../../runtime/collections/list.js'
import { JavaMap } from '../../runtime/collections/map.js'
import { classCast, illegalState, javaError } from '../../runtime/exceptions.js'
import type { Comparator, Lambda, Predicate } from '../../runtime/lambda.js'
import { longToInt } from '../../runtime/long.js'
import { box, boxDouble, boxLong } from '../../runtime/numbers.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { joinText, toText } from '../../runtime/values.js'
import { membersFor, type ClassDefinition } from '../definition.js'
import { sequenceText } from '../lang/string.js'
import { SPECIALIZED, greaterOf, lesserOf } from './functions.js'
import { merge } from './maps.js'
import { Optional } from './optionals.js'
import { Statistics } from './statistics.js'
import { fold, gather } from './stream.js'

/** Nothing runs in parallel, so a collector is just a function of all its items. */
export class Collector extends JavaObject {
  readonly className = 'Collector'

  constructor(readonly collect: (items: Iterable<Value>) => Value) {
    super()
  }
}

function* mapped(items: Iterable<Value>, map: Lambda): Generator<Value> {
  for (const item of items) yield map.call(item)
}

function filled(target: Value, items: Iterable<Value>): JavaCollection {
  if (!(target instanceof JavaCollection)) throw classCast('The supplier gave no Collection')
  target.addAll(items)
  return target
}

function newMap(make?: Lambda): JavaMap {
  const map = make ? make.call() : new HashMap()
  if (!(map instanceof JavaMap)) throw classCast('The supplier gave no Map')
  return map
}

const toList = (): Collector => new Collector((items) => new ArrayList(gather(items)))

function groupingBy(key: Lambda, downstream = toList(), make?: Lambda): Collector {
  return new Collector((items) => {
    const groups = newMap(make)
    for (const item of items) {
      const name = key.call(item)
      if (name === null) throw javaError('NullPointerException', 'element cannot be mapped to a null key')
      filled(
        groups.compute(name, (group) => group ?? new ArrayList()),
        [item],
      )
    }
    for (const entry of groups.entries()) entry.setValue(downstream.collect(filled(entry.value, [])))
    return groups
  })
}

function partitioningBy(test: Predicate, downstream = toList()): Collector {
  return new Collector((items) => {
    const sides = [new ArrayList(), new ArrayList()]
    for (const item of items) sides[Number(test.call(item))].add(item)
    const map = new HashMap('LinkedHashMap')
    sides.forEach((side, position) => map.put(position === 1, downstream.collect(side)))
    return map
  })
}

function toMap(key: Lambda, value: Lambda, combine?: Lambda, make?: Lambda): Collector {
  return new Collector((items) => {
    const map = newMap(make)
    for (const item of items) {
      const [name, entry] = [key.call(item), value.call(item)]
      if (entry === null) throw javaError('NullPointerException')
      if (combine) merge(map, name, entry, combine)
      else if (map.put(name, entry) !== null) throw illegalState(`Duplicate key ${toText(name)}`)
    }
    return map
  })
}

const joining = (separator: Value = '', prefix: Value = '', suffix: Value = ''): Collector =>
  new Collector((items) => joinText([prefix, joinText(items, toText(separator), sequenceText), suffix], '', toText))

const reducing = (combine: (left: Value, right: Value) => Value): Collector =>
  new Collector((items) => new Optional(fold(items, combine) ?? null))

export const collectorClasses = (): ClassDefinition[] => [
  { name: 'java.util.stream.Collector' },
  {
    name: 'java.util.stream.Collectors',
    members: {
      ...membersFor(SPECIALIZED, ([type, word]) => {
        const summarizing = (finish: (statistics: Statistics) => Value) => (map: Lambda) =>
          new Collector((items) => finish(Statistics.of(type, mapped(items, map))))
        return {
          [`static Collector averaging${word}(To${word}Function)`]: summarizing(({ average }) => boxDouble(average)),
          [`static Collector summarizing${word}(To${word}Function)`]: summarizing((statistics) => statistics),
          [`static Collector summing${word}(To${word}Function)`]: summarizing(({ sum }) =>
            type === 'int' ? longToInt(sum) : box(type, sum),
          ),
        }
      }),
      'static Collector collectingAndThen(Collector, Function)': (first: Collector, finish: Lambda) =>
        new Collector((items) => finish.call(first.collect(items))),
      'static Collector counting()': () => new Collector((items) => boxLong(gather(items).length)),
      'static Collector groupingBy(Function)': groupingBy,
      'static Collector groupingBy(Function, Collector)': groupingBy,
      'static Collector groupingBy(Function, Supplier, Collector)': (
        key: Lambda,
        make: Lambda,
        downstream: Collector,
      ) => groupingBy(key, downstream, make),
      'static Collector joining()': joining,
      'static Collector joining(CharSequence)': joining,
      'static Collector joining(CharSequence, CharSequence, CharSequence)': joining,
      'static Collector mapping(Function, Collector)': (map: Lambda, downstream: Collector) =>
        new Collector((items) => downstream.collect(mapped(items, map))),
      'static Collector maxBy(Comparator)': (order: Comparator) => reducing(greaterOf(order.call)),
      'static Collector minBy(Comparator)': (order: Comparator) => reducing(lesserOf(order.call)),
      'static Collector partitioningBy(Predicate)': partitioningBy,
      'static Collector partitioningBy(Predicate, Collector)': partitioningBy,
      'static Collector reducing(BinaryOperator)': (combine: Lambda) => reducing(combine.call),
      'static Collector reducing(def, BinaryOperator)': (start: Value, combine: Lambda) =>
        new Collector((items) => fold(items, combine.call, start) ?? null),
      'static Collector reducing(def, Function, BinaryOperator)': (start: Value, map: Lambda, combine: Lambda) =>
        new Collector((items) => fold(mapped(items, map), combine.call, start) ?? null),
      'static Collector toCollection(Supplier)': (make: Lambda) => new Collector((items) => filled(make.call(), items)),
      'static Collector toList()': toList,
      'static Collector toSet()': () => new Collector((items) => filled(hashSet(), items)),
      'static Collector toMap(Function, Function)': toMap,
      'static Collector toMap(Function, Function, BinaryOperator)': toMap,
      'static Collector toMap(Function, Function, BinaryOperator, Supplier)': toMap,
    },
  },
]
