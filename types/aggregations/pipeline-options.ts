import type { OneOrMany, Optional } from '../helpers.js'
import type { Script } from '../script.js'
import type { Direction, PercentOptions } from './shared-options.js'

interface GapOptions {
  /** What a bucket with no value counts as. OpenSearch lacks `keep_values`. */
  readonly gap_policy?: 'skip' | 'insert_zeros' | 'keep_values' | undefined
}

interface FormatOptions {
  /** A Java number pattern. It adds `*_as_string` members to the result. */
  readonly format?: string | undefined
}

interface PathOptions extends GapOptions, FormatOptions {}

interface ExtendedStatsBucketOptions extends PathOptions {
  readonly sigma?: number | undefined
}

interface PercentilesBucketOptions extends PathOptions, PercentOptions {
  readonly percents?: readonly number[] | undefined
}

interface Indicator {
  readonly doc_count: number
  readonly expectations: readonly number[]
  readonly fractions?: readonly number[] | undefined
}

interface BucketCorrelationOptions {
  readonly function: { readonly count_correlation: { readonly indicator: Indicator } }
}

interface KsTestOptions {
  readonly alternative?: readonly ('less' | 'greater' | 'two_sided')[] | undefined
  readonly fractions?: readonly number[] | undefined
  readonly sampling_method?: 'upper_tail' | 'uniform' | 'lower_tail' | undefined
}

interface BucketSelectorOptions extends GapOptions {
  readonly script: Script
}

interface BucketScriptOptions extends BucketSelectorOptions, FormatOptions {}

interface BucketSortOptions extends GapOptions {
  readonly sort?:
    OneOrMany<string | Readonly<Record<string, Direction | Optional<{ order: Direction }> | undefined>>> | undefined
  readonly from?: number | undefined
  readonly size?: number | undefined
}

interface NormalizeOptions extends PathOptions {
  readonly method: 'rescale_0_1' | 'rescale_0_100' | 'percent_of_sum' | 'mean' | 'z-score' | 'softmax'
}

interface InferenceOptions {
  readonly model_id: string
  readonly inference_config?:
    Optional<Record<'regression' | 'classification', Readonly<Record<string, unknown>>>> | undefined
}

interface DerivativeOptions extends PathOptions {
  /** A span of time, such as `'day'`. It adds `normalized_value`, the change in that span. */
  readonly unit?: string | undefined
}

interface SerialDiffOptions extends PathOptions {
  readonly lag?: number | undefined
}

interface WindowOptions {
  readonly window: number
  readonly shift?: number | undefined
}

interface MovingFnOptions extends BucketScriptOptions, WindowOptions {}

interface MovingAvgOptions extends PathOptions {
  readonly model?: 'simple' | 'linear' | 'ewma' | 'holt' | 'holt_winters' | undefined
  readonly settings?:
    | Optional<{ alpha: number; beta: number; gamma: number; period: number; pad: boolean; type: 'add' | 'mult' }>
    | undefined
  readonly window?: number | undefined
  readonly minimize?: boolean | undefined
  /** Adds this many buckets at the end, which hold nothing but the prediction. */
  readonly predict?: number | undefined
}

/** The options of each pipeline besides its `buckets_path`. */
export interface PipelineOptions {
  avg_bucket: PathOptions
  min_bucket: PathOptions
  max_bucket: PathOptions
  sum_bucket: PathOptions
  stats_bucket: PathOptions
  extended_stats_bucket: ExtendedStatsBucketOptions
  percentiles_bucket: PercentilesBucketOptions
  bucket_correlation: BucketCorrelationOptions
  bucket_count_ks_test: KsTestOptions
  change_point: PathOptions

  bucket_script: BucketScriptOptions
  bucket_selector: BucketSelectorOptions
  bucket_sort: BucketSortOptions
  normalize: NormalizeOptions
  inference: InferenceOptions

  derivative: DerivativeOptions
  cumulative_sum: FormatOptions
  cumulative_cardinality: FormatOptions
  serial_diff: SerialDiffOptions
  moving_fn: MovingFnOptions
  moving_avg: MovingAvgOptions
  moving_percentiles: WindowOptions
}
