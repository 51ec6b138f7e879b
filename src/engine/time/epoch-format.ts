import type { Flavor } from '../../flavor.js'
import type { Notation } from './notation.js'
import { NANOS_PER_MILLI, epochNanos, instantOfNanos, type Instant } from './instant.js'

const PLAIN_MILLIS = /^\d{1,15}$/

/** `epoch_millis` and its like: a count of units, each of so many decimal places of nanoseconds. */
export function epochNotation(places: 3 | 6 | 9, flavor: Flavor): Notation {
  const unit = 10n ** BigInt(places)
  // In OpenSearch's `epoch_second`, -2.25 is a quarter of a second after -2.
  const countsForward = flavor === 'opensearch' && places === 9
  const syntax = new RegExp(`^(-?)(\\d{1,19})(?:\\.(\\d{0,${places}}))?$`)
  const read = (text: string, roundUp = false): Instant | undefined => {
    if (places === 6 && !roundUp && PLAIN_MILLIS.test(text)) return { millis: Number(text), nanos: 0 }
    const match = syntax.exec(text)
    if (!match) return undefined
    const [, sign, digits, decimals] = match
    const whole = BigInt(sign + digits) * unit
    const part = decimals === undefined && roundUp ? unit - 1n : BigInt((decimals ?? '').padEnd(places, '0'))
    const total = sign && (flavor === 'opensearch' ? !countsForward : decimals) ? whole - part : whole + part
    return BigInt.asIntN(64, total / NANOS_PER_MILLI) === total / NANOS_PER_MILLI ? instantOfNanos(total) : undefined
  }
  return {
    parse(text, { zone, roundUp }) {
      const instant = read(text, roundUp)
      // OpenSearch takes the count for a local time, where a request names a zone.
      return instant && zone && flavor === 'opensearch'
        ? { ...instant, millis: zone.toInstant(instant.millis, 0) }
        : instant
    },
    print(instant) {
      const nanos = epochNanos(instant)
      const rest = nanos % unit
      const borrows = countsForward && rest < 0n
      const whole = nanos / unit - (borrows ? 1n : 0n)
      const part = borrows ? rest + unit : rest < 0n ? -rest : rest
      const decimals = String(part).padStart(places, '0').replace(/0+$/, '')
      return `${nanos < 0n && whole === 0n ? '-' : ''}${whole}${decimals && `.${decimals}`}`
    },
  }
}
