import { CompileError } from '../failures.js'
import type { Library, Signature } from '../library/library.js'
import { emptyArray } from '../runtime/array.js'
import { adapt, adapter } from '../runtime/conversion.js'
import { dynamicCall } from '../runtime/dispatch.js'
import { illegalArgument } from '../runtime/exceptions.js'
import { Lambda, PendingLambda } from '../runtime/lambda.js'
import type { Invoke, Value } from '../runtime/object.js'
import type { Expression } from '../syntax/ast.js'
import { elementType, type Type } from '../types.js'
import { check } from './expressions.js'
import { newRoutine, type Scope } from './scope.js'
import { checkBody } from './statements.js'
import { apply, constant, converted, type Routine, type Term } from './terms.js'

type Fail = (message: string) => Error

/**
 * A lambda or a method reference, as an instance of the interface `type`. An argument to a method of a `def` has no
 * such type yet, so the same checks wait until the call.
 */
export function checkFunctionArgument(node: Expression<'lambda' | 'reference'>, scope: Scope, type?: Type): Term {
  const fail: Fail = type === undefined ? illegalArgument : (message) => new CompileError(message, node.at)
  const site = new Site(scope.library, type, fail)
  if (node.kind === 'lambda') return site.closure(checkLambda(node, scope, site.wanted))
  if (node.owner === 'this') return ownFunction(node, scope, site)
  const owner = scope.find(node.owner) ? undefined : scope.type(node.owner, node.at)
  if (owner === undefined) return boundMethod(node, scope, site)
  const resolve = site.once((wanted) => unboundMethod(owner, node.name, wanted, site))
  return constant(site.type, site.value(resolve))
}

/** The place that a function is passed to. */
class Site {
  readonly type: Type
  readonly wanted: Signature | undefined

  constructor(
    readonly library: Library,
    private readonly known: Type | undefined,
    readonly fail: Fail,
  ) {
    this.type = known ?? 'def'
    this.wanted = known === undefined ? undefined : this.signatureOf(known)
  }

  /** Does the work for an interface once: now, if the interface is known. */
  once<Result>(work: (wanted: Signature) => Result): (type: Type) => Result {
    const results = new Map<Type, Result>()
    const resultFor = (type: Type): Result => {
      const result = results.get(type) ?? work(this.signatureOf(type))
      results.set(type, result)
      return result
    }
    if (this.known !== undefined) resultFor(this.known)
    return resultFor
  }

  value(resolve: (type: Type) => Invoke): Value {
    return this.known === undefined ? new PendingLambda(resolve) : new Lambda(this.known, resolve(this.known))
  }

  closure(routine: Routine): Term {
    const adapterFor = this.once((wanted) => {
      if (wanted.parameters.length === routine.parameters.length) return adapter(this.library, routine, wanted)
      throw this.fail(`Incorrect number of parameters: the function must take [${wanted.parameters.length}]`)
    })
    const wrap = (invoke: Invoke): Value => this.value((type) => adapterFor(type)(invoke))
    return { kind: 'closure', type: this.type, routine, wrap, operands: [] }
  }

  notFound(owner: string, name: string): Error {
    this.library.refuseIfUnimplemented(owner, name)
    return this.fail(`function reference [${owner}::${name}] not found with that number of arguments`)
  }

  private signatureOf(type: Type): Signature {
    const signature = this.library.functional(type)
    if (!signature) throw this.fail(`Cannot pass lambda to [${type}], not a functional interface`)
    return signature
  }
}

/** Even a lambda whose result nobody wants must give one. */
function checkLambda({ parameters, body, at }: Expression<'lambda'>, around: Scope, wanted?: Signature): Routine {
  const types = parameters.map(({ type }, position) =>
    type === undefined ? (wanted?.parameters[position] ?? 'def') : around.type(type, at),
  )
  const returns = wanted && wanted.returns !== 'void' ? wanted.returns : 'def'
  const routine = newRoutine({ parameters: types, returns }, around.routine)
  const scope = around.child(routine)
  routine.variables.push(...parameters.map(({ name }, position) => scope.declare(name, types[position], at)))
  if (!checkBody(body, scope)) throw new CompileError('not all paths return a value for lambda', at)
  return routine
}

function ownFunction({ name, at }: Expression<'reference'>, scope: Scope, site: Site): Term {
  const named = [...scope.unit.functions].filter(([key]) => key.startsWith(`${name}/`)).map(([, routine]) => routine)
  const arity = site.wanted?.parameters.length
  const candidates = named.filter(({ parameters }) => arity === undefined || parameters.length === arity)
  if (candidates.length === 0) throw new CompileError(`function reference [this::${name}] not found`, at)
  const closures = candidates.map((routine) => site.closure(routine))
  if (closures.length === 1) return closures[0]
  const pick = (...overloads: Value[]): Value =>
    new PendingLambda((type) => {
      const count = scope.library.functional(type)?.parameters.length
      const position = candidates.findIndex(({ parameters }) => parameters.length === count)
      return (overloads.at(position) as PendingLambda).resolve(type)
    })
  return apply('def', pick, closures, at)
}

/** `variable::name`. */
function boundMethod({ owner, name, at }: Expression<'reference'>, scope: Scope, site: Site): Term {
  const { library } = scope
  const receiver = check({ kind: 'name', name: owner, at }, scope)
  const methodFor = site.once(({ parameters, returns }) => {
    const arity = parameters.length
    const method =
      receiver.type === 'def'
        ? { parameters: ['def', ...parameters].fill('def'), returns: 'def', invoke: dynamicCall(library, name, arity) }
        : library.method(receiver.type, name, arity)
    if (!method) throw site.notFound(receiver.type, name)
    return adapt(library, method, { parameters: [method.parameters[0], ...parameters], returns })
  })
  const bind = (target: Value): Value => site.value((type) => methodFor(type).bind(undefined, target))
  return apply(site.type, bind, [converted(receiver, 'def', at)], at)
}

/** `Type::name`: a constructor, a static method, or a method of the first argument. */
function unboundMethod(owner: Type, name: string, wanted: Signature, site: Site): Invoke {
  const { library } = site
  const arity = wanted.parameters.length
  if (name === 'new' && elementType(owner) && arity === 1) {
    const invoke: Invoke = (length) => emptyArray(owner, [Number(length)])
    return adapt(library, { parameters: ['int'], returns: owner, invoke }, wanted)
  }
  const shared = library.staticMethod(owner, name, arity)
  if (shared) return adapt(library, shared, wanted)
  const method = library.method(owner, name, arity - 1)
  if (!method) throw site.notFound(owner, name)
  return adapt(library, method, wanted)
}
