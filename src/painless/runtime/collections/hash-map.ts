import type { Type } from '../../types.js'
import { allocate, allocateElement, allocateSlots, spend } from '../budget.js'
import type { Value } from '../object.js'
import { areEqual, hashOf } from '../values.js'
import { checkVersion } from './collection.js'
import { JavaMap, MapEntry, MapSet } from './map.js'

const INITIAL_CAPACITY = 16
const LOAD_FACTOR = 0.75
/** A small table grows early once one bucket holds more than this. */
const CROWDED = 8
const SMALL_TABLE = 64

class HashEntry extends MapEntry {
  next: HashEntry | undefined

  constructor(
    key: Value,
    value: Value,
    readonly hash: number,
  ) {
    super(key, value)
  }
}

/** The order of a `HashMap` shows in results, so this one hashes, grows and chains as Java's does. */
export class HashMap extends JavaMap {
  version = 0
  private count = 0
  /** Empty until the first entry. */
  private buckets: (HashEntry | undefined)[] = []
  private capacity = INITIAL_CAPACITY
  private readonly insertionOrder: Set<HashEntry> | undefined

  constructor(readonly className: Type = 'HashMap') {
    super()
    allocate(128)
    if (className === 'LinkedHashMap') this.insertionOrder = new Set()
  }

  size(): number {
    return this.count
  }

  find(key: Value): HashEntry | undefined {
    return this.findHashed(key, spread(key))
  }

  entries(): MapEntry[] {
    allocateSlots(this.count)
    return this.insertionOrder ? [...this.insertionOrder] : this.chainedEntries()
  }

  override put(key: Value, value: Value): Value {
    const hash = spread(key)
    allocateElement(this.count)
    const found = this.findHashed(key, hash)
    if (found) return found.setValue(value)
    this.insert(new HashEntry(key, value, hash), 'last')
    if (this.count > this.capacity * LOAD_FACTOR) this.grow()
    return null
  }

  /** Unlike `put`, it makes room first, and puts a new key at the head of its bucket. */
  override compute(key: Value, next: (old: Value) => Value): Value {
    if (this.count > this.capacity * LOAD_FACTOR) this.grow()
    allocateElement(this.count)
    const { version } = this
    const hash = spread(key)
    const found = this.findHashed(key, hash)
    const value = next(found?.value ?? null)
    checkVersion(this, version)
    if (value === null) this.remove(key)
    else if (found) found.value = value
    else this.insert(new HashEntry(key, value, hash), 'first')
    return value
  }

  override putAll(other: JavaMap): void {
    this.expect(other.size())
    super.putAll(other)
  }

  /** Sizes the table for entries that are about to come. An unused table may turn out smaller than usual. */
  expect(count: number): this {
    if (count === 0) return this
    if (this.buckets.length === 0) this.capacity = 2 ** Math.ceil(Math.log2(Math.ceil(count / LOAD_FACTOR)))
    while (count > this.capacity * LOAD_FACTOR) this.grow()
    return this
  }

  override remove(key: Value): MapEntry | undefined {
    const found = this.find(key)
    if (!found) return undefined
    const index = found.hash & (this.capacity - 1)
    if (this.buckets[index] === found) this.buckets[index] = found.next
    for (let entry = this.buckets[index]; entry; entry = entry.next) if (entry.next === found) entry.next = found.next
    this.insertionOrder?.delete(found)
    this.count--
    this.version++
    return found
  }

  private findHashed(key: Value, hash: number): HashEntry | undefined {
    if (this.count === 0) return undefined
    for (let entry = this.buckets[hash & (this.capacity - 1)]; entry; entry = entry.next) {
      if (entry.hash === hash && areEqual(key, entry.key)) return entry
      spend(1)
    }
    return undefined
  }

  private insert(entry: HashEntry, place: 'first' | 'last'): void {
    if (this.buckets.length === 0) this.buckets = emptyBuckets(this.capacity)
    const index = entry.hash & (this.capacity - 1)
    let last = this.buckets[index]
    let length = last ? 1 : 0
    for (; last?.next; last = last.next) length++
    if (last && place === 'last') last.next = entry
    else {
      entry.next = this.buckets[index]
      this.buckets[index] = entry
    }
    this.insertionOrder?.add(entry)
    this.count++
    this.version++
    if (length >= (place === 'last' ? CROWDED : CROWDED - 1) && this.capacity < SMALL_TABLE) this.grow()
  }

  private grow(): void {
    const entries = this.chainedEntries()
    this.buckets = emptyBuckets(this.capacity * 2)
    this.capacity *= 2
    for (const entry of entries.reverse()) {
      const index = entry.hash & (this.capacity - 1)
      entry.next = this.buckets[index]
      this.buckets[index] = entry
    }
  }

  private chainedEntries(): HashEntry[] {
    spend(this.count + (this.capacity >> 3))
    const entries: HashEntry[] = []
    for (const head of this.buckets) for (let entry = head; entry; entry = entry.next) entries.push(entry)
    return entries
  }
}

function emptyBuckets(capacity: number): undefined[] {
  allocateSlots(capacity)
  return new Array<undefined>(capacity).fill(undefined)
}

function spread(key: Value): number {
  const hash = hashOf(key)
  return hash ^ (hash >>> 16)
}

export function hashSet(items: readonly Value[] = [], className: 'HashSet' | 'LinkedHashSet' = 'HashSet'): MapSet {
  const map = new HashMap(className === 'HashSet' ? 'HashMap' : 'LinkedHashMap')
  const set = new MapSet(map.expect(Math.max(items.length, INITIAL_CAPACITY * LOAD_FACTOR)), className)
  set.addAll(items)
  return set
}
