import type { Type } from '../types.js'
import { exceptionHierarchy } from './exception-classes.js'
import { JavaObject, type Value } from './object.js'

/** An exception as a script sees it. */
export class JavaException extends JavaObject {
  constructor(
    readonly className: Type,
    readonly message: string | null,
    /** What `Debug.explain` was asked about. */
    readonly subject?: Value,
  ) {
    super()
  }

  override toString(): string {
    const name = exceptionHierarchy().find(({ type }) => type === this.className)?.name ?? this.className
    return this.message === null ? name : `${name}: ${this.message}`
  }
}

/** An exception on its way up the stack. */
export class Thrown extends Error {
  /** Where in the source it arose. The innermost step that knows sets it. */
  offset: number | undefined

  constructor(readonly exception: JavaException) {
    super(exception.message ?? exception.className)
  }
}

/** Makes an error to throw. A class whose name ends in `Error` is one that no script can catch. */
export function javaError(className: Type, message: string | null = null): Thrown {
  return new Thrown(new JavaException(className, message))
}

export const illegalArgument = (message: string | null): Thrown => javaError('IllegalArgumentException', message)
export const illegalState = (message: string | null): Thrown => javaError('IllegalStateException', message)
export const classCast = (message: string): Thrown => javaError('ClassCastException', message)
export const arithmeticError = (message: string): Thrown => javaError('ArithmeticException', message)
export const noSuchElement = (message?: string): Thrown => javaError('NoSuchElementException', message)
export const readOnly = (): Thrown => javaError('UnsupportedOperationException')

export function nullPointer(action: string): Thrown {
  return javaError('NullPointerException', `Cannot ${action} because the value is null`)
}

export function checkIndex(index: number, length: number, className = 'IndexOutOfBoundsException'): number {
  if (index < 0 || index >= length) throw javaError(className, `Index ${index} out of bounds for length ${length}`)
  return index
}

export function checkRange(from: number, to: number, length: number, className = 'IndexOutOfBoundsException'): void {
  if (from < 0 || from > to || to > length) {
    throw javaError(className, `Range [${from}, ${to}) out of bounds for length ${length}`)
  }
}
