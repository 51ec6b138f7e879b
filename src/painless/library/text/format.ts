import { Unimplemented } from '../../failures.js'
import { allocateText, checkLength, spend } from '../../runtime/budget.js'
import { javaError, type Thrown } from '../../runtime/exceptions.js'
import { Boxed, isFloating, primitiveTypeOf, unbox } from '../../runtime/numbers.js'
import type { Long, Value } from '../../runtime/object.js'
import { classOf, hashOf, toText } from '../../runtime/values.js'
import { codePointText } from '../lang/character.js'
import { BigDecimal } from '../math/big-decimal.js'
import { BigInteger } from '../math/big-integer.js'
import type { Locale } from '../util/locale.js'

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)([1-9]\d*)?(?:\.(\d+))?([a-zA-Z%])?/g
const BITS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64 }

interface Specifier {
  readonly conversion: string
  readonly flags: string
  readonly width: number
  readonly precision: number | undefined
  readonly locale: Locale | undefined
}

/** `String.format`. */
export function format(pattern: string, args: readonly Value[], locale?: Locale): string {
  let [next, last, length] = [0, -1, pattern.length]
  allocateText(length)
  return pattern.replace(
    SPECIFIER,
    (whole, position: string, flags: string, width = '0', precision = '', letter = '') => {
      spend(20)
      if (letter === '%' || letter === 'n') return letter === 'n' ? '\n' : '%'
      if (/[tagTAG]/.test(letter) || flags.includes('#')) throw new Unimplemented(`[${whole}] in [String.format]`)
      if (!/[bhscdoxefBHSCXE]/.test(letter))
        throw javaError('UnknownFormatConversionException', `Conversion = '${letter || '%'}'`)
      if (width === '0' && /[-0]/.test(flags)) throw javaError('MissingFormatWidthException', whole)
      if (/[bhsc]/i.test(letter) && /[+ 0,(]/.test(flags)) {
        throw javaError('IllegalFormatException', `Conversion = ${letter}, Flags = ${flags}`)
      }
      if (!flags.includes('<')) last = position ? Number(position) - 1 : next++
      if (last < 0 || last >= args.length)
        throw javaError('MissingFormatArgumentException', `Format specifier '${whole}'`)
      allocateText(Number(width) + Number(precision))
      const conversion = letter.toLowerCase()
      const text = convert(args[last], {
        conversion,
        flags,
        width: Number(width),
        precision: precision ? Number(precision) : undefined,
        locale,
      })
      const padded = flags.includes('-') ? text.padEnd(Number(width)) : text.padStart(Number(width))
      checkLength((length += padded.length))
      allocateText(padded.length)
      return letter === conversion ? padded : padded.toUpperCase()
    },
  )
}

function convert(value: Value, specifier: Specifier): string {
  const { conversion, precision } = specifier
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision)
  if (value === null || conversion === 's') return toText(value).slice(0, precision)
  if (conversion === 'h') return (hashOf(value) >>> 0).toString(16).slice(0, precision)
  if (conversion === 'e' || conversion === 'f') return formatFloating(value, specifier)
  if (precision !== undefined) throw javaError('IllegalFormatPrecisionException', String(precision))
  const type = primitiveTypeOf(value) ?? ''
  if (conversion !== 'c') return formatWhole(value, type, specifier)
  if (!['char', 'byte', 'short', 'int'].includes(type)) throw mismatch(conversion, value)
  return codePointText(Number(unbox(value)))
}

function mismatch(conversion: string, value: NonNullable<Value>): Thrown {
  return javaError('IllegalFormatConversionException', `${conversion} != java.lang.${classOf(value)}`)
}

function formatWhole(value: NonNullable<Value>, type: string, specifier: Specifier): string {
  const { conversion } = specifier
  if (!(value instanceof BigInteger) && !Object.hasOwn(BITS, type)) throw mismatch(conversion, value)
  const whole = value instanceof BigInteger ? value.value : BigInt(unbox(value) as Long)
  const shown = conversion === 'd' || value instanceof BigInteger ? whole : BigInt.asUintN(BITS[type], whole)
  const digits = (shown < 0n ? -shown : shown).toString(conversion === 'd' ? 10 : conversion === 'x' ? 16 : 8)
  return signed(conversion === 'd' ? localized(digits, specifier) : digits, shown < 0n, specifier)
}

/** Java rounds the shortest decimal form of a double, half up: 1.005 gives 1.01. */
function formatFloating(value: NonNullable<Value>, specifier: Specifier): string {
  const { conversion, precision = 6 } = specifier
  const double = value instanceof Boxed && isFloating(value.type) ? Number(value.value) : undefined
  if (double !== undefined && !Number.isFinite(double)) {
    return Number.isNaN(double) ? 'NaN' : signed('Infinity', double < 0, { ...specifier, width: 0 })
  }
  const decimal = double === undefined ? value : BigDecimal.parse(String(double))
  if (!(decimal instanceof BigDecimal)) throw mismatch(conversion, value)
  const negative = decimal.unscaled < 0n || Object.is(double, -0)
  const size = decimal.abs()
  if (conversion === 'f')
    return signed(localized(size.withScale(precision, 'HALF_UP').toPlainString(), specifier), negative, specifier)
  const rounded = size.rounded(precision + 1, 'HALF_UP')
  const exponent = rounded.unscaled === 0n ? 0 : rounded.precision - rounded.scale - 1
  const mantissa = new BigDecimal(rounded.unscaled, rounded.scale + exponent).withScale(precision, 'HALF_UP')
  const power = `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`
  return signed(localized(mantissa.toPlainString(), specifier) + power, negative, specifier)
}

function localized(digits: string, { flags, locale }: Specifier): string {
  const [whole, fraction] = digits.split('.')
  const { group, decimal } = locale?.numberSymbols() ?? { group: ',', decimal: '.' }
  const head = whole.length % 3 || 3
  const grouped = flags.includes(',') ? whole.slice(0, head) + whole.slice(head).replace(/.../g, `${group}$&`) : whole
  return fraction === undefined ? grouped : grouped + decimal + fraction
}

function signed(digits: string, negative: boolean, { flags, width }: Specifier): string {
  const positive = flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : ''
  const [before, after] = negative ? (flags.includes('(') ? ['(', ')'] : ['-', '']) : [positive, '']
  return before + (flags.includes('0') ? digits.padStart(width - before.length - after.length, '0') : digits) + after
}
