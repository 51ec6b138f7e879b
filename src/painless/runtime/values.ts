import { stringHash } from '../../java/hash-order.js'
import type { Type } from '../types.js'
import { allocateText, checkLength, scan, spend } from './budget.js'
import { classCast, nullPointer } from './exceptions.js'
import { JavaObject, type Value } from './object.js'

// The methods of `Object` and `Comparable`, for any value that a `def` can hold.

export function classOf(value: NonNullable<Value>): Type {
  if (typeof value === 'object') return value.className
  return typeof value === 'string' ? 'String' : typeof value === 'number' ? 'Integer' : 'Boolean'
}

export function toText(value: Value): string {
  return typeof value === 'string' ? value : value === null ? 'null' : value.toString()
}

/** With `+`, V8 would put off the copying, and take the memory for a long string where no limit is looking. */
export function concatenate(left: string, right: string): string {
  const length = left.length + right.length
  allocateText(length)
  return length < 256 ? left + right : [left, right].join('')
}

/** Joins values as text, and stops as soon as that grows too long. */
export function joinText<Item>(items: Iterable<Item>, separator: string, text: (item: Item) => string): string {
  const parts: string[] = []
  let length = 0
  for (const item of items) {
    const part = text(item)
    parts.push(part)
    allocateText(part.length)
    length += part.length + separator.length
    checkLength(length)
  }
  allocateText(length)
  return parts.join(separator)
}

export function areEqual(left: Value, right: Value): boolean {
  if (typeof left === 'string') scan(left.length)
  else spend(1)
  return left === right || (left instanceof JavaObject && left.equals(right))
}

export function hashOf(value: Value): number {
  if (typeof value === 'string') {
    spend(1 + (value.length >> 3))
    return stringHash(value)
  }
  if (typeof value === 'boolean') return value ? 1231 : 1237
  spend(1)
  return value instanceof JavaObject ? value.hashCode() : Number(value)
}

/** The hash of a list or an array. */
export function sequenceHash(items: Iterable<Value>): number {
  let hash = 1
  for (const item of items) hash = (Math.imul(hash, 31) + hashOf(item)) | 0
  return hash
}

export function compareStrings(left: string, right: string): number {
  const shared = Math.min(left.length, right.length)
  let i = 0
  while (i < shared && left.charCodeAt(i) === right.charCodeAt(i)) i++
  spend(1 + (i >> 3))
  return i < shared ? left.charCodeAt(i) - right.charCodeAt(i) : left.length - right.length
}

export type Compare = (left: Value, right: Value) => number

export function naturalOrder(left: Value, right: Value): number {
  if (left === null || right === null) throw nullPointer('compare')
  if (typeof left === 'string' && typeof right === 'string') return compareStrings(left, right)
  spend(1)
  if (left instanceof JavaObject && !left.compareTo) throw classCast(`${left.className} cannot be cast to Comparable`)
  if (classOf(left) !== classOf(right)) throw classCast(`${classOf(right)} cannot be cast to ${classOf(left)}`)
  if (left instanceof JavaObject && right instanceof JavaObject && left.compareTo) return left.compareTo(right)
  return Math.sign(Number(left) - Number(right))
}
