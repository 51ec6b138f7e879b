import type { Kind } from '../aggregation.js'

export const METRIC_KINDS: Record<string, Kind> = {}
