const DECIMAL = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?)$/

/** Reads a number as Java's `Double.parseDouble` does, or gives undefined where that throws. */
export function parseDouble(text: string): number | undefined {
  const trimmed = text.trim()
  return DECIMAL.test(trimmed) ? Number.parseFloat(trimmed) : undefined
}
