import type { KindOptions } from '../aggregations/options.js'
import type { Schema } from '../document.js'
import type { FieldArgument } from '../fields/argument.js'
import type { InputOf } from '../fields/input.js'
import type { Capture, Empty } from '../helpers.js'
import type { CheckedSource } from '../hits/source.js'
import type { AnyScope } from '../scope.js'
import type { FieldMetric, OfFlavor, OptionsMetric, PercentileRanks } from './methods.js'
import type { Metric } from './nodes.js'

interface Rate<S extends AnyScope, Expected = KindOptions<S>['rate']> {
  <const Options = Empty>(
    options?: (Expected & { readonly field?: S['usable']['number'] }) | Capture<Options>,
  ): Metric<'rate', InputOf<S, Options>, Options>
  <Field extends string, const Options = unknown>(
    field: FieldArgument<S, 'number', Field>,
    options?: Expected | Capture<Options>,
  ): Metric<'rate', InputOf<S, Field>, Options>
}

/** The methods of `a` that work out values from the documents of a bucket. */
export interface MetricMethods<S extends AnyScope> {
  /** The mean, or `null` where there are no values. */
  readonly avg: FieldMetric<S, 'avg'>
  /** The smallest value, or `null` where there are none. */
  readonly min: FieldMetric<S, 'min'>
  /** The largest value, or `null` where there are none. */
  readonly max: FieldMetric<S, 'max'>
  /** The sum, which is 0 where there are no values. */
  readonly sum: FieldMetric<S, 'sum'>
  /** How many values there are. A document may have several. */
  readonly valueCount: FieldMetric<S, 'value_count'>
  /** About how many distinct values there are. */
  readonly cardinality: FieldMetric<S, 'cardinality'>
  /** The median distance from the median. */
  readonly medianAbsoluteDeviation: FieldMetric<S, 'median_absolute_deviation'>
  /** The mean of `value`, with each document counting by its `weight`. */
  readonly weightedAvg: OptionsMetric<S, 'weighted_avg'>
  /** `count`, `min`, `max`, `avg` and `sum` in one pass. */
  readonly stats: FieldMetric<S, 'stats'>
  /** `stats`, with variances, standard deviations and their bounds. */
  readonly extendedStats: FieldMetric<S, 'extended_stats'>
  /** The values below which given percents of all values lie, under keys such as `'99.9'` and `'50.0'`. */
  readonly percentiles: FieldMetric<S, 'percentiles'>
  /** The percent of all values that lie below each of `values`. */
  readonly percentileRanks: PercentileRanks<S>
  /** Quartiles, extremes and whiskers. With no values they are `NaN` or infinite. Elasticsearch only. */
  readonly boxplot: OfFlavor<S, 'boxplot', FieldMetric<S, 'boxplot'>>
  /** The lengths and the entropy of strings. Elasticsearch only. */
  readonly stringStats: OfFlavor<S, 'string_stats', FieldMetric<S, 'string_stats'>>
  /** The moments of several `fields`, with their covariances and correlations. */
  readonly matrixStats: OptionsMetric<S, 'matrix_stats'>
  /** Documents, or a field's sum, for each `unit` of time in a date histogram's bucket. Elasticsearch only. */
  readonly rate: OfFlavor<S, 'rate', Rate<S>>
  /** The p-value of Student's t-test on the populations `a` and `b`. Elasticsearch only. */
  readonly tTest: OfFlavor<S, 't_test', OptionsMetric<S, 't_test'>>
  /** The box around all points. It is absent where there are none. */
  readonly geoBounds: FieldMetric<S, 'geo_bounds'>
  /** The mean of all points. It is absent where there are none. */
  readonly geoCentroid: FieldMetric<S, 'geo_centroid'>
  /** The box around all points or shapes in a plane. Elasticsearch only. */
  readonly cartesianBounds: OfFlavor<S, 'cartesian_bounds', FieldMetric<S, 'cartesian_bounds'>>
  /** The mean of all points or shapes in a plane. Elasticsearch only. */
  readonly cartesianCentroid: OfFlavor<S, 'cartesian_centroid', FieldMetric<S, 'cartesian_centroid'>>
  /** A GeoJSON line through the points, in the order of `sort`. Elasticsearch only. */
  readonly geoLine: OfFlavor<S, 'geo_line', OptionsMetric<S, 'geo_line'>>
  /** Another name for `geoLine` in Elastic's client. */
  readonly line: OfFlavor<S, 'line', OptionsMetric<S, 'line'>>
  /** Sets of values that often occur together. Elasticsearch only. */
  readonly frequentItemSets: OfFlavor<S, 'frequent_item_sets', OptionsMetric<S, 'frequent_item_sets'>>
  /** The former name of `frequentItemSets`. */
  readonly frequentItems: OfFlavor<S, 'frequent_items', OptionsMetric<S, 'frequent_items'>>
  /** A value that scripts work out. A zod `schema` types and checks it, and without one it is `unknown`. */
  scriptedMetric<Value = unknown>(
    options: KindOptions<S>['scripted_metric'],
    schema?: Schema<Value>,
  ): Metric<'scripted_metric', NoInfer<Value>, unknown>
  /** The first documents of each bucket, typed as a search's hits are. */
  topHits<const Options = unknown>(
    options?: (KindOptions<S>['top_hits'] & NoInfer<CheckedSource<S, Options>>) | Capture<Options>,
  ): Metric<'top_hits', S, Options>
  /** The values of some fields in the first documents by `sort`. Elasticsearch only. */
  readonly topMetrics: OfFlavor<S, 'top_metrics', OptionsMetric<S, 'top_metrics'>>
}
