import type { Addable, NamedAggregations } from '../aggregations/names.js'
import type { Direction } from '../aggregations/shared-options.js'
import type { FieldArgument } from '../fields/argument.js'
import type { Capture, OneOrMany, Put, WhileGeneric } from '../helpers.js'
import type { SortValue } from '../hits/hits.js'
import type { CollapseOptions, FieldRequest, Highlight, SourceFilter } from '../hits/options.js'
import type { Sort, SortItem, SortName } from '../hits/sort.js'
import type { SourceCheck } from '../hits/source.js'
import type { AggsAfter, BodyAfter, ExpectedBody, RuntimeFields, ScopeAfter, WithInnerHits } from '../json/body.js'
import type { InnerHitsOf } from '../queries/inner-hits.js'
import type { QueryInput } from '../queries/query.js'
import type { Response } from '../response.js'
import type { AnyScope, Scope } from '../scope.js'
import type { AggsIn } from './aggs-builder.js'

/**
 * Plain JSON for a client. The three clients' request types disagree with one another, so only `any` members let it be
 * handed to each of them with no cast.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type WireJson = Record<string, any>

type FieldIn<S extends AnyScope> = FieldRequest<S['anywhere']['any'] | S['assumed']['any']>

type CollapseArgument<S extends AnyScope, First> = First extends { field: infer Field }
  ? CollapseOptions<S> & { readonly field: FieldArgument<S, 'terms', Field> }
  : FieldArgument<S, 'terms', First>

type Listed<Sorts> = Sorts extends readonly unknown[] ? Sorts : [Sorts]

type Sorted<Body, Added> = Put<
  Body,
  { sort: [...(Body extends { sort: infer Earlier } ? Listed<Earlier> : []), ...Listed<Added>] }
>

/**
 * A search request. It is an immutable value: each method gives a new one. `Aggregations` and `Body` record what shapes
 * its response, which is `ResponseOf<typeof request>`.
 */
export interface Search<in out S extends AnyScope, in out Aggregations = unknown, in out Body = unknown> {
  readonly '~scope': S
  readonly '~aggs': Aggregations
  readonly '~number': Response<S, Aggregations, Body, '~number'>
  readonly '~bigint': Response<S, Aggregations, Body, '~bigint'>

  /**
   * Adds aggregations by name. Call it again for a pipeline whose path names one of them.
   *
   * @example
   * sales.search().aggs((a) => ({ by_type: a.terms('type').aggs((a) => ({ revenue: a.sum('price') })) }))
   */
  aggs<Added extends Addable<Added, Aggregations, never> | WhileGeneric<Aggregations, NamedAggregations>>(
    build: (a: AggsIn<S, 'root', Aggregations>) => Added,
  ): Search<S, Aggregations & Added, Body>
  /** Selects the documents. A second call narrows the first: both must match. */
  query<const Given>(
    query: QueryInput<S> | Capture<Given>,
  ): Search<S, Aggregations, WithInnerHits<Body, InnerHitsOf<Given>>>
  /** Narrows the hits but not the aggregations. A second call narrows the first: both must match. */
  postFilter<const Given>(
    query: QueryInput<S> | Capture<Given>,
  ): Search<S, Aggregations, WithInnerHits<Body, InnerHitsOf<Given>>>
  /** How many hits come back. By default 10. */
  size(size: number): this
  /** How many hits to skip. */
  from(from: number): this
  /** Sorts the hits by a field. A second call breaks the ties of the first. */
  sort<Name extends SortName<S>, Way extends Direction>(
    field: Name,
    direction: Way,
  ): Search<S, Aggregations, Sorted<Body, Name extends '_score' ? { _score: Way } : Name>>
  /** Sorts the hits, in the server's own JSON. A second call breaks the ties of the first. */
  sort<const Given>(sort: Sort<S> | Capture<Given>): Search<S, Aggregations, Sorted<Body, Given>>
  /** Sorts the hits by several criteria, each in the server's own JSON. */
  sort<const Given extends readonly [SortItem<S>, SortItem<S>, ...SortItem<S>[]]>(
    ...sorts: Given
  ): Search<S, Aggregations, Sorted<Body, Given>>
  /** Picks several members of each hit's `_source`. */
  source<const Given extends readonly [string, string, ...string[]]>(
    ...members: Given & { readonly [Position in keyof Given]: SourceCheck<S, Given[Position]> }
  ): Search<S, Aggregations, Put<Body, { _source: Given }>>
  /** Picks the members of each hit's `_source`, by dotted paths and wildcards. `false` leaves it out. */
  source<const Given>(
    source: NoInfer<SourceFilter & SourceCheck<S, Given>> | Capture<Given>,
  ): Search<S, Aggregations, Put<Body, { _source: Given }>>
  /** Adds the values of several fields to each hit's `fields`. */
  fields<const Given extends readonly [FieldIn<S>, FieldIn<S>, ...FieldIn<S>[]]>(
    ...fields: Given
  ): Search<S, Aggregations, Put<Body, { fields: Given }>>
  /** Adds the values of these fields, runtime fields included, to each hit's `fields`. */
  fields<const Given>(
    fields: OneOrMany<FieldIn<S>> | Capture<Given>,
  ): Search<S, Aggregations, Put<Body, { fields: Given }>>
  /** Counts all matches, or up to a number, or with `false` none, which leaves out `hits.total`. */
  trackTotalHits<const Given extends boolean | number = true>(
    track?: Given,
  ): Search<S, Aggregations, Put<Body, { track_total_hits: Given }>>
  /** Continues after the hit that had these `sort` values. */
  searchAfter(values: readonly (SortValue | boolean)[] | undefined): this
  /** Keeps only the best hit for each value of a field. The options may name the field themselves. */
  collapse<const Field extends string | object, const Given = unknown>(
    field: CollapseArgument<S, Field> | S['assumed']['terms'] | Capture<Field>,
    options?: CollapseOptions<S> | Capture<Given>,
  ): Search<S, Aggregations, Put<Body, { collapse: Field extends string ? { field: Field } & Given : Field }>>
  /** Adds the matching passages of some `fields` to each hit's `highlight`. */
  highlight<const Given>(
    highlight: Highlight<S> | Capture<Given>,
  ): Search<S, Aggregations, Put<Body, { highlight: Given }>>
  /**
   * Defines fields for this request alone, which later calls can use by their `type`. They are sent as
   * `runtime_mappings`, or under the `opensearch` flavor as `derived`.
   */
  runtimeFields<const Given extends RuntimeFields>(
    fields: Given,
  ): Search<Scope<S['definition'], S['runtime'] & Given>, Aggregations, Body>
  /** Adds members of the body in the server's own JSON. Those that the builder knows are checked, as in `search(json)`. */
  with<const Given extends object>(
    json: NoInfer<ExpectedBody<S, Given> & Readonly<Record<string, unknown>>> | Capture<Given>,
  ): Search<ScopeAfter<S, Given>, Aggregations & AggsAfter<S, Given>, BodyAfter<Body, Given>>
  /** The search body, in plain JSON. Each call gives a fresh copy. */
  toJSON(): WireJson
}
