import { parseDecimalPattern, type Affixes, type DecimalPattern } from './decimal-pattern.js'

/** A number as 0.`digits` × 10^`point`. The digits end in no zero, so zero has none. */
interface Decimal {
  readonly digits: string
  readonly point: number
}

const ZERO: Decimal = { digits: '', point: 0 }

function decimalOf(size: number | bigint, significant?: number): Decimal {
  const text = typeof size === 'bigint' ? `${size}e${String(size).length - 1}` : size.toExponential(significant)
  const [mantissa, exponent] = text.split('e')
  const digits = mantissa.replace('.', '').replace(/0+$/, '')
  return digits === '' ? ZERO : { digits, point: Number(exponent) + 1 }
}

/** Rounds half to even. What looks like a tie is one only if the double is exactly that: 0.15 lies a little below. */
function round(size: number | bigint, keep: (point: number) => number): Decimal {
  const decimal = decimalOf(size)
  const { digits, point } = decimal
  const length = keep(point)
  if (length >= digits.length) return decimal
  if (length < 0) return ZERO
  const kept = digits.slice(0, length)
  const rest = digits.slice(length)
  const exactRest = rest === '5' ? decimalOf(size, 99).digits.slice(length) : rest
  // Java does not see that a whole double is exact, and rounds its tie up.
  const up = exactRest === '5' ? (Number.isInteger(size) && size < 2 ** 63) || /[13579]$/.test(kept) : exactRest > '5'
  const rounded = decimalOf(BigInt(`0${kept}`) + (up ? 1n : 0n))
  return rounded === ZERO ? ZERO : { digits: rounded.digits, point: point + rounded.point - length }
}

/** Java's `DecimalFormat` in the root locale. */
export class DecimalFormat {
  private readonly pattern: DecimalPattern

  constructor(pattern: string) {
    this.pattern = parseDecimalPattern(pattern)
  }

  format(value: number | bigint): string {
    if (Number.isNaN(value)) return 'NaN'
    const { multiplier, positive, negative, exponentDigits } = this.pattern
    const isNegative = value < 0 || Object.is(value, -0)
    const size =
      typeof value === 'bigint' ? (isNegative ? -value : value) * BigInt(multiplier) : Math.abs(value) * multiplier
    const body = size === Infinity ? '∞' : exponentDigits > 0 ? this.scientific(size) : this.plain(size)
    const { prefix, suffix } = isNegative ? negative : positive
    return prefix + body + suffix
  }

  /** Reads the number at the start of a text, or gives undefined if there is none. */
  parse(text: string): number | undefined {
    if (text.startsWith('NaN')) return NaN
    const { positive, negative, multiplier, groupSize } = this.pattern
    const syntax = groupSize > 0 ? /^(∞|[\d,]*\d(\.\d*)?(E-?\d+)?|\.\d+(E-?\d+)?)/ : /^(∞|(\d+\.?\d*|\.\d+)(E-?\d+)?)/
    const read = ({ prefix, suffix }: Affixes): number | undefined => {
      const body = text.startsWith(prefix) ? syntax.exec(text.slice(prefix.length))?.[0] : undefined
      if (body === undefined || !text.startsWith(suffix, prefix.length + body.length)) return undefined
      return body === '∞' ? Infinity : Number(body.replaceAll(',', '')) / multiplier
    }
    const [above, below] = [read(positive), read(negative)]
    const length = ({ prefix, suffix }: Affixes): number => prefix.length + suffix.length
    return below !== undefined && (above === undefined || length(negative) > length(positive)) ? -below : above
  }

  private plain(size: number | bigint): string {
    const { minIntegerDigits, minFractionDigits, maxFractionDigits, groupSize } = this.pattern
    const { digits, point } = round(size, (integerDigits) => integerDigits + maxFractionDigits)
    const integer = (point > 0 ? digits.slice(0, point).padEnd(point, '0') : '').padStart(minIntegerDigits, '0')
    const fraction = (point < 0 ? '0'.repeat(-point) + digits : digits.slice(point)).padEnd(minFractionDigits, '0')
    const grouped = [...integer]
      .map((digit, at) => (at > 0 && groupSize > 0 && (integer.length - at) % groupSize === 0 ? `,${digit}` : digit))
      .join('')
    return this.join(integer === '' && fraction === '' ? '0' : grouped, fraction)
  }

  private scientific(size: number | bigint): string {
    const { minIntegerDigits, maxIntegerDigits, minFractionDigits, maxFractionDigits, exponentDigits } = this.pattern
    const { digits, point } = round(size, () => maxIntegerDigits + maxFractionDigits)
    // Under `##0.#E0` the exponent is a multiple of three, as engineers write it.
    const repeats = maxIntegerDigits > 1 && maxIntegerDigits > minIntegerDigits
    const shifted = repeats ? Math.floor((point - 1) / maxIntegerDigits) * maxIntegerDigits : point - minIntegerDigits
    const exponent = digits === '' ? 0 : shifted
    const integerDigits = digits === '' ? (repeats ? 1 : minIntegerDigits) : point - exponent
    const mantissa = digits.padEnd(Math.max(minIntegerDigits + minFractionDigits, integerDigits), '0')
    const power = String(Math.abs(exponent)).padStart(exponentDigits, '0')
    return `${this.join(mantissa.slice(0, integerDigits), mantissa.slice(integerDigits))}E${exponent < 0 ? '-' : ''}${power}`
  }

  private join(integer: string, fraction: string): string {
    return fraction !== '' || this.pattern.alwaysShowsPoint ? `${integer}.${fraction}` : integer
  }
}
