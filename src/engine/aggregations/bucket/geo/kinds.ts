import type { Kind } from '../../aggregation.js'
import { GEOHASH_GRID } from './geohash-grid.js'
import { GEOHEX_GRID } from './geohex-grid.js'
import { GEOTILE_GRID } from './geotile-grid.js'
import { gridKind } from './grid.js'

export const GEO_GRID_KINDS: Record<string, Kind> = {
  geohash_grid: gridKind(GEOHASH_GRID),
  geohex_grid: gridKind(GEOHEX_GRID),
  geotile_grid: gridKind(GEOTILE_GRID),
}
