import type { Kind } from '../aggregation.js'
import { BUCKET_CORRELATION } from './bucket-correlation.js'
import { BUCKET_SORT } from './bucket-sort.js'
import { CUMULATIVE_CARDINALITY, CUMULATIVE_SUM } from './cumulative.js'
import { DERIVATIVE, SERIAL_DIFF } from './differences.js'
import { MOVING_AVG } from './moving-avg.js'
import { MOVING_FN, MOVING_PERCENTILES } from './moving-window.js'
import { NORMALIZE } from './normalize.js'
import { BUCKET_SCRIPT, BUCKET_SELECTOR } from './scripted.js'
import { SIBLING_KINDS } from './siblings.js'

export const PIPELINE_KINDS: Record<string, Kind> = {
  bucket_correlation: BUCKET_CORRELATION,
  bucket_script: BUCKET_SCRIPT,
  bucket_selector: BUCKET_SELECTOR,
  bucket_sort: BUCKET_SORT,
  cumulative_cardinality: CUMULATIVE_CARDINALITY,
  cumulative_sum: CUMULATIVE_SUM,
  derivative: DERIVATIVE,
  moving_avg: MOVING_AVG,
  moving_fn: MOVING_FN,
  moving_percentiles: MOVING_PERCENTILES,
  normalize: NORMALIZE,
  serial_diff: SERIAL_DIFF,
  ...SIBLING_KINDS,
}
