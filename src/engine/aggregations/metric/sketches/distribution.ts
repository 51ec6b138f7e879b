/** What a sketch tells of the values that it took in. Both answers are NaN where there were none. */
export interface Distribution {
  readonly count: number
  /** The value below which `percent` of the values lie. */
  percentile(percent: number): number
  /** The percentage of the values that lie below `value`. */
  rank(value: number): number
}
