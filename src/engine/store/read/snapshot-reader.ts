import type { JsonObject } from '../../../json/json.js'
import type { Analyzer } from '../../analysis/analyzer.js'
import { keepDocs, sequence, type DocSet } from '../../doc-set.js'
import type { Field } from '../field.js'
import type { Mapping } from '../mapping/mapping.js'
import type { FieldMapping } from '../mapping/nodes.js'
import type { IndexReader, StoredDocument } from '../reader.js'
import { settingList, settingText } from '../settings/flat-settings.js'
import { FieldCatalog } from './field-catalog.js'
import { indexOrder } from './index-sort.js'
import { buildLayout, type Layout, type Snapshot } from './layout.js'
import { RecordDocument } from './stored-document.js'

/** Making one costs nothing: whatever depends on the documents is worked out on first use. */
export class SnapshotReader implements IndexReader {
  private readonly catalog: FieldCatalog
  private readonly cache = new Map<string, unknown>()
  private knownLayout: Layout | undefined

  constructor(
    readonly name: string,
    private readonly mapping: Mapping,
    private readonly snapshot: Snapshot,
  ) {
    this.catalog = new FieldCatalog(name, mapping, snapshot, () => this.layout)
  }

  get docCount(): number {
    return this.snapshot.entryCount
  }

  get markerCount(): number {
    return this.snapshot.markerCount
  }

  get segmentEnds(): number[] {
    const { contents, mergedCount, recordCount } = this.snapshot
    const ends = contents.segmentEnds.filter((end) => end >= mergedCount && end <= recordCount)
    return ends.map((end) => this.layout.entryOfRecord[end])
  }

  get mappings(): JsonObject {
    return this.mapping.echo
  }

  get parents(): Int32Array | undefined {
    return this.layout.parents
  }

  get weights(): Float64Array | undefined {
    const log = this.snapshot.contents.weights
    const count = log.countBefore(this.snapshot.entryCount)
    if (count === 0) return undefined
    return this.cached('store:weights', () => {
      const { docOfEntry } = this.layout
      const weights = new Float64Array(this.docCount).fill(1)
      for (let i = 0; i < count; i++) weights[docOfEntry?.[log.entryAt(i)] ?? log.entryAt(i)] = log.values[i]
      return weights
    })
  }

  get fieldNames(): readonly string[] {
    const { fields, aliases } = this.mapping.directory
    const namesOf = ({ name, codec }: FieldMapping): string[] => [
      name,
      ...(codec.keys ?? []).map((key) => `${name}.${key}`),
    ]
    return this.cached('store:names', () => [
      ...[...fields.values()].flatMap(({ node }) => namesOf(node)),
      ...aliases.keys(),
    ])
  }

  setting(name: string): string | undefined {
    return settingText(this.mapping.context.settings, name)
  }

  settingList(name: string): readonly string[] | undefined {
    return settingList(this.mapping.context.settings, name)
  }

  analyzer(name: string): Analyzer | undefined {
    const { analysis } = this.mapping.context
    return name === 'default_search' ? analysis.defaults.search : analysis.analyzer(name)
  }

  field(name: string): Field | undefined {
    return this.catalog.field(name)
  }

  lackingType(name: string): string | undefined {
    const { fields, aliases } = this.mapping.directory
    const field = fields.get(aliases.get(name)?.node.path ?? name)?.node
    return field?.codec.lacking === undefined ? undefined : field.type
  }

  objectKind(path: string): 'object' | 'nested' | undefined {
    const object = this.mapping.directory.objects.get(path)
    return object && (object.node.nested ? 'nested' : 'object')
  }

  docsAt(nestedPath: string): DocSet {
    const { docCount } = this
    const { deleted, parents, recordOfDoc } = this.layout
    if (!deleted && !parents && nestedPath === '') return sequence(docCount)
    const isLive = (doc: number): boolean => {
      let top = doc
      while (parents && parents[top] >= 0) top = parents[top]
      return !deleted?.[recordOfDoc[top]]
    }
    return this.cached(`store:docs:${nestedPath}`, () =>
      keepDocs(sequence(docCount), (doc) => this.pathOf(doc) === nestedPath && isLive(doc)),
    )
  }

  pathOf(doc: number): string {
    return this.layout.paths[doc] ?? ''
  }

  document(doc: number): StoredDocument {
    return new RecordDocument(this.snapshot.contents, this.mapping, this.layout.recordOfDoc[doc])
  }

  find(id: string): number | undefined {
    const record = this.snapshot.contents.ledger.lastRecord(id, this.snapshot.recordCount)
    return record === undefined || this.layout.deleted?.[record] ? undefined : this.layout.docOfRecord[record]
  }

  cached<Value>(key: string, build: () => Value): Value {
    if (!this.cache.has(key)) this.cache.set(key, build())
    return this.cache.get(key) as Value
  }

  private get layout(): Layout {
    return (this.knownLayout ??= buildLayout(this.snapshot, indexOrder(this.mapping, this.snapshot)))
  }
}
