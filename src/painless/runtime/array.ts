import { defaultValue, elementType, type Type } from '../types.js'
import { allocateElement, allocateSlots } from './budget.js'
import { javaError } from './exceptions.js'
import { box } from './numbers.js'
import { JavaObject, type Value } from './object.js'

/** An array of a primitive type holds bare values. */
export class JavaArray<Item extends Value = Value> extends JavaObject {
  readonly className: Type

  constructor(
    readonly elementType: Type,
    readonly items: Item[],
  ) {
    super()
    allocateSlots(items.length)
    this.className = `${elementType}[]`
  }

  /** The items as a `def` would hold them. */
  boxedItems(): Value[] {
    return this.items.map((item) => {
      allocateElement(0)
      return box(this.elementType, item)
    })
  }
}

/** What `new int[2][3]` makes. */
export function emptyArray(type: Type, lengths: readonly number[]): JavaArray {
  const negative = lengths.find((length) => length < 0)
  if (negative !== undefined) throw javaError('NegativeArraySizeException', String(negative))
  const [length, ...inner] = lengths
  const element = elementType(type) ?? 'def'
  allocateSlots(length)
  const items = new Array<Value>(length).fill(defaultValue(element))
  return new JavaArray(element, inner.length > 0 ? items.map(() => emptyArray(element, inner)) : items)
}
