import type { Kind } from '../aggregation.js'
import { AVG, EXTENDED_STATS, MAX, MIN, STATS, SUM } from './basic.js'
import { BOXPLOT } from './boxplot.js'
import { CARDINALITY } from './cardinality.js'
import { GEO_LINE } from './geo-line.js'
import { GEO_BOUNDS, GEO_CENTROID } from './geo-points.js'
import { MATRIX_STATS } from './matrix-stats.js'
import { MEDIAN_ABSOLUTE_DEVIATION } from './median-absolute-deviation.js'
import { PERCENTILES, PERCENTILE_RANKS } from './percentiles.js'
import { SCRIPTED_METRIC } from './scripted-metric.js'
import { STRING_STATS } from './string-stats.js'
import { T_TEST } from './t-test.js'
import { TOP_METRICS } from './top-metrics.js'
import { VALUE_COUNT } from './value-count.js'
import { WEIGHTED_AVG } from './weighted-avg.js'

export const METRIC_KINDS: Record<string, Kind> = {
  avg: AVG,
  boxplot: BOXPLOT,
  cardinality: CARDINALITY,
  extended_stats: EXTENDED_STATS,
  geo_bounds: GEO_BOUNDS,
  geo_centroid: GEO_CENTROID,
  geo_line: GEO_LINE,
  matrix_stats: MATRIX_STATS,
  max: MAX,
  median_absolute_deviation: MEDIAN_ABSOLUTE_DEVIATION,
  min: MIN,
  percentile_ranks: PERCENTILE_RANKS,
  percentiles: PERCENTILES,
  scripted_metric: SCRIPTED_METRIC,
  stats: STATS,
  string_stats: STRING_STATS,
  sum: SUM,
  t_test: T_TEST,
  top_metrics: TOP_METRICS,
  value_count: VALUE_COUNT,
  weighted_avg: WEIGHTED_AVG,
}
