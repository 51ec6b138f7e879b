import type { Need } from '../../src/builder/fields/field-kinds.js'
import type { FieldArgument, NestedArgument } from '../fields/argument.js'
import type { GeoBounds, GeoPoint } from '../geo.js'
import type { Capture } from '../helpers.js'
import type { Pattern } from '../hits/options.js'
import type * as Compound from '../queries/compound-options.js'
import type { InnerHitsOf, OfCompound, OfJoin } from '../queries/inner-hits.js'
import type * as Options from '../queries/options.js'
import type { Query, QueryInput } from '../queries/query.js'
import type * as Spans from '../queries/span-options.js'
import type { ValueOf } from '../queries/values.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { Script } from '../script.js'

type Named<S extends AnyScope, Use extends Need, Field> = FieldArgument<S, Use, Field> | S['assumed'][Use]

/** A clause of a field and one value, which may also stand among the options under its wire name, `Main`. */
interface ValueClause<S extends AnyScope, Use extends Need, Main extends string, Rest> {
  <Field extends string>(
    field: Named<S, Use, Field>,
    value: NoInfer<ValueOf<S, Field> | ({ readonly [Name in Main]: ValueOf<S, Field> } & Rest)>,
    options?: Rest,
  ): Query
}

/** A clause of a field and a description, such as a shape. */
interface DescribedClause<S extends AnyScope, Use extends Need, Description, Rest = never> {
  <Field extends string>(field: Named<S, Use, Field>, description: Description, options?: Rest): Query
}

/** A clause that searches several fields for a text, which may also stand among the options as `query`. */
interface TextClause<Rest> {
  (query: string, ...options: Partial<Rest> extends Rest ? [options?: Rest] : [options: Rest]): Query
  (options: { readonly query: string } & Rest): Query
}

/** A clause around other queries. */
interface CompoundClause<Expected> {
  <const Given>(options: Expected | Capture<Given>): Query<OfCompound<Given>>
}

/** A clause around one query, which comes first or stands among the options under its wire name, `Main`. */
interface WrappingClause<
  S extends AnyScope,
  Main extends string,
  Expected,
  Rest = Omit<Expected, Main>,
> extends CompoundClause<Expected> {
  <const Inside>(
    query: QueryInput<S> | Capture<Inside>,
    ...options: Partial<Rest> extends Rest ? [options?: Rest] : [options: Rest]
  ): Query<InnerHitsOf<Inside>>
}

type QueryOrOptions<S extends AnyScope> =
  QueryInput<S> | ({ readonly query: QueryInput<S> } & Compound.NestedOptions<S>)

interface JoinClause<S extends AnyScope, Expected> {
  <const Type extends string, const Inside, const Given = unknown>(
    type: Type,
    query: QueryInput<S> | Capture<Inside>,
    options?: Expected | Capture<Given>,
  ): Query<OfJoin<Type, undefined, Given, Inside>>
}

/** The `q` of a callback: a method for each query clause, by its wire name in camelCase. */
export interface Queries<in out S extends AnyScope> {
  /** Every document. */
  matchAll(options?: Options.QueryOptions): Query
  /** No document. */
  matchNone(options?: Options.QueryOptions): Query

  /** Documents whose field holds exactly this value. */
  readonly term: ValueClause<S, 'searchable', 'value', Options.TermOptions>
  /** Documents whose field holds any of these values. An empty list matches nothing. */
  terms<Field extends string>(
    field: Named<S, 'searchable', Field>,
    values: NoInfer<readonly ValueOf<S, Field>[]> | Options.TermsLookup,
    options?: Options.QueryOptions,
  ): Query
  /** Documents whose field holds at least some number of these values. */
  termsSet<Field extends string>(
    field: Named<S, 'searchable', Field>,
    terms: NoInfer<
      readonly ValueOf<S, Field>[] | ({ readonly terms: readonly ValueOf<S, Field>[] } & Options.TermsSetOptions)
    >,
    options?: Options.TermsSetOptions,
  ): Query
  /** Documents with a value between the bounds. Dates may use date math, as in `'now-1y/d'`. */
  range<Field extends string>(
    field: Named<S, 'searchable', Field>,
    bounds: NoInfer<Options.RangeOptions<ValueOf<S, Field>>>,
  ): Query
  /** Documents that have a value in the field. */
  exists<Field extends string>(
    field: Field extends Pattern ? Field : Named<S, 'any', Field>,
    options?: Options.QueryOptions,
  ): Query
  /** The documents with these ids. */
  ids(values: readonly string[], options?: Options.QueryOptions): Query
  /** Documents with a term that starts with this. */
  readonly prefix: ValueClause<S, 'text', 'value', Options.PatternOptions>
  /** Documents with a term that fits a pattern of `*` and `?`. */
  readonly wildcard: ValueClause<S, 'text', 'value', Options.PatternOptions>
  /** Documents with a term that fits a Lucene regular expression. */
  readonly regexp: ValueClause<S, 'text', 'value', Options.RegexpOptions>
  /** Documents with a term within a few edits of this. */
  readonly fuzzy: ValueClause<S, 'text', 'value', Options.FuzzyOptions>

  /** Documents with any of the text's words, scored by how well they match. */
  readonly match: ValueClause<S, 'searchable', 'query', Options.MatchOptions>
  /** Documents with the text's words in their order. */
  readonly matchPhrase: ValueClause<S, 'searchable', 'query', Options.PhraseOptions>
  /** `matchPhrase`, with the last word as a prefix. */
  readonly matchPhrasePrefix: ValueClause<S, 'text', 'query', Options.PhrasePrefixOptions>
  /** `match`, with the last word as a prefix. */
  readonly matchBoolPrefix: ValueClause<S, 'text', 'query', Options.BoolPrefixOptions>
  /** `match` on several `fields`. */
  readonly multiMatch: TextClause<Options.MultiMatchOptions<S>>
  /** `match` on several `fields` as if they were one. */
  readonly combinedFields: TextClause<Options.CombinedFieldsOptions<S>>
  /** A query in Lucene's syntax. The fields that its text names are not checked. */
  readonly queryString: TextClause<Options.QueryStringOptions<S>>
  /** A query in a simple syntax that forgives mistakes, fit for a search box. */
  readonly simpleQueryString: TextClause<Options.SimpleQueryStringOptions<S>>
  /** Documents whose words follow a rule of order and distance. */
  readonly intervals: DescribedClause<S, 'text', Options.IntervalsOptions>
  /** Documents that resemble given texts or documents. */
  moreLikeThis(options: Options.MoreLikeThisOptions<S>): Query

  /** The positions of one term, for the other span queries to combine. */
  readonly spanTerm: ValueClause<S, 'text', 'value', Options.QueryOptions>
  /** Spans that lie within `slop` words of one another. */
  spanNear(options: Spans.SpanNearOptions<QueryInput<S>>): Query
  /** The spans of any of the `clauses`. */
  spanOr(options: Spans.SpanOrOptions<QueryInput<S>>): Query
  /** The spans of `include` that overlap none of `exclude`. */
  spanNot(options: Spans.SpanNotOptions<QueryInput<S>>): Query
  /** Spans that end within the first words of a field. */
  spanFirst(options: Spans.SpanFirstOptions<QueryInput<S>>): Query
  /** The `big` spans that hold a `little` one. */
  spanContaining(options: Spans.NestedSpansOptions<QueryInput<S>>): Query
  /** The `little` spans that lie inside a `big` one. */
  spanWithin(options: Spans.NestedSpansOptions<QueryInput<S>>): Query
  /** A prefix, wildcard, regexp, fuzzy or range query as a span. */
  spanMulti(options: Spans.SpanMultiOptions<QueryInput<S>>): Query
  /** Spans of one field, passed off as those of another. */
  spanFieldMasking(options: Spans.SpanMaskingOptions<QueryInput<S>>): Query

  /**
   * Combines queries. It skips `false`, `null` and `undefined`, but refuses `0` and `''`, so that
   * `tenant && q.term('tenant', tenant)` cannot drop a filter by accident.
   */
  readonly bool: CompoundClause<Compound.BoolOptions<QueryInput<S> | false | null | undefined>>
  /** The matches of `positive`, with lower scores for those that match `negative`. */
  readonly boosting: CompoundClause<Compound.BoostingOptions<QueryInput<S>>>
  /** The matches of a filter, all with the same score. */
  readonly constantScore: WrappingClause<S, 'filter', { readonly filter: QueryInput<S> } & Options.QueryOptions>
  /** The matches of any of the `queries`, scored by the best. */
  readonly disMax: CompoundClause<Compound.DisMaxOptions<QueryInput<S>>>
  /** The matches of a query, with their scores changed by `functions`. */
  readonly functionScore: WrappingClause<S, 'query', Compound.FunctionScoreOptions<S, QueryInput<S>>>
  /** Documents for which a script is true. */
  script(script: Script | ({ readonly script: Script } & Options.QueryOptions), options?: Options.QueryOptions): Query
  /** The matches of a query, scored by a script. */
  readonly scriptScore: WrappingClause<S, 'query', Compound.ScriptScoreOptions<QueryInput<S>>>
  /** Scores documents by how near a date or a point is to an `origin`. */
  readonly distanceFeature: DescribedClause<S, 'values', Options.DistanceFeatureOptions>
  /** Scores documents by a `rank_feature` field. */
  rankFeature(field: string, options?: Options.RankFeatureOptions): Query

  /**
   * Documents with an object in a nested field that matches a query.
   *
   * @example
   * q.nested('offers', (q) => q.term('offers.shop', 'north'), { inner_hits: { size: 1 } })
   */
  nested<Path extends string, const Inside, const Given = unknown>(
    path: NestedArgument<S, Path>,
    query: NoInfer<QueryOrOptions<ScopeAt<S, Path>>> | Capture<Inside>,
    options?: NoInfer<Compound.NestedOptions<ScopeAt<S, Path>>> | Capture<Given>,
  ): Query<Inside extends { query: infer Held } ? OfJoin<Path, Path, Inside, Held> : OfJoin<Path, Path, Given, Inside>>
  /** Documents with a child of a `type` that matches a query. */
  readonly hasChild: JoinClause<S, Compound.HasChildOptions<S>>
  /** Documents whose parent, of a `type`, matches a query. */
  readonly hasParent: JoinClause<S, Compound.HasParentOptions<S>>
  /** The children, of a `type`, of the parent with this id. */
  parentId(type: string, id: string, options?: Options.UnmappedOptions): Query

  /** Documents with a point inside a box. */
  readonly geoBoundingBox: DescribedClause<S, 'geo', GeoBounds, Options.GeoBoundingBoxOptions>
  /** Documents with a point within a `distance` of this one. */
  geoDistance<Field extends string>(
    field: Named<S, 'geo', Field>,
    origin: GeoPoint,
    options: Options.GeoDistanceOptions,
  ): Query
  /** Documents with a point inside a polygon. */
  readonly geoPolygon: DescribedClause<S, 'point', { readonly points: readonly GeoPoint[] }, Options.GeoOptions>
  /** Documents whose point or shape has a `relation` to a shape. */
  readonly geoShape: DescribedClause<S, 'geo', Options.GeoShape, Options.UnmappedOptions>
  /** Documents with a point inside one cell of a geo grid. Elasticsearch only. */
  readonly geoGrid: DescribedClause<S, 'geo', Options.GeoGridOptions>

  /** A query given as base64 of its JSON. */
  wrapper(query: string): Query
  /** A query that the builder does not know, such as a plugin's, in the server's own JSON. It is sent unchecked. */
  raw(json: object): Query
}
