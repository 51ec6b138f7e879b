import type { Type } from '../types.js'
import { JavaObject, type Invoke, type Value } from './object.js'
import { naturalOrder, type Compare } from './values.js'

/** An instance of a functional interface. `call` takes and gives what the interface's method does, so ints go bare. */
export class Lambda<Result extends Value = Value> extends JavaObject {
  constructor(
    readonly className: Type,
    readonly call: (...args: Value[]) => Result,
  ) {
    super()
  }
}

export type Predicate = Lambda<boolean>
export type Comparator = Lambda<number>

/** A lambda or method reference passed to a method of a `def`. Which interface it stands for shows only at the call. */
export class PendingLambda extends JavaObject {
  readonly className = 'Object'

  constructor(readonly resolve: (type: Type) => Invoke) {
    super()
  }
}

export const comparator = (compare: Compare): Comparator => new Lambda('Comparator', compare)

/** Where Java takes a comparator, null stands for the natural order. */
export const orderOf = (order: Comparator | null): Compare => order?.call ?? naturalOrder
