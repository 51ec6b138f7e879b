import { lowerBound } from '../doc-set.js'

const FIRST_CAPACITY = 8

/**
 * The values of one field in the order of writing, each with the entry (a document or a nested object) that holds it.
 * A log only grows, except where a failed write is taken back, so a reader can keep to a prefix of it.
 */
abstract class EntryLog {
  length = 0
  /** Each value's entry. Left out for as long as that is the value's own position. */
  entries: Int32Array | undefined = undefined

  entryAt(position: number): number {
    return this.entries ? this.entries[position] : position
  }

  /** Whether the last value belongs to an entry. */
  endsWith(entry: number): boolean {
    return this.length > 0 && this.entryAt(this.length - 1) === entry
  }

  /** How many values the first `entryCount` entries hold. The count must not cut through a top-level document. */
  countBefore(entryCount: number): number {
    const { entries } = this
    return entries ? lowerBound(entries.subarray(0, this.length), entryCount) : Math.min(this.length, entryCount)
  }

  protected noteEntry(entry: number): void {
    const { length } = this
    let { entries } = this
    if (!entries || length === entries.length) {
      const larger = new Int32Array(Math.max(length * 2, FIRST_CAPACITY))
      if (entries) larger.set(entries)
      else for (let i = 0; i < length; i++) larger[i] = i
      entries = this.entries = larger
    }
    entries[length] = entry
  }

  protected copyEntriesTo<Copy extends EntryLog>(copy: Copy): Copy {
    copy.length = this.length
    copy.entries = this.entries?.slice()
    return copy
  }
}

export class NumberLog extends EntryLog {
  values = new Float64Array(FIRST_CAPACITY)
  /** The integers beyond 2^53, by position. */
  exact: Map<number, bigint> | undefined = undefined

  add(entry: number, value: number): void {
    const { length } = this
    if (entry !== length || this.entries !== undefined) this.noteEntry(entry)
    if (length === this.values.length) this.resize(length * 2)
    this.values[length] = value
    this.length = length + 1
  }

  addExact(entry: number, value: number | bigint): void {
    const rounded = Number(value)
    if (typeof value === 'bigint' && !Number.isSafeInteger(rounded)) (this.exact ??= new Map()).set(this.length, value)
    this.add(entry, rounded)
  }

  /** Makes room for more values at once. */
  reserve(count: number): void {
    const needed = this.length + count
    if (needed > this.values.length) this.resize(Math.max(needed, this.length * 2))
  }

  truncate(entryCount: number): void {
    const kept = this.countBefore(entryCount)
    if (this.exact) for (let position = kept; position < this.length; position++) this.exact.delete(position)
    this.length = kept
  }

  copy(): NumberLog {
    const copy = this.copyEntriesTo(new NumberLog())
    copy.values = this.values.slice()
    copy.exact = this.exact && new Map(this.exact)
    return copy
  }

  private resize(capacity: number): void {
    const values = new Float64Array(capacity)
    values.set(this.values)
    this.values = values
  }
}

export class ValueLog<Value> extends EntryLog {
  /** May be longer than the log. */
  values: Value[] = []

  add(entry: number, value: Value): void {
    const { length } = this
    if (entry !== length || this.entries !== undefined) this.noteEntry(entry)
    this.values[length] = value
    this.length = length + 1
  }

  reserve(count: number): void {
    if (count < this.values.length) return
    const values = new Array<Value>(this.length + count)
    for (let i = 0; i < this.length; i++) values[i] = this.values[i]
    this.values = values
  }

  truncate(entryCount: number): void {
    this.length = this.values.length = this.countBefore(entryCount)
  }

  copy(): ValueLog<Value> {
    const copy = this.copyEntriesTo(new ValueLog<Value>())
    copy.values = this.values.slice(0, this.length)
    return copy
  }
}

export type Log = NumberLog | ValueLog<unknown>
