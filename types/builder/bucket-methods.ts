import type { NamedQueries } from '../aggregations/bucket-options.js'
import type { KindOptions } from '../aggregations/options.js'
import type { NamedFields, NestedArgument } from '../fields/argument.js'
import type { Capture } from '../helpers.js'
import type { QueryInput } from '../queries/query.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { DateHistogram, FieldBuckets, OfFlavor, ShapedBuckets } from './methods.js'
import type { Buckets } from './nodes.js'
import type { Queries } from './query-builder.js'

/** The filters come first, as an object, a list or a callback that gives one. Or they stand in the options. */
interface FilterBuckets<
  S extends AnyScope,
  Name extends 'filters' | 'adjacency_matrix',
  Allowed,
  Expected = KindOptions<S>[Name],
> {
  <const Options extends { filters: unknown }>(
    options: Expected | Capture<Options>,
  ): Buckets<Name, S, undefined, Options>
  <const Filters extends Allowed, const Options = unknown>(
    filters: ((q: Queries<S>) => Filters) | Filters,
    options?: Omit<Expected, 'filters'> | Capture<Options>,
  ): Buckets<Name, S, undefined, Options & { filters: Filters }>
}

type Plain<S extends AnyScope, Name extends 'sampler' | 'random_sampler' | 'children' | 'parent' | 'filter'> = Buckets<
  Name,
  S,
  undefined,
  unknown
>

/** The methods of `a` that sort documents into buckets, and that may stand anywhere. */
export interface BucketMethods<S extends AnyScope> {
  /** One bucket of the documents that match a query. */
  filter(query: QueryInput<S>): Plain<S, 'filter'>
  /** One bucket of the documents that have no value in a field. */
  readonly missing: FieldBuckets<S, 'missing'>
  /** One bucket of the objects in a nested field. Its sub-aggregations see that field's own fields. */
  nested<Path extends string>(path: NestedArgument<S, Path>): Buckets<'nested', ScopeAt<S, Path>, undefined, unknown>
  /** One bucket of the documents' children of a `type`, through a join field. */
  children(type: string | KindOptions<S>['children']): Plain<S, 'children'>
  /** One bucket of the parents of the documents of a child `type`, through a join field. */
  parent(type: string | KindOptions<S>['parent']): Plain<S, 'parent'>
  /** One bucket of each shard's best-scoring documents. */
  sampler(options?: KindOptions<S>['sampler']): Plain<S, 'sampler'>
  /** `sampler`, with a limit on the documents that share a value. */
  readonly diversifiedSampler: FieldBuckets<S, 'diversified_sampler'>
  /** One bucket of documents drawn at random, with counts scaled back up. Elasticsearch only. */
  readonly randomSampler: OfFlavor<
    S,
    'random_sampler',
    (options: KindOptions<S>['random_sampler']) => Plain<S, 'random_sampler'>
  >

  /** A bucket for each of the commonest values of a field. */
  readonly terms: FieldBuckets<S, 'terms'>
  /** A bucket for each of the commonest combinations of several fields' values. */
  multiTerms<const Options>(
    options: NoInfer<KindOptions<S, NamedFields<Options>>['multi_terms']> | Capture<Options>,
  ): Buckets<'multi_terms', S, undefined, Options>
  /** A bucket for each value that few documents have. */
  readonly rareTerms: FieldBuckets<S, 'rare_terms'>
  /** A bucket for each value that is commoner here than in the whole index. */
  readonly significantTerms: FieldBuckets<S, 'significant_terms'>
  /** `significantTerms` for the words of a text field. */
  readonly significantText: FieldBuckets<S, 'significant_text'>
  /** A bucket for each pattern of similar texts, such as log messages. Elasticsearch only. */
  readonly categorizeText: OfFlavor<S, 'categorize_text', FieldBuckets<S, 'categorize_text'>>
  /** A bucket for each `interval` of a number. */
  readonly histogram: ShapedBuckets<S, 'histogram'>
  /** A bucket for each `calendar_interval` or `fixed_interval` of time. */
  readonly dateHistogram: DateHistogram<S>
  /** A date histogram whose interval the server picks, to give at most `buckets` buckets. */
  readonly autoDateHistogram: FieldBuckets<S, 'auto_date_histogram'>
  /** A histogram whose buckets follow the clusters in the values. */
  readonly variableWidthHistogram: FieldBuckets<S, 'variable_width_histogram'>
  /** A bucket for each of the `ranges`. One with no `key` gets one such as `'*-10.0'`. */
  readonly range: ShapedBuckets<S, 'range'>
  /** A bucket for each of the `ranges` of time, whose ends may use date math. */
  readonly dateRange: ShapedBuckets<S, 'date_range'>
  /** A bucket for each of the `ranges` of addresses, by its ends or by a `mask`. */
  readonly ipRange: ShapedBuckets<S, 'ip_range'>
  /** A bucket for each of the `ranges` of distance from an `origin`. */
  readonly geoDistance: ShapedBuckets<S, 'geo_distance'>
  /** A bucket for each network of a `prefix_length`. Elasticsearch only. */
  readonly ipPrefix: OfFlavor<S, 'ip_prefix', ShapedBuckets<S, 'ip_prefix'>>
  /**
   * A bucket for each query, by its name or in a list.
   *
   * @example
   * a.filters((q) => ({ hats: q.term('type', 'hat') }), { other_bucket: true })
   */
  readonly filters: FilterBuckets<S, 'filters', NamedQueries<S> | readonly QueryInput<S>[]>
  /** A bucket for each named query, and for each pair of them that share documents. */
  readonly adjacencyMatrix: FilterBuckets<S, 'adjacency_matrix', NamedQueries<S>>
  /** A bucket for each geohash cell that holds points. */
  readonly geohashGrid: FieldBuckets<S, 'geohash_grid'>
  /** A bucket for each map tile that holds points. */
  readonly geotileGrid: FieldBuckets<S, 'geotile_grid'>
  /** A bucket for each H3 cell that holds points. */
  readonly geohexGrid: FieldBuckets<S, 'geohex_grid'>
  /** A bucket for each series of a time series index. Elasticsearch only. */
  readonly timeSeries: OfFlavor<
    S,
    'time_series',
    <const Options = unknown>(
      options?: KindOptions<S>['time_series'] | Capture<Options>,
    ) => Buckets<'time_series', S, undefined, Options>
  >
}
