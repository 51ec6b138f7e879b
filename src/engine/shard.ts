import type { Flavor } from '../flavor.js'
import type { Environment } from './environment.js'
import type { Field } from './store/field.js'
import type { IndexReader } from './store/reader.js'

/** One index as one request sees it: with the runtime fields of its mapping and of the request over the stored ones. */
export interface Shard {
  readonly reader: IndexReader
  readonly environment: Environment
  readonly flavor: Flavor
  field(name: string): Field | undefined
  /** The names that fit a pattern with `*`. */
  fieldNames(pattern: string): string[]
}
