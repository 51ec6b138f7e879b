/**
 * A number whose spelling JavaScript would lose, such as `1.0`, `1.50` or `1e3`. A server tells these from `1`, `1.5`
 * and `1000`: in dynamic mapping, in keyword fields and in script parameters.
 */
export class SpelledNumber {
  constructor(
    readonly value: number,
    readonly text: string,
  ) {}

  toJSON(): number {
    return this.value
  }
}

/** An integer beyond 2^53 is a bigint. A `number` that large is a double. */
export type JsonScalar = string | number | bigint | boolean | SpelledNumber
export type Json = null | JsonScalar | Json[] | JsonObject

/** A member that is `undefined` is absent, as it is for `JSON.stringify`. */
export interface JsonObject {
  [key: string]: Json | undefined
}

/** The servers' own limit on how deeply JSON nests. */
export const MAX_JSON_DEPTH = 1000

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof SpelledNumber)
}

export function isJsonNumber(value: unknown): value is number | bigint | SpelledNumber {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof SpelledNumber
}

export function isJsonScalar(value: unknown): value is JsonScalar {
  return typeof value === 'string' || typeof value === 'boolean' || isJsonNumber(value)
}

/** A scalar as it was written, without quotes. */
export function scalarText(value: JsonScalar): string {
  return value instanceof SpelledNumber ? value.text : String(value)
}

/** Reads a member by a name that a user chose, which may be `constructor` or `__proto__`. */
export function getMember<Value>(object: Readonly<Record<string, Value>>, key: string): Value | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined
}

/** Writes a member by a name that a user chose, which may be `__proto__`. */
export function setMember<Value>(object: Record<string, Value>, key: string, value: Value): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

/** A whole number in the form that `Json` gives it: a number where that is exact, else a bigint. */
export function narrowLong(value: bigint): number | bigint {
  const number = Number(value)
  return Number.isSafeInteger(number) ? number : value
}

/** A double as a server sends it: JSON has no NaN or Infinity, so they travel as strings. */
export function wireDouble(value: number): number | string {
  return Number.isFinite(value) ? value : String(value)
}
