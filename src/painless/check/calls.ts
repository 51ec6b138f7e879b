import { CompileError } from '../failures.js'
import type { Method } from '../library/library.js'
import type { Expression } from '../syntax/ast.js'
import { elementType, type Type } from '../types.js'
import { check, checkAs } from './expressions.js'
import { nullSafe, staticType } from './places.js'
import type { Scope } from './scope.js'
import { apply, converted, local, type Term } from './terms.js'

export function checkCall(node: Expression<'call'>, scope: Scope): Term {
  const { name, args, at } = node
  const owner = staticType(node.receiver, scope)
  if (owner) {
    const method = scope.library.staticMethod(owner, name, args.length) ?? notFound('static method', owner, node, scope)
    return invoke(method, [], node, scope)
  }
  const receiver = check(node.receiver, scope)
  const call = (target: Term): Term => callOn(target, node, scope)
  return node.nullSafe ? nullSafe(receiver, at, scope, call) : call(receiver)
}

function callOn(receiver: Term, node: Expression<'call'>, scope: Scope): Term {
  const { name, args, at } = node
  const { type } = receiver
  if (type === 'def') {
    const operands = [receiver, ...args.map((arg) => checkAs(arg, scope, { type, boxing: true, loose: true }))]
    return { kind: 'call', type, name, at, operands }
  }
  const method = elementType(type) || type === 'void' ? undefined : scope.library.method(type, name, args.length)
  return invoke(method ?? notFound('member method', type, node, scope), [converted(receiver, 'def', at)], node, scope)
}

export function checkNew(node: Expression<'new'>, scope: Scope): Term {
  const type = scope.type(node.type, node.at)
  const constructor = scope.library.staticMethod(type, 'new', node.args.length)
  return invoke(constructor ?? notFound('constructor', type, { ...node, name: 'new' }, scope), [], node, scope)
}

/** A function of the script's own, or else one of its context's. */
export function checkLocalCall(node: Expression<'localCall'>, scope: Scope): Term {
  const { name, args, at } = node
  const { functions, host, library } = scope.unit
  const routine = functions.get(`${name}/${args.length}`)
  if (routine) {
    const operands = checkArguments(args, routine.parameters, scope)
    return { kind: 'invokeRoutine', type: routine.returns, routine, at, operands }
  }
  if (host) {
    const shared = library.staticMethod(host.type, name, args.length)
    if (shared) return invoke(shared, [], node, scope)
    const method = library.method(host.type, name, args.length)
    if (method && method.parameters[0] !== 'Object') {
      if (library.flavor === 'elasticsearch' || scope.routine === scope.unit.main)
        return invoke(method, [local(host)], node, scope)
      throw new CompileError(`OpenSearch cannot call [${name}] in a function or a lambda`, at, 'IllegalStateException')
    }
    library.refuseIfUnimplemented(host.type, name)
  }
  throw new CompileError(`Unknown call [${name}] with [${args.length}] arguments.`, at)
}

type Call = Pick<Expression<'call'>, 'name' | 'args' | 'at'>

function invoke(method: Method, receiver: Term[], { args, at }: Omit<Call, 'name'>, scope: Scope): Term {
  const operands = [...receiver, ...checkArguments(args, method.parameters.slice(receiver.length), scope)]
  return apply(method.returns, method.invoke, operands, at)
}

function checkArguments(args: readonly Expression[], parameters: readonly Type[], scope: Scope): Term[] {
  return args.map((arg, position) => checkAs(arg, scope, { type: parameters[position], boxing: true }))
}

function notFound(what: string, owner: Type, { name, args, at }: Call, scope: Scope): never {
  scope.library.refuseIfUnimplemented(owner, name)
  throw new CompileError(`${what} [${scope.spell(owner)}, ${name}/${args.length}] not found`, at)
}
