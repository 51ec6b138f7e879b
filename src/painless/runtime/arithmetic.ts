import type { ArithmeticOperator, ComparisonOperator } from '../syntax/ast.js'
import type { PromotedType } from '../types.js'
import {
  addLongs,
  checkDivisor,
  divideLongs,
  multiplyLongs,
  remainderOfLongs,
  subtractLongs,
  wrapLong,
} from './long.js'
import type { Invoke, Long } from './object.js'

export type Operator = ArithmeticOperator | ComparisonOperator

type Operations<Operand, Result = Operand> = Partial<Record<Operator, (left: Operand, right: Operand) => Result>>

const INT: Operations<number> = {
  '+': (left, right) => (left + right) | 0,
  '-': (left, right) => (left - right) | 0,
  '*': (left, right) => Math.imul(left, right),
  '/': (left, right) => (left / checkDivisor(right)) | 0,
  '%': (left, right) => (left % checkDivisor(right)) | 0,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '>>>': (left, right) => (left >>> right) | 0,
}

const LONG: Operations<Long> = {
  '+': addLongs,
  '-': subtractLongs,
  '*': multiplyLongs,
  '/': divideLongs,
  '%': remainderOfLongs,
  '&': (left, right) => wrapLong(BigInt(left) & BigInt(right)),
  '|': (left, right) => wrapLong(BigInt(left) | BigInt(right)),
  '^': (left, right) => wrapLong(BigInt(left) ^ BigInt(right)),
  '<<': (left, right) => wrapLong(BigInt(left) << (BigInt(right) & 63n)),
  '>>': (left, right) => wrapLong(BigInt(left) >> (BigInt(right) & 63n)),
  '>>>': (left, right) => wrapLong(BigInt.asUintN(64, BigInt(left)) >> (BigInt(right) & 63n)),
}

const FLOAT: Operations<number> = {
  '+': (left, right) => Math.fround(left + right),
  '-': (left, right) => Math.fround(left - right),
  '*': (left, right) => Math.fround(left * right),
  '/': (left, right) => Math.fround(left / right),
  '%': (left, right) => left % right,
}

const DOUBLE: Operations<number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
}

const EQUALITY: Operations<Long | boolean, boolean> = {
  '==': (left, right) => left === right,
  '===': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '!==': (left, right) => left !== right,
}

const COMPARISONS: Operations<Long, boolean> = {
  ...EQUALITY,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
}

const BOOLEAN: Operations<boolean> = {
  ...EQUALITY,
  '&': (left, right) => left && right,
  '|': (left, right) => left || right,
  '^': (left, right) => left !== right,
}

const OPERATIONS = {
  int: { ...INT, ...COMPARISONS },
  long: { ...LONG, ...COMPARISONS },
  float: { ...FLOAT, ...COMPARISONS },
  double: { ...DOUBLE, ...COMPARISONS },
  boolean: BOOLEAN,
}

/** An operator on two bare values of one type, where that type has it. */
export function operation(operator: Operator, type: PromotedType | 'boolean'): Invoke | undefined {
  return OPERATIONS[type][operator] as Invoke | undefined
}

export const isComparison = (operator: Operator): boolean => operator in COMPARISONS
export const isEquality = (operator: Operator): boolean => operator in EQUALITY
export const isShift = (operator: Operator): boolean => operator === '<<' || operator === '>>' || operator === '>>>'

const UNARY: Record<PromotedType, Partial<Record<'+' | '-' | '~', (operand: never) => Long>>> = {
  int: {
    '+': (operand: number) => operand,
    '-': (operand: number) => -operand | 0,
    '~': (operand: number) => ~operand,
  },
  long: {
    '+': (operand: Long) => operand,
    '-': (operand: Long) => subtractLongs(0, operand),
    '~': (operand: Long) => subtractLongs(-1, operand),
  },
  float: { '+': (operand: number) => operand, '-': (operand: number) => -operand },
  double: { '+': (operand: number) => operand, '-': (operand: number) => -operand },
}

export function unaryOperation(operator: '+' | '-' | '~', type: PromotedType): Invoke | undefined {
  return UNARY[type][operator] as Invoke | undefined
}
