import type { Kind } from '../aggregation.js'

export const PIPELINE_KINDS: Record<string, Kind> = {}
