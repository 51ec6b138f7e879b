import type { PercentilesOf } from '../aggregations/node.js'
import type { NodeAt, OrderPaths, PathMistakes } from '../aggregations/paths.js'
import type { PipelineOptions } from '../aggregations/pipeline-options.js'
import type { InPlace } from '../aggregations/place.js'
import type { Capture, Get } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Pipeline, VariablesPipeline } from './methods.js'
import type { Metric } from './nodes.js'

type SortMistakes<Options, Siblings> = PathMistakes<OrderPaths<NonNullable<Get<Options, 'sort'>>>, Siblings, 'bucket'>

/** The options of `bucket_sort`, or a sentence on a path that they cannot sort by. */
export type BucketSortArgument<Options, Siblings> = [SortMistakes<Options, Siblings>] extends [never]
  ? PipelineOptions['bucket_sort']
  : Mistake<SortMistakes<Options, Siblings>>

/** The methods of `a` that read the results of other aggregations: those that earlier `.aggs()` calls added. */
export interface PipelineMethods<S extends AnyScope, In, Siblings> {
  /** The mean of a value over the buckets of a sibling, by a path such as `'per_month>revenue'`. */
  readonly avgBucket: Pipeline<S, 'avg_bucket', In, Siblings>
  /** The smallest value among the buckets of a sibling, with their `keys`. */
  readonly minBucket: Pipeline<S, 'min_bucket', In, Siblings>
  /** The largest value among the buckets of a sibling, with their `keys`. */
  readonly maxBucket: Pipeline<S, 'max_bucket', In, Siblings>
  /** The sum of a value over the buckets of a sibling. */
  readonly sumBucket: Pipeline<S, 'sum_bucket', In, Siblings>
  /** `stats` of a value over the buckets of a sibling. */
  readonly statsBucket: Pipeline<S, 'stats_bucket', In, Siblings>
  /** `extendedStats` of a value over the buckets of a sibling. */
  readonly extendedStatsBucket: Pipeline<S, 'extended_stats_bucket', In, Siblings>
  /** Exact percentiles of a value over the buckets of a sibling. */
  readonly percentilesBucket: Pipeline<S, 'percentiles_bucket', In, Siblings>
  /** How a sibling's counts correlate with given expectations. Elasticsearch only. */
  readonly bucketCorrelation: Pipeline<S, 'bucket_correlation', In, Siblings>
  /** A Kolmogorov-Smirnov test of a sibling's counts. Elasticsearch only. */
  readonly bucketCountKsTest: Pipeline<S, 'bucket_count_ks_test', In, Siblings>
  /** A spike, a dip or another change in a value over the buckets of a sibling. Elasticsearch only. */
  readonly changePoint: Pipeline<S, 'change_point', In, Siblings>

  /**
   * A value that a script works out in each bucket. A bucket with a gap lacks it.
   *
   * @example
   * a.bucketScript({ sum: 'revenue', count: '_count' }, { script: 'params.sum / params.count' })
   */
  readonly bucketScript: VariablesPipeline<S, 'bucket_script', In, Siblings>
  /** Keeps the buckets for which a script is true. It has no result of its own. */
  readonly bucketSelector: VariablesPipeline<S, 'bucket_selector', In, Siblings>
  /** Sorts and cuts the buckets once all else is worked out. It has no result of its own. */
  bucketSort<const Options>(
    options: NoInfer<InPlace<'bucket_sort', S, In, BucketSortArgument<Options, Siblings>>> | Capture<Options>,
  ): Metric<'bucket_sort', undefined, unknown>
  /** A value rescaled over all the buckets, by a `method`. Elasticsearch only. */
  readonly normalize: Pipeline<S, 'normalize', In, Siblings>
  /** What a trained model infers from each bucket. Elasticsearch only. */
  readonly inference: VariablesPipeline<S, 'inference', In, Siblings>

  /** The change of a value since the bucket before. The first bucket lacks it. */
  readonly derivative: Pipeline<S, 'derivative', In, Siblings>
  /** The running total of a value. */
  readonly cumulativeSum: Pipeline<S, 'cumulative_sum', In, Siblings>
  /** The running count of distinct values, from a `cardinality`. Elasticsearch only. */
  readonly cumulativeCardinality: Pipeline<S, 'cumulative_cardinality', In, Siblings>
  /** The change of a value since `lag` buckets before. The first buckets lack it. */
  readonly serialDiff: Pipeline<S, 'serial_diff', In, Siblings>
  /** What a script makes of a value over a sliding `window` of buckets. */
  readonly movingFn: Pipeline<S, 'moving_fn', In, Siblings>
  /** A moving average by a `model`. OpenSearch only. */
  readonly movingAvg: Pipeline<S, 'moving_avg', In, Siblings>
  /** A `percentiles` over a sliding `window` of buckets, in the shape of that `percentiles`. Elasticsearch only. */
  movingPercentiles<Path extends string>(
    path: InPlace<'moving_percentiles', S, In, PercentilesPath<Path, Siblings>>,
    options: PipelineOptions['moving_percentiles'],
  ): Metric<'moving_percentiles', PercentilesOf<NodeAt<Siblings, Path>>, unknown>
}

export type PercentilesPath<Path, Siblings> = string extends Path
  ? string
  : NonNullable<NodeAt<Siblings, Path>> extends { '~kind': 'percentiles' | 'raw' } | undefined
    ? [NonNullable<NodeAt<Siblings, Path>>] extends [never]
      ? Mistake<`There is no aggregation '${Path & string}' here: add it in an earlier .aggs() call`>
      : Path
    : Mistake<`'${Path & string}' is not a percentiles aggregation`>
