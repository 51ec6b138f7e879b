import type { ArithmeticOperator } from '../syntax/ast.js'
import { promote, type NumericType } from '../types.js'
import { isComparison, isEquality, isShift, operation, unaryOperation, type Operator } from './arithmetic.js'
import { classCast, nullPointer, type Thrown } from './exceptions.js'
import { BigNumber, Boxed, box, isFloating, numberValue } from './numbers.js'
import type { Invoke, Value } from './object.js'
import { areEqual, classOf, concatenate, toText } from './values.js'

// Operators on `def`, which look at what they are given each time.

const PROMOTED_TYPES = ['int', 'long', 'float', 'double'] as const

type Numeric = number | Boxed | BigNumber

const isNumeric = (value: Value): value is Numeric =>
  typeof value === 'number' || value instanceof Boxed || value instanceof BigNumber

/** A server takes a big number for an int here. */
const typeOf = (value: Numeric): NumericType => (value instanceof Boxed ? value.type : 'int')

export function dynamicOperation(operator: Operator): Invoke {
  if (operator === '===' || operator === '!==') return (left, right) => areSame(left, right) === (operator === '===')
  const shifts = isShift(operator)
  const compares = isComparison(operator)
  const [onInts, onLongs, onFloats, onDoubles] = PROMOTED_TYPES.map((type) => operation(operator, type))
  return (left, right) => {
    if (!isNumeric(left) || !isNumeric(right)) return operateOnOthers(operator, left, right)
    const type = promote(typeOf(left), shifts ? 'int' : typeOf(right))
    const operate = type === 'double' ? onDoubles : type === 'int' ? onInts : type === 'long' ? onLongs : onFloats
    if (!operate || (shifts && isFloating(typeOf(right)))) throw cannotApply(operator, left, right)
    const result = operate(numberValue(left, type), numberValue(right, type))
    return compares ? result : box(type, result)
  }
}

function operateOnOthers(operator: Operator, left: Value, right: Value): Value {
  if (operator === '+' && (typeof left === 'string' || typeof right === 'string')) {
    return concatenate(toText(left), toText(right))
  }
  const mixesPrimitives =
    (typeof left === 'boolean' && isNumeric(right)) || (typeof right === 'boolean' && isNumeric(left))
  if (isEquality(operator) && !mixesPrimitives) return areEqual(left, right) === (operator === '==')
  const operate = typeof left === 'boolean' && typeof right === 'boolean' && operation(operator, 'boolean')
  if (!operate) throw cannotApply(operator, left, right)
  return operate(left, right)
}

function cannotApply(operator: string, ...operands: Value[]): Thrown {
  const types = operands.flatMap((operand) => (operand === null ? [] : [`[${classOf(operand)}]`]))
  if (types.length < operands.length) return nullPointer(`apply [${operator}]`)
  return classCast(`Cannot apply [${operator}] operation to types ${types.join(' and ')}.`)
}

/** `===`. Java keeps one box for each small whole number. */
export function areSame(left: Value, right: Value): boolean {
  if (left === right) return true
  return left instanceof Boxed && !isFloating(left.type) && left.value >= -128 && left.value < 128 && left.equals(right)
}

export function dynamicUnaryOperation(operator: '+' | '-' | '~'): Invoke {
  return (operand) => {
    if (!isNumeric(operand)) throw cannotApply(operator, operand)
    const type = promote(typeOf(operand))
    const operate = unaryOperation(operator, type)
    if (!operate) throw cannotApply(operator, operand)
    return box(type, operate(numberValue(operand, type)))
  }
}

/** `+=` and its like on a `def`, whose result takes the type that the old value had. */
export function compoundOperation(operator: ArithmeticOperator): Invoke {
  const operate = dynamicOperation(operator)
  return (old, operand) => {
    const result = operate(old, operand)
    if (old instanceof Boxed && result instanceof Boxed && old.type === result.type) return result
    if (old === null || result === null || classOf(result) === classOf(old)) return result
    if (!isNumeric(old) || old instanceof BigNumber || !isNumeric(result)) {
      throw classCast(`${classOf(result)} cannot be cast to ${classOf(old)}`)
    }
    return box(typeOf(old), numberValue(result, typeOf(old)))
  }
}
