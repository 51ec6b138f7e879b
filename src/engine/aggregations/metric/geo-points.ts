import type { JsonObject } from '../../../json/json.js'
import { sequence } from '../../doc-set.js'
import type { BoundingBox } from '../../geo/bounding-box.js'
import { followed } from '../../geo/read-geometry.js'
import type { PointColumn, ShapeColumn } from '../../store/columns.js'
import type { Collector } from '../aggregation.js'
import { withOverrun } from '../bucket-tables.js'
import type { MetricResult } from '../results.js'
import { positionsOf } from './group-values.js'
import { KahanSum } from './kahan-sum.js'
import { sourceMetric } from './source-metric.js'
import { figure } from './stats-result.js'

export const GEO_BOUNDS = sourceMetric('geo_bounds', {
  accepts: ['point', 'shape'],
  takes: { script: false, format: false },
  read(options) {
    const wrap = options.boolean('wrap_longitude') ?? true
    return (source, scope) => {
      const collector: Collector = (groups) => (group) => {
        const column = source.column(groups)
        const positions = positionsOf(column, groups.docsOf(group))
        if (column.kind !== 'shapes') return bounds(column as PointColumn, positions, wrap)
        return bounds(cornersOf(column, positions), sequence(2 * positions.length), wrap)
      }
      return source.mapped && scope.flavor === 'opensearch' ? withOverrun(collector, scope) : collector
    }
  },
})

export const GEO_CENTROID = sourceMetric('geo_centroid', {
  accepts: ['point'],
  takes: { format: false },
  read: () => (source) => (groups) => (group) => {
    const column = source.points(groups)
    return centroid(column, positionsOf(column, groups.docsOf(group)))
  },
})

type Points = Pick<PointColumn, 'lats' | 'lons'>

/** Two opposite corners of each shape's box stand for it, so a wrapped box can leave out the middle of a wide shape. */
function cornersOf({ shapes }: ShapeColumn, positions: Int32Array): Points {
  const boxes = Array.from(positions, (position) => followed(shapes[position]).box)
  return {
    lats: Float64Array.from(boxes.flatMap(({ top, bottom }) => [top, bottom])),
    lons: Float64Array.from(boxes.flatMap(({ left, right }) => [left, right])),
  }
}

function bounds(column: Points, positions: Int32Array, wrap: boolean): MetricResult {
  const box = enclose(column, positions, wrap)
  const corners = { top_left: { lat: box.top, lon: box.left }, bottom_right: { lat: box.bottom, lon: box.right } }
  return {
    shape: 'metric',
    type: 'geo_bounds',
    metric: (name) => figure({ ...box }, name),
    render: (): JsonObject => (positions.length > 0 ? { bounds: corners } : {}),
  }
}

/** With `wrap`, the box crosses the date line where that makes it narrower. */
function enclose({ lats, lons }: Points, positions: Int32Array, wrap: boolean): BoundingBox {
  let [top, bottom, left, right] = [-Infinity, Infinity, Infinity, -Infinity]
  let [eastBegins, westEnds] = [Infinity, -Infinity]
  for (const position of positions) {
    const lon = lons[position]
    top = Math.max(top, lats[position])
    bottom = Math.min(bottom, lats[position])
    left = Math.min(left, lon)
    right = Math.max(right, lon)
    if (lon >= 0) eastBegins = Math.min(eastBegins, lon)
    else westEnds = Math.max(westEnds, lon)
  }
  const crosses = wrap && left < 0 && right >= 0 && 180 - eastBegins + (180 + westEnds) < right - left
  return crosses ? { top, bottom, left: eastBegins, right: westEnds } : { top, bottom, left, right }
}

function centroid({ lats, lons }: PointColumn, positions: Int32Array): MetricResult {
  const [latSum, lonSum] = [new KahanSum(), new KahanSum()]
  for (const position of positions) {
    latSum.add(lats[position])
    lonSum.add(lons[position])
  }
  const count = positions.length
  return centroidResult({ lat: latSum.value / count, lon: lonSum.value / count }, count)
}

function centroidResult(location: { lat: number; lon: number }, count: number): MetricResult {
  return {
    shape: 'metric',
    type: 'geo_centroid',
    metric: (name) => figure({ ...location, count }, name),
    scaled: (factor) => centroidResult(location, Math.round(count * factor)),
    render: (): JsonObject => (count > 0 ? { location, count } : { count }),
  }
}
