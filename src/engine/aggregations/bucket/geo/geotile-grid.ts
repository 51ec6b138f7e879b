import { illegalArgument } from '../../../errors.js'
import { MAX_ZOOM, geotile, parseTile, tileBounds, type Tile } from '../../../geo/geotile.js'
import type { Grid } from './grid.js'

export const GEOTILE_GRID: Grid = {
  kind: 'geotile_grid',
  defaultPrecision: () => 7,
  readPrecision(input) {
    const zoom = input.int()
    if (zoom >= 0 && zoom <= MAX_ZOOM) return zoom
    throw illegalArgument(`Invalid geotile_grid precision of ${zoom}. Must be between 0 and ${MAX_ZOOM}.`, input.path)
  },
  cellOf: geotile,
  boundsOf(cell) {
    const tile = parseTile(cell) as Tile
    const box = tileBounds(tile)
    // The map ends at about 85 degrees, but its outermost rows also hold what lies beyond.
    return { ...box, top: tile.y === 0 ? 90 : box.top, bottom: tile.y === 2 ** tile.zoom - 1 ? -90 : box.bottom }
  },
  ordinal(cell) {
    const { x, y } = parseTile(cell) as Tile
    return (BigInt(x) << BigInt(MAX_ZOOM)) + BigInt(y)
  },
}
