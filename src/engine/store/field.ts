import type { Json, JsonObject } from '../../json/json.js'
import type { Analyzer, Token } from '../analysis/analyzer.js'
import type { DocList } from '../doc-set.js'
import type { FormatRequest, ValueFormat } from '../formats/value-format.js'
import type { Column, NumberColumn } from './columns.js'

/** Field types that aggregate and sort alike. `keyword` covers its relatives, `flattened`, `join`, `_id` and `_index`. */
export type Family =
  'keyword' | 'text' | 'number' | 'date' | 'boolean' | 'ip' | 'binary' | 'point' | 'shape' | 'range' | 'histogram'

/** What narrows the aggregations that take a field. Only a time series index has counters and positions. */
export type FieldRole = 'counter' | 'position' | 'aggregate_metric'

export type SummaryPart = 'min' | 'max' | 'sum' | 'value_count'

/** How a field turns text into terms. A keyword's analyzers give one token, through its normalizer. */
export interface FieldAnalysis {
  readonly index: Analyzer
  readonly search: Analyzer
  /** For phrases. */
  readonly quote: Analyzer
}

/** What a stored text or keyword field holds, before any sorting. */
export interface FieldText extends FieldAnalysis {
  /** A document's values in the order of writing, those from `copy_to` too. A keyword's are normalized. */
  values(doc: number): readonly string[]
  /** The tokens that a document's values are indexed as, with the position gaps between values. Not cached. */
  tokens(doc: number): Token[]
}

/** Gives the values to send for a part of `_source`, and adds those that it leaves out to `ignored`. */
export type SourceFetcher = (source: Json, ignored?: Json[]) => Json[]

/** A field that a request can name, bound to one state of one index. An alias gives the field that it points to. */
export interface Field {
  /** The full dotted name. */
  readonly name: string
  /** The mapping type, such as `half_float`. */
  readonly type: string
  readonly family: Family
  /** The mapping as the server echoes it. */
  readonly params: JsonObject
  /** The innermost nested object around the field, or '' for none. */
  readonly nestedPath: string
  /** Whether the values are whole: integer types, dates and booleans. */
  readonly integral: boolean
  /** Whether a script makes the values at search time. */
  readonly computed: boolean
  /** The places in `_source` that feed the field: its own or its parent's, and those that `copy_to` it. */
  readonly sourcePaths: readonly string[]
  /** False for `index: false`. Absent on a computed field. */
  readonly indexed?: boolean
  /** Whether the field has doc values. Absent on a computed field. */
  readonly docValues?: boolean
  readonly role?: FieldRole
  /** For values that are already aggregated: one figure of each document. */
  readonly summary?: (part: SummaryPart) => NumberColumn
  /** For the `text` and `keyword` families, unless computed. */
  readonly text?: FieldText
  /** Throws what the server throws where the field cannot be aggregated, sorted on or read by a script. */
  requireDocValues(): void
  /** The values, doc values or not. It covers every document number, but a computed field fills in only `docs`. */
  column(docs: DocList): Column
  /** How values print and parse. Throws where the type takes no such `format` or time zone. */
  format(request?: FormatRequest): ValueFormat
  /** For the `fields` option: turns what `_source` holds at one of `sourcePaths` into the values to send. */
  fetcher(format?: string): SourceFetcher
}
