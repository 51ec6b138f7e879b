import { narrowLong, scalarText } from '../../../../json/json.js'
import { illegalArgument } from '../../../errors.js'
import { MAX_ZOOM, parseTile } from '../../../geo/geotile.js'
import type { Options } from '../../../options.js'
import { bindValueSource, readValueSource } from '../../value-source.js'
import { GEOTILE_GRID } from '../geo/geotile-grid.js'
import { cellFinder, readBounds } from '../geo/grid.js'
import { isSingleValued } from '../intervals/index-shortcut.js'
import { dimension, type Dimension, type SourceBody } from './source.js'

/** Numbers tiles by their rank. A point outside the bounds has none. */
function codeTiles(values: readonly (bigint | undefined)[]): ReturnType<Dimension['encode']> {
  const distinct = [...new Set(values)]
    .filter((value) => value !== undefined)
    .sort((left, right) => (left < right ? -1 : 1))
  const codes = new Map<unknown, number>(distinct.map((value, code) => [value, code]))
  return { keys: distinct.map(narrowLong), codes: Int32Array.from(values, (value) => codes.get(value) ?? -1) }
}

/** A tile compares as its zoom, then its column, then its row. */
function tileNumber(key: string): bigint {
  const tile = parseTile(key)
  if (!tile)
    throw illegalArgument(`Invalid geotile_grid hash string of ${key}. Must be three integers in a form "zoom/x/y".`)
  return [tile.zoom, tile.x, tile.y].reduce((packed, part) => (packed << BigInt(MAX_ZOOM)) + BigInt(part), 0n)
}

export function geotileSource(options: Options): SourceBody {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  const precision = options.get('precision', GEOTILE_GRID.readPrecision) ?? 7
  const bounds = options.get('bounds', readBounds)
  return {
    bind(scope) {
      const source = bindValueSource(request, scope, { accepts: ['point'], otherwise: 'point' })
      const tileOf = cellFinder(GEOTILE_GRID, { precision, bounds }, scope.flavor)
      return {
        show: (part) =>
          [2, 1, 0].map((place) => BigInt.asUintN(MAX_ZOOM, BigInt(part) >> BigInt(place * MAX_ZOOM))).join('/'),
        parse: (value) => tileNumber(scalarText(value)),
        read(groups) {
          const column = source.points(groups)
          const numberAt = (at: number): bigint | undefined => {
            const tile = tileOf(column.lats[at], column.lons[at])
            return tile === undefined ? undefined : tileNumber(tile)
          }
          const tiles = dimension(column, (positions) => codeTiles(Array.from(positions, numberAt)))
          return {
            ...tiles,
            admits: bounds && ((at) => numberAt(at) !== undefined),
            outsideIsMissing: scope.flavor === 'elasticsearch' && isSingleValued(column),
          }
        },
      }
    },
  }
}
