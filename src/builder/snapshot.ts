import { TypedAggsError, type Path } from '../errors.js'
import { MAX_JSON_DEPTH, setMember } from '../json/json.js'

/** Members as a caller wrote them: nothing is known of them until they are checked. */
export type Options = Readonly<Record<string, unknown>>

/** Symbols from the shared registry mark our values, so that the ESM and CommonJS builds know each other's. */
export const QUERY = Symbol.for('typed-aggs.query')
export const AGGREGATION = Symbol.for('typed-aggs.aggregation')

export interface BuiltQuery {
  readonly [QUERY]: { readonly json: unknown; readonly raw: boolean }
}

export function isBuiltQuery(value: unknown): value is BuiltQuery {
  return typeof value === 'object' && value !== null && QUERY in value
}

export function isPlainObject(value: unknown): value is Options {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false
  return !(QUERY in value || AGGREGATION in value) && Object.prototype.toString.call(value) === '[object Object]'
}

export function listOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value
  return value === undefined ? [] : [value]
}

/** A copy with `leaf` applied to whatever is neither an array nor a plain object, and no `undefined` members. */
function copy(value: unknown, leaf: (value: unknown, path: Path) => unknown, path: (string | number)[]): unknown {
  if (path.length > MAX_JSON_DEPTH) {
    const message = `The request is nested more than ${MAX_JSON_DEPTH} levels deep, or holds itself`
    throw new TypedAggsError('invalid_request', message, path.slice(0, 8))
  }
  const member = (item: unknown, step: string | number): unknown => {
    path.push(step)
    const copied = copy(item, leaf, path)
    path.pop()
    return copied
  }
  if (Array.isArray(value)) return Array.from(value, member)
  if (!isPlainObject(value) || typeof value['toJSON'] === 'function') return leaf(value, path)
  const object: Record<string, unknown> = {}
  for (const key of Object.keys(value)) if (value[key] !== undefined) setMember(object, key, member(value[key], key))
  return object
}

function serialized(value: unknown): unknown {
  const { toJSON } = Object(value) as { toJSON?: unknown }
  if (typeof toJSON !== 'function' || typeof value === 'bigint') return value
  // An invalid date would become null, which a range reads as no bound at all.
  const json: unknown = toJSON.call(value) ?? Number.NaN
  return copy(json, (leaf) => leaf, [])
}

/** Copies a caller's value, so that changing it later changes no builder. `callback` stands in for its functions. */
export function snapshot(value: unknown, callback?: (build: (queries: unknown) => unknown) => unknown): unknown {
  const leaf = (item: unknown): unknown => {
    if (typeof item === 'function' && callback) return callback(item as (queries: unknown) => unknown)
    return isBuiltQuery(item) ? item : serialized(item)
  }
  return copy(value, leaf, [])
}

function printLeaf(value: unknown, path: Path): unknown {
  if (isBuiltQuery(value)) return copy(value[QUERY].json, printLeaf, [...path])
  if (value === undefined || value === null) return null

  const isScalar = ['string', 'boolean', 'bigint'].includes(typeof value) || Number.isFinite(value)
  if (isScalar) return value
  const what = typeof value === 'number' ? String(value) : `This ${typeof value}`
  throw new TypedAggsError('invalid_request', `${what} cannot be written as JSON`, path)
}

/** A fresh copy in plain JSON. It refuses what JSON would silently turn into something else, such as `NaN`. */
export function print(value: unknown, path: Path = []): unknown {
  return copy(value, printLeaf, [...path])
}
