import type { Direction } from '../aggregations/shared-options.js'
import type { DistanceUnit, GeoPoint } from '../geo.js'
import type { OneOrMany } from '../helpers.js'
import type { GeoOptions } from '../queries/options.js'
import type { Query } from '../queries/query.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'

interface NestedSort {
  readonly path: string
  readonly filter?: Query<unknown> | Readonly<Record<string, unknown>> | undefined
  readonly max_children?: number | undefined
  readonly nested?: NestedSort | undefined
}

interface OrderedSort {
  readonly order?: Direction | undefined
}

interface ValueSort extends OrderedSort {
  readonly mode?: 'min' | 'max' | 'sum' | 'avg' | 'median' | undefined
  readonly nested?: NestedSort | undefined
}

interface FieldSort extends ValueSort {
  readonly missing?: string | number | bigint | boolean | undefined
  readonly unmapped_type?: string | undefined
  readonly numeric_type?: 'long' | 'double' | 'date' | 'date_nanos' | undefined
  readonly format?: string | undefined
}

interface NestedFieldSort extends FieldSort {
  readonly nested: NestedSort
}

interface ScriptSort extends ValueSort {
  readonly script: Script
  readonly type: 'string' | 'number' | 'version'
}

interface DistanceSort extends ValueSort {
  readonly unit?: DistanceUnit | undefined
  readonly distance_type?: 'arc' | 'plane' | undefined
  readonly ignore_unmapped?: boolean | undefined
  readonly validation_method?: GeoOptions['validation_method']
}

interface SpecialSorts<S extends AnyScope> {
  readonly _score?: Direction | OrderedSort | undefined
  readonly _doc?: Direction | OrderedSort | undefined
  readonly _shard_doc?: Direction | OrderedSort | undefined
  readonly _script?: ScriptSort | undefined
  readonly _geo_distance?: true extends S['open']
    ? object
    : (DistanceSort & { readonly [Field in S['anywhere']['point']]?: OneOrMany<GeoPoint> }) | undefined
}

type FieldSorts<S extends AnyScope> = true extends S['open']
  ? Readonly<Record<string, Direction | object | undefined>>
  : {
      readonly [Field in S['anywhere']['terms']]?:
        (Field extends S['usable']['terms'] ? Direction | FieldSort : NestedFieldSort) | undefined
    }

/** With `unmapped_type`, a field may be one that the index lacks. */
type UnmappedSort = Readonly<Record<string, FieldSort & { readonly unmapped_type: string }>>

export type SortName<S extends AnyScope> =
  S['usable']['terms'] | S['assumed']['terms'] | '_score' | '_doc' | '_shard_doc'

export type SortItem<S extends AnyScope> = SortName<S> | (SpecialSorts<S> & FieldSorts<S>) | UnmappedSort

export type Sort<S extends AnyScope> = OneOrMany<SortItem<S>>
