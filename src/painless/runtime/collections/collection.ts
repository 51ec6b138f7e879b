import { allocateSlots, spend } from '../budget.js'
import { illegalState, javaError, noSuchElement, readOnly } from '../exceptions.js'
import { JavaObject, type Value } from '../object.js'
import { areEqual, hashOf, joinText, toText } from '../values.js'

export abstract class JavaIterator extends JavaObject {
  readonly className: string = 'Iterator'

  abstract hasNext(): boolean
  abstract next(): Value

  remove(): void {
    throw readOnly()
  }

  *[Symbol.iterator](): Iterator<Value> {
    while (this.hasNext()) yield this.next()
  }
}

/** Something that counts the changes to its structure, so that an iterator can notice them. */
interface Versioned {
  readonly version: number
}

export function checkVersion(owner: Versioned, expected: number): void {
  if (owner.version !== expected) throw javaError('ConcurrentModificationException')
}

/** Walks a copy of a collection's items, yet fails like Java's iterators where the collection changes under it. */
export class SnapshotIterator<Item> extends JavaIterator {
  private position = 0
  private removable = false
  private version: number

  constructor(
    private readonly owner: Versioned,
    private readonly items: readonly Item[],
    private readonly show: (item: Item) => Value,
    private readonly discard: (item: Item) => void,
  ) {
    super()
    this.version = owner.version
  }

  hasNext(): boolean {
    return this.position < this.items.length
  }

  next(): Value {
    spend(1)
    checkVersion(this.owner, this.version)
    if (!this.hasNext()) throw noSuchElement()
    this.removable = true
    return this.show(this.items[this.position++])
  }

  override remove(): void {
    if (!this.removable) throw illegalState(null)
    checkVersion(this.owner, this.version)
    this.discard(this.items[this.position - 1])
    this.removable = false
    this.version = this.owner.version
  }
}

export abstract class JavaCollection extends JavaObject {
  abstract size(): number
  abstract iterator(): JavaIterator

  add(_item: Value): boolean {
    throw readOnly()
  }

  contains(wanted: Value): boolean {
    for (const item of this) if (areEqual(wanted, item)) return true
    return false
  }

  remove(wanted: Value): boolean {
    for (const iterator = this.iterator(); iterator.hasNext();) {
      if (!areEqual(wanted, iterator.next())) continue
      iterator.remove()
      return true
    }
    return false
  }

  removeIf(test: (item: Value) => boolean): boolean {
    const before = this.size()
    for (const iterator = this.iterator(); iterator.hasNext();) if (test(iterator.next())) iterator.remove()
    return this.size() !== before
  }

  addAll(items: Iterable<Value>): boolean {
    let changed = false
    for (const item of items) changed = this.add(item) || changed
    return changed
  }

  /** A fresh array of the items. */
  toArray(): Value[] {
    allocateSlots(this.size())
    return [...this]
  }

  [Symbol.iterator](): Iterator<Value> {
    spend(4)
    return this.iterator()[Symbol.iterator]()
  }

  override toString(): string {
    return `[${joinText(this, ', ', (item) => (item === this ? '(this Collection)' : toText(item)))}]`
  }
}

export abstract class JavaSet extends JavaCollection {
  override equals(other: Value): boolean {
    return (
      other instanceof JavaSet && other.size() === this.size() && other.toArray().every((item) => this.contains(item))
    )
  }

  override hashCode(): number {
    return this.toArray().reduce<number>((sum, item) => (sum + hashOf(item)) | 0, 0)
  }
}
