import { CompileError } from '../failures.js'
import type { Expression } from '../syntax/ast.js'
import { checkAssignment } from './assignments.js'
import { checkCall, checkLocalCall, checkNew } from './calls.js'
import { convert, type Target } from './casts.js'
import { checkConditional, checkElvis } from './conditionals.js'
import { checkFunctionArgument } from './lambdas.js'
import { checkArrayOf, checkList, checkMap, checkNewArray, checkNull, checkNumber, checkRegex } from './literals.js'
import { checkBinary, checkInstanceof, checkUnary } from './operators.js'
import { checkRead } from './places.js'
import type { Scope } from './scope.js'
import { constant, type Term } from './terms.js'

/** Checks an expression and converts it to what its place asks for. */
export function checkAs(node: Expression, scope: Scope, target: Target): Term {
  return convert(check(node, scope, target), target, node.at, scope)
}

export function checkCondition(node: Expression, scope: Scope): Term {
  return checkAs(node, scope, { type: 'boolean' })
}

/** Checks an expression whose value is thrown away. */
export function checkEffect(node: Expression, scope: Scope): Term {
  const term = check(node, scope)
  if (['assign', 'call', 'localCall', 'new'].includes(node.kind)) return term
  throw new CompileError('not a statement: the result of this expression is not used', node.at)
}

/** The target guides literals, lambdas and the branches of conditionals. The result may still be of another type. */
export function check(node: Expression, scope: Scope, target?: Target): Term {
  switch (node.kind) {
    case 'number':
      return checkNumber(node, scope, target)
    case 'string':
      return constant('String', node.value)
    case 'boolean':
      return constant('boolean', node.value)
    case 'null':
      return checkNull(node.at, target)
    case 'regex':
      return checkRegex(node)
    case 'list':
      return checkList(node, scope)
    case 'map':
      return checkMap(node, scope)
    case 'newArray':
      return checkNewArray(node, scope)
    case 'arrayOf':
      return checkArrayOf(node, scope)
    case 'name':
    case 'member':
    case 'index':
      return checkRead(node, scope)
    case 'call':
      return checkCall(node, scope)
    case 'localCall':
      return checkLocalCall(node, scope)
    case 'new':
      return checkNew(node, scope)
    case 'unary':
      return checkUnary(node, scope, target)
    case 'binary':
      return node.operator === '?:' ? checkElvis(node, scope, target) : checkBinary(node, node.operator, scope, target)
    case 'instanceof':
      return checkInstanceof(node, scope)
    case 'cast':
      return checkAs(node.operand, scope, { type: scope.type(node.type, node.at), explicit: true })
    case 'conditional':
      return checkConditional(node, scope, target)
    case 'assign':
      return checkAssignment(node, scope)
    case 'lambda':
    case 'reference':
      return checkFunctionArgument(node, scope, target?.loose ? undefined : target?.type)
  }
}
