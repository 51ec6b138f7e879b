import { exp, log } from '../../../java/math.js'
import { doubleToLong } from '../../runtime/long.js'
import { doubleBits, doubleOfBits } from '../../runtime/numbers.js'
import { constants, membersFor, type ClassDefinition } from '../definition.js'

const AS_IN_JAVASCRIPT = [
  ...(['abs', 'acos', 'asin', 'atan', 'cbrt', 'ceil', 'cos', 'cosh', 'expm1'] as const),
  ...(['floor', 'log10', 'log1p', 'sin', 'sinh', 'sqrt', 'tan', 'tanh'] as const),
]

const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0)
const copySign = (size: number, sign: number): number => (isNegative(size) === isNegative(sign) ? size : -size)

function rint(value: number): number {
  return copySign(Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value), value)
}

function nextUp(value: number): number {
  if (Number.isNaN(value) || value === Infinity) return value
  return value === 0 ? Number.MIN_VALUE : doubleOfBits(BigInt(doubleBits(value)) + (value > 0 ? 1n : -1n))
}

function remainder(dividend: number, divisor: number): number {
  const size = Math.abs(divisor)
  const rest = Math.abs(dividend) % (2 * size)
  const nearest = rest * 2 <= size ? rest : (rest - size) * 2 < size ? rest - size : rest - 2 * size
  return isNegative(dividend) ? -nearest : nearest
}

/** V8 can miss by a bit where Java is exact, as with `10 ** 308`. */
function pow(base: number, exponent: number): number {
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? Number(`1e${exponent}`)
    : base ** exponent
}

function hypot(x: number, y: number): number {
  const plain = Math.sqrt(x * x + y * y)
  return plain > 1e-150 && plain < 1e150 ? plain : Math.hypot(x, y)
}

/** Painless has only the overloads for doubles, so `Math.max(1, 2)` is 2.0. */
export const mathClasses = (): ClassDefinition[] =>
  ['Math', 'StrictMath'].map((name) => ({
    name: `java.lang.${name}`,
    members: {
      ...constants('double', { E: Math.E, PI: Math.PI }),
      ...membersFor(AS_IN_JAVASCRIPT, (method) => ({ [`static double ${method}(double)`]: Math[method] })),
      'static double atan2(double, double)': Math.atan2,
      'static double copySign(double, double)': copySign,
      'static double exp(double)': name === 'Math' ? exp : Math.exp,
      'static double log(double)': name === 'Math' ? log : Math.log,
      'static double hypot(double, double)': hypot,
      'static double IEEEremainder(double, double)': remainder,
      'static double max(double, double)': Math.max,
      'static double min(double, double)': Math.min,
      'static double nextAfter(double, double)': (from: number, to: number) =>
        from < to ? nextUp(from) : from > to ? -nextUp(-from) : from === to ? to : NaN,
      'static double nextDown(double)': (value: number) => -nextUp(-value),
      'static double nextUp(double)': nextUp,
      'static double pow(double, double)': pow,
      'static double random()': Math.random,
      'static double rint(double)': rint,
      'static long round(double)': (value: number) => doubleToLong(Math.round(value)),
      'static double scalb(double, int)': (value: number, scale: number) =>
        value * 2 ** (scale >> 1) * 2 ** (scale - (scale >> 1)),
      'static double signum(double)': Math.sign,
      'static double toDegrees(double)': (radians: number) => radians * (180 / Math.PI),
      'static double toRadians(double)': (degrees: number) => degrees * (Math.PI / 180),
      'static double ulp(double)': (value: number) => {
        const size = Math.abs(value)
        return size >= Number.MAX_VALUE ? size * 2 ** -53 + size * 2 ** -106 : nextUp(size) - size
      },
    },
  }))
