import type { Flavor } from '../../flavor.js'
import type { Kind } from './aggregation.js'
import { GEO_GRID_KINDS } from './bucket/geo/kinds.js'
import { INTERVAL_KINDS } from './bucket/intervals/kinds.js'
import { SUBSET_KINDS, TERM_KINDS } from './bucket/kinds.js'
import { METRIC_KINDS } from './metric/kinds.js'
import { topHits } from './metric/top-hits.js'
import { PIPELINE_KINDS } from './pipeline/kinds.js'
import { TIME_SERIES } from './time-series/time-series.js'

/** Every aggregation that the engine evaluates, by wire name. */
export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({
    ...TERM_KINDS,
    ...SUBSET_KINDS,
    ...INTERVAL_KINDS,
    time_series: TIME_SERIES,
    top_hits: topHits,
    ...GEO_GRID_KINDS,
    ...METRIC_KINDS,
    ...PIPELINE_KINDS,
  }),
)

/** What a product has and the engine lacks. */
export const UNSUPPORTED_KINDS: Record<Flavor, readonly string[]> = {
  elasticsearch: [
    'bucket_count_ks_test',
    'cartesian_bounds',
    'cartesian_centroid',
    'categorize_text',
    'change_point',
    'counted_terms',
    'frequent_item_sets',
    'inference',
    'line',
  ],
  opensearch: [],
}
