import { refuse } from '../builder/refuse.js'
import type { Options } from '../builder/snapshot.js'
import type { Path } from '../errors.js'
import type { Node } from '../tree/node.js'
import { allOf, bucketsOf, child, inEntry } from './facet.js'
import type { Aggregations, Entry, Facet, FacetField, Query } from './facet.js'

type Value = string | number | boolean | bigint

/** A value that must be listed whatever its count: it is selected, or something under it is. */
interface Pin {
  readonly value: Value
  selected: boolean
  readonly children: Pin[]
}

/** How many values each shard reports, and a hierarchy lists at 0. With no more than this, counts are exact on any shards. */
const MANY_VALUES = 1000

/** A facet of terms, or with several fields a hierarchy of them. */
export class TermsFacet implements Facet {
  readonly selected: Query[]
  readonly counting: Aggregations
  readonly listing: Aggregations | undefined
  private readonly pins: Pin[] = []
  private readonly nested: string
  private readonly size: number
  private readonly isHierarchy: boolean

  constructor(
    private readonly fields: readonly FacetField[],
    spec: Options,
    selection: readonly unknown[],
    at: Path,
  ) {
    this.isHierarchy = spec.fields !== undefined
    this.size = Number(spec.size ?? 10)
    if (!Number.isInteger(this.size) || this.size < 1) refuse("'size' must be a whole number above 0", [...at, 'size'])
    this.nested = fields[0]?.nested ?? ''
    if (fields.some(({ nested }) => nested !== this.nested)) {
      refuse('The levels of a hierarchy must lie in the same nested field, or all in none', [...at, 'fields'])
    }
    this.selected = selection.map((choice) =>
      this.select(this.isHierarchy && Array.isArray(choice) ? choice : [choice], at),
    )
    this.counting = this.inScope(this.countLevels(fields, this.pins))
    this.listing = spec.zeroCounts ? this.inScope(this.listLevels(fields)) : undefined
  }

  read(counted: Node, listed: Node | undefined): Entry[] {
    const inside = (root: Node): Node => (this.nested ? child(root, 'entries') : root)
    return this.readLevel(0, inside(counted), this.pins, listed && inside(listed))
  }

  private select(path: readonly unknown[], at: Path): Query {
    if (path.length === 0) refuse('A selected path needs at least one value', at)
    let pins = this.pins
    const queries = path.map((value, depth) => {
      const field = this.fields[depth]
      if (!field) refuse('A selected path has more values than the hierarchy has levels', at)
      if (!isValue(value)) refuse('A selected value must be text, a number or a boolean', at)
      const pin = pins.find((each) => isSame(each.value, value)) ?? { value, selected: false, children: [] }
      if (!pins.includes(pin)) pins.push(pin)
      pin.selected ||= depth === path.length - 1
      pins = pin.children
      return valueQuery(field, value)
    })
    return inEntry(this.nested, allOf(queries))
  }

  private inScope(aggs: Aggregations): Aggregations {
    return this.nested ? { entries: { nested: { path: this.nested }, aggs } } : aggs
  }

  /** The top values of a level, and beside them a filter for each pinned one, which no `size` can cut off. */
  private countLevels([field, ...inner]: readonly FacetField[], pins: readonly Pin[]): Aggregations {
    if (!field) return {}
    const below = (innerPins: readonly Pin[]): object =>
      withAggs({ ...(this.nested && { documents: { reverse_nested: {} } }), ...this.countLevels(inner, innerPins) })
    const terms = {
      field: field.name,
      size: this.size,
      shard_size: Math.max(MANY_VALUES, this.size * 2),
      ...(this.nested && { order: [{ documents: 'desc' }, { _key: 'asc' }] }),
    }
    const pinned = pins.map((pin, position) => [
      `pin_${position}`,
      { filter: valueQuery(field, pin.value), ...below(pin.children) },
    ])
    return { top: { terms, ...below([]) }, ...Object.fromEntries(pinned) }
  }

  /** `min_doc_count: 0` would list every value of a level under every parent, and those of deleted documents too. */
  private listLevels([field, ...inner]: readonly FacetField[]): Aggregations {
    if (!field) return {}
    const size = Math.max(this.size, this.fields.length > 1 ? MANY_VALUES : 0)
    return { top: { terms: { field: field.name, size, order: { _key: 'asc' } }, ...withAggs(this.listLevels(inner)) } }
  }

  private readLevel(depth: number, counted: Node | undefined, pins: readonly Pin[], listed: Node | undefined): Entry[] {
    const top = byKey(counted)
    const known = byKey(listed)
    // While the top has room it is complete, so any other value counts 0.
    const zeros = [...known].filter(([text]) => !top.has(text)).slice(0, Math.max(0, this.size - top.size))
    const keys = new Map([...top, ...zeros].map(([text, bucket]) => [text, keyOf(bucket)]))
    for (const { value } of pins) if (!keys.has(String(value))) keys.set(String(value), value)

    const entries = Array.from(keys, ([text, key]): Entry => {
      const position = pins.findIndex(({ value }) => isSame(value, key))
      const pin = pins[position]
      const bucket = pin ? child(counted, `pin_${position}`) : top.get(text)
      const count = bucket ? Number((this.nested ? child(bucket, 'documents') : bucket).doc_count) : 0
      const entry = { key, count, selected: pin?.selected ?? false }
      if (!this.isHierarchy) return entry
      const isLast = depth === this.fields.length - 1
      return {
        ...entry,
        children: isLast ? [] : this.readLevel(depth + 1, bucket, pin?.children ?? [], known.get(text)),
      }
    })
    return entries.sort((one, other) => other.count - one.count)
  }
}

const withAggs = (aggs: Aggregations): object => (Object.keys(aggs).length > 0 ? { aggs } : {})

/** As text, since a selection often comes from a URL. */
const isSame = (one: Value, other: Value): boolean => String(one) === String(other)

function isValue(value: unknown): value is Value {
  return ['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value)
}

function byKey(holder: Node | undefined): Map<string, Node> {
  return new Map(holder && bucketsOf(holder, 'top').map((bucket) => [String(keyOf(bucket)), bucket]))
}

/** A key in the form that selects it again: a boolean for 0 and 1, and a number for a long that fits one. */
function keyOf({ key, key_as_string: spelled }: Node): Value {
  if (spelled === 'true' || spelled === 'false') return spelled === 'true'
  return typeof key === 'bigint' && Number.isSafeInteger(Number(key)) ? Number(key) : (key as Value)
}

function valueQuery({ name, isDate }: FacetField, value: Value): Query {
  // A date's key is in milliseconds, which the field's own format need not read.
  if (isDate) return { range: { [name]: { gte: value, lte: value, format: 'epoch_millis' } } }
  return { term: { [name]: typeof value === 'bigint' ? String(value) : value } }
}
