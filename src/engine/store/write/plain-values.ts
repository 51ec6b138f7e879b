import { MAX_JSON_DEPTH, SpelledNumber, setMember, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'

/** A quick test that most objects pass. One that fails it may still stand for an object. */
export function isPlainObject(value: unknown): value is JsonObject {
  return (
    typeof value === 'object' &&
    value !== null &&
    value.constructor === Object &&
    (value as JsonObject).toJSON === undefined
  )
}

/** One value as `JSON.stringify` would see it, its members aside. Undefined for what that would leave out. */
export function shallowJson(value: unknown): Json | undefined {
  switch (typeof value) {
    case 'string':
    case 'boolean':
    case 'bigint':
      return value
    case 'number':
      return Number.isFinite(value) ? value : null
    case 'object':
      return value === null || isPlainObject(value) || value instanceof SpelledNumber ? value : objectJson(value)
    default:
      return undefined
  }
}

function objectJson(object: { toJSON?: unknown }): Json | undefined {
  const value: unknown = typeof object.toJSON === 'function' ? object.toJSON() : object
  if (typeof value !== 'object' || value === null) return shallowJson(value)
  const boxed = value instanceof Number || value instanceof String || value instanceof Boolean
  return boxed ? shallowJson(value.valueOf()) : (value as Json)
}

/** The same for a value and all that it holds. Whatever is JSON already is given back itself, not copied. */
export function deepJson(given: unknown, depth = 1): Json | undefined {
  const value = shallowJson(given)
  if (typeof value !== 'object' || value === null || value instanceof SpelledNumber) return value
  checkDepth(depth)
  return Array.isArray(value) ? deepArray(value, depth) : deepObject(value, depth)
}

export function checkDepth(depth: number): void {
  if (depth > MAX_JSON_DEPTH)
    throw illegalArgument(`The JSON nests deeper than ${MAX_JSON_DEPTH} levels, or holds itself`)
}

function deepArray(array: Json[], depth: number): Json[] {
  let result = array
  for (let i = 0; i < array.length; i++) {
    const item = deepJson(array[i], depth + 1) ?? null
    if (item === array[i]) continue
    if (result === array) result = [...array]
    result[i] = item
  }
  return result
}

function deepObject(object: JsonObject, depth: number): JsonObject {
  let result = object
  for (const key of Object.keys(object)) {
    const member = deepJson(object[key], depth + 1)
    if (member === object[key] && member !== undefined) continue
    if (result === object) result = { ...object }
    if (member === undefined) Reflect.deleteProperty(result, key)
    else setMember<Json | undefined>(result, key, member)
  }
  return result
}
