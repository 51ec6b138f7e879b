import { spend } from '../budget.js'
import { readOnly } from '../exceptions.js'
import type { Value } from '../object.js'
import { JavaCollection, JavaSet, SnapshotIterator, type JavaIterator } from './collection.js'
import { JavaList } from './list.js'
import { JavaMap, type MapEntry } from './map.js'

// The views that `Collections.unmodifiableList` and its like give.

function refuse(): never {
  throw readOnly()
}

const readOnlyIterator = (source: JavaCollection): JavaIterator =>
  new SnapshotIterator({ version: 0 }, source.toArray(), (item) => item, refuse)

export class ReadOnlyCollection extends JavaCollection {
  readonly className = 'Collection'

  constructor(private readonly source: JavaCollection) {
    super()
  }

  size(): number {
    return this.source.size()
  }

  iterator(): JavaIterator {
    return readOnlyIterator(this.source)
  }
}

export class ReadOnlySet extends JavaSet {
  readonly className = 'Set'

  constructor(private readonly source: JavaCollection) {
    super()
  }

  size(): number {
    return this.source.size()
  }

  iterator(): JavaIterator {
    return readOnlyIterator(this.source)
  }

  override contains(item: Value): boolean {
    return this.source.contains(item)
  }
}

export class ReadOnlyList extends JavaList {
  readonly className = 'List'

  constructor(private readonly source: JavaList) {
    super()
  }

  size(): number {
    return this.source.size()
  }

  get(index: number): Value {
    spend(1)
    return this.source.get(index)
  }
}

export class ReadOnlyMap extends JavaMap {
  readonly className = 'Map'

  constructor(private readonly source: JavaMap) {
    super()
  }

  get version(): number {
    return this.source.version
  }

  size(): number {
    return this.source.size()
  }

  find(key: Value): MapEntry | undefined {
    spend(1)
    return this.source.find(key)
  }

  entries(): MapEntry[] {
    return this.source.entries()
  }

  override isFixed(key: Value): boolean {
    return this.source.isFixed(key, false)
  }
}
