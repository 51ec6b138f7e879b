import type { Type } from '../../types.js'
import { readOnly } from '../exceptions.js'
import { JavaObject, type Value } from '../object.js'
import { areEqual, concatenate, hashOf, joinText, toText } from '../values.js'
import { JavaCollection, JavaSet, SnapshotIterator, type JavaIterator } from './collection.js'

export class MapEntry extends JavaObject {
  constructor(
    readonly key: Value,
    public value: Value,
  ) {
    super()
  }

  get className(): Type {
    return 'Map.Entry'
  }

  setValue(value: Value): Value {
    const old = this.value
    this.value = value
    return old
  }

  override equals(other: Value): boolean {
    return other instanceof MapEntry && areEqual(this.key, other.key) && areEqual(this.value, other.value)
  }

  override hashCode(): number {
    return hashOf(this.key) ^ hashOf(this.value)
  }

  override toString(): string {
    return concatenate(`${toText(this.key)}=`, toText(this.value))
  }
}

/** Read-only, until a subclass gives it `put` and `remove`. */
export abstract class JavaMap extends JavaObject {
  abstract readonly version: number

  abstract size(): number
  abstract find(key: Value): MapEntry | undefined
  /** A fresh array of the entries, in the map's order. */
  abstract entries(): MapEntry[]

  get(key: Value): Value {
    return this.find(key)?.value ?? null
  }

  has(key: Value): boolean {
    return this.find(key) !== undefined
  }

  /** Gives the value that was there. */
  put(_key: Value, _value: Value): Value {
    throw readOnly()
  }

  remove(_key: Value): MapEntry | undefined {
    throw readOnly()
  }

  putAll(other: JavaMap): void {
    for (const { key, value } of other.entries()) this.put(key, value)
  }

  /** Replaces the value under a key, as `compute` and `merge` do. Null removes it. */
  compute(key: Value, next: (old: Value) => Value): Value {
    const value = next(this.get(key))
    if (value === null) this.remove(key)
    else this.put(key, value)
    return value
  }

  /**
   * Whether a key gives the same object in every run of a script, so that the compiler may look it up just once.
   * `mayWrite` says that the script could change this map.
   */
  isFixed(_key: Value, _mayWrite: boolean): boolean {
    return false
  }

  iterate(show: (entry: MapEntry) => Value): JavaIterator {
    return new SnapshotIterator(this, this.entries(), show, ({ key }) => this.remove(key))
  }

  override equals(other: Value): boolean {
    if (!(other instanceof JavaMap) || other.size() !== this.size()) return false
    return this.entries().every(({ key, value }) => other.has(key) && areEqual(value, other.get(key)))
  }

  override hashCode(): number {
    return this.entries().reduce((sum, entry) => (sum + entry.hashCode()) | 0, 0)
  }

  override toString(): string {
    const text = (part: Value): string => (part === this ? '(this Map)' : toText(part))
    return `{${joinText(this.entries(), ', ', ({ key, value }) => `${text(key)}=${text(value)}`)}}`
  }
}

/** The keys of a map, as a view. */
export class KeySet<Backing extends JavaMap = JavaMap> extends JavaSet {
  constructor(
    readonly map: Backing,
    readonly className: Type = 'AbstractSet',
  ) {
    super()
  }

  size(): number {
    return this.map.size()
  }

  iterator(): JavaIterator {
    return this.map.iterate(({ key }) => key)
  }

  override contains(item: Value): boolean {
    return this.map.has(item)
  }

  override remove(item: Value): boolean {
    return this.map.remove(item) !== undefined
  }
}

/** `HashSet`, `LinkedHashSet` and `TreeSet`: as in Java, each is the keys of the matching map. */
export class MapSet<Backing extends JavaMap = JavaMap> extends KeySet<Backing> {
  override add(item: Value): boolean {
    return this.map.put(item, true) === null
  }
}

export class EntrySet extends JavaSet {
  readonly className = 'AbstractSet'

  constructor(private readonly map: JavaMap) {
    super()
  }

  size(): number {
    return this.map.size()
  }

  iterator(): JavaIterator {
    return this.map.iterate((entry) => entry)
  }
}

export class MapValues extends JavaCollection {
  readonly className = 'AbstractCollection'

  constructor(private readonly map: JavaMap) {
    super()
  }

  size(): number {
    return this.map.size()
  }

  iterator(): JavaIterator {
    return this.map.iterate(({ value }) => value)
  }
}
