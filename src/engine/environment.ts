import type { Flavor } from '../flavor.js'
import type { JsonObject } from '../json/json.js'

/** What the engine may know of the cluster around it, during one request. */
export interface Environment {
  readonly flavor: Flavor
  /** The time that `now` stands for, in epoch milliseconds. */
  readonly now: number
  /** Whether each `hits.total` of the reply is a bare number, those of `top_hits` and inner hits too. */
  readonly totalAsInt?: boolean
  /** A cluster setting that somebody has set, such as `search.max_buckets`. */
  setting(name: string): string | undefined
  /** One that may hold several values. */
  settingList(name: string): readonly string[] | undefined
  /** The indices behind a name, an alias or a pattern. Throws where a plain name has none. */
  indices(expression: string): readonly string[]
  storedScript(id: string): { readonly lang: string; readonly source: string } | undefined
  /** A document's source, for a terms lookup. Throws where the index does not exist. */
  document(index: string, id: string, routing?: string): JsonObject | undefined
}
