import { parseDouble } from '../../../java/parse-number.js'
import { SpelledNumber, narrowLong, scalarText, type Json } from '../../../json/json.js'
import { illegalArgument, numberFormatError, type ServerError } from '../../errors.js'
import { requireScalar } from './field-type.js'

export type IntegerType = 'byte' | 'short' | 'integer' | 'long' | 'unsigned_long'

export const INTEGER_BOUNDS: Readonly<Record<IntegerType, readonly [min: bigint, max: bigint]>> = {
  byte: [-128n, 127n],
  short: [-32768n, 32767n],
  integer: [-2147483648n, 2147483647n],
  long: [-9223372036854775808n, 9223372036854775807n],
  unsigned_long: [0n, 18446744073709551615n],
}

const HALF_OVERFLOW = 65520
const HALF_MIN_EXPONENT = -14
const HALF_FRACTION_BITS = 10

/** The nearest 16-bit float, reached by way of a 32-bit one. Ties go to the even neighbour. */
export function halfFloat(value: number): number {
  const single = Math.fround(value)
  const size = Math.abs(single)
  if (size === 0 || Number.isNaN(size)) return single
  if (size >= HALF_OVERFLOW) return single * Infinity
  const step = 2 ** (Math.max(Math.floor(Math.log2(size)), HALF_MIN_EXPONENT) - HALF_FRACTION_BITS)
  const steps = size / step
  const rounded = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps)
  return Math.sign(single) * rounded * step
}

/** A double as a field of a floating-point type keeps it. */
export function narrowNumber(type: string, value: number): number {
  return type === 'float' ? Math.fround(value) : type === 'half_float' ? halfFloat(value) : value
}

/** Reads a document's value as a double. */
export function readDoubleValue(value: Json, coerce: boolean): number {
  if (typeof value === 'number') return value + 0
  const scalar = requireNumeric(value, coerce)
  if (typeof scalar !== 'string') return scalar instanceof SpelledNumber ? scalar.value : Number(scalar)
  const parsed = parseDouble(scalar)
  if (parsed === undefined) throw numberFormatError(scalar)
  return parsed
}

/** Reads a document's value as an integer of a type. Coercion cuts off a fraction. */
export function readIntegerValue(value: Json, type: IntegerType, coerce: boolean): number | bigint {
  const text = scalarText(requireNumeric(value, coerce))
  const [min, max] = INTEGER_BOUNDS[type]
  const wide = type === 'long' || type === 'unsigned_long'
  let whole: bigint
  if (/^[+-]?\d{1,30}$/.test(text)) whole = BigInt(text)
  else {
    const double = readDoubleValue(value, coerce)
    if (wide && typeof value === 'string' && !DECIMAL.test(text)) throw numberFormatError(text)
    if (Number.isNaN(double)) return 0
    if (!coerce && !Number.isInteger(double)) throw illegalArgument(`Value [${text}] has a decimal part`)
    const cutsFirst = type === 'byte' || (typeof value === 'string' ? wide : type === 'short')
    const checked = cutsFirst ? Math.trunc(double) : double
    if (checked < Number(min) || checked > Number(max)) throw outOfRange(text, type)
    if (wide && (typeof value === 'string' || type === 'unsigned_long') && !Number.isSafeInteger(Math.trunc(double)))
      whole = wholePart(text)
    else whole = double === Number(max) ? max : BigInt(Math.trunc(double))
  }
  if (whole < min || whole > max) throw outOfRange(text, type)
  return narrowLong(whole)
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/

/** The digits before the point, exactly. The number must be known to be of a long's size. */
function wholePart(decimal: string): bigint {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(decimal) ?? []
  const length = whole.length + Number(exponent)
  return BigInt(sign + (whole + fraction).padEnd(length, '0').slice(0, length))
}

function requireNumeric(value: Json, coerce: boolean): string | number | bigint | SpelledNumber {
  const scalar = requireScalar(value)
  if (typeof scalar === 'boolean') throw illegalArgument(`Current token [${scalar}] is not numeric`)
  if (typeof scalar === 'string' && !coerce) throw illegalArgument(`Number value [${scalar}] passed as String`)
  return scalar
}

function outOfRange(text: string, type: IntegerType): ServerError {
  return illegalArgument(`Value [${text}] is out of range for ${/^[iu]/.test(type) ? 'an' : 'a'} ${type}`)
}
