import { illegalArgument } from '../../../errors.js'
import { MAX_ZOOM, geotile, parseTile, tileBounds, type Tile } from '../../../geo/geotile.js'
import { readLevel, type Grid } from './grid.js'

export const GEOTILE_GRID: Grid = {
  kind: 'geotile_grid',
  defaultPrecision: () => 7,
  readPrecision(input) {
    const zoom = readLevel(input)
    if (zoom >= 0 && zoom <= MAX_ZOOM) return zoom
    throw illegalArgument(`Invalid geotile_grid precision of ${zoom}. Must be between 0 and ${MAX_ZOOM}.`, input.path)
  },
  cellOf: geotile,
  boundsOf: (cell) => tileBounds(parseTile(cell) as Tile),
  ordinal(cell) {
    const { x, y } = parseTile(cell) as Tile
    return (BigInt(x) << BigInt(MAX_ZOOM)) + BigInt(y)
  },
}
