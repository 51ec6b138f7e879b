import { SpelledNumber } from './json.js'

/**
 * `JSON.stringify` for wire JSON. A bigint is written whole, a `SpelledNumber` as it was spelled, and a double beyond
 * 2^53 with an exponent, so that nobody reads it back as a long.
 */
export function stringifyJson(value: unknown): string {
  return isOrdinary(value) ? JSON.stringify(value) : (write(value) ?? 'null')
}

const isLargeDouble = (value: number): boolean => Number.isFinite(value) && Math.abs(value) > Number.MAX_SAFE_INTEGER

/** Looking first and then calling the native writer is several times quicker than writing everything ourselves. */
function isOrdinary(value: unknown): boolean {
  if (typeof value === 'number') return !isLargeDouble(value) && !Object.is(value, -0)
  if (typeof value !== 'object' || value === null) return typeof value !== 'bigint'
  if (Array.isArray(value)) return value.every(isOrdinary)
  if (value instanceof SpelledNumber) return false
  for (const key in value) if (!isOrdinary((value as Record<string, unknown>)[key])) return false
  return true
}

function write(value: unknown): string | undefined {
  if (typeof value === 'bigint') return String(value)
  if (typeof value === 'number' && isLargeDouble(value)) return value.toExponential().replace('e+', 'E')
  if (Object.is(value, -0)) return '-0.0'
  if (value instanceof SpelledNumber) return value.text
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  if ('toJSON' in value && typeof value.toJSON === 'function') return write(value.toJSON())
  if (Array.isArray(value)) return `[${Array.from(value, (item) => write(item) ?? 'null').join(',')}]`
  const members: string[] = []
  for (const [key, member] of Object.entries(value)) {
    const text = write(member)
    if (text !== undefined) members.push(`${JSON.stringify(key)}:${text}`)
  }
  return `{${members.join(',')}}`
}
