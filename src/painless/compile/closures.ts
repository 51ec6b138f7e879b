import { JavaError, NotImplemented } from '../../java/java-error.js'
import { Unimplemented, isStackOverflow } from '../failures.js'
import { Thrown, javaError } from '../runtime/exceptions.js'
import type { Invoke, Value } from '../runtime/object.js'

/** The variables of one call. */
export type Frame = Value[]

export type Evaluate = (frame: Frame) => Value

/** Marks where a failure arose, unless a step further in already has. */
export function locate(error: unknown, at: number): unknown {
  if (error instanceof NotImplemented) return new Unimplemented(error.message)
  const thrown =
    error instanceof JavaError
      ? javaError(error.exception, error.message)
      : isStackOverflow(error)
        ? javaError('StackOverflowError', 'The script recursed too deeply.')
        : error
  if (thrown instanceof Thrown) thrown.offset ??= at
  return thrown
}

/** Calls a function on evaluated operands. Each common number of operands has its own closure, for speed. */
export function invocation(invoke: Invoke, operands: readonly Evaluate[], at: number): Evaluate {
  const [first, second] = operands
  if (operands.length === 1) {
    return (frame) => {
      try {
        return invoke(first(frame))
      } catch (error) {
        throw locate(error, at)
      }
    }
  }
  if (operands.length === 2) {
    return (frame) => {
      try {
        return invoke(first(frame), second(frame))
      } catch (error) {
        throw locate(error, at)
      }
    }
  }
  return (frame) => {
    try {
      return operands.length === 0 ? invoke() : invoke(...operands.map((operand) => operand(frame)))
    } catch (error) {
      throw locate(error, at)
    }
  }
}

/** The same, where the only operand never changes, as in `doc['a'].value`. */
export function invocationOn(invoke: Invoke, receiver: Value, at: number): Evaluate {
  return () => {
    try {
      return invoke(receiver)
    } catch (error) {
      throw locate(error, at)
    }
  }
}

/** The same, where the second of two operands never changes, as in `x * 2`. */
export function invocationWith(invoke: Invoke, left: Evaluate, right: Value, at: number): Evaluate {
  return (frame) => {
    try {
      return invoke(left(frame), right)
    } catch (error) {
      throw locate(error, at)
    }
  }
}

/** `+`, `-`, `*` and `/` on doubles, spelled out so that it needs no call. */
export function doubleArithmetic(operator: string, first: Evaluate, second: Evaluate): Evaluate {
  const [left, right] = [first, second] as ((frame: Frame) => number)[]
  switch (operator) {
    case '+':
      return (frame) => left(frame) + right(frame)
    case '-':
      return (frame) => left(frame) - right(frame)
    case '*':
      return (frame) => left(frame) * right(frame)
    default:
      return (frame) => left(frame) / right(frame)
  }
}
