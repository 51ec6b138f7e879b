import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { Analysis } from '../analysis/analysis.js'
import { Contents } from './contents.js'
import type { Version } from './ledger.js'
import { createMapping, updatedMapping } from './mapping/define.js'
import { Mapping } from './mapping/mapping.js'
import type { MappingContext } from './mapping/nodes.js'
import { indexSortKeys } from './read/index-sort.js'
import type { Snapshot } from './read/layout.js'
import { SnapshotReader } from './read/snapshot-reader.js'
import { RecordDocument } from './read/stored-document.js'
import type { IndexReader, StoredDocument } from './reader.js'
import type { Settings } from './settings/flat-settings.js'
import { createSettings, updatedSettings, type UpdateOptions } from './settings/index-settings.js'
import { DocumentWriter } from './write/document-writer.js'
import { Load, type LoadOptions } from './write/load.js'
import { nextVersion, type VersionCondition } from './write/versions.js'

export interface IndexDefinition {
  readonly name: string
  readonly flavor: Flavor
  /** Nested or flat, with or without `index.` in front. */
  readonly settings?: JsonObject
  /** Those of the templates first. */
  readonly mappings?: readonly Json[]
}

export interface WriteRequest extends VersionCondition {
  readonly source: Json
  readonly routing?: string
  /** The dynamic template to use for a path, by name. */
  readonly dynamicTemplates?: Readonly<Record<string, string>>
}

export interface WriteResult {
  readonly version: Version
  readonly seqNo: number
}

function contextOf(flavor: Flavor, settings: Settings): MappingContext {
  return { flavor, settings, analysis: new Analysis(settings, flavor) }
}

const plainMappings = { elasticsearch: new WeakMap<object, Mapping>(), opensearch: new WeakMap<object, Mapping>() }

/** An index definition's mappings are frozen, and `evaluate` makes an index from them on every call, so they are read once. */
function firstMapping(layers: readonly Json[], settings: JsonObject, flavor: Flavor): Mapping {
  const [only] = layers
  const isPlain =
    layers.length === 1 && isJsonObject(only) && Object.isFrozen(only) && Object.keys(settings).length === 0
  const mapping =
    (isPlain && plainMappings[flavor].get(only)) ||
    createMapping(layers, contextOf(flavor, createSettings(settings, flavor)))
  indexSortKeys(mapping)
  if (isPlain) plainMappings[flavor].set(only, mapping)
  return mapping
}

/** One index: its mapping, its settings and its documents. A call that throws leaves all three as they were. */
export class IndexStore {
  private writer: DocumentWriter | undefined
  private currentReader: IndexReader | undefined

  private constructor(
    readonly name: string,
    private currentMapping: Mapping,
    private contents: Contents,
    private snapshot: Snapshot,
    /** Whether a clone may hold the same contents, which must then be copied before they change. */
    private shared: boolean,
  ) {}

  static create({ name, flavor, settings = {}, mappings = [] }: IndexDefinition): IndexStore {
    const mapping = firstMapping(mappings, settings, flavor)
    const contents = new Contents()
    return new IndexStore(name, mapping, contents, { contents, mergedCount: 0, ...contents.mark }, false)
  }

  get mapping(): Mapping {
    return this.currentMapping
  }

  /** The mappings as the server echoes them. They are shared, so copy them before they leave the cluster. */
  get mappings(): JsonObject {
    return this.mapping.echo
  }

  /** The settings that were given. */
  get settings(): Settings {
    return this.mapping.context.settings
  }

  /** Whether a refresh would change what searches see. */
  get hasPendingWrites(): boolean {
    const { ledger } = this.contents
    return ledger.count > this.snapshot.recordCount || ledger.deletions.length > this.snapshot.deletionCount
  }

  putMapping(update: Json): void {
    this.useMapping(updatedMapping(this.mapping, update))
    this.writer = undefined
  }

  updateSettings(update: JsonObject, options: UpdateOptions = {}): void {
    const { flavor } = this.mapping.context
    const context = contextOf(flavor, updatedSettings(this.settings, update, flavor, options))
    this.useMapping(Mapping.parse(this.mappings, context))
    this.writer = undefined
  }

  /** Throws where the document does not meet a condition. */
  checkVersion(condition: VersionCondition): void {
    nextVersion(this.contents.ledger, condition, this.name)
  }

  write(request: WriteRequest): WriteResult & { readonly created: boolean } {
    const { id, source, routing } = request
    const { ledger } = this.ownContents()
    // A server reads the document before it looks at the version.
    const version = this.writeValues((writer) => {
      writer.mapping.mapper.requested = request.dynamicTemplates
      writer.write(source, { id, routing })
      return nextVersion(ledger, request, this.name)
    })
    const created = ledger.liveRecord(id) === undefined
    return { version, seqNo: ledger.seqNoOf(ledger.add(id, source, version, routing)), created }
  }

  delete(condition: VersionCondition): WriteResult & { readonly found: boolean } {
    const version = nextVersion(this.contents.ledger, condition, this.name)
    const { ledger } = this.ownContents()
    const found = ledger.liveRecord(condition.id) !== undefined
    return { version, seqNo: ledger.delete(condition.id, version), found }
  }

  /** A document as it stands now, refreshed or not. */
  get(id: string): StoredDocument | undefined {
    const record = this.contents.ledger.liveRecord(id)
    return record === undefined ? undefined : new RecordDocument(this.contents, this.mapping, record)
  }

  /** Writes all of the documents or none, and refreshes. It keeps the documents, but not their list. */
  load<Document>(documents: readonly Document[], options: LoadOptions<Document> = {}): void {
    const load = new Load(documents, options, this.ownContents())
    this.writeValues((writer) => {
      writer.mapping.mapper.requested = undefined
      load.writeValues(writer)
    })
    load.record(this.name)
    this.refresh()
  }

  refresh(): void {
    if (!this.hasPendingWrites) return
    const contents = this.ownContents()
    if (contents.ledger.count > this.snapshot.recordCount) contents.segmentEnds.push(contents.ledger.count)
    this.useSnapshot({ contents, mergedCount: this.snapshot.mergedCount, ...contents.mark })
  }

  /** Refreshes, and makes one segment of all. Deleted documents stay: a server retains them for a while, too. */
  forceMerge(): void {
    this.refresh()
    this.useSnapshot({ ...this.snapshot, mergedCount: this.snapshot.recordCount })
  }

  /** The documents as of the last refresh, under the current mapping. */
  reader(): IndexReader {
    return (this.currentReader ??= new SnapshotReader(this.name, this.mapping, this.snapshot))
  }

  /** An independent copy, which costs the same at any size. */
  clone(name = this.name): IndexStore {
    this.shared = true
    const clone = new IndexStore(name, this.mapping, this.contents, this.snapshot, true)
    if (name === this.name) clone.currentReader = this.reader()
    return clone
  }

  private writeValues<Result>(write: (writer: DocumentWriter) => Result): Result {
    const { contents } = this
    const { entryCount } = contents
    const writer = (this.writer ??= new DocumentWriter(this.mapping, contents))
    try {
      const result = write(writer)
      this.useMapping(writer.mapping.settle())
      return result
    } catch (error) {
      contents.takeBack(entryCount, this.mapping)
      this.writer = undefined
      throw error
    }
  }

  private ownContents(): Contents {
    if (this.shared) {
      this.contents = this.contents.copy()
      this.writer = undefined
      this.shared = false
    }
    return this.contents
  }

  private useMapping(mapping: Mapping): void {
    if (mapping !== this.currentMapping) this.currentReader = undefined
    this.currentMapping = mapping
  }

  private useSnapshot(snapshot: Snapshot): void {
    this.snapshot = snapshot
    this.currentReader = undefined
  }
}
