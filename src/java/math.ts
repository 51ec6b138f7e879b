// A server's `Math.log` gives the nearest double, and its `Math.exp` nearly always does. JavaScript's are one off for about a
// tenth of all arguments, the logarithm of 3 among them. That shows where a result is printed, or settles a tie.

/** A number as the sum of a double and what that leaves over. */
type Pair = readonly [high: number, low: number]

const LN2: Pair = [Math.LN2, 2.3190468138462996e-17]
const SPLITTER = 2 ** 27 + 1
const SERIES_TERMS = 19
/** The later terms are too small for their rounding to show. */
const PRECISE_TERMS = 6
/** Past this, the products below overflow or lose digits. */
const MAX_EXPONENT = 600

export function exp(x: number): number {
  return Math.abs(x) < MAX_EXPONENT ? exponential(x)[0] : Math.exp(x)
}

/** One step of Newton's method from JavaScript's result. */
export function log(x: number): number {
  const guess = Math.log(x)
  if (!(Math.abs(guess) < MAX_EXPONENT) || Math.abs(guess) < 1e-9) return guess
  const [high, low] = times(exponential(-guess), [x, 0])
  return guess + (high - 1 + low)
}

function exponential(x: number): Pair {
  const twos = Math.round(x / Math.LN2)
  const rest = plus([x, 0], times(LN2, [-twos, 0]))
  let tail = 1
  for (let term = SERIES_TERMS; term > PRECISE_TERMS; term--) tail = 1 + (tail * rest[0]) / term
  let sum: Pair = [tail, 0]
  for (let term = PRECISE_TERMS; term > 0; term--) sum = plus([1, 0], over(times(sum, rest), term))
  return [sum[0] * 2 ** twos, sum[1] * 2 ** twos]
}

function normalized(high: number, low: number): Pair {
  const sum = high + low
  return [sum, low - (sum - high)]
}

function plus(left: Pair, right: Pair): Pair {
  const sum = left[0] + right[0]
  const taken = sum - left[0]
  return normalized(sum, left[0] - (sum - taken) + (right[0] - taken) + left[1] + right[1])
}

function times(left: Pair, right: Pair): Pair {
  const product = left[0] * right[0]
  return normalized(product, productError(left[0], right[0]) + left[0] * right[1] + left[1] * right[0])
}

function over([high, low]: Pair, divisor: number): Pair {
  const quotient = high / divisor
  return normalized(quotient, (high - quotient * divisor - productError(quotient, divisor) + low) / divisor)
}

/** Dekker's way: products of half-length numbers are exact. */
function productError(left: number, right: number): number {
  const [leftTop, rightTop] = [topHalf(left), topHalf(right)]
  const [leftRest, rightRest] = [left - leftTop, right - rightTop]
  return leftTop * rightTop - left * right + leftTop * rightRest + leftRest * rightTop + leftRest * rightRest
}

function topHalf(value: number): number {
  const scaled = SPLITTER * value
  return scaled - (scaled - value)
}
