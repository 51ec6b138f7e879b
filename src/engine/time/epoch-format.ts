import type { Notation } from './notation.js'
import { epochNanos, instantOfNanos } from './instant.js'

/** `epoch_millis` and its like: a count of units, each of so many decimal places of nanoseconds. */
export function epochNotation(places: 3 | 6 | 9): Notation {
  const unit = 10n ** BigInt(places)
  const syntax = new RegExp(`^(-?)(\\d{1,19})(?:\\.(\\d{0,${places}}))?$`)
  return {
    parse(text, { roundUp }) {
      const match = syntax.exec(text)
      if (!match) return undefined
      const [, sign, whole, decimals] = match
      const size = BigInt(whole) * unit + BigInt((decimals ?? '').padEnd(places, '0'))
      const rest = roundUp && decimals === undefined ? unit - 1n : 0n
      return BigInt(whole) >= 2n ** 63n ? undefined : instantOfNanos((sign ? -size : size) + rest)
    },
    print(instant) {
      const nanos = epochNanos(instant)
      const size = nanos < 0n ? -nanos : nanos
      const decimals = String(size % unit)
        .padStart(places, '0')
        .replace(/0+$/, '')
      return `${nanos < 0n ? '-' : ''}${size / unit}${decimals && `.${decimals}`}`
    },
  }
}
