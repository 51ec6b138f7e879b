import type { ClassDefinition } from '../../../painless/library/definition.js'
import { scan } from '../../../painless/runtime/budget.js'
import { JavaCollection, type JavaIterator } from '../../../painless/runtime/collections/collection.js'
import { HashMap, hashSet } from '../../../painless/runtime/collections/hash-map.js'
import { ArrayList, JavaList } from '../../../painless/runtime/collections/list.js'
import { JavaMap } from '../../../painless/runtime/collections/map.js'
import { illegalArgument } from '../../../painless/runtime/exceptions.js'
import type { Lambda, Predicate } from '../../../painless/runtime/lambda.js'
import type { Value } from '../../../painless/runtime/object.js'

interface Slot {
  readonly map: JavaMap
  readonly key: string
}

/** Finds a dotted path, through nested maps and keys with dots alike. */
function findSlot(map: Value, path: string): Slot | undefined {
  if (!(map instanceof JavaMap)) return undefined
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const found = findSlot(map.get(path.slice(0, dot)), path.slice(dot + 1))
    if (found) return found
  }
  return map.has(path) ? { map, key: path } : undefined
}

/** What `field('a.b')` gives in one of Elasticsearch's update scripts: a place in `_source`, which need not exist yet. */
export class WriteField extends JavaCollection {
  readonly className = 'WriteField'

  constructor(
    readonly path: string,
    private readonly source: () => Value,
  ) {
    super()
    scan(path.length)
  }

  get slot(): Slot | undefined {
    return findSlot(this.source(), this.path)
  }

  /** The list that is there, or else a list of the one value, or an empty one. */
  values(): JavaList {
    const { slot } = this
    const value = slot?.map.get(slot.key)
    return value instanceof JavaList ? value : new ArrayList(value === undefined ? [] : [value])
  }

  size(): number {
    return this.values().size()
  }

  iterator(): JavaIterator {
    return this.values().iterator()
  }

  set(value: Value): this {
    const { map, key } = this.slot ?? this.makeSlot()
    map.put(key, value)
    return this
  }

  delete(): void {
    const { slot } = this
    slot?.map.remove(slot.key)
  }

  /** Changes the values. A single value that is not in a list stays so, or goes with its key. */
  edit(change: (values: JavaList) => unknown): this {
    const { slot } = this
    const values = this.values()
    change(values)
    if (!slot || slot.map.get(slot.key) === values) return this
    if (values.size() > 0) return this.set(values.get(0))
    this.delete()
    return this
  }

  private makeSlot(): Slot {
    const steps = this.path.split('.')
    const key = steps.pop() ?? ''
    let map = this.source()
    for (const step of steps) if (map instanceof JavaMap) map = map.compute(step, (inner) => inner ?? new HashMap())
    if (!(map instanceof JavaMap)) throw illegalArgument(`A segment of the path [${this.path}] holds no map`)
    return { map, key }
  }
}

export function valueOr(self: WriteField, index: number, fallback: Value): Value {
  return index >= 0 && index < self.size() ? self.values().get(index) : fallback
}

export const writeFieldClass = (): ClassDefinition => ({
  name: 'org.elasticsearch.script.field.WriteField',
  extends: ['Iterable'],
  members: {
    'String getName()': (self: WriteField) => self.path,
    'boolean exists()': (self: WriteField) => self.slot !== undefined,
    'boolean isEmpty()': (self: WriteField) => self.size() === 0,
    'int size()': (self: WriteField) => self.size(),
    'def get(def)': (self: WriteField, fallback: Value) => valueOr(self, 0, fallback),
    'def get(int, def)': valueOr,
    'boolean hasValue(Predicate)': (self: WriteField, test: Predicate) =>
      self.toArray().some((item) => test.call(item)),
    'WriteField set(def)': (self: WriteField, value: Value) => self.set(value),
    'WriteField append(def)': (self: WriteField, value: Value) => {
      const values = self.values()
      values.add(value)
      return self.set(values)
    },
    'void remove()': (self: WriteField) => self.delete(),
    'WriteField transform(Function)': (self: WriteField, map: Lambda) =>
      self.edit((values) => values.overwrite(values.toArray().map((item) => map.call(item)))),
    'WriteField deduplicate()': (self: WriteField) =>
      self.edit((values) => values.splice(0, values.size(), hashSet(values.toArray()).toArray())),
    'WriteField removeValuesIf(Predicate)': (self: WriteField, test: Predicate) =>
      self.edit((values) => values.removeIf(test.call)),
    'WriteField removeValue(int)': (self: WriteField, index: number) =>
      self.edit((values) => index < values.size() && values.removeAt(index)),
  },
})
