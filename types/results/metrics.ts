import type { FieldKind } from '../../src/builder/fields/field-kinds.js'
import type { SourceKind } from '../fields/input.js'
import type { KindOf } from '../fields/lookup.js'
import type { Flat, Get, Has, IsOn, IsUnion, ItemOf, When } from '../helpers.js'
import type { Hits, SortValue } from '../hits/hits.js'
import type { JavaNumber } from '../java-number.js'
import type { AnyScope } from '../scope.js'
import type { Formatted, OptionalTwins, Spelled } from './spelling.js'

type NullableValue<IsSpelled> = true extends IsSpelled
  ? { value: number | null; value_as_string?: string }
  : { value: number | null }

type Total<IsSpelled> = true extends IsSpelled
  ? false extends IsSpelled
    ? { value: number; value_as_string?: string }
    : { value: number; value_as_string: string }
  : { value: number }

type Extreme<IsSpelled> = Flat<NullableValue<IsSpelled> & { keys: string[] }>

type Stats<IsSpelled, Kind> = Flat<
  { count: number; min: number | null; max: number | null; avg: number | null; sum: number } & OptionalTwins<
    IsSpelled,
    'min' | 'max' | 'avg' | 'sum',
    Formatted<Kind>
  >
>

type Variance = 'sum_of_squares' | 'variance' | 'variance_population' | 'variance_sampling'
type Deviation = 'std_deviation' | 'std_deviation_population' | 'std_deviation_sampling'
type Bound = `${'upper' | 'lower'}${'' | '_population' | '_sampling'}`

/** Elasticsearch sends null where a variance is too large to be spelled as a date. */
type ExtendedStats<IsSpelled, Kind> = Flat<
  Stats<IsSpelled, Kind> & { [Name in Variance | Deviation]: number | null } & {
    std_deviation_bounds: { [Name in Bound]: number | null }
  } & OptionalTwins<IsSpelled, Variance, Formatted<Kind> | (Kind extends 'date' | 'unknown' ? null : never)> &
    OptionalTwins<IsSpelled, Deviation> &
    OptionalTwins<IsSpelled, 'std_deviation_bounds', { [Name in Bound]: string }>
>

type DefaultPercents = readonly [1, 5, 25, 50, 75, 95, 99]

/** The keys that are there for sure: not those of a list whose length, or of an item whose value, is decided at run time. */
type SureKeys<List> = List extends readonly unknown[]
  ? number extends List['length']
    ? never
    : { [Position in keyof List]: true extends IsUnion<List[Position]> ? never : JavaNumber<List[Position]> }[number]
  : JavaNumber<List>

type KeyedValues<List, IsSpelled, Keys extends string = JavaNumber<ItemOf<List>>> = string extends Keys
  ? { [key: string]: true extends IsSpelled ? number | string | null : number | null }
  : Flat<
      { [Key in SureKeys<List> & string]: number | null } & {
        [Key in Exclude<Keys, SureKeys<List>>]?: number | null
      } & OptionalTwins<IsSpelled, Keys>
    >

type ValuesBy<Keyed, List, IsSpelled> = Keyed extends false
  ? Flat<{ key: number } & NullableValue<IsSpelled>>[]
  : List extends unknown
    ? KeyedValues<List extends undefined ? DefaultPercents : List, IsSpelled>
    : never

type PercentileValues<Options, Name, IsSpelled> = ValuesBy<Get<Options, 'keyed'>, Get<Options, Name>, IsSpelled>

type Quartile = 'min' | 'max' | 'q1' | 'q2' | 'q3' | 'lower' | 'upper'

/** A field with a format of its own, as dates, booleans and unsigned longs have, gives its values as text. */
interface MetricValues<Long> extends Record<FieldKind, unknown> {
  keyword: string
  text: string
  ip: string
  date: string
  integer: number
  float: number
  long: Long
  boolean: string
  unknown: string | number | Long
}

type TopMetrics<S, Fields, Long> = S extends AnyScope
  ? {
      [Field in Fields & string]:
        | (Get<S['fields'], Field> extends { type: 'unsigned_long' } ? string : MetricValues<Long>[KindOf<S, Field>])
        | null
    }
  : never

type KindIn<Input, Options> = SourceKind<Input, Options, 'float'>
type SpelledIn<Input, Options> = Spelled<KindIn<Input, Options>, Options>

/**
 * The result of each metric and pipeline. `Input` is what it reads: see `InputOf`. For `top_hits` and `top_metrics` it is
 * the scope, for `scripted_metric` and `raw` the schema's output, and for `moving_percentiles` the percentiles' result.
 */
export interface LeafResults<Input, Options, Long> {
  avg: NullableValue<SpelledIn<Input, Options>>
  min: NullableValue<SpelledIn<Input, Options>>
  max: NullableValue<SpelledIn<Input, Options>>
  sum: Total<SpelledIn<Input, Options>>
  value_count: Total<false>
  cardinality: Total<false>
  median_absolute_deviation: NullableValue<SpelledIn<Input, Options>>
  weighted_avg: NullableValue<Has<Options, 'format'>>
  stats: Stats<SpelledIn<Input, Options>, KindIn<Input, Options>>
  extended_stats: ExtendedStats<SpelledIn<Input, Options>, KindIn<Input, Options>>
  percentiles: { values: PercentileValues<Options, 'percents', SpelledIn<Input, Options>> }
  percentile_ranks: { values: PercentileValues<Options, 'values', SpelledIn<Input, Options>> }
  boxplot: Flat<{ [Name in Quartile]: number } & OptionalTwins<SpelledIn<Input, Options>, Quartile>>
  string_stats: Flat<
    {
      count: number
      min_length: number | null
      max_length: number | null
      avg_length: number | null
      entropy: number
    } & When<IsOn<Options, 'show_distribution'>, { distribution: Record<string, number> | null }>
  >
  matrix_stats: {
    doc_count: number
    fields?: {
      name: ItemOf<Get<Options, 'fields'>>
      count: number
      mean: number
      variance: number
      skewness: number
      kurtosis: number
      covariance: { [Name in ItemOf<Get<Options, 'fields'>> & string]: number }
      correlation: { [Name in ItemOf<Get<Options, 'fields'>> & string]: number }
    }[]
  }
  rate: Total<SpelledIn<Input, Options>>
  t_test: NullableValue<Has<Options, 'format'>>
  geo_bounds: { bounds?: { top_left: { lat: number; lon: number }; bottom_right: { lat: number; lon: number } } }
  geo_centroid: { location?: { lat: number; lon: number }; count: number }
  cartesian_bounds: { bounds?: { top_left: { x: number; y: number }; bottom_right: { x: number; y: number } } }
  cartesian_centroid: { location?: { x: number; y: number }; count: number }
  geo_line: {
    type: 'Feature'
    geometry: { type: 'LineString'; coordinates: number[][] } | { type: 'Point'; coordinates: number[] }
    properties: Flat<{ complete: boolean } & When<IsOn<Options, 'include_sort'>, { sort_values: number[] }>>
  }
  line: this['geo_line']
  frequent_item_sets: {
    buckets: {
      key: { [Name in Get<ItemOf<Get<Options, 'fields'>>, 'field'> & string]?: (string | number | boolean)[] }
      doc_count: number
      support: number
    }[]
  }
  frequent_items: this['frequent_item_sets']
  scripted_metric: { value: Input }
  top_hits: Input extends AnyScope ? { hits: Hits<Input, Options, 'query'> } : never
  top_metrics: {
    top: { sort: SortValue[]; metrics: TopMetrics<Input, Get<ItemOf<Get<Options, 'metrics'>>, 'field'>, Long> }[]
  }

  avg_bucket: NullableValue<Has<Options, 'format'>>
  min_bucket: Extreme<Has<Options, 'format'>>
  max_bucket: Extreme<Has<Options, 'format'>>
  sum_bucket: Total<Has<Options, 'format'>>
  stats_bucket: Stats<Has<Options, 'format'>, 'float'>
  extended_stats_bucket: ExtendedStats<Has<Options, 'format'>, 'float'>
  percentiles_bucket: { values: PercentileValues<Options, 'percents', Has<Options, 'format'>> }
  bucket_correlation: NullableValue<false>
  bucket_count_ks_test: { less?: number; greater?: number; two_sided?: number }
  change_point: {
    bucket?: { key: string | number; doc_count: number; [name: string]: unknown }
    type: {
      [Name in 'dip' | 'spike' | 'step_change' | 'distribution_change']?: { p_value: number; change_point: number }
    } & {
      trend_change?: { p_value: number; r_value: number; change_point: number }
      non_stationary?: { p_value: number; r_value: number; trend: string }
      stationary?: Record<string, never>
      indeterminable?: { reason: string }
    }
  }

  bucket_script: NullableValue<Has<Options, 'format'>>
  bucket_selector: never
  bucket_sort: never
  normalize: NullableValue<Has<Options, 'format'>>
  inference: {
    value?: string | number | boolean | null
    warning?: string
    prediction_probability?: number
    prediction_score?: number
    top_classes?: { class_name: string | number | boolean; class_probability: number; class_score: number }[]
    feature_importance?: {
      feature_name: string
      importance?: number
      classes?: { class_name: string; importance: number }[]
    }[]
  }

  derivative: Flat<
    NullableValue<Has<Options, 'format'>> &
      When<
        Has<Options, 'unit'>,
        { normalized_value: number | null } & OptionalTwins<Has<Options, 'format'>, 'normalized_value'>
      >
  >
  cumulative_sum: Total<Has<Options, 'format'>>
  cumulative_cardinality: Total<Has<Options, 'format'>>
  serial_diff: Total<Has<Options, 'format'>>
  moving_fn: NullableValue<Has<Options, 'format'>>
  moving_avg: NullableValue<Has<Options, 'format'>>
  moving_percentiles: Input

  raw: Input
}
