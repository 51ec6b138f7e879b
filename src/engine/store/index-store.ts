import type { Flavor } from '../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { Analysis } from '../analysis/analysis.js'
import { Contents } from './contents.js'
import type { Version } from './ledger.js'
import { createMapping, updatedMapping } from './mapping/define.js'
import { Mapping } from './mapping/mapping.js'
import type { MappingContext } from './mapping/nodes.js'
import { hostSettings } from './modes/mode-mapping.js'
import { indexMode, withModeDefaults } from './modes/mode-settings.js'
import { writeTimed } from './modes/timed-documents.js'
import { indexSortKeys } from './read/index-sort.js'
import type { Snapshot } from './read/layout.js'
import { SnapshotReader } from './read/snapshot-reader.js'
import { RecordDocument } from './read/stored-document.js'
import type { IndexReader, StoredDocument } from './reader.js'
import type { Settings } from './settings/flat-settings.js'
import { createSettings, updatedSettings, type UpdateOptions } from './settings/index-settings.js'
import type { DocumentInfo } from './types/field-type.js'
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
  /** Whether the id was not asked for, so that a time series index may put its own in its place. */
  readonly hasMadeUpId?: boolean
  /** The dynamic template to use for a path, by name. */
  readonly dynamicTemplates?: Readonly<Record<string, string>>
}

export interface WriteResult {
  readonly version: Version
  readonly seqNo: number
}

function contextOf(flavor: Flavor, given: Settings): MappingContext {
  const settings = withModeDefaults(given)
  return { flavor, settings, analysis: new Analysis(settings, flavor) }
}

const plainMappings = { elasticsearch: new WeakMap<object, Mapping>(), opensearch: new WeakMap<object, Mapping>() }

/** An index definition's mappings are frozen, and `evaluate` makes an index from them on every call, so they are read once. */
function firstMapping(layers: readonly Json[], settings: Settings, flavor: Flavor): Mapping {
  const [only] = layers
  const isPlain = layers.length === 1 && isJsonObject(only) && Object.isFrozen(only) && settings.size === 0
  const mapping = (isPlain && plainMappings[flavor].get(only)) || createMapping(layers, contextOf(flavor, settings))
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
    private givenSettings: Settings,
    private currentMapping: Mapping,
    private contents: Contents,
    private snapshot: Snapshot,
    /** Whether a clone may hold the same contents, which must then be copied before they change. */
    private shared: boolean,
  ) {}

  static create({ name, flavor, settings = {}, mappings = [] }: IndexDefinition): IndexStore {
    const asked = createSettings(settings, flavor)
    const plain = firstMapping(mappings, asked, flavor)
    const given = new Map([...asked, ...hostSettings(plain, asked)])
    const mapping = given.size === asked.size ? plain : firstMapping(mappings, given, flavor)
    const contents = new Contents()
    return new IndexStore(name, given, mapping, contents, { contents, mergedCount: 0, ...contents.mark }, false)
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
    return this.givenSettings
  }

  /** Whether it makes each document's id from its dimensions and its time. */
  get isTimeSeries(): boolean {
    return indexMode(this.settings) === 'time_series'
  }

  /** Whether a refresh would change what searches see. */
  get hasPendingWrites(): boolean {
    const { ledger } = this.contents
    return ledger.count > this.snapshot.recordCount || ledger.deleteCount > this.snapshot.markerCount
  }

  putMapping(update: Json): void {
    this.useMapping(updatedMapping(this.mapping, update))
    this.writer = undefined
  }

  updateSettings(update: JsonObject, options: UpdateOptions = {}): void {
    const { flavor } = this.mapping.context
    const settings = updatedSettings(this.settings, update, flavor, options)
    this.useMapping(Mapping.parse(this.mappings, contextOf(flavor, settings)))
    this.givenSettings = settings
    this.writer = undefined
  }

  /** Throws where the document does not meet a condition. */
  checkVersion(condition: VersionCondition): void {
    nextVersion(this.contents.ledger, condition, this.name)
  }

  write(request: WriteRequest): WriteResult & { readonly id: string; readonly created: boolean } {
    const { source, routing } = request
    let { id } = request
    const { ledger } = this.ownContents()
    // A server reads the document before it looks at the version.
    const version = this.writeValues((writer) => {
      writer.mapping.mapper.requested = request.dynamicTemplates
      const made = this.writeDocument(writer, source, { id, routing }, !request.hasMadeUpId)
      if (made === undefined) return nextVersion(ledger, request, this.name)
      id = made
      return nextVersion(ledger, { ...request, id }, this.name)
    })
    const created = ledger.liveRecord(id) === undefined
    return { id, version, seqNo: ledger.seqNoOf(ledger.add(id, source, version, routing)), created }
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
      const writeTimedOne = (document: Document): string | undefined =>
        this.writeDocument(writer, document, load, options.id !== undefined)
      load.writeValues(writer, this.isTimed ? writeTimedOne : undefined)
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
    const clone = new IndexStore(name, this.settings, this.mapping, this.contents, this.snapshot, true)
    if (name === this.name) clone.currentReader = this.reader()
    return clone
  }

  private get isTimed(): boolean {
    return this.mapping.members._data_stream_timestamp !== undefined
  }

  /** Gives the id, where the index makes it. */
  private writeDocument(
    writer: DocumentWriter,
    source: unknown,
    document: DocumentInfo,
    isIdGiven: boolean,
  ): string | undefined {
    if (!this.isTimed) return void writer.write(source, document)
    const log = (): Mapping => {
      writer.write(source, document)
      return writer.mapping.settle()
    }
    const id = isIdGiven ? document.id : undefined
    return writeTimed({ index: this.name, source, id, routing: document.routing, log }, this.mapping, this.contents)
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
