import { operateOnPrimitives } from '../check/operators.js'
import { apply, constant, converted, type Term } from '../check/terms.js'
import type { Library, Method } from '../library/library.js'
import { JavaMap } from '../runtime/collections/map.js'
import { box, primitiveTypeOf, unbox } from '../runtime/numbers.js'
import type { Value } from '../runtime/object.js'
import { classOf } from '../runtime/values.js'
import { isNumeric, isPrimitive, widens, type Type } from '../types.js'

/** A context's variable: one object for all runs, or a value to be read in each. `type` may be narrower than declared. */
type Input = Value | { readonly type: Type; readonly read: () => Value }
export type Inputs = Readonly<Record<string, Input>>

export function inputTerm(input: Input, declared: Type): Term {
  if (typeof input !== 'object' || input === null || !('read' in input)) return constant(declared, input)
  return converted(apply(input.type, input.read, [], 0), declared, 0)
}

/**
 * Rewrites a term with what its inputs reveal. `doc['a'].value * params.k` is all `def` to the checker, but once `doc`
 * and `params` are known it is a double read from a column, times a constant, with nothing looked up or boxed.
 */
export function specialize(term: Term, inputs: Inputs, library: Library): Term {
  if (term.kind === 'local') {
    const { input, assigned } = term.variable
    return input === undefined || assigned ? term : inputTerm(inputs[input], term.type)
  }
  const operands = term.operands.map((operand) => specialize(operand, inputs, library))
  const [first, second] = operands
  const known = first?.kind === 'constant' && first.value !== null ? first.value : undefined
  let better: Term | undefined
  if (term.kind === 'operate') better = withoutBoxes(term, first, second)
  else if (term.kind === 'convert') better = directConversion(term, first)
  else if (known === undefined) better = undefined
  else if (term.kind === 'index' && second.kind === 'constant') better = fixedEntry(term, known, second.value)
  else if (term.kind === 'member') better = directCall(library.getter(classOf(known), term.name), first, term.at)
  else if (term.kind === 'call' && operands.length === 1) {
    better = directCall(library.method(classOf(known), term.name, 0), first, term.at)
  }
  return better ?? { ...term, operands }
}

/** The primitive inside a term that is known to box one. */
export function unboxed(term: Term): Term | undefined {
  if (isPrimitive(term.type)) return term
  if (term.kind === 'constant') {
    const type = primitiveTypeOf(term.value)
    return type && constant(type, unbox(term.value))
  }
  const isBox = term.kind === 'convert' && ['def', 'Object', 'Number'].includes(term.type)
  return isBox && isPrimitive(term.operands[0].type) ? term.operands[0] : undefined
}

function withoutBoxes({ operator, type, at }: Term<'operate'>, left: Term, right: Term): Term | undefined {
  if (left.type !== 'def' || operator === '===' || operator === '!==') return undefined
  const [first, second] = [unboxed(left), unboxed(right)]
  const result = first && second && operateOnPrimitives(operator, first, second, at)
  return result && converted(result, type, at)
}

function directConversion({ type, explicit, at }: Term<'convert'>, operand: Term): Term | undefined {
  if (operand.kind === 'constant' && type === 'def') return constant(type, box(operand.type, operand.value))
  const inner = unboxed(operand)
  if (!inner || !isPrimitive(inner.type)) return undefined
  const isSafe = isPrimitive(type)
    ? widens(inner.type, type) || (explicit && isNumeric(inner.type) && isNumeric(type))
    : type === 'def' || type === 'Object'
  return isSafe ? converted(inner, type, at, explicit) : undefined
}

function fixedEntry({ operands: [receiver] }: Term, map: Value, key: Value): Term | undefined {
  const mayWrite = receiver.kind !== 'local' || receiver.variable.escapes > 0
  return map instanceof JavaMap && map.isFixed(key, mayWrite) ? constant('def', map.get(key)) : undefined
}

function directCall(method: Method | undefined, receiver: Term, at: number): Term | undefined {
  if (!method) return undefined
  const { returns, invoke, unchecked } = method
  return converted(apply(returns, isPrimitive(returns) ? unchecked : invoke, [receiver], at), 'def', at)
}
