import type { ValueType } from '../aggregations/shared-options.js'
import type { InputOf, KeyOf, SourceKind } from '../fields/input.js'
import type { Flat, Get, Has, IsOn, ItemOf, NameIn } from '../helpers.js'
import type { AnyScope } from '../scope.js'

/** A key that is sent as a value of its field, as in `composite` and `multi_terms`, where booleans are booleans. */
type ValueKey<S extends AnyScope, Source, Long, Kind> = Kind extends 'boolean'
  ? boolean
  : KeyOf<InputOf<S, Source>, Source, Long> | (Kind extends 'unknown' ? boolean : never)

type KindOfSource<S extends AnyScope, Source> = SourceKind<InputOf<S, Source>, Source, 'keyword'>

type TermValue<S extends AnyScope, Term, Long, IsFormatted, Kind> = IsFormatted extends true
  ? string
  : Kind extends 'date'
    ? string
    : ValueKey<S, Term, Long, Kind>

/** The key of a `multi_terms` bucket. The server keeps the terms in their order, so this one list is a tuple. */
export type MultiTermsKey<S extends AnyScope, Terms, Long> = {
  -readonly [Position in keyof Terms]: TermValue<
    S,
    Terms[Position],
    Long,
    Has<Terms[Position], 'format'>,
    KindOfSource<S, Terms[Position]>
  >
} & unknown

type HistogramKey<Kind> = Kind extends 'date' ? string : Kind extends 'unknown' ? string | number : number

type DateKey<IsFormatted> = IsFormatted extends true ? string : number

/** A composite's dates are numbers, unless `value_type` names another type: then they keep their field's format. */
type TermsKey<S extends AnyScope, Source, Long, Kind> = [Kind, Source] extends [
  'date',
  { value_type: Exclude<ValueType, 'date'> },
]
  ? string
  : ValueKey<S, Source, Long, Kind>

interface SourceKeys<S extends AnyScope, Source, Long> {
  terms: TermsKey<S, Source, Long, KindOfSource<S, Source>>
  histogram: HistogramKey<SourceKind<InputOf<S, Source>, Source, 'float'>>
  date_histogram: DateKey<Has<Source, 'format'>>
  geotile_grid: string
}

type SourceName = keyof SourceKeys<AnyScope, unknown, unknown>

type SourceKey<S extends AnyScope, Source, Long> = Source extends object
  ? {
      [Name in Extract<keyof Source, SourceName>]: Source[Name] extends undefined
        ? never
        : SourceKeys<S, Source[Name], Long>[Name] | (true extends IsOn<Source[Name], 'missing_bucket'> ? null : never)
    }[Extract<keyof Source, SourceName>]
  : never

type KeyParts<S extends AnyScope, Named, Long> = { [Name in NameIn<Named>]: SourceKey<S, Get<Named, Name>, Long> }

/** The key of a `composite` bucket. Where the list of sources is made at run time, any part may be missing. */
export type CompositeKey<S extends AnyScope, Sources, Long> = Sources extends readonly unknown[]
  ? number extends Sources['length']
    ? string extends NameIn<Sources[number]>
      ? Flat<KeyParts<S, ItemOf<Sources>, Long>>
      : Flat<Partial<KeyParts<S, ItemOf<Sources>, Long>>>
    : Flat<KeyParts<S, ItemOf<Sources>, Long>>
  : never
