import type { Search } from '../builder/search-builder.js'
import type { KindOf, TermKey } from '../fields/lookup.js'
import type { Flat } from '../helpers.js'
import type { AnyScope } from '../scope.js'

/** One value of a facet. */
export interface FacetEntry<Key> {
  key: Key
  /** How many documents have it, among those that the query and the other facets' selections leave. */
  count: number
  selected: boolean
}

/** What `facets` returns. */
export interface FacetPanel<S extends AnyScope, Specs> {
  /** The search, with the selections as its `post_filter`. Add the query, the size and the sort to it. */
  readonly request: Search<S>
  /** Each facet's entries, from the response to `request`. */
  read(response: { readonly hits?: object; readonly aggregations?: object }): {
    -readonly [Name in keyof Specs]: EntryOf<S, Specs[Name]>[]
  }
}

/** The selected values, by facet. A hierarchy's are paths from the top level down. */
export type FacetSelection<S extends AnyScope, Specs> = {
  readonly [Name in keyof Specs]?: readonly ChoiceOf<S, Specs[Name]>[] | undefined
}

/** A key is what selects it, so a boolean field's is a boolean and not the 0 or 1 of its bucket. */
type KeyOf<S extends AnyScope, Field> =
  KindOf<S, Field> extends infer Kind
    ? Kind extends 'boolean'
      ? boolean
      : TermKey<S, Field> | LargeKey<Kind, TermKey<S, Field>> | (Kind extends 'unknown' ? boolean : never)
    : never

/** In a response read under `longs: 'bigint'`, a long beyond 2^53 stays a bigint. */
type LargeKey<Kind, Key> = Kind extends 'long' | 'unknown' ? (number extends Key ? bigint : never) : never

type EntryOf<S extends AnyScope, Spec> = Spec extends { ranges: readonly { key: infer Key }[] }
  ? Flat<FacetEntry<Key>>
  : Spec extends { fields: infer Fields }
    ? Branch<S, Fields>
    : Spec extends { field: infer Field }
      ? Flat<FacetEntry<KeyOf<S, Field>>>
      : never

type Branch<S extends AnyScope, Fields> = Fields extends readonly []
  ? never
  : Fields extends readonly [infer Field, ...infer Inner]
    ? Flat<FacetEntry<KeyOf<S, Field>> & { children: Branch<S, Inner>[] }>
    : Fields extends readonly (infer Field)[]
      ? FacetBranch<KeyOf<S, Field>>
      : never

/** An entry of a hierarchy whose depth is only known at run time. */
export interface FacetBranch<Key> extends FacetEntry<Key> {
  children: FacetBranch<Key>[]
}

type ChoiceOf<S extends AnyScope, Spec> = Spec extends { fields: infer Fields extends readonly unknown[] }
  ? KeyOf<S, Fields[0]> | readonly KeyOf<S, Fields[number]>[]
  : EntryOf<S, Spec> extends { key: infer Key }
    ? Key
    : never
