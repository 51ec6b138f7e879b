import { JavaArray } from '../../runtime/array.js'
import { hashSet } from '../../runtime/collections/hash-map.js'
import { classCast, illegalArgument, illegalState } from '../../runtime/exceptions.js'
import type { Comparator, Lambda, Predicate } from '../../runtime/lambda.js'
import { addLongs, longToInt } from '../../runtime/long.js'
import { box } from '../../runtime/numbers.js'
import type { Long, Value } from '../../runtime/object.js'
import { naturalOrder, type Compare } from '../../runtime/values.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'
import { sorted } from './collection-tools.js'
import type { Collector } from './collectors.js'
import { SPECIALIZED, greaterOf, lesserOf } from './functions.js'
import { Optional, WORD_FOR, type ItemType } from './optionals.js'
import { Statistics, type NumberType } from './statistics.js'
import { Stream, StreamIterator, fold, gather } from './stream.js'

function count(size: Long): number {
  if (size < 0) throw illegalArgument(String(size))
  return Number(size)
}

function limit(self: Stream, size: Long): Stream {
  let left = count(size)
  return self.pipe(function* (items) {
    if (left === 0) return
    for (const item of items) {
      yield item
      if (--left === 0) return
    }
  })
}

function skip(self: Stream, size: Long): Stream {
  let left = count(size)
  return self.filter(() => left-- <= 0)
}

const flatMap = (type: ItemType) => (self: Stream, expand: Lambda) =>
  self.pipe(function* (items) {
    for (const item of items) {
      const inner = expand.call(item)
      if (inner instanceof Stream && inner.type === type) yield* inner.items()
      else if (inner !== null) throw classCast(`The function gave no ${WORD_FOR[type]}Stream`)
    }
  }, type)

const sort = (self: Stream, compare: Compare): Stream =>
  self.pipe(function* (items) {
    yield* sorted(gather(items), compare)
  })

function* concatenation(...parts: Iterable<Value>[]): Generator<Value> {
  for (const part of parts) yield* part
}

function* range(from: Long, to: Long, closed: boolean): Generator<Value> {
  for (let value = from; value < to; value = addLongs(value, 1)) yield value
  if (closed && from <= to) yield to
}

function commonMembers(type: ItemType): Members {
  const word = WORD_FOR[type]
  const stream = `${word}Stream`
  const forEach = (self: Stream, action: Lambda): void => {
    for (const item of self.items()) action.call(item)
  }
  const first = (self: Stream): Optional => Optional.of(self.items().next().value, type)
  return {
    [`static ${stream} empty()`]: () => new Stream(type, []),
    [`static ${stream} of(${type}[])`]: (array: JavaArray) => new Stream(type, array.items),
    [`static ${stream} concat(${stream}, ${stream})`]: (left: Stream, right: Stream) =>
      new Stream(type, concatenation(left.items(), right.items())),
    [`boolean allMatch(${word}Predicate)`]: (self: Stream, test: Predicate) => !self.some((item) => !test.call(item)),
    [`boolean anyMatch(${word}Predicate)`]: (self: Stream, test: Predicate) => self.some(test.call),
    [`boolean noneMatch(${word}Predicate)`]: (self: Stream, test: Predicate) => !self.some(test.call),
    [`def collect(Supplier, ${word ? `Obj${word}` : 'Bi'}Consumer, BiConsumer)`]: (
      self: Stream,
      make: Lambda,
      add: Lambda,
    ) => {
      const result = make.call()
      for (const item of self.items()) add.call(result, item)
      return result
    },
    'long count()': (self: Stream) => fold(self.items(), (sum) => Number(sum) + 1, 0),
    [`${stream} distinct()`]: (self: Stream) => {
      const seen = hashSet()
      return self.filter((item) => seen.add(box(type, item)))
    },
    [`${stream} filter(${word}Predicate)`]: (self: Stream, test: Predicate) => self.filter(test.call),
    [`Optional${word} findAny()`]: first,
    [`Optional${word} findFirst()`]: first,
    [`${stream} flatMap(${word}Function)`]: flatMap(type),
    [`void forEach(${word}Consumer)`]: forEach,
    [`void forEachOrdered(${word}Consumer)`]: forEach,
    'Iterator iterator()': (self: Stream) => new StreamIterator(self.map((item) => box(type, item)).items()),
    [`${stream} limit(long)`]: limit,
    [`${stream} skip(long)`]: skip,
    [`${stream} map(${word ? `${word}UnaryOperator` : 'Function'})`]: (self: Stream, map: Lambda) => self.map(map.call),
    ...membersFor(
      SPECIALIZED.filter(([other]) => other !== type),
      ([other, otherWord]) => ({
        [`${otherWord}Stream mapTo${otherWord}(${word}To${otherWord}Function)`]: (self: Stream, map: Lambda) =>
          self.map(map.call, other),
      }),
    ),
    [`${stream} peek(${word}Consumer)`]: (self: Stream, action: Lambda) =>
      self.map((item) => {
        action.call(item)
        return item
      }),
    [`Optional${word} reduce(${word}BinaryOperator)`]: (self: Stream, combine: Lambda) =>
      Optional.of(fold(self.items(), combine.call), type),
    [`${type} reduce(${type}, ${word}BinaryOperator)`]: (self: Stream, start: Value, combine: Lambda) =>
      fold(self.items(), combine.call, start),
    [`${word ? stream : 'BaseStream'} sequential()`]: (self: Stream) => self,
    [`${stream} sorted()`]: (self: Stream) =>
      sort(self, (left, right) => naturalOrder(box(type, left), box(type, right))),
    [`${type}[] toArray()`]: (self: Stream) => new JavaArray(word ? type : 'Object', gather(self.items())),
  }
}

const objectMembers = (): Members => ({
  ...membersFor(SPECIALIZED, ([type, word]) => ({ [`${word}Stream flatMapTo${word}(Function)`]: flatMap(type) })),
  'def collect(Collector)': (self: Stream, collector: Collector) => collector.collect(self.items()),
  'Optional max(Comparator)': (self: Stream, order: Comparator) =>
    Optional.of(fold(self.items(), greaterOf(order.call))),
  'Optional min(Comparator)': (self: Stream, order: Comparator) =>
    Optional.of(fold(self.items(), lesserOf(order.call))),
  'def reduce(def, BiFunction, BinaryOperator)': (self: Stream, start: Value, combine: Lambda) =>
    fold(self.items(), combine.call, start),
  'Stream sorted(Comparator)': (self: Stream, order: Comparator) => sort(self, order.call),
  'def[] toArray(IntFunction)': (self: Stream, make: Lambda) => {
    const items = gather(self.items())
    const array = make.call(items.length)
    if (!(array instanceof JavaArray) || array.items.length !== items.length)
      throw illegalState('The array does not fit')
    return new JavaArray(array.elementType, items)
  },
})

function numberMembers(type: NumberType): Members {
  const word = WORD_FOR[type]
  const summarize = (self: Stream): Statistics => Statistics.of(type, self.items())
  const optional = (self: Stream, figure: 'min' | 'max' | 'average'): Optional => {
    const statistics = summarize(self)
    return new Optional(statistics.count === 0 ? null : statistics[figure], figure === 'average' ? 'double' : type)
  }
  return {
    'OptionalDouble average()': (self: Stream) => optional(self, 'average'),
    [`Optional${word} max()`]: (self: Stream) => optional(self, 'max'),
    [`Optional${word} min()`]: (self: Stream) => optional(self, 'min'),
    [`${type} sum()`]: (self: Stream) => (type === 'int' ? longToInt(summarize(self).sum) : summarize(self).sum),
    [`${word}SummaryStatistics summaryStatistics()`]: summarize,
    'Stream boxed()': (self: Stream) => self.map((item) => box(type, item), 'def'),
    [`Stream mapToObj(${word}Function)`]: (self: Stream, map: Lambda) => self.map(map.call, 'def'),
    ...(type === 'int' && { 'LongStream asLongStream()': (self: Stream) => self.map(Number, 'long') }),
    ...(type !== 'double' && {
      'DoubleStream asDoubleStream()': (self: Stream) => self.map(Number, 'double'),
      [`static ${word}Stream range(${type}, ${type})`]: (from: Long, to: Long) =>
        new Stream(type, range(from, to, false)),
      [`static ${word}Stream rangeClosed(${type}, ${type})`]: (from: Long, to: Long) =>
        new Stream(type, range(from, to, true)),
    }),
  }
}

export const streamClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.stream.BaseStream',
    members: { 'boolean isParallel()': () => false, 'BaseStream unordered()': (self: Stream) => self },
  },
  ...(['def', 'int', 'long', 'double'] as const).map((type) => ({
    name: `java.util.stream.${WORD_FOR[type]}Stream`,
    extends: ['BaseStream'],
    members: { ...commonMembers(type), ...(type === 'def' ? objectMembers() : numberMembers(type)) },
  })),
]
