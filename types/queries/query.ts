import type { Queries } from '../builder/query-builder.js'
import type { QueryJson } from '../json/query.js'
import type { AnyScope } from '../scope.js'

/** A built query. `InnerHits` describes the `inner_hits` that it adds to each hit, if any. */
export interface Query<out InnerHits = never> {
  readonly '~innerHits': InnerHits
  /** The query in plain JSON. */
  toJSON(): Record<string, unknown>
}

/** Wherever a query goes: a callback such as `q => q.term('type', 'hat')`, a query built earlier, or JSON. */
export type QueryInput<S extends AnyScope> = ((q: Queries<S>) => Query<unknown>) | Query<unknown> | QueryJson<S>
