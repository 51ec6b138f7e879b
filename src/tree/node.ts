import type { Shape } from '../../types/tree/shape.js'
import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { MAX_JSON_DEPTH } from '../json/json.js'

/** An object of a response: the root, an aggregation's result, or a bucket. */
export type Node = Readonly<Record<string, unknown>>

/** Tells a result's shape from its members alone, as `ShapeOf` does for the compiler. */
export function shapeOf(result: Node): Shape {
  if (Array.isArray(result.buckets)) return 'buckets'
  // A `buckets` object beside a `doc_count` is a sub-aggregation of that name, and `fields` marks matrix_stats.
  if (typeof result.doc_count === 'number') return Array.isArray(result.fields) ? 'metric' : 'bucket'
  return isObject(result.buckets) ? 'buckets' : 'metric'
}

/** A key as text. Keys of several parts become JSON, since joining the parts could make two keys into one. */
export function keyText(key: unknown): string {
  if (typeof key !== 'object' || key === null) return String(key)
  if (isDeeperThan(MAX_JSON_DEPTH, key)) {
    throw new TypedAggsError('invalid_response', `A key holds itself, or is over ${MAX_JSON_DEPTH} levels deep`)
  }
  return JSON.stringify(key, (_name, part: unknown) => (typeof part === 'bigint' ? String(part) : part))
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return levels === 0 || Object.values(value).some((part) => isDeeperThan(levels - 1, part))
}
