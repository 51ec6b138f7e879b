/** Smoothing of a series without gaps, as the servers define it. `ahead` counts the steps after the next value. */

export function simpleAverage(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** The oldest value weighs 1, the next 2, and so on. The servers divide by one more than the sum of the weights. */
export function linearWeightedAverage(values: readonly number[]): number {
  if (values.length === 0) return NaN
  const weighted = values.reduce((sum, value, position) => sum + value * (position + 1), 0)
  return weighted / (1 + (values.length * (values.length + 1)) / 2)
}

export function ewma(values: readonly number[], alpha: number): number {
  return values.length === 0 ? NaN : values.reduce((level, value) => value * alpha + level * (1 - alpha))
}

export function holt(values: readonly number[], alpha: number, beta: number, ahead = 0): number {
  if (values.length === 0) return NaN
  let level = values[0]
  let trend = 0
  for (const value of values.slice(1)) {
    const next = alpha * value + (1 - alpha) * (level + trend)
    trend = beta * (next - level) + (1 - beta) * trend
    level = next
  }
  return level + ahead * trend
}

export interface Seasonality {
  readonly alpha: number
  readonly beta: number
  readonly gamma: number
  readonly period: number
  readonly multiplicative: boolean
  /** Added to every value, so that the multiplicative model never divides by zero. */
  readonly padding: number
}

/** Needs two whole periods. The first sets the level, and the seasons start as ratios in the additive model too. */
export function holtWinters(values: readonly number[], model: Seasonality, ahead = 0): number {
  const { alpha, beta, gamma, period, multiplicative } = model
  const series = values.map((value) => value + model.padding)
  let level = simpleAverage(series.slice(0, period))
  let trend = 0
  const seasons = series.slice(0, period).map((value) => (level === 0 ? 0 : value / level))
  for (const [position, value] of series.slice(period).entries()) {
    const season = seasons[position]
    const next = alpha * (multiplicative ? value / season : value - season) + (1 - alpha) * (level + trend)
    const observed = multiplicative ? value / (level + trend) : value - (level - trend)
    seasons.push(gamma * observed + (1 - gamma) * season)
    trend = beta * (next - level) + (1 - beta) * trend
    level = next
  }
  const base = level + (ahead + 1) * trend
  const season = seasons[series.length - period + (ahead % period)]
  return multiplicative ? base * season : base + season
}
