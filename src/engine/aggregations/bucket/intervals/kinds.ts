import type { Kind } from '../../aggregation.js'
import { RATE } from '../../metric/rate.js'
import { COMPOSITE } from '../composite/composite.js'
import { AUTO_DATE_HISTOGRAM } from './auto-date-histogram.js'
import { DATE_HISTOGRAM } from './date-histogram.js'
import { GEO_DISTANCE } from './geo-distance.js'
import { HISTOGRAM } from './histogram.js'
import { IP_PREFIX } from './ip-prefix.js'
import { IP_RANGE } from './ip-range.js'
import { DATE_RANGE, RANGE } from './range.js'
import { VARIABLE_WIDTH_HISTOGRAM } from './variable-width-histogram.js'

export const INTERVAL_KINDS: Record<string, Kind> = {
  histogram: HISTOGRAM,
  date_histogram: DATE_HISTOGRAM,
  auto_date_histogram: AUTO_DATE_HISTOGRAM,
  variable_width_histogram: VARIABLE_WIDTH_HISTOGRAM,
  range: RANGE,
  date_range: DATE_RANGE,
  ip_range: IP_RANGE,
  ip_prefix: IP_PREFIX,
  geo_distance: GEO_DISTANCE,
  composite: COMPOSITE,
  rate: RATE,
}
