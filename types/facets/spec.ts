import type { FieldAnywhere, KindOf } from '../fields/lookup.js'
import type { AnyScope } from '../scope.js'

interface Shared<S extends AnyScope> {
  /** Also list values that count 0. Ranges are listed unless this is `false`. */
  readonly zeroCounts?: boolean | undefined
  /** With `'all'` a document must have every selected value, and the counts are under this facet's own selection too. */
  readonly match?: 'any' | 'all' | undefined
  /** The nested field that the facet lies in. Needed only where there is no mapping to tell. */
  readonly nested?: S['nestedPaths'] | undefined
}

interface Sized {
  /** How many values to list, besides the selected ones. The default is 10. */
  readonly size?: number | undefined
}

interface TermsSpec<S extends AnyScope> extends Shared<S>, Sized {
  readonly field: FieldAnywhere<S, 'terms'>
}

interface HierarchySpec<S extends AnyScope> extends Shared<S>, Sized {
  /** The field of each level, from the top down. */
  readonly fields: readonly FieldAnywhere<S, 'terms'>[]
}

interface RangeSpec<S extends AnyScope, Edge = number | string> extends Shared<S> {
  readonly field: FieldAnywhere<S, 'number'> | FieldAnywhere<S, 'date'>
  /** `from` is included and `to` is not. Ranges may overlap, and are listed in this order. */
  readonly ranges: readonly { readonly key: string; readonly from?: Edge | undefined; readonly to?: Edge | undefined }[]
  /** The format of the edges, on a date field. */
  readonly format?: string | undefined
  /** The time zone of the edges, on a date field. */
  readonly time_zone?: string | undefined
}

/** One facet of an index: its terms, ranges of a number or a date, or a hierarchy of terms. */
export type FacetSpec<S extends AnyScope> = TermsSpec<S> | RangeSpec<S> | HierarchySpec<S>

/** The one kind of facet that each given facet means to be, so that a mistake is reported against that alone. */
export type ExpectedSpecs<S extends AnyScope, Specs> = { readonly [Name in keyof Specs]: Expected<S, Specs[Name]> }

type Expected<S extends AnyScope, Spec> = Spec extends { ranges: unknown; field: infer Field }
  ? KindOf<S, Field> extends 'integer' | 'long' | 'float'
    ? Omit<RangeSpec<S, number>, 'format' | 'time_zone'>
    : RangeSpec<S>
  : Spec extends { fields: unknown }
    ? HierarchySpec<S>
    : Spec extends { field: unknown }
      ? TermsSpec<S> & { readonly ranges?: undefined }
      : FacetSpec<S>
