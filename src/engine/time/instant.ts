import { floorMod } from '../../java/time/calendar.js'

/** Epoch milliseconds, rounded down, and the nanoseconds past them. */
export interface Instant {
  readonly millis: number
  readonly nanos: number
}

const MILLION = 1_000_000n

export function instantOfNanos(epochNanos: bigint): Instant {
  const nanos = floorMod(Number(epochNanos % MILLION), 1e6)
  return { millis: Number((epochNanos - BigInt(nanos)) / MILLION), nanos }
}

export function epochNanos({ millis, nanos }: Instant): bigint {
  return BigInt(millis) * MILLION + BigInt(nanos)
}
