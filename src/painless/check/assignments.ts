import { CompileError } from '../failures.js'
import { compoundOperation } from '../runtime/dynamic-operators.js'
import type { ArithmeticOperator, Expression } from '../syntax/ast.js'
import { convert } from './casts.js'
import { check, checkAs } from './expressions.js'
import { concatenates, operate } from './operators.js'
import { checkPlace, type Place } from './places.js'
import type { Scope } from './scope.js'
import { apply, local, sequence, store, type Term } from './terms.js'

export function checkAssignment(node: Expression<'assign'>, scope: Scope): Term {
  const { operator, at } = node
  const place = writablePlace(node.target, scope)
  const result = scope.temporary(place.type)
  const write = (parts: readonly Term[], value: Term): Term =>
    parts.length === 0 ? place.write(parts, value) : sequence(place.write(parts, store(result, value)), local(result))
  const loose = place.parts[0]?.type === 'def'
  if (operator === undefined) return write(place.parts, checkAs(node.value, scope, { type: place.type, loose }))

  const held = place.parts.map(({ type }) => scope.temporary(type))
  const prelude = place.parts.map((part, position) => store(held[position], part))
  const parts = held.map(local)
  const old = scope.temporary(place.type)
  const read = node.givesOld ? store(old, place.read(parts)) : place.read(parts)
  const written = write(parts, combine(operator, read, check(node.value, scope), at, scope))
  return node.givesOld ? sequence(...prelude, written, local(old)) : sequence(...prelude, written)
}

function writablePlace(target: Expression, scope: Scope): Required<Place> {
  const isPlace = target.kind === 'name' || target.kind === 'index' || (target.kind === 'member' && !target.nullSafe)
  const place = isPlace ? checkPlace(target, scope) : undefined
  if (!place?.write) throw new CompileError('invalid assignment: cannot assign a value to this expression', target.at)
  return { ...place, write: place.write }
}

/** The result is cast back to the type of the place, so `i += 2.7` cuts off the fraction. */
function combine(operator: ArithmeticOperator, old: Term, operand: Term, at: number, scope: Scope): Term {
  const isText = concatenates(operator, old, operand)
  if (old.type === 'def' && !isText) {
    return apply('def', compoundOperation(operator), [old, convert(operand, { type: 'def' }, at, scope)], at)
  }
  const left = isText ? convert(old, { type: 'String' }, at, scope) : old
  return convert(operate(operator, left, operand, at, scope), { type: old.type, explicit: true }, at, scope)
}
