import type { FieldOption } from '../fields/argument.js'
import type { DistanceUnit, GeoBounds, GeoPoint } from '../geo.js'
import type { Empty, Optional } from '../helpers.js'
import type { QueryInput } from '../queries/query.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { CompositeOptions } from './composite-options.js'
import type {
  CalendarInterval,
  DateValue,
  FieldOptions,
  FormattedOptions,
  Order,
  SourceOptions,
  ValueType,
} from './shared-options.js'
import type {
  CategorizeTextOptions,
  MultiTermsOptions,
  RareTermsOptions,
  SignificantTermsOptions,
  SignificantTextOptions,
  TermsOptions,
} from './terms-options.js'

interface KeyedOptions {
  /** `true` gives the buckets as a record by key, in place of an array. */
  readonly keyed?: boolean | undefined
}

interface BinOptions<Bound> extends FormattedOptions, KeyedOptions {
  readonly offset?: string | number | undefined
  /** Buckets with fewer documents are left out. By default empty buckets fill the gaps. */
  readonly min_doc_count?: number | undefined
  /** Adds empty buckets, so that the result spans at least this. */
  readonly extended_bounds?: Optional<{ min: Bound | null; max: Bound | null }> | undefined
  /** Leaves out the buckets beyond this. */
  readonly hard_bounds?: Optional<{ min: Bound | null; max: Bound | null }> | undefined
  readonly order?: Order | undefined
}

interface HistogramOptions extends BinOptions<number> {
  readonly interval: number
}

interface DateHistogramOptions extends BinOptions<DateValue> {
  readonly calendar_interval?: CalendarInterval | undefined
  /** Such as `'90m'` or `'7d'`. */
  readonly fixed_interval?: string | undefined
  /** @deprecated Only OpenSearch still takes it. */
  readonly interval?: string | number | undefined
  readonly time_zone?: string | undefined
}

interface AutoDateHistogramOptions extends FormattedOptions {
  readonly buckets?: number | undefined
  readonly minimum_interval?: 'second' | 'minute' | 'hour' | 'day' | 'month' | 'year' | null | undefined
  readonly time_zone?: string | undefined
}

interface VariableWidthOptions extends FormattedOptions {
  readonly buckets?: number | undefined
  readonly shard_size?: number | undefined
  readonly initial_buffer?: number | undefined
}

/** `from` is included, and `to` is not. */
interface Range<Bound> {
  readonly key?: string | undefined
  readonly from?: Bound | null | undefined
  readonly to?: Bound | null | undefined
}

interface RangeOptions extends FormattedOptions, KeyedOptions {
  readonly ranges: readonly Range<number | string>[]
}

interface DateRangeOptions extends FormattedOptions, KeyedOptions {
  readonly ranges: readonly Range<DateValue>[]
  readonly time_zone?: string | undefined
}

interface IpRangeOptions extends FieldOptions, KeyedOptions {
  readonly ranges: readonly (Range<string> & { readonly mask?: string | undefined })[]
}

interface GeoDistanceOptions extends KeyedOptions {
  readonly origin: GeoPoint
  readonly ranges: readonly Range<number>[]
  readonly unit?: DistanceUnit | undefined
  readonly distance_type?: 'arc' | 'plane' | undefined
  readonly missing?: GeoPoint | undefined
  readonly script?: Script | undefined
  readonly value_type?: ValueType | undefined
}

interface IpPrefixOptions extends FieldOptions, KeyedOptions {
  readonly prefix_length: number
  readonly is_ipv6?: boolean | undefined
  readonly append_prefix_length?: boolean | undefined
  readonly min_doc_count?: number | undefined
}

export type NamedQueries<S extends AnyScope> = Readonly<Record<string, QueryInput<S> | undefined>>

interface FiltersOptions<S extends AnyScope> {
  readonly filters: NamedQueries<S> | readonly QueryInput<S>[]
  /** Adds a bucket, `_other_`, of the documents that match no filter. */
  readonly other_bucket?: boolean | undefined
  readonly other_bucket_key?: string | undefined
  /** `false` gives named buckets as an array. OpenSearch lacks it. */
  readonly keyed?: boolean | undefined
}

interface AdjacencyMatrixOptions<S extends AnyScope> {
  readonly filters: NamedQueries<S>
  readonly separator?: string | undefined
  /** Leaves out the buckets of single filters. OpenSearch only. */
  readonly show_only_intersecting?: boolean | undefined
}

interface GridOptions {
  readonly precision?: number | string | undefined
  readonly bounds?: GeoBounds | undefined
  readonly size?: number | undefined
  readonly shard_size?: number | undefined
  readonly missing?: GeoPoint | undefined
  readonly value_type?: ValueType | undefined
}

interface DiversifiedSamplerOptions extends SourceOptions {
  readonly shard_size?: number | undefined
  readonly max_docs_per_value?: number | undefined
  readonly execution_hint?: 'map' | 'global_ordinals' | 'bytes_hash' | undefined
}

interface RandomSamplerOptions {
  readonly probability: number
  readonly seed?: number | undefined
  readonly shard_seed?: number | undefined
}

/** The options of each bucket aggregation besides its `field`. `Named` is every field that a caller's options name. */
export interface BucketOptions<S extends AnyScope, Named> {
  filter: QueryInput<S>
  global: Empty
  missing: FormattedOptions
  nested: { readonly path: string }
  reverse_nested: { readonly path?: string }
  children: { readonly type: string }
  parent: { readonly type: string }
  sampler: { readonly shard_size?: number | undefined }
  diversified_sampler: DiversifiedSamplerOptions
  random_sampler: RandomSamplerOptions

  terms: TermsOptions
  multi_terms: MultiTermsOptions<FieldOption<S, 'terms', Named>>
  rare_terms: RareTermsOptions
  significant_terms: SignificantTermsOptions<S>
  significant_text: SignificantTextOptions<S>
  categorize_text: CategorizeTextOptions
  histogram: HistogramOptions
  date_histogram: DateHistogramOptions
  auto_date_histogram: AutoDateHistogramOptions
  variable_width_histogram: VariableWidthOptions
  range: RangeOptions
  date_range: DateRangeOptions
  ip_range: IpRangeOptions
  geo_distance: GeoDistanceOptions
  ip_prefix: IpPrefixOptions
  filters: FiltersOptions<S>
  adjacency_matrix: AdjacencyMatrixOptions<S>
  composite: CompositeOptions<S, Named>
  geohash_grid: GridOptions
  geotile_grid: GridOptions
  geohex_grid: GridOptions
  time_series: Optional<{ size: number; keyed: boolean }>
}
