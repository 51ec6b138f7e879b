import type { JsonObject } from '../../json/json.js'
import type { RequestNeeds } from '../fields/request-needs.js'

/** How a table is written, where its own text does not settle that. */
export interface InputOptions {
  readonly encoding?: string
  readonly delimiter?: string
  readonly headerLine?: number
  readonly decimal?: '.' | ','
  readonly dateOrder?: 'dmy' | 'mdy'
}

export interface ReadOptions extends InputOptions {
  /** Absent where any request may come. */
  readonly needs?: RequestNeeds | undefined
}

export type BulkVerb = 'index' | 'create' | 'update' | 'delete'

/** One document, or one action of a bulk file. */
export interface Entry {
  readonly line: number
  /** What a bulk request carries after the action: the document, an update, or nothing. */
  readonly body: JsonObject | undefined
  readonly action?: { readonly verb: BulkVerb; readonly target: JsonObject }
}

export interface DataFile {
  readonly name: string
  /** Set for CSV and TSV, whose values are all still text. */
  readonly table?: { readonly delimiter: string; readonly columns: readonly string[] }
  readonly entries: readonly Entry[]
}
