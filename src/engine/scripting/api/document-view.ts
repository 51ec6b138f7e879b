import { isJsonObject, type JsonObject } from '../../../json/json.js'
import { Unimplemented } from '../../../painless/failures.js'
import type { ClassDefinition } from '../../../painless/library/definition.js'
import { HashMap } from '../../../painless/runtime/collections/hash-map.js'
import { ArrayList, type JavaList } from '../../../painless/runtime/collections/list.js'
import { JavaMap, MapEntry } from '../../../painless/runtime/collections/map.js'
import { illegalArgument, readOnly } from '../../../painless/runtime/exceptions.js'
import { JavaObject, type Value } from '../../../painless/runtime/object.js'
import { toText } from '../../../painless/runtime/values.js'
import { valuesAt } from '../../hits/source-paths.js'
import { docValuesOf } from '../../doc-values.js'
import { unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { fromJson } from '../json-values.js'
import { forScript } from '../script-errors.js'
import { bindCells, type Cursor } from './cells.js'
import { DocValues } from './doc-values.js'

/** A map by field name that can be asked for a key, but not listed. */
class FieldMap extends JavaMap {
  readonly className = 'Map'
  readonly version = 0
  private readonly known = new Map<Value, MapEntry>()

  constructor(
    private readonly fieldOf: (name: string) => Field | undefined,
    private readonly open: (field: Field) => Value,
  ) {
    super()
  }

  size(): never {
    throw readOnly()
  }

  entries(): never {
    throw readOnly()
  }

  override has(name: Value): boolean {
    return this.fieldOf(toText(name)) !== undefined
  }

  find(name: Value): MapEntry {
    const known = this.known.get(name)
    if (known) return known
    const field = this.fieldOf(toText(name))
    if (!field) throw illegalArgument(`No field found for [${toText(name)}] in mapping`)
    const entry = new MapEntry(
      name,
      forScript(() => this.open(field)),
    )
    if (typeof name === 'string') this.known.set(name, entry)
    return entry
  }

  /** A field that cannot be read fails only if the script gets as far as reading it. */
  override isFixed(name: Value): boolean {
    try {
      return this.find(name) !== undefined
    } catch {
      return false
    }
  }
}

/** A script's own `params`, with which no run can be told from another unless the script writes to them. */
export class Params extends HashMap {
  override isFixed(key: Value, mayWrite: boolean): boolean {
    return !mayWrite && key !== '_source'
  }
}

/** Where a script sees documents, `params` also leads to their source. */
class LookupParams extends Params {
  constructor(private readonly view: DocumentView) {
    super()
  }

  override find(key: Value): ReturnType<Params['find']> {
    const entry = super.find(key)
    if (entry && key === '_source') entry.value = this.view.source()
    return entry
  }

  override entries(): MapEntry[] {
    this.find('_source')
    return super.entries()
  }
}

/** `params._fields['name']`. */
class StoredValues extends JavaObject {
  readonly className = 'FieldLookup'

  constructor(readonly values: () => JavaList) {
    super()
  }
}

/** What a script sees of a shard: one document at a time. Set `doc` before each run. */
export class DocumentView implements Cursor {
  doc = 0
  readonly docMap: JavaMap
  private parsed: { doc: number; source: Value } | undefined

  constructor(readonly shard: Shard) {
    this.docMap = new FieldMap(
      (name) => this.field(name),
      (mapped) => {
        if (mapped.type === 'flat_object')
          throw unsupported(`a script that reads the flat_object field [${mapped.name}]`)
        const field = docValuesOf(mapped, shard)
        return new DocValues(field, bindCells(field, this), shard.flavor)
      },
    )
  }

  /** OpenSearch hides its derived fields from scripts. */
  field(name: string): Field | undefined {
    return this.shard.flavor === 'opensearch' ? this.shard.reader.field(name) : this.shard.field(name)
  }

  /** A nested object has none of its own. */
  sourceJson(): JsonObject {
    const { reader } = this.shard
    const { _source: settings } = reader.mappings
    const isKept = reader.pathOf(this.doc) === '' && !(isJsonObject(settings) && settings.enabled === false)
    return isKept ? reader.document(this.doc).source : {}
  }

  source(): Value {
    if (this.parsed?.doc !== this.doc) this.parsed = { doc: this.doc, source: fromJson(this.sourceJson()) }
    return this.parsed.source
  }

  /** The script's `params`, with the entries that lead to the document. */
  params(own: JavaMap): JavaMap {
    const storedFields = new FieldMap(
      (name) => this.field(name),
      (field) => new StoredValues(() => this.stored(field)),
    )
    const lookups = { doc: this.docMap, _source: null, _doc: this.docMap, _fields: storedFields }
    const params = new LookupParams(this)
    params.putAll(own)
    params.expect(Object.keys(lookups).length)
    for (const [key, value] of Object.entries(lookups)) params.put(key, value)
    return params
  }

  private stored({ name, family, params, sourcePaths }: Field): JavaList {
    const { reader } = this.shard
    if (name === '_id' && reader.pathOf(this.doc) === '') return new ArrayList([reader.document(this.doc).id])
    if (params.store !== true && !name.startsWith('_')) return new ArrayList()
    if (name.startsWith('_') || (family !== 'keyword' && family !== 'text')) {
      throw new Unimplemented(`the stored values of the field [${name}]`)
    }
    const values = sourcePaths.flatMap((path) => valuesAt(this.sourceJson(), path).flat())
    return new ArrayList(values.flatMap((value) => (value === null ? [] : toText(fromJson(value)))))
  }
}

export const storedValuesClass = (): ClassDefinition => ({
  name: 'search.lookup.FieldLookup',
  members: {
    'def getValue()': (self: StoredValues) => self.values().get(0),
    'List getValues()': (self: StoredValues) => self.values(),
    'boolean isEmpty()': (self: StoredValues) => self.values().size() === 0,
  },
})
