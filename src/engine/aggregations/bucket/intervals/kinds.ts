import type { Kind } from '../../aggregation.js'

export const INTERVAL_KINDS: Record<string, Kind> = {}
