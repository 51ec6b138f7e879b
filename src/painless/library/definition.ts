import type { Type } from '../types.js'

/**
 * An instance method takes its receiver first. Primitives come and go bare, and `undefined` stands for null.
 * A static field is a function of no arguments.
 */
export type Implementation = (...args: never[]) => unknown

/**
 * Keyed by signature: `int indexOf(String, int)`, `static long round(double)`, `new(Collection)`, `static double PI`.
 * Painless tells overloads apart by their number of arguments alone. Only a parameter that is `def`, `Object` or marked
 * as in `Comparator?` may be null: for any other the call throws a `NullPointerException`.
 */
export type Members = Readonly<Record<string, Implementation>>

/** Several definitions may share a name, and then add up. */
export interface ClassDefinition {
  /** As Java spells it: `java.util.Map$Entry`. Scripts may also call that `Map.Entry`. */
  readonly name: string
  /** Direct supertypes, in the order that they are searched for methods. */
  readonly extends?: readonly Type[]
  /** The signature of the method that a lambda stands for. */
  readonly functional?: string
  readonly members?: Members
}

/** Joins the members made for each of several things, such as `plusDays`, `plusHours` and so on for units. */
export function membersFor<Item>(items: readonly Item[], make: (item: Item) => Members): Members {
  return Object.fromEntries(items.flatMap((item) => Object.entries(make(item))))
}

/** Static fields of one type. */
export function constants(type: Type, values: Readonly<Record<string, unknown>>): Members {
  return membersFor(Object.entries(values), ([name, value]) => ({ [`static ${type} ${name}`]: () => value }))
}
