import type { JsonObject } from '../../json/json.js'
import type { Analyzer } from '../analysis/analyzer.js'
import type { DocSet } from '../doc-set.js'
import type { Field } from './field.js'

export interface StoredDocument {
  readonly id: string
  /** May be the user's own object: never change it, and copy it before it leaves the cluster. */
  readonly source: JsonObject
  readonly routing: string | undefined
  readonly version: number | bigint
  readonly seqNo: number
  /** The fields whose values `ignore_above` or `ignore_malformed` left out. */
  readonly ignored: readonly string[]
}

/**
 * An index as it stood at one refresh. It never changes.
 *
 * Documents are numbered as a server numbers them: in order of writing (or of the index sort), each nested object being
 * a document of its own that comes before its parent. Deleted documents keep their numbers and values.
 */
export interface IndexReader {
  readonly name: string
  /** One more than the highest document number. */
  readonly docCount: number
  /** How many markers of delete operations a server would hold. It counts each as a document with no fields. */
  readonly markerCount: number
  /** For each segment that a server would have, one more than its highest document number. A refresh makes one. */
  readonly segmentEnds: readonly number[]
  /** A setting that was given, by its flat name, such as `index.max_result_window`. */
  setting(name: string): string | undefined
  /** A setting that may hold several values, such as `index.query.default_field`. */
  settingList(name: string): readonly string[] | undefined
  /** A built-in analyzer or one of the index's own. `default` and `default_search` always exist. */
  analyzer(name: string): Analyzer | undefined
  /** The mappings as the server echoes them, for root members such as `_source`, `runtime` and `derived`. */
  readonly mappings: JsonObject
  /** A mapped field, a key under a flattened one, or a meta field such as `_id`. Runtime fields: see `Shard`. */
  field(name: string): Field | undefined
  /** Every name that `field` knows and a pattern can match: multi-fields and aliases too, but no meta fields. */
  readonly fieldNames: readonly string[]
  /** The type of a field that the mapping holds and we lack, such as `geo_shape`. `field` refuses such a name. */
  lackingType(name: string): string | undefined
  /** What the mapping holds at a path that is no field. */
  objectKind(path: string): 'object' | 'nested' | undefined
  /** The live documents of a nested path, or with '' the top-level ones. */
  docsAt(nestedPath: string): DocSet
  /** The nested path that a document belongs to, '' for a top-level one. */
  pathOf(doc: number): string
  /** For each document, the one that directly holds it, or -1. Undefined where no document is nested. */
  readonly parents: Int32Array | undefined
  /** Each document's `_doc_count`, 1 by default. Undefined where no document has one. */
  readonly weights: Float64Array | undefined
  /** A top-level document, by number. */
  document(doc: number): StoredDocument
  /** The number of a live top-level document. */
  find(id: string): number | undefined
  /** Keeps what was worked out from this reader, such as an inverted index, for as long as the reader lives. */
  cached<Value>(key: string, build: () => Value): Value
}

/** Whether the mapping has any, with or without objects. A server then adds a filter to a query that could match those. */
export const hasNestedFields = (reader: IndexReader): boolean =>
  reader.cached('has nested fields', () => JSON.stringify(reader.mappings).includes('"type":"nested"'))
