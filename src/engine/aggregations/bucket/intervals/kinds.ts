import type { Kind } from '../../aggregation.js'
import { DATE_HISTOGRAM } from './date-histogram.js'
import { GEO_DISTANCE } from './geo-distance.js'
import { HISTOGRAM } from './histogram.js'
import { IP_PREFIX } from './ip-prefix.js'
import { IP_RANGE } from './ip-range.js'
import { DATE_RANGE, RANGE } from './range.js'

export const INTERVAL_KINDS: Record<string, Kind> = {
  histogram: HISTOGRAM,
  date_histogram: DATE_HISTOGRAM,
  range: RANGE,
  date_range: DATE_RANGE,
  ip_range: IP_RANGE,
  ip_prefix: IP_PREFIX,
  geo_distance: GEO_DISTANCE,
}
