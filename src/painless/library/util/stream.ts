import { allocateElement, spend } from '../../runtime/budget.js'
import { JavaIterator } from '../../runtime/collections/collection.js'
import { illegalState, noSuchElement } from '../../runtime/exceptions.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { WORD_FOR, type ItemType } from './optionals.js'

/** A lazy run of items that can be used once. */
export class Stream extends JavaObject {
  readonly className: string
  private used = false

  constructor(
    readonly type: ItemType,
    private readonly source: Iterable<Value>,
  ) {
    super()
    this.className = `${WORD_FOR[type]}Stream`
  }

  /** Takes the items, for the next stage or for a result. */
  items(): Generator<Value> {
    if (this.used) throw illegalState('stream has already been operated upon or closed')
    this.used = true
    return metered(this.source)
  }

  pipe(stage: (items: Iterable<Value>) => Iterable<Value>, type = this.type): Stream {
    return new Stream(type, stage(this.items()))
  }

  map(transform: (item: Value) => Value, type = this.type): Stream {
    return this.pipe(function* (items) {
      for (const item of items) yield transform(item)
    }, type)
  }

  filter(test: (item: Value) => boolean): Stream {
    return this.pipe(function* (items) {
      for (const item of items) if (test(item)) yield item
    })
  }

  some(test: (item: Value) => boolean): boolean {
    for (const item of this.items()) if (test(item)) return true
    return false
  }
}

function* metered(items: Iterable<Value>): Generator<Value> {
  for (const item of items) {
    spend(4)
    yield item
  }
}

export function gather(items: Iterable<Value>): Value[] {
  const gathered: Value[] = []
  for (const item of items) {
    allocateElement(gathered.length)
    gathered.push(item)
  }
  return gathered
}

/** Undefined where there is nothing to fold. */
export function fold(
  items: Iterable<Value>,
  combine: (sum: Value, item: Value) => Value,
  start?: Value,
): Value | undefined {
  let sum = start
  for (const item of items) sum = sum === undefined ? item : combine(sum, item)
  return sum
}

export class StreamIterator extends JavaIterator {
  private upcoming: IteratorResult<Value> | undefined

  constructor(private readonly source: Iterator<Value>) {
    super()
  }

  hasNext(): boolean {
    return !(this.upcoming ??= this.source.next()).done
  }

  next(): Value {
    const result = this.upcoming ?? this.source.next()
    if (result.done) throw noSuchElement()
    this.upcoming = undefined
    return result.value
  }
}
