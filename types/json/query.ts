import type { Need } from '../../src/builder/fields/field-kinds.js'
import type { UNCHECKED_CLAUSES } from '../../src/builder/queries/clauses.js'
import type { WrongField } from '../fields/argument.js'
import type { GeoBounds, GeoPoint } from '../geo.js'
import type { OneOrMany, Optional } from '../helpers.js'
import type { Pattern } from '../hits/options.js'
import type * as Compound from '../queries/compound-options.js'
import type * as Options from '../queries/options.js'
import type { Query, QueryInput } from '../queries/query.js'
import type * as Spans from '../queries/span-options.js'
import type { PastedValueOf, Scalar } from '../queries/values.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { Script } from '../script.js'

/** `{ field: value }`, or `{ field: { value, …options } }`. */
type ShortOrLong<Value, Main extends string, Rest> = Value | ({ readonly [Name in Main]: Value } & Rest)

/** What stands under the field's name in each clause that is keyed by one. */
interface ByField<Value> {
  term: ShortOrLong<Value, 'value', Options.TermOptions>
  terms: readonly Value[] | Options.TermsLookup
  terms_set: { readonly terms: readonly Value[] } & Options.TermsSetOptions
  range: Options.RangeOptions<Value>
  prefix: ShortOrLong<string, 'value', Options.PatternOptions>
  wildcard:
    ShortOrLong<string, 'value', Options.PatternOptions> | ShortOrLong<string, 'wildcard', Options.PatternOptions>
  regexp: ShortOrLong<string, 'value', Options.RegexpOptions>
  fuzzy: ShortOrLong<Value, 'value', Options.FuzzyOptions>
  match:
    | ShortOrLong<Value, 'query', Options.MatchOptions>
    | ({ readonly query: Scalar; readonly lenient: true } & Options.MatchOptions)
  match_phrase: ShortOrLong<Value, 'query', Options.PhraseOptions>
  match_phrase_prefix: ShortOrLong<string, 'query', Options.PhrasePrefixOptions>
  match_bool_prefix: ShortOrLong<string, 'query', Options.BoolPrefixOptions>
  intervals: Options.IntervalsOptions
  span_term: ShortOrLong<string, 'value', Options.QueryOptions>
  geo_bounding_box: GeoBounds
  geo_distance: GeoPoint
  geo_polygon: { readonly points: readonly GeoPoint[] }
  geo_shape: Options.GeoShape
  geo_grid: Options.GeoGridOptions
}

/** A clause's body, by the name of one field of the index. */
type FieldsOfIndex<
  S extends AnyScope,
  Named extends string,
  Use extends Need,
  Clause extends keyof ByField<unknown>,
> = {
  readonly [Field in S['anywhere']['any'] | Named]?: Field extends S['usable'][Use]
    ? ByField<PastedValueOf<S, Field>>[Clause]
    : WrongField<S, Use, Field>
}

/** The same where options stand beside the field. With no mapping, the two cannot be told apart. */
type Inline<
  S extends AnyScope,
  Named extends string,
  Use extends Need,
  Clause extends keyof ByField<unknown>,
  Beside,
> = true extends S['open']
  ? Readonly<Record<string, ByField<Scalar | Date>[Clause] | Scalar>>
  : FieldsOfIndex<S, Named, Use, Clause> & Beside

type Nested<S extends AnyScope, Named extends string, Path> = Path extends string
  ? { readonly path: Path; readonly query: Clause<ScopeAt<S, Path>, Named> } & Compound.NestedOptions<ScopeAt<S, Path>>
  : never

type Clause<S extends AnyScope, Named extends string> = QueryJson<S, Named> | Query<unknown>
type Text = { readonly query: string }

/** A query in the server's own JSON, with its fields and values checked against the index. Any `Named` field that the index lacks gets a sentence. */
export interface QueryJson<in out S extends AnyScope, in out Named extends string = never> extends Optional<
  Record<(typeof UNCHECKED_CLAUSES)[number], object>
> {
  readonly match_all?: Options.QueryOptions
  readonly match_none?: Options.QueryOptions
  readonly wrapper?: Text & Options.QueryOptions

  readonly term?: FieldsOfIndex<S, Named, 'searchable', 'term'>
  readonly terms?: Inline<S, Named, 'searchable', 'terms', Options.QueryOptions>
  readonly terms_set?: FieldsOfIndex<S, Named, 'searchable', 'terms_set'>
  readonly range?: FieldsOfIndex<S, Named, 'searchable', 'range'>
  readonly exists?: { readonly field: S['usable']['any'] | Pattern } & Options.QueryOptions
  readonly ids?: { readonly values: OneOrMany<string | number> } & Options.QueryOptions
  readonly prefix?: FieldsOfIndex<S, Named, 'text', 'prefix'>
  readonly wildcard?: FieldsOfIndex<S, Named, 'text', 'wildcard'>
  readonly regexp?: FieldsOfIndex<S, Named, 'text', 'regexp'>
  readonly fuzzy?: FieldsOfIndex<S, Named, 'text', 'fuzzy'>

  readonly match?: FieldsOfIndex<S, Named, 'searchable', 'match'>
  readonly match_phrase?: FieldsOfIndex<S, Named, 'searchable', 'match_phrase'>
  readonly match_phrase_prefix?: FieldsOfIndex<S, Named, 'text', 'match_phrase_prefix'>
  readonly match_bool_prefix?: FieldsOfIndex<S, Named, 'text', 'match_bool_prefix'>
  readonly multi_match?: { readonly query: Scalar } & Options.MultiMatchOptions<S>
  readonly combined_fields?: Text & Options.CombinedFieldsOptions<S>
  readonly query_string?: Text & Options.QueryStringOptions<S>
  readonly simple_query_string?: Text & Options.SimpleQueryStringOptions<S>
  readonly intervals?: FieldsOfIndex<S, Named, 'text', 'intervals'>
  readonly more_like_this?: Options.MoreLikeThisOptions<S>

  readonly span_term?: FieldsOfIndex<S, Named, 'text', 'span_term'>
  readonly span_near?: Spans.SpanNearOptions<Clause<S, Named>>
  readonly span_or?: Spans.SpanOrOptions<Clause<S, Named>>
  readonly span_not?: Spans.SpanNotOptions<Clause<S, Named>>
  readonly span_first?: Spans.SpanFirstOptions<Clause<S, Named>>
  readonly span_containing?: Spans.NestedSpansOptions<Clause<S, Named>>
  readonly span_within?: Spans.NestedSpansOptions<Clause<S, Named>>
  readonly span_multi?: Spans.SpanMultiOptions<Clause<S, Named>>
  readonly span_field_masking?: Spans.SpanMaskingOptions<Clause<S, Named>>

  readonly bool?: Compound.BoolOptions<Clause<S, Named>>
  readonly boosting?: Compound.BoostingOptions<Clause<S, Named>>
  readonly constant_score?: { readonly filter: Clause<S, Named> } & Options.QueryOptions
  readonly dis_max?: Compound.DisMaxOptions<Clause<S, Named>>
  readonly function_score?: Compound.FunctionScoreOptions<S, Clause<S, Named>>
  readonly script?: { readonly script: Script } & Options.QueryOptions
  readonly script_score?: Compound.ScriptScoreOptions<Clause<S, Named>>
  readonly distance_feature?: { readonly field: S['usable']['values'] } & Options.DistanceFeatureOptions
  readonly rank_feature?: { readonly field: string } & Options.RankFeatureOptions

  readonly nested?: Nested<S, Named, S['nestedPaths']>
  readonly has_child?: { readonly type: string; readonly query: Clause<S, Named> } & Compound.HasChildOptions<S>
  readonly has_parent?: {
    readonly parent_type: string
    readonly query: Clause<S, Named>
  } & Compound.HasParentOptions<S>
  readonly parent_id?: { readonly type: string; readonly id: string } & Options.UnmappedOptions

  readonly geo_bounding_box?: Inline<S, Named, 'geo', 'geo_bounding_box', Options.GeoBoundingBoxOptions>
  readonly geo_distance?: Inline<S, Named, 'geo', 'geo_distance', Options.GeoDistanceOptions>
  readonly geo_polygon?: Inline<S, Named, 'point', 'geo_polygon', Options.GeoOptions>
  readonly geo_shape?: Inline<S, Named, 'geo', 'geo_shape', Options.UnmappedOptions>
  readonly geo_grid?: FieldsOfIndex<S, Named, 'geo', 'geo_grid'>
}

type ByFieldName = keyof ByField<unknown>

/** The fields that the clauses of a query are keyed by. */
type KeyedFields<Json> = unknown extends Json
  ? never
  : Json extends readonly (infer Item)[]
    ? KeyedFields<Item>
    : Json extends Query<unknown> | string | number | boolean | null | undefined
      ? never
      : {
          [Name in keyof Json]-?: Name extends ByFieldName ? FieldsIn<Json[Name]> : KeyedFields<Json[Name]>
        }[keyof Json]

type FieldsIn<Body> = Exclude<keyof Body & string, keyof Options.GeoDistanceOptions>

/** What a pasted query should have been. It is searched for unknown fields only where something is wrong with it. */
export type ExpectedQuery<S extends AnyScope, Given> = [Given] extends [QueryInput<S> | undefined]
  ? QueryInput<S>
  : QueryJson<S, Extract<KeyedFields<Given>, string>>
