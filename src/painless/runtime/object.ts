import { Unimplemented } from '../failures.js'
import type { Type } from '../types.js'

/** A `long`: a number while that is exact, else a bigint. Never a bigint where a number would do. */
export type Long = number | bigint

/**
 * Anything that a script computes. Where the static type is primitive, the value is a bare number, bigint or boolean,
 * and a `char` is its code. Anywhere else a number is an `Integer`, and the other numeric types are `Boxed`.
 */
export type Value = null | boolean | number | bigint | string | JavaObject

/** A method, an operator or a function. An instance method takes its receiver first. */
export type Invoke = (...args: Value[]) => Value

const IDENTITY_HASH = 0x1b6d3586

/** Scripts reach an object only through the methods that the library lists for its `className`. */
export abstract class JavaObject {
  abstract readonly className: Type

  equals(other: Value): boolean {
    return this === other
  }

  /** Java picks this at random, so any number is as right as another. */
  hashCode(): number {
    return IDENTITY_HASH
  }

  /** Java's own gives an address in memory, or the object's inner state. */
  toString(): string {
    throw new Unimplemented(`printing a [${this.className}]`)
  }

  /** Present on what is `Comparable`. It is only ever given an object of the same class. */
  compareTo?(other: this): number
}
