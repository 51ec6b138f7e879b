import { TypedAggsError, type Path } from '../errors.js'
import { isPlainObject, type Options } from './snapshot.js'

export function refuse(message: string, path: Path): never {
  throw new TypedAggsError('invalid_request', message, path)
}

/** Names a value in a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `'${value}'`
  if (Array.isArray(value)) return 'an array'
  if (typeof value === 'function') return 'a function'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

export function expectObject(value: unknown, path: Path): Options {
  return isPlainObject(value) ? value : refuse(`Expected an object, not ${describe(value)}`, path)
}

export function expectString(value: unknown, path: Path): string {
  return typeof value === 'string' ? value : refuse(`Expected a string, not ${describe(value)}`, path)
}

export function expectArray(value: unknown, path: Path): readonly unknown[] {
  return Array.isArray(value) ? value : refuse(`Expected an array, not ${describe(value)}`, path)
}

/** Visits a member that the server takes as one item or as a list of them. */
export function forEachItem(value: unknown, path: Path, visit: (item: unknown, path: Path) => void): void {
  if (Array.isArray(value)) value.forEach((item, position) => visit(item, [...path, position]))
  else if (value !== undefined) visit(value, path)
}
