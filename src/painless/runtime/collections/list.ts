import type { Type } from '../../types.js'
import { allocateElement, allocateSlots, scan, spend } from '../budget.js'
import { checkIndex, illegalState, noSuchElement, nullPointer, readOnly } from '../exceptions.js'
import type { Value } from '../object.js'
import { areEqual, sequenceHash } from '../values.js'
import { JavaCollection, JavaIterator, checkVersion } from './collection.js'

/** Read-only, until a subclass gives it `set` and `splice`. */
export abstract class JavaList extends JavaCollection {
  version = 0

  abstract get(index: number): Value

  /** Gives the item that was there. */
  set(_index: number, _item: Value): Value {
    throw readOnly()
  }

  /** Replaces a run of items, whose bounds the caller has checked. */
  splice(_from: number, _to: number, _items: readonly Value[]): void {
    throw readOnly()
  }

  insert(index: number, items: readonly Value[]): void {
    this.splice(checkIndex(index, this.size() + 1), index, items)
  }

  removeAt(index: number): Value {
    const item = this.get(index)
    this.splice(index, index + 1, [])
    return item
  }

  override add(item: Value): boolean {
    this.insert(this.size(), [item])
    return true
  }

  override removeIf(test: (item: Value) => boolean): boolean {
    const kept = this.toArray().filter((item) => !test(item))
    if (kept.length === this.size()) return false
    this.splice(0, this.size(), kept)
    return true
  }

  /** Sets every item, in order. */
  overwrite(items: readonly Value[]): void {
    scan(items.length)
    items.forEach((item, index) => this.set(index, item))
  }

  indexOf(wanted: Value): number {
    for (let index = 0; index < this.size(); index++) if (areEqual(wanted, this.get(index))) return index
    return -1
  }

  override contains(wanted: Value): boolean {
    return this.indexOf(wanted) >= 0
  }

  iterator(start = 0): ListIterator {
    return new ListIterator(this, start)
  }

  override equals(other: Value): boolean {
    if (!(other instanceof JavaList) || other.size() !== this.size()) return false
    return this.toArray().every((item, index) => areEqual(item, other.get(index)))
  }

  override hashCode(): number {
    return sequenceHash(this)
  }
}

/** Also stands in for `LinkedList`, `Vector`, `Stack` and `ArrayDeque`. */
export class ArrayList extends JavaList {
  constructor(
    private items: Value[] = [],
    readonly className: Type = 'ArrayList',
  ) {
    super()
    allocateSlots(items.length)
  }

  size(): number {
    return this.items.length
  }

  get(index: number): Value {
    return this.items[checkIndex(index, this.items.length)]
  }

  override set(index: number, item: Value): Value {
    const old = this.get(index)
    allocateElement(index)
    this.items[index] = item
    return old
  }

  override add(item: Value): boolean {
    allocateElement(this.items.length)
    this.admit(item)
    this.items.push(item)
    this.version++
    return true
  }

  override splice(from: number, to: number, items: readonly Value[]): void {
    for (const item of items) this.admit(item)
    this.version++
    if (items.length > 1) {
      allocateSlots(this.items.length + items.length - (to - from))
      this.items = this.items.slice(0, from).concat(items, this.items.slice(to))
      return
    }
    allocateElement(this.items.length)
    scan((this.items.length - to) / 16)
    this.items.splice(from, to - from, ...items)
  }

  override toArray(): Value[] {
    allocateSlots(this.items.length)
    return this.items.slice()
  }

  private admit(item: Value): void {
    if (item === null && this.className === 'ArrayDeque') throw nullPointer('queue an item')
  }
}

/** What `Arrays.asList` gives: it writes through to the array, and cannot grow or shrink. */
export class FixedList extends JavaList {
  readonly className = 'AbstractList'

  constructor(private readonly items: Value[]) {
    super()
  }

  size(): number {
    return this.items.length
  }

  get(index: number): Value {
    return this.items[checkIndex(index, this.items.length, 'ArrayIndexOutOfBoundsException')]
  }

  override set(index: number, item: Value): Value {
    const old = this.get(index)
    this.items[index] = item
    return old
  }
}

export class SubList extends JavaList {
  readonly className = 'AbstractList'

  constructor(
    private readonly whole: JavaList,
    private readonly start: number,
    private length: number,
  ) {
    super()
    this.version = whole.version
  }

  size(): number {
    checkVersion(this.whole, this.version)
    return this.length
  }

  get(index: number): Value {
    spend(1)
    return this.whole.get(this.start + checkIndex(index, this.size()))
  }

  override set(index: number, item: Value): Value {
    return this.whole.set(this.start + checkIndex(index, this.size()), item)
  }

  override splice(from: number, to: number, items: readonly Value[]): void {
    this.whole.splice(this.start + from, this.start + to, items)
    this.length += items.length - (to - from)
    this.version = this.whole.version
  }
}

export class ListIterator extends JavaIterator {
  override readonly className = 'ListIterator'
  private last = -1
  private version: number

  constructor(
    private readonly list: JavaList,
    public position: number,
  ) {
    super()
    this.version = list.version
  }

  hasNext(): boolean {
    return this.position !== this.list.size()
  }

  next(): Value {
    spend(1)
    checkVersion(this.list, this.version)
    if (this.position >= this.list.size()) throw noSuchElement()
    this.last = this.position++
    return this.list.get(this.last)
  }

  override remove(): void {
    this.list.removeAt(this.current())
    this.resume(this.last)
  }

  add(item: Value): void {
    checkVersion(this.list, this.version)
    this.list.insert(this.position, [item])
    this.resume(this.position + 1)
  }

  set(item: Value): void {
    this.list.set(this.current(), item)
  }

  private current(): number {
    if (this.last < 0) throw illegalState(null)
    checkVersion(this.list, this.version)
    return this.last
  }

  private resume(position: number): void {
    this.position = position
    this.last = -1
    this.version = this.list.version
  }
}
