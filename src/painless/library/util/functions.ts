import { spend } from '../../runtime/budget.js'
import { Lambda, comparator, orderOf, type Comparator, type Predicate } from '../../runtime/lambda.js'
import { box } from '../../runtime/numbers.js'
import type { Value } from '../../runtime/object.js'
import { areEqual, naturalOrder, type Compare } from '../../runtime/values.js'
import { membersFor, type ClassDefinition, type Members } from '../definition.js'

/** The primitives that have functions and streams of their own, with the word for each in a name. */
export const SPECIALIZED = [
  ['int', 'Int'],
  ['long', 'Long'],
  ['double', 'Double'],
] as const

/** A function made of others. It costs a step, since such functions can be stacked without end. */
function composed(type: string, call: (...args: Value[]) => Value): Lambda {
  return new Lambda(type, (...args) => {
    spend(1)
    return call(...args)
  })
}

const functional = (name: string, signature: string, members?: Members): ClassDefinition => ({
  name: `java.util.function.${name}`,
  functional: signature,
  members,
})

function predicate(name: string, parameters: string, members?: Members): ClassDefinition {
  return functional(name, `boolean test(${parameters})`, {
    [`${name} and(${name})`]: (self: Predicate, other: Predicate) =>
      composed(name, (...args) => self.call(...args) && other.call(...args)),
    [`${name} or(${name})`]: (self: Predicate, other: Predicate) =>
      composed(name, (...args) => self.call(...args) || other.call(...args)),
    [`${name} negate()`]: (self: Predicate) => composed(name, (...args) => !self.call(...args)),
    ...members,
  })
}

function consumer(name: string, parameters: string): ClassDefinition {
  return functional(name, `void accept(${parameters})`, {
    [`${name} andThen(${name})`]: (self: Lambda, other: Lambda) =>
      composed(name, (...args) => {
        self.call(...args)
        return other.call(...args)
      }),
  })
}

const andThen = (type: string) => (self: Lambda, after: Lambda) =>
  composed(type, (...args) => after.call(self.call(...args)))

function chainable(name: string, signature: string): ClassDefinition {
  return functional(name, signature, {
    [`static ${name} identity()`]: () => new Lambda(name, (value) => value),
    [`${name} andThen(${name})`]: andThen(name),
    [`${name} compose(${name})`]: (self: Lambda, before: Lambda) => andThen(name)(before, self),
  })
}

/** Of two equal values, both give the first. */
export const greaterOf = (compare: Compare) => (left: Value, right: Value) => (compare(left, right) >= 0 ? left : right)
export const lesserOf = (compare: Compare) => (left: Value, right: Value) => (compare(left, right) <= 0 ? left : right)

const byKey = (key: Lambda, compare: Compare = naturalOrder, type = 'def'): Comparator =>
  comparator((left, right) => compare(box(type, key.call(left)), box(type, key.call(right))))

function thenComparing(first: Comparator, second: Comparator): Lambda {
  return composed('Comparator', (left, right) => first.call(left, right) || second.call(left, right))
}

export const reversed = (order: Comparator | null = null): Lambda =>
  composed('Comparator', (left, right) => orderOf(order)(right, left))

const placingNulls = (place: number) => (order: Comparator | null) =>
  composed('Comparator', (left, right) => {
    if (left === null || right === null) return left === right ? 0 : left === null ? place : -place
    return order ? order.call(left, right) : 0
  })

const comparatorClass = (): ClassDefinition => ({
  name: 'java.util.Comparator',
  functional: 'int compare(def, def)',
  members: {
    ...membersFor(SPECIALIZED, ([type, word]) => ({
      [`static Comparator comparing${word}(To${word}Function)`]: (key: Lambda) => byKey(key, naturalOrder, type),
      [`Comparator thenComparing${word}(To${word}Function)`]: (self: Comparator, key: Lambda) =>
        thenComparing(self, byKey(key, naturalOrder, type)),
    })),
    'static Comparator comparing(Function)': (key: Lambda) => byKey(key),
    'static Comparator comparing(Function, Comparator)': (key: Lambda, order: Comparator) => byKey(key, order.call),
    'static Comparator naturalOrder()': () => comparator(naturalOrder),
    'static Comparator reverseOrder()': reversed,
    'static Comparator nullsFirst(Comparator?)': placingNulls(-1),
    'static Comparator nullsLast(Comparator?)': placingNulls(1),
    'Comparator reversed()': reversed,
    'Comparator thenComparing(Comparator)': thenComparing,
    'Comparator thenComparing(Function, Comparator)': (self: Comparator, key: Lambda, order: Comparator) =>
      thenComparing(self, byKey(key, order.call)),
  },
})

export const functionClasses = (): ClassDefinition[] => [
  comparatorClass(),
  chainable('Function', 'def apply(def)'),
  functional('BiFunction', 'def apply(def, def)', { 'BiFunction andThen(Function)': andThen('BiFunction') }),
  {
    name: 'java.util.function.UnaryOperator',
    extends: ['Function'],
    members: { 'static UnaryOperator identity()': () => new Lambda('UnaryOperator', (value) => value) },
  },
  {
    name: 'java.util.function.BinaryOperator',
    extends: ['BiFunction'],
    members: {
      'static BinaryOperator maxBy(Comparator)': (order: Comparator) =>
        new Lambda('BinaryOperator', greaterOf(order.call)),
      'static BinaryOperator minBy(Comparator)': (order: Comparator) =>
        new Lambda('BinaryOperator', lesserOf(order.call)),
    },
  },
  predicate('Predicate', 'def', {
    'static Predicate isEqual(def)': (wanted: Value) => new Lambda('Predicate', (value) => areEqual(wanted, value)),
  }),
  predicate('BiPredicate', 'def, def'),
  consumer('Consumer', 'def'),
  consumer('BiConsumer', 'def, def'),
  functional('Supplier', 'def get()'),
  functional('BooleanSupplier', 'boolean getAsBoolean()'),
  ...SPECIALIZED.flatMap(([type, word]) => [
    predicate(`${word}Predicate`, type),
    consumer(`${word}Consumer`, type),
    chainable(`${word}UnaryOperator`, `${type} applyAs${word}(${type})`),
    functional(`${word}BinaryOperator`, `${type} applyAs${word}(${type}, ${type})`),
    functional(`${word}Function`, `def apply(${type})`),
    functional(`${word}Supplier`, `${type} getAs${word}()`),
    functional(`Obj${word}Consumer`, `void accept(def, ${type})`),
    functional(`To${word}Function`, `${type} applyAs${word}(def)`),
    functional(`To${word}BiFunction`, `${type} applyAs${word}(def, def)`),
    ...SPECIALIZED.filter(([other]) => other !== type).map(([other, otherWord]) =>
      functional(`${word}To${otherWord}Function`, `${other} applyAs${otherWord}(${type})`),
    ),
  ]),
]
