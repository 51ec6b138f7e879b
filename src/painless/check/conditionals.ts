import { CompileError } from '../failures.js'
import type { Expression } from '../syntax/ast.js'
import { isNumeric, isPrimitive, promote, type Type } from '../types.js'
import { castError, convert, type Target } from './casts.js'
import { check, checkCondition } from './expressions.js'
import type { Scope } from './scope.js'
import { choose, isNull, local, store, type Term } from './terms.js'

/** Where its place asks for a type, each branch converts to that alone: in `def x = b ? 1 : 2.0`, the 1 stays an int. */
export function checkConditional(node: Expression<'conditional'>, scope: Scope, target?: Target): Term {
  const condition = checkCondition(node.condition, scope)
  const [then, otherwise] = [check(node.then, scope, target), check(node.otherwise, scope, target)]
  const common = commonTarget(then, otherwise, node.at, target)
  return choose(
    condition,
    convert(then, common, node.then.at, scope),
    convert(otherwise, common, node.otherwise.at, scope),
  )
}

export function checkElvis({ left, right, at }: Expression<'binary'>, scope: Scope, target?: Target): Term {
  const extraneous = (why: string): CompileError => new CompileError(`Extraneous elvis operator. ${why}.`, at)
  if (target && isPrimitive(target.type)) throw new CompileError('Elvis operator cannot return primitives', at)
  const [first, fallback] = [check(left, scope, target), check(right, scope, target)]
  if (left.kind === 'null') throw extraneous('LHS is null')
  if (['boolean', 'number', 'string'].includes(left.kind)) throw extraneous('LHS is a constant')
  if (isPrimitive(first.type)) throw extraneous('LHS is a primitive')
  if (right.kind === 'null') throw extraneous('RHS is null')
  const common = commonTarget(first, fallback, at, target)
  const held = scope.temporary(common.type)
  const isAbsent = isNull(store(held, convert(first, common, left.at, scope)), at)
  return choose(isAbsent, convert(fallback, common, right.at, scope), local(held))
}

/** The type that both branches convert to. */
function commonTarget(left: Term, right: Term, at: number, target?: Target): Target {
  return target && !target.loose ? target : { type: commonType(left.type, right.type, at), boxing: target?.boxing }
}

function commonType(left: Type, right: Type, at: number): Type {
  if (left === right) return left
  if (left === 'def' || right === 'def') return 'def'
  if (!isNumeric(left) || !isNumeric(right)) return 'Object'
  const type = promote(left, right)
  if (type !== 'int' || left === 'int' || right === 'int') return type
  throw castError(`cannot apply the conditional operator [?:] to the types [${left}] and [${right}]`, at)
}
