import type { Totals } from '../metric/stats-result.js'

/** A plain sum: pipelines do not compensate for rounding, as metrics do. */
export function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0)
}

export function totalsOf(values: readonly number[]): Totals {
  return {
    count: values.length,
    sum: sumOf(values),
    min: values.reduce((min, value) => Math.min(min, value), Infinity),
    max: values.reduce((max, value) => Math.max(max, value), -Infinity),
  }
}
