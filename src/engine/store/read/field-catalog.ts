import { inHashMapOrder } from '../../../java/hash-order.js'
import { isJsonObject } from '../../../json/json.js'
import { unsupported } from '../../errors.js'
import { ValueLog, type Log } from '../logs.js'
import { echoField } from '../mapping/field-mapping.js'
import type { Located, Mapping } from '../mapping/mapping.js'
import type { FieldMapping } from '../mapping/nodes.js'
import { seriesRole } from '../modes/mode-mapping.js'
import { place, placeLog, type Placement } from '../placement.js'
import type { Codec } from '../types/field-type.js'
import type { Layout, Snapshot } from './layout.js'
import { describeMetaField } from './meta-fields.js'
import { StoredField, type FieldDescription, type FieldValues } from './stored-field.js'

/** Finds what a name stands for in one state of one index. */
export class FieldCatalog {
  private readonly known = new Map<string, StoredField>()

  constructor(
    readonly indexName: string,
    readonly mapping: Mapping,
    readonly snapshot: Snapshot,
    readonly layout: () => Layout,
  ) {}

  field(name: string): StoredField | undefined {
    const target = this.mapping.directory.aliases.get(name)?.node.path ?? name
    let field = this.known.get(target)
    if (field) return field
    const description = this.describe(target)
    if (description) this.known.set(target, (field = new StoredField(description, this.indexName)))
    return field
  }

  /** Places a log's values on the documents of their entries. */
  place(log: Log, nestedPath = ''): Placement {
    const docCount = this.snapshot.entryCount
    const count = log.countBefore(docCount)
    const { docOfEntry, parents } = this.layout()
    if (!docOfEntry) return placeLog(log, count, docCount)
    const docs = new Int32Array(count)
    for (let i = 0; i < count; i++) docs[i] = docOfEntry[log.entryAt(i)]
    const heights = this.includingHeights(nestedPath)
    if (heights.length === 1 || !parents) return place(docs, docCount)

    const allDocs = new Int32Array(count * heights.length)
    const positions = allDocs.map((_, at) => Math.floor(at / heights.length))
    for (let at = 0; at < allDocs.length; at++) {
      let doc = docs[positions[at]]
      for (let up = heights[at % heights.length]; up > 0; up--) doc = parents[doc]
      allDocs[at] = doc
    }
    return place(allDocs, docCount, positions)
  }

  /** How many levels above a nested object its values also show, by `include_in_parent` and `include_in_root`. */
  private includingHeights(nestedPath: string): number[] {
    const { objects } = this.mapping.directory
    const heights = [0]
    let inRoot = false
    let height = 0
    for (let level = objects.get(nestedPath); level; level = objects.get(level.nestedPath)) {
      const reached = heights.at(-1) === height++
      if (reached && level.node.params.include_in_root) inRoot = true
      if (reached && level.node.params.include_in_parent) heights.push(height)
    }
    return inRoot && heights.at(-1) !== height ? [...heights, height] : heights
  }

  private describe(name: string): FieldDescription | undefined {
    const { fields } = this.mapping.directory
    const located = fields.get(name)
    if (located) return this.describeMapped(located)
    for (const { index } of name.matchAll(/[.#]/g)) {
      const holder = fields.get(name.slice(0, index))
      const description = holder && this.describeKey(holder, name[index], name.slice(index + 1))
      if (description) return { ...description, name }
    }
    return describeMetaField(name, this)
  }

  private describeMapped({ node, nestedPath, host }: Located<FieldMapping>, key?: string): FieldDescription {
    const { name, type, codec, given } = node
    if (codec.lacking) throw unsupported(codec.lacking)
    const { flavor } = this.mapping.context
    const ownPath = host ?? name
    const copiers = [...this.mapping.directory.fields.values()].filter((other) => other.node.copyTo.includes(ownPath))
    const sourcePaths = inHashMapOrder([...copiers.map((other) => other.node.name), ownPath], (path) => path)
    const values = (): FieldValues => {
      if (type === 'constant_keyword') return this.constant(given.value === undefined ? undefined : String(given.value))
      const logged = this.snapshot.contents.logs.get(name) ?? codec.createLog()
      const log = codec.select ? selected(logged, codec, key) : logged
      return { log, placement: this.place(log, nestedPath) }
    }
    const params = { ...node.defaults, ...echoField(node, flavor) }
    const role = seriesRole(node, this.mapping.context.settings)
    return { name, type, params, codec, nestedPath, sourcePaths, role, fielddata: given.fielddata === true, values }
  }

  /** A name that a field makes under its own, such as a key of a flattened field, or the ids of one relation of a join field. */
  private describeKey(holder: Located<FieldMapping>, separator: string, key: string): FieldDescription | undefined {
    const { name, type, codec, given } = holder.node
    if (type === 'join') {
      const isParent = separator === '#' && isJsonObject(given.relations) && Object.hasOwn(given.relations, key)
      return isParent ? { ...this.describeMapped(holder, key), type: 'parent', sourcePaths: [] } : undefined
    }
    if (separator !== '.') return undefined
    if (codec.lacking) throw unsupported(codec.lacking)
    const differences = codec.keyCodec?.(key)
    if (!differences) return undefined
    const description = { ...this.describeMapped(holder, key), codec: { ...codec, ...differences } }
    return codec.select ? { ...description, sourcePaths: [`${name}.${key}`] } : description
  }

  /** The same term, or none, for every document. */
  constant(term: string | undefined): FieldValues {
    const docCount = this.snapshot.entryCount
    const log = new ValueLog<string>()
    if (term !== undefined) for (let doc = 0; doc < docCount; doc++) log.add(doc, term)
    return { log, placement: placeLog(log, log.length, docCount) }
  }
}

function selected(logged: Log, codec: Codec, key: string | undefined): ValueLog<string> {
  const log = new ValueLog<string>()
  for (let i = 0; i < logged.length; i++) {
    const term = codec.select?.(logged.values[i], key)
    if (term !== undefined) log.add(logged.entryAt(i), term)
  }
  return log
}
