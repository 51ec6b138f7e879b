import type { FieldOption } from '../fields/argument.js'
import type { GeoPoint } from '../geo.js'
import type { OneOrMany, Optional } from '../helpers.js'
import type { HitOptions } from '../hits/options.js'
import type { Sort } from '../hits/sort.js'
import type { QueryInput } from '../queries/query.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type {
  CalendarInterval,
  Direction,
  FieldOptions,
  FormattedOptions,
  PercentOptions,
  SourceOptions,
  ValueType,
} from './shared-options.js'

type DigestHint = 'default' | 'high_accuracy'

interface CardinalityOptions extends SourceOptions {
  /** Counts below this are close to exact. */
  readonly precision_threshold?: number | undefined
  readonly execution_hint?:
    | 'global_ordinals'
    | 'segment_ordinals'
    | 'direct'
    | 'save_memory_heuristic'
    | 'save_time_heuristic'
    | 'ordinals'
    | undefined
  readonly rehash?: boolean | undefined
}

interface DigestOptions extends FormattedOptions {
  readonly compression?: number | undefined
  readonly execution_hint?: DigestHint | undefined
}

interface ExtendedStatsOptions extends FormattedOptions {
  /** How many standard deviations the bounds lie from the mean. */
  readonly sigma?: number | undefined
}

interface DistributionOptions extends FormattedOptions, PercentOptions {
  readonly hdr?: Optional<{ number_of_significant_value_digits: number }> | undefined
  readonly tdigest?: Optional<{ compression: number; execution_hint: DigestHint }> | undefined
}

interface PercentilesOptions extends DistributionOptions {
  /** By default 1, 5, 25, 50, 75, 95 and 99. */
  readonly percents?: OneOrMany<number> | undefined
}

interface PercentileRanksOptions extends DistributionOptions {
  readonly values: readonly number[]
}

interface StringStatsOptions extends SourceOptions {
  readonly show_distribution?: boolean | undefined
}

interface RateOptions extends FormattedOptions {
  readonly unit?: CalendarInterval | undefined
  readonly mode?: 'sum' | 'value_count' | undefined
}

interface GeoOptions {
  readonly missing?: GeoPoint | undefined
  readonly value_type?: ValueType | undefined
}

interface GeoBoundsOptions extends GeoOptions {
  readonly wrap_longitude?: boolean | undefined
}

interface ScriptedGeoOptions extends GeoOptions {
  readonly script?: Script | undefined
}

interface NumberSource<Field> {
  readonly field?: Field | undefined
  readonly script?: Script | undefined
  readonly missing?: number | undefined
}

interface WeightedAvgOptions<Field> {
  readonly value: NumberSource<Field>
  readonly weight: NumberSource<Field>
  readonly format?: string | undefined
  readonly value_type?: ValueType | undefined
}

interface Population<S extends AnyScope, Field> extends NumberSource<Field> {
  readonly filter?: QueryInput<S> | undefined
}

interface TTestOptions<S extends AnyScope, Field> {
  readonly a: Population<S, Field>
  readonly b: Population<S, Field>
  readonly type?: 'paired' | 'homoscedastic' | 'heteroscedastic' | undefined
  readonly format?: string | undefined
}

interface MatrixStatsOptions<Field> {
  readonly fields: readonly Field[]
  readonly missing?: Readonly<Record<string, number>> | undefined
  readonly mode?: 'avg' | 'min' | 'max' | 'sum' | 'median' | undefined
}

interface GeoLineOptions<Point, Field> {
  readonly point: { readonly field: Point }
  readonly sort?: { readonly field: Field } | undefined
  readonly include_sort?: boolean | undefined
  readonly sort_order?: Direction | Uppercase<Direction> | undefined
  readonly size?: number | undefined
}

interface ItemSetsOptions<S extends AnyScope, Field> {
  readonly fields: readonly ({ readonly field: Field } & Optional<{
    include: OneOrMany<string>
    exclude: OneOrMany<string>
  }>)[]
  readonly minimum_set_size?: number | undefined
  readonly minimum_support?: number | undefined
  readonly size?: number | undefined
  readonly filter?: QueryInput<S> | undefined
  readonly execution_hint?: 'map' | 'global_ordinals' | undefined
}

interface ScriptedMetricOptions {
  readonly init_script?: Script | undefined
  readonly map_script: Script
  readonly combine_script?: Script | undefined
  readonly reduce_script?: Script | undefined
  readonly params?: Readonly<Record<string, unknown>> | undefined
}

interface TopMetricsOptions<S extends AnyScope, Field> {
  readonly metrics: OneOrMany<{ readonly field: Field; readonly missing?: FieldOptions['missing'] }>
  readonly sort: Sort<S>
  readonly size?: number | undefined
}

/** The options of each metric besides its `field`. `Named` is every field that a caller's options name. */
export interface MetricOptions<S extends AnyScope, Named> {
  avg: FormattedOptions
  min: FormattedOptions
  max: FormattedOptions
  sum: FormattedOptions
  value_count: FormattedOptions
  cardinality: CardinalityOptions
  median_absolute_deviation: DigestOptions
  weighted_avg: WeightedAvgOptions<FieldOption<S, 'numeric', Named>>
  stats: FormattedOptions
  extended_stats: ExtendedStatsOptions
  percentiles: PercentilesOptions
  percentile_ranks: PercentileRanksOptions
  boxplot: DigestOptions
  string_stats: StringStatsOptions
  matrix_stats: MatrixStatsOptions<S['usable']['numeric']>
  rate: RateOptions
  t_test: TTestOptions<S, FieldOption<S, 'number', Named>>
  geo_bounds: GeoBoundsOptions
  geo_centroid: ScriptedGeoOptions
  cartesian_bounds: ScriptedGeoOptions
  cartesian_centroid: ScriptedGeoOptions
  geo_line: GeoLineOptions<FieldOption<S, 'point', Named>, FieldOption<S, 'numeric', Named>>
  line: this['geo_line']
  frequent_item_sets: ItemSetsOptions<S, FieldOption<S, 'terms', Named>>
  frequent_items: this['frequent_item_sets']
  scripted_metric: ScriptedMetricOptions
  top_hits: HitOptions<S>
  top_metrics: TopMetricsOptions<S, FieldOption<S, 'terms', Named>>
}
