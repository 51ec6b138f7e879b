/** Epoch milliseconds, rounded down, and the nanoseconds past them. Beyond 2^53, those also make up for the rounding. */
export interface Instant {
  readonly millis: number
  readonly nanos: number
}

export const NANOS_PER_MILLI = 1_000_000n

export function instantOfNanos(epochNanos: bigint): Instant {
  const millis = Number(epochNanos / NANOS_PER_MILLI - (epochNanos % NANOS_PER_MILLI < 0n ? 1n : 0n))
  return { millis, nanos: Number(epochNanos - BigInt(millis) * NANOS_PER_MILLI) }
}

export function epochNanos({ millis, nanos }: Instant): bigint {
  return BigInt(millis) * NANOS_PER_MILLI + BigInt(nanos)
}
