/** A double as Java prints it: `50.0`, `1.0E7`, `1.0E-4`, `-0.0`, `NaN`. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value)
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0'
  const magnitude = Math.abs(value)
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value)
  const shortest = value.toExponential()
  // Java prints two digits at least, and picks the closest two: the smallest double is 4.9E-324, not 5.0E-324.
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E')
}

/** A float as Java prints it: with the fewest digits that still name the same 32-bit value. */
export function floatText(value: number): string {
  return doubleText(shortestFloat(value))
}

/** The double that a reader gets from a printed float: 2.3, where the float itself is 2.299999952316284. */
export function shortestFloat(value: number): number {
  const float = Math.fround(value)
  if (!Number.isFinite(float) || float === 0) return float
  for (let digits = 2; digits < 9; digits++) {
    const candidate = roundHalfEven(float, digits)
    if (Math.fround(candidate) === float) return candidate
  }
  return roundHalfEven(float, 9)
}

/** `toPrecision` takes an exact half away from zero, where Java takes the even digit: 7.80078125 is 7.8007812. */
function roundHalfEven(value: number, digits: number): number {
  const [mantissa = '', exponent] = value.toExponential(digits).split('e')
  const isHalfAboveEven = /[02468]5$/.test(mantissa) && Number(value.toExponential(digits)) === value
  return Number(isHalfAboveEven ? `${mantissa.slice(0, -1)}e${exponent}` : value.toPrecision(digits))
}
