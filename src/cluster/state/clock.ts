/** A moment on both clocks. */
export interface Mark {
  readonly cluster: number
  readonly system: number
}

/** The cluster's time, which a test may fix or drive. */
export class Clock {
  constructor(readonly now: () => number = () => Date.now()) {}

  mark(): Mark {
    return { cluster: this.now(), system: Date.now() }
  }

  /** Time passes on whichever clock has moved further: a fixed `now` must not hold back a refresh for ever. */
  since(mark: Mark): number {
    return Math.max(this.now() - mark.cluster, Date.now() - mark.system)
  }
}
