import type { JsonObject } from '../../../json/json.js'
import type { DocSet } from '../../doc-set.js'
import { illegalArgument } from '../../errors.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import type { NumberColumn, PointColumn } from '../../store/columns.js'
import type { Aggregation, Kind } from '../aggregation.js'
import { bindValueSource, type ValueSourceRequest } from '../value-source.js'
import { bindNumbers, readNamedSource } from './multi-source.js'

const MAX_SIZE = 10_000

interface Stop {
  readonly sort: number
  /** Longitude and latitude, as GeoJSON has them. */
  readonly coordinates: number[]
}

export const GEO_LINE: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'geo_line', 'declared', (options): Aggregation => {
      const [point, sort] = [options.get('point', readSource), options.get('sort', readSource)]
      const includeSort = options.boolean('include_sort') ?? false
      const size = options.int('size', { min: 1, max: MAX_SIZE }) ?? MAX_SIZE
      const descending = options.choice('sort_order', ['asc', 'desc']) === 'desc'
      return {
        shape: 'metric',
        bind(scope) {
          if (!point) throw illegalArgument('missing field [point] configuration', options.path)
          if (!sort) throw illegalArgument('missing field [sort] configuration', options.path)
          const points = bindValueSource(point, scope, { accepts: ['point'], otherwise: 'point' })
          const sorts = bindNumbers(sort, 'sort', scope)
          return (groups) => (group) => {
            const stops = stopsOf(points.points(groups), sorts.numbers(groups), groups.docsOf(group))
            if (descending) stops.reverse()
            return { shape: 'metric', type: 'geo_line', render: () => render(stops, size, includeSort) }
          }
        },
      }
    }),
}

function readSource(input: Input): ValueSourceRequest {
  return readOptions(input, 'field_config', 'declared', (options) => readNamedSource(options, { script: true }))
}

function stopsOf(points: PointColumn, sorts: NumberColumn, docs: DocSet): Stop[] {
  const stops: Stop[] = []
  for (const doc of docs) {
    const [sortAt, pointAt] = [soleValue(sorts, doc, 'sort'), soleValue(points, doc, 'geo_point')]
    if (sortAt === undefined || pointAt === undefined) continue
    const coordinates = [points.lons[pointAt], points.lats[pointAt]].map((degrees) => Number(degrees.toFixed(6)))
    stops.push({ sort: sorts.values[sortAt], coordinates })
  }
  return stops.sort((left, right) => left.sort - right.sort)
}

/** The position of a document's only value. */
function soleValue({ starts }: PointColumn | NumberColumn, doc: number, what: string): number | undefined {
  const count = starts[doc + 1] - starts[doc]
  if (count > 1) throw illegalArgument(`Encountered more than one ${what} value for a single document.`)
  return count === 1 ? starts[doc] : undefined
}

function render(all: readonly Stop[], size: number, includeSort: boolean): JsonObject {
  const stops = all.slice(0, size)
  const line = stops.map((stop) => stop.coordinates)
  return {
    type: 'Feature',
    geometry: line.length === 1 ? { type: 'Point', coordinates: line[0] } : { type: 'LineString', coordinates: line },
    properties: { complete: all.length <= size, ...(includeSort && { sort_values: stops.map((stop) => stop.sort) }) },
  }
}
