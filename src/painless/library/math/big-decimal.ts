import { arithmeticError, javaError } from '../../runtime/exceptions.js'
import { compareLongs } from '../../runtime/long.js'
import { BigNumber } from '../../runtime/numbers.js'
import type { Value } from '../../runtime/object.js'
import { BigInteger, checkDigits, greatestCommonDivisor, magnitude, paidFor, power } from './big-integer.js'

export const ROUNDING_MODES = [
  'UP',
  'DOWN',
  'CEILING',
  'FLOOR',
  'HALF_UP',
  'HALF_DOWN',
  'HALF_EVEN',
  'UNNECESSARY',
] as const
export type RoundingMode = (typeof ROUNDING_MODES)[number]

function divideRounding(dividend: bigint, divisor: bigint, mode: RoundingMode): bigint {
  const quotient = dividend / divisor
  const rest = magnitude(dividend % divisor)
  if (rest === 0n) return quotient
  if (mode === 'UNNECESSARY') throw arithmeticError('Rounding necessary')
  const isPositive = dividend < 0n === divisor < 0n
  const half = compareLongs(2n * rest, magnitude(divisor))
  const awayFromZero = {
    UP: true,
    DOWN: false,
    CEILING: isPositive,
    FLOOR: !isPositive,
    HALF_UP: half >= 0,
    HALF_DOWN: half > 0,
    HALF_EVEN: half > 0 || (half === 0 && quotient % 2n !== 0n),
  }[mode]
  return awayFromZero ? quotient + (isPositive ? 1n : -1n) : quotient
}

/** `unscaled` × 10^-`scale`. */
export class BigDecimal extends BigNumber {
  readonly className = 'BigDecimal'

  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {
    super()
    paidFor(unscaled)
    if (scale !== (scale | 0)) throw arithmeticError('Overflow')
  }

  static parse(text: string): BigDecimal {
    checkDigits(text.length)
    const [, sign, whole, fraction = '', exponent = '0'] =
      /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? []
    if (!whole && !fraction) throw javaError('NumberFormatException', `For input string: "${text}"`)
    return new BigDecimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent))
  }

  get precision(): number {
    return this.digits().length
  }

  abs(): BigDecimal {
    return new BigDecimal(magnitude(this.unscaled), this.scale)
  }

  negate(): BigDecimal {
    return new BigDecimal(-this.unscaled, this.scale)
  }

  add(other: BigDecimal): BigDecimal {
    const scale = Math.max(this.scale, other.scale)
    return new BigDecimal(this.withScale(scale).unscaled + other.withScale(scale).unscaled, scale)
  }

  multiply(other: BigDecimal): BigDecimal {
    return new BigDecimal(this.unscaled * other.unscaled, this.scale + other.scale)
  }

  /** With a precision of 0 the quotient must be exact. */
  divide(divisor: BigDecimal, precision = 0, mode: RoundingMode = 'UNNECESSARY'): BigDecimal {
    const preferred = this.scale - divisor.scale
    const reduced = divisor.nonZero() / greatestCommonDivisor(this.unscaled, divisor.unscaled)
    const extra = precision > 0 ? precision + divisor.precision + 1 : magnitude(reduced).toString(2).length
    const scaled = this.unscaled * power(10n, extra)
    if (scaled % divisor.unscaled === 0n) {
      return new BigDecimal(scaled / divisor.unscaled, preferred + extra).rounded(precision, mode).stripped(preferred)
    }
    if (precision === 0)
      throw arithmeticError('Non-terminating decimal expansion; no exact representable decimal result.')
    // A last digit of 1 stands for the remainder, so that no rounding mode takes the quotient for a tie.
    const quotient = scaled / divisor.unscaled
    const marked = quotient * 10n + (quotient < 0n ? -1n : 1n)
    return new BigDecimal(marked, preferred + extra + 1).rounded(precision, mode).stripped(preferred)
  }

  divideToWhole(divisor: BigDecimal): BigDecimal {
    const scale = Math.max(this.scale, divisor.scale)
    const whole = new BigDecimal(this.withScale(scale).unscaled / divisor.withScale(scale).nonZero(), 0)
    const preferred = this.scale - divisor.scale
    return preferred >= 0 ? whole.withScale(preferred) : whole.stripped(preferred)
  }

  withScale(scale: number, mode: RoundingMode = 'UNNECESSARY'): BigDecimal {
    const factor = power(10n, Math.abs(scale - this.scale))
    const { unscaled } = this
    return new BigDecimal(scale >= this.scale ? unscaled * factor : divideRounding(unscaled, factor, mode), scale)
  }

  /** A precision of 0 means no limit. */
  rounded(precision: number, mode: RoundingMode): BigDecimal {
    const excess = this.precision - precision
    return precision === 0 || excess <= 0 ? this : this.withScale(this.scale - excess, mode).rounded(precision, mode)
  }

  /** Drops trailing zeros, down to a scale. */
  stripped(least: number): BigDecimal {
    if (this.unscaled === 0n) return new BigDecimal(0n, Number.isFinite(least) ? least : 0)
    const digits = this.digits()
    let zeros = 0
    while (digits[digits.length - 1 - zeros] === '0' && this.scale - zeros > least) zeros++
    return this.withScale(this.scale - zeros)
  }

  toBigInt(): bigint {
    return this.withScale(0, 'DOWN').unscaled
  }

  toDouble(): number {
    return Number(`${paidFor(this.unscaled)}e${-this.scale}`)
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.withScale(0).unscaled)
    checkDigits(this.scale)
    const digits = this.digits().padStart(this.scale + 1, '0')
    return `${this.sign()}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`
  }

  override toString(): string {
    const digits = this.digits()
    const exponent = digits.length - 1 - this.scale
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString()
    const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits
    return `${this.sign()}${mantissa}E${exponent > 0 ? '+' : ''}${exponent}`
  }

  override equals(other: Value): boolean {
    return other instanceof BigDecimal && other.unscaled === this.unscaled && other.scale === this.scale
  }

  override hashCode(): number {
    return (Math.imul(new BigInteger(this.unscaled).hashCode(), 31) + this.scale) | 0
  }

  override compareTo(other: BigDecimal): number {
    return compareLongs(this.add(other.negate()).unscaled, 0)
  }

  private digits(): string {
    return String(magnitude(paidFor(this.unscaled)))
  }

  private sign(): string {
    return this.unscaled < 0n ? '-' : ''
  }

  private nonZero(): bigint {
    if (this.unscaled === 0n) throw arithmeticError('Division by zero')
    return this.unscaled
  }
}
