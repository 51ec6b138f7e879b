import type { Get } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Kind, Rules } from './kinds.js'

/** What an aggregation stands in. A `sparse` histogram has a `min_doc_count`, so that it skips buckets. */
export type Parent = 'root' | 'single' | 'multi' | 'histogram' | 'sparse'

export type ParentOf<Name extends Kind, Options> = Name extends 'histogram' | 'date_histogram' | 'auto_date_histogram'
  ? Options extends { min_doc_count: infer Count }
    ? 0 extends Count
      ? 'histogram'
      : 'sparse'
    : 'histogram'
  : Rules[Name]['family']

type FlavorMistake<Name extends Kind, S extends AnyScope> = Rules[Name] extends { only: infer Only }
  ? Only extends S['flavor']
    ? never
    : `${S['flavor']} has no ${Name} aggregation`
  : never

type ParentMistake<Name extends Kind, S extends AnyScope, In> = Rules[Name]['family'] extends 'sequential'
  ? 'histogram' extends In
    ? never
    : In extends 'sparse'
      ? [Name, 'elasticsearch'] extends ['serial_diff', S['flavor']]
        ? never
        : `${Name} needs min_doc_count 0 in the histogram around it`
      : `${Name} must be inside a histogram, date_histogram or auto_date_histogram`
  : Rules[Name]['family'] extends 'parent'
    ? [In] extends ['root' | 'single']
      ? `${Name} must be inside a multi-bucket aggregation`
      : never
    : Get<Restricted<S, In>, Name> & string

interface Restricted<S extends AnyScope, In> {
  global: 'root' extends In ? never : 'global must be at the top level'
  composite: [In] extends ['multi' | 'histogram' | 'sparse']
    ? 'composite cannot be inside a multi-bucket aggregation'
    : never
  reverse_nested: S['path'] extends '' ? 'reverse_nested must be inside a nested aggregation' : never
}

/** Why a kind cannot stand in this place, as a sentence, or `never`. */
type PlaceMistakes<Name extends Kind, S extends AnyScope, In> = FlavorMistake<Name, S> | ParentMistake<Name, S, In>

/** `Allowed`, or a sentence on why the kind cannot stand in this place. */
export type InPlace<Name extends Kind, S extends AnyScope, In, Allowed> = [PlaceMistakes<Name, S, In>] extends [never]
  ? Allowed
  : Mistake<PlaceMistakes<Name, S, In>>
