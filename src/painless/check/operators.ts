import { CompileError } from '../failures.js'
import type { JavaPattern } from '../regex/pattern.js'
import { isComparison, isEquality, isShift, operation, unaryOperation, type Operator } from '../runtime/arithmetic.js'
import { instanceTest } from '../runtime/conversion.js'
import { areSame, dynamicUnaryOperation } from '../runtime/dynamic-operators.js'
import { Thrown, nullPointer } from '../runtime/exceptions.js'
import { convertNumber, isFloating } from '../runtime/numbers.js'
import type { Invoke, Long } from '../runtime/object.js'
import { areEqual, concatenate, toText } from '../runtime/values.js'
import type { BinaryOperator, Expression } from '../syntax/ast.js'
import { BOX_OF, isNumeric, isPrimitive, promote, type PromotedType } from '../types.js'
import { castError, convert, type Target } from './casts.js'
import { check, checkAs, checkCondition } from './expressions.js'
import { checkNumber } from './literals.js'
import type { Scope } from './scope.js'
import { apply, choose, constant, converted, type Term } from './terms.js'

export function checkUnary({ operator, operand, at }: Expression<'unary'>, scope: Scope, target?: Target): Term {
  if (operator === '!') return apply('boolean', (value) => !value, [checkCondition(operand, scope)], at)
  if (operator !== '~' && operand.kind === 'number') {
    return checkNumber(operand, scope, target, operator === '-' ? '-' : '')
  }
  const term = check(operand, scope)
  if (term.type === 'def') return apply('def', dynamicUnaryOperation(operator), [term], at)
  const type = promote(term.type)
  const invoke = unaryOperation(operator, type)
  if (!invoke) throw castError(`cannot apply the operator [${operator}] to the type [${type}]`, at)
  return apply(type, invoke, [convert(term, { type }, operand.at, scope)], at)
}

export function checkInstanceof(node: Expression<'instanceof'>, scope: Scope): Term {
  const type = scope.type(node.type, node.at)
  const test = instanceTest(scope.library, isPrimitive(type) ? BOX_OF[type] : type)
  return apply('boolean', test, [convert(check(node.operand, scope), { type: 'def' }, node.at, scope)], node.at)
}

export function checkBinary(
  node: Expression<'binary'>,
  operator: Exclude<BinaryOperator, '?:'>,
  scope: Scope,
  target?: Target,
): Term {
  const { left, right, at } = node
  if (operator === '&&' || operator === '||') {
    const [first, second] = [checkCondition(left, scope), checkCondition(right, scope)]
    const settled = constant('boolean', operator === '||')
    return operator === '&&' ? choose(first, second, settled) : choose(first, settled, second)
  }
  if (operator === '=~' || operator === '==~') {
    const operands = [checkAs(left, scope, { type: 'String' }), checkAs(right, scope, { type: 'Pattern' })]
    return apply('boolean', regexOperation(operator), operands, at)
  }
  if (isEquality(operator) && left.kind === 'null' && right.kind === 'null') {
    throw new CompileError('extraneous comparison of [null] constants', at)
  }
  const [first, second] = [check(left, scope), check(right, scope)]
  const types = [first.type, second.type]
  // Where a string is wanted, `+` on a `def` joins, even two numbers.
  if (operator === '+' && target?.type === 'String' && types.includes('def')) return join(first, second, at, scope)
  if ((operator === '&' || operator === '|') && types.every((type) => type === 'boolean')) {
    throw castError(`cannot apply the operator [${operator}] to the types [boolean] and [boolean]`, at)
  }
  return operate(operator, first, second, at, scope)
}

function regexOperation(operator: '=~' | '==~'): Invoke {
  return (text, pattern) => {
    if (text === null || pattern === null) throw nullPointer(`apply [${operator}]`)
    const matcher = (pattern as JavaPattern).matcher(toText(text))
    return operator === '=~' ? matcher.find() : matcher.matches()
  }
}

export const concatenates = (operator: Operator, left: Term, right: Term): boolean =>
  operator === '+' && (left.type === 'String' || right.type === 'String')

function join(left: Term, right: Term, at: number, scope: Scope): Term {
  const operands = [left, right].map((operand) => convert(operand, { type: 'def' }, at, scope))
  return apply('String', (first, second) => concatenate(toText(first), toText(second)), operands, at)
}

/** An operator on two checked operands. */
export function operate(operator: Operator, left: Term, right: Term, at: number, scope: Scope): Term {
  const to = (type: string): Term[] => [left, right].map((operand) => convert(operand, { type }, at, scope))
  const cannotApply = (): CompileError => {
    const types = `[${scope.spell(left.type)}] and [${scope.spell(right.type)}]`
    return castError(`cannot apply the operator [${operator}] to the types ${types}`, at)
  }
  if (concatenates(operator, left, right)) return join(left, right, at, scope)
  if (isShift(operator) && [left, right].some(({ type }) => type !== 'def' && (!isNumeric(type) || isFloating(type)))) {
    throw cannotApply()
  }
  if (left.type === 'def' || right.type === 'def') {
    return { kind: 'operate', type: isComparison(operator) ? 'boolean' : 'def', operator, at, operands: to('def') }
  }
  if (isEquality(operator) && !(isPrimitive(left.type) && isPrimitive(right.type))) {
    const [test, expected] = [operator.length === 3 ? areSame : areEqual, operator.startsWith('=')]
    return apply('boolean', (first, second) => test(first, second) === expected, to('Object'), at)
  }
  const term = operateOnPrimitives(operator, left, right, at)
  if (!term) throw cannotApply()
  return failEarly(term)
}

/** Undefined where the operator does not take these types. */
export function operateOnPrimitives(
  operator: Operator,
  left: Term,
  right: Term,
  at: number,
): Term<'operate'> | undefined {
  const bothBoolean = left.type === 'boolean' && right.type === 'boolean'
  if (!bothBoolean && !(isNumeric(left.type) && isNumeric(right.type))) return undefined
  if (isShift(operator) && isFloating(right.type)) return undefined
  const type = bothBoolean ? 'boolean' : promote(left.type, isShift(operator) ? 'int' : right.type)
  if (!operation(operator, type)) return undefined
  const operands = [left, right].map((operand) => promoted(operand, type, at))
  return { kind: 'operate', type: isComparison(operator) ? 'boolean' : type, operator, at, operands }
}

function promoted(operand: Term, type: PromotedType | 'boolean', at: number): Term {
  if (operand.kind !== 'constant' || type === 'boolean' || !isNumeric(operand.type)) {
    return converted(operand, type, at, true)
  }
  return constant(type, convertNumber(operand.value as Long, operand.type, type))
}

/** A server works out operators on constants as it compiles, so `1 / 0` fails then. */
function failEarly(term: Term<'operate'>): Term {
  const [left, right] = term.operands
  if (left.kind !== 'constant' || right.kind !== 'constant') return term
  try {
    return constant(term.type, operation(term.operator, left.type as PromotedType)?.(left.value, right.value) ?? null)
  } catch (error) {
    throw error instanceof Thrown ? new CompileError(error.message, term.at, error.exception.className) : error
  }
}
