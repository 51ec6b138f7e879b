import type { Type } from '../../types.js'
import { allocateElement, allocateSlots, scan } from '../budget.js'
import { illegalArgument } from '../exceptions.js'
import { comparator, orderOf, type Comparator } from '../lambda.js'
import type { Value } from '../object.js'
import { JavaMap, MapEntry } from './map.js'

/** What a map shares with its views: the entries, ascending. */
interface Tree {
  readonly order: Comparator | null
  readonly entries: MapEntry[]
  version: number
}

export interface Bound {
  readonly key: Value
  readonly inclusive: boolean
}

interface View {
  readonly low?: Bound
  readonly high?: Bound
  readonly descending?: boolean
}

/** A sorted map, or a view of a range of one, in either direction. */
export class TreeMap extends JavaMap {
  private constructor(
    private readonly tree: Tree,
    private readonly view: View,
    readonly className: Type,
  ) {
    super()
  }

  static empty(order: Comparator | null = null): TreeMap {
    return new TreeMap({ order, entries: [], version: 0 }, {}, 'TreeMap')
  }

  get version(): number {
    return this.tree.version
  }

  get order(): Comparator | null {
    const { order } = this.tree
    return this.view.descending ? comparator((left, right) => orderOf(order)(right, left)) : order
  }

  size(): number {
    const [from, to] = this.span()
    return to - from
  }

  find(key: Value): MapEntry | undefined {
    this.checkKey(key)
    const entry = this.tree.entries.at(this.countBefore(key, false))
    return entry && this.compare(key, entry.key) === 0 && this.covers(key) ? entry : undefined
  }

  entries(): MapEntry[] {
    allocateSlots(this.size())
    const entries = this.tree.entries.slice(...this.span())
    return this.view.descending ? entries.reverse() : entries
  }

  override put(key: Value, value: Value): Value {
    const { entries } = this.tree
    this.checkKey(key)
    if (!this.covers(key)) throw illegalArgument('key out of range')
    allocateElement(entries.length)
    const position = this.countBefore(key, false)
    if (position < entries.length && this.compare(key, entries[position].key) === 0) {
      return entries[position].setValue(value)
    }
    this.splice(position, 0, new MapEntry(key, value))
    return null
  }

  override remove(key: Value): MapEntry | undefined {
    const found = this.find(key)
    if (found) this.splice(this.countBefore(key, false), 1)
    return found
  }

  end(which: 'first' | 'last'): MapEntry | undefined {
    const [from, to] = this.span()
    if (from === to) return undefined
    return this.tree.entries[(which === 'first') === !this.view.descending ? from : to - 1]
  }

  /** The closest entry on one side of a key. */
  neighbour(key: Value, side: 'before' | 'after', inclusive: boolean): MapEntry | undefined {
    const [from, to] = this.span()
    const position =
      (side === 'after') === !this.view.descending
        ? Math.max(from, this.countBefore(key, !inclusive))
        : Math.min(to, this.countBefore(key, inclusive)) - 1
    return position >= from && position < to ? this.tree.entries[position] : undefined
  }

  /** The view from one bound to another, in this map's own direction. */
  range(start: Bound | undefined, end: Bound | undefined): TreeMap {
    const { view } = this
    const [low, high] = view.descending ? [end, start] : [start, end]
    if (low && high && this.compare(low.key, high.key) > 0) throw illegalArgument('fromKey > toKey')
    for (const bound of [low, high]) {
      if (bound && !this.covers(bound.key, !bound.inclusive)) throw illegalArgument('key out of range')
    }
    for (const bound of [low, high]) if (bound) this.checkKey(bound.key)
    return new TreeMap(this.tree, { ...view, low: low ?? view.low, high: high ?? view.high }, 'NavigableMap')
  }

  reversed(): TreeMap {
    return new TreeMap(this.tree, { ...this.view, descending: !this.view.descending }, 'NavigableMap')
  }

  private compare(left: Value, right: Value): number {
    return orderOf(this.tree.order)(left, right)
  }

  /** Even an empty map refuses a key that cannot be compared. */
  private checkKey(key: Value): void {
    if (key === null || this.tree.entries.length === 0) this.compare(key, key)
  }

  private covers(key: Value, closed = false): boolean {
    const { low, high } = this.view
    const passes = (order: number, bound: Bound): boolean => order > 0 || (order === 0 && (closed || bound.inclusive))
    return (!low || passes(this.compare(key, low.key), low)) && (!high || passes(this.compare(high.key, key), high))
  }

  private span(): [from: number, to: number] {
    const { low, high } = this.view
    const from = low ? this.countBefore(low.key, !low.inclusive) : 0
    return [from, Math.max(from, high ? this.countBefore(high.key, high.inclusive) : this.tree.entries.length)]
  }

  private countBefore(key: Value, orEqual: boolean): number {
    const { entries } = this.tree
    let low = 0
    let high = entries.length
    while (low < high) {
      const middle = (low + high) >>> 1
      const order = this.compare(key, entries[middle].key)
      if (order > 0 || (orEqual && order === 0)) low = middle + 1
      else high = Math.min(middle, entries.length)
    }
    return low
  }

  private splice(position: number, removed: number, ...added: MapEntry[]): void {
    scan((this.tree.entries.length - position) / 16)
    this.tree.entries.splice(position, removed, ...added)
    this.tree.version++
  }
}
