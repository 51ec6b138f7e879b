import type { Kind } from '../../aggregation.js'

export const GEO_GRID_KINDS: Record<string, Kind> = {}
