import type { JavaCollection } from '../../runtime/collections/collection.js'
import { ArrayList, SubList, type JavaList, type ListIterator } from '../../runtime/collections/list.js'
import { PriorityQueue } from '../../runtime/collections/priority-queue.js'
import { checkIndex, checkRange, illegalArgument, javaError, noSuchElement } from '../../runtime/exceptions.js'
import { orderOf, type Comparator, type Lambda } from '../../runtime/lambda.js'
import type { Value } from '../../runtime/object.js'
import { areEqual } from '../../runtime/values.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'
import { sortList } from './collection-tools.js'
import { pathMembers } from './paths.js'

const lastIndexOf = (self: JavaList, wanted: Value): number =>
  self.toArray().findLastIndex((item) => areEqual(wanted, item))

function subList(self: JavaList, from: number, to: number): JavaList {
  if (from >= 0 && to <= self.size() && from > to) throw illegalArgument(`fromIndex(${from}) > toIndex(${to})`)
  checkRange(from, to, self.size())
  return new SubList(self, from, to - from)
}

const listMembers = (): Members => ({
  ...pathMembers(),
  'void add(int, def)': (self: JavaList, index: number, item: Value) => self.insert(index, [item]),
  'boolean addAll(int, Collection)': (self: JavaList, index: number, other: JavaCollection) => {
    self.insert(index, other.toArray())
    return other.size() > 0
  },
  'def get(int)': (self: JavaList, index: number) => self.get(index),
  'int getLength()': (self: JavaList) => self.size(),
  'int indexOf(def)': (self: JavaList, item: Value) => self.indexOf(item),
  'int lastIndexOf(def)': lastIndexOf,
  'ListIterator listIterator()': (self: JavaList) => self.iterator(),
  'ListIterator listIterator(int)': (self: JavaList, start: number) =>
    self.iterator(checkIndex(start, self.size() + 1)),
  'def remove(int)': (self: JavaList, index: number) => self.removeAt(index),
  'void replaceAll(UnaryOperator)': (self: JavaList, map: Lambda) =>
    self.overwrite(self.toArray().map((item) => map.call(item))),
  'def set(int, def)': (self: JavaList, index: number, item: Value) => self.set(index, item),
  'void sort(Comparator?)': sortList,
  'List subList(int, int)': subList,
})

type End = 'First' | 'Last'

function endOf(self: JavaList, end: End): number {
  if (self.size() === 0) throw noSuchElement()
  return end === 'First' ? 0 : self.size() - 1
}

const get = (end: End) => (self: JavaList) => self.get(endOf(self, end))
const remove = (end: End) => (self: JavaList) => self.removeAt(endOf(self, end))
const add = (end: End) => (self: JavaList, item: Value) => self.insert(end === 'First' ? 0 : self.size(), [item])

/** Queues give null where their other methods throw. */
const orNull = (take: (self: JavaList) => Value) => (self: JavaList) => (self.size() === 0 ? null : take(self))

const peek = (self: JavaList | PriorityQueue): Value =>
  self instanceof PriorityQueue ? self.peek() : orNull(get('First'))(self)
const poll = (self: JavaList | PriorityQueue): Value =>
  self instanceof PriorityQueue ? self.poll() : orNull(remove('First'))(self)

function nonEmpty<Items extends JavaCollection>(self: Items, className = 'NoSuchElementException'): Items {
  if (self.size() === 0) throw javaError(className)
  return self
}

const dequeMembers = (): Members => ({
  ...membersFor<End>(['First', 'Last'], (end) => ({
    [`void add${end}(def)`]: add(end),
    [`def get${end}()`]: get(end),
    [`def remove${end}()`]: remove(end),
    [`def peek${end}()`]: orNull(get(end)),
    [`def poll${end}()`]: orNull(remove(end)),
    [`boolean offer${end}(def)`]: (self: JavaList, item: Value) => {
      add(end)(self, item)
      return true
    },
    [`boolean remove${end}Occurrence(def)`]: (self: JavaList, item: Value) => {
      const index = end === 'First' ? self.indexOf(item) : lastIndexOf(self, item)
      if (index >= 0) self.removeAt(index)
      return index >= 0
    },
  })),
  'Iterator descendingIterator()': (self: JavaList) => new ArrayList(self.toArray().reverse()).iterator(),
  'def pop()': remove('First'),
  'void push(def)': add('First'),
  'boolean remove(def)': (self: JavaList, item: Value) => self.remove(item),
})

function listClass(name: string, parents: string[], members?: Members): ClassDefinition {
  const copy = (items: JavaCollection): JavaList => new ArrayList(items.toArray(), name)
  return {
    name: `java.util.${name}`,
    extends: parents,
    members: { 'new()': () => new ArrayList([], name), 'new(Collection)': copy, 'def clone()': copy, ...members },
  }
}

export const listClasses = (): ClassDefinition[] => [
  { name: 'java.util.List', extends: ['Collection'], members: listMembers() },
  { name: 'java.util.AbstractList', extends: ['List', 'AbstractCollection'] },
  {
    name: 'java.util.ListIterator',
    extends: ['Iterator'],
    members: {
      'void add(def)': (self: ListIterator, item: Value) => self.add(item),
      'boolean hasPrevious()': (self: ListIterator) => self.position > 0,
      'int nextIndex()': (self: ListIterator) => self.position,
      'int previousIndex()': (self: ListIterator) => self.position - 1,
      'void set(def)': (self: ListIterator, item: Value) => self.set(item),
    },
  },
  {
    name: 'java.util.Queue',
    extends: ['Collection'],
    members: {
      'def element()': (self: JavaList) => peek(nonEmpty(self)),
      'boolean offer(def)': (self: JavaCollection, item: Value) => self.add(item),
      'def peek()': peek,
      'def poll()': poll,
      'def remove()': (self: JavaList) => poll(nonEmpty(self)),
    },
  },
  { name: 'java.util.Deque', extends: ['Queue'], members: dequeMembers() },
  listClass('ArrayList', ['AbstractList'], { 'void trimToSize()': () => null }),
  listClass('LinkedList', ['AbstractList', 'Deque']),
  listClass('ArrayDeque', ['Deque', 'AbstractCollection']),
  listClass('Vector', ['AbstractList'], {
    'void addElement(def)': add('Last'),
    'def elementAt(int)': (self: JavaList, index: number) => self.get(index),
    'def firstElement()': get('First'),
    'def lastElement()': get('Last'),
  }),
  {
    name: 'java.util.Stack',
    extends: ['Vector'],
    members: {
      'new()': () => new ArrayList([], 'Stack'),
      'boolean empty()': (self: JavaList) => self.size() === 0,
      'def peek()': (self: JavaList) => get('Last')(nonEmpty(self, 'EmptyStackException')),
      'def pop()': (self: JavaList) => remove('Last')(nonEmpty(self, 'EmptyStackException')),
      'def push(def)': (self: JavaList, item: Value) => self.add(item) && item,
      'int search(def)': (self: JavaList, item: Value) =>
        self.contains(item) ? self.size() - lastIndexOf(self, item) : -1,
    },
  },
  {
    name: 'java.util.PriorityQueue',
    extends: ['Queue', 'AbstractCollection'],
    members: {
      'new()': () => new PriorityQueue(orderOf(null)),
      'new(Comparator?)': (order: Comparator | null) => new PriorityQueue(orderOf(order)),
    },
  },
]
