import { CompileError } from '../failures.js'
import { arrayItems, arrayWriter, dynamicIndexWrite, dynamicWrite, readArray } from '../runtime/dispatch.js'
import type { Expression } from '../syntax/ast.js'
import { elementType, isPrimitive, type Type } from '../types.js'
import { check, checkAs } from './expressions.js'
import type { Scope } from './scope.js'
import { apply, choose, constant, converted, isNull, local, store, type Term } from './terms.js'

type PlaceNode = Expression<'name' | 'member' | 'index'>

/** Something that can be read, and perhaps written: a variable, a member or an element. */
export interface Place {
  readonly type: Type
  /** The receiver and the key. A compound assignment works them out once and uses them twice. */
  readonly parts: readonly Term[]
  read(parts: readonly Term[]): Term
  write?(parts: readonly Term[], value: Term): Term
}

export function checkRead(node: PlaceNode, scope: Scope): Term {
  if (node.kind === 'member' && node.nullSafe) {
    return nullSafe(check(node.receiver, scope), node.at, scope, (receiver) => {
      const place = memberPlace(receiver, node, scope)
      return place.read(place.parts)
    })
  }
  const place = checkPlace(node, scope)
  return place.read(place.parts)
}

export function nullSafe(receiver: Term, at: number, scope: Scope, access: (receiver: Term) => Term): Term {
  const held = scope.temporary(receiver.type)
  const result = access(local(held))
  if (isPrimitive(result.type) || result.type === 'void') {
    throw new CompileError('Result of null safe operator must be nullable', at)
  }
  return choose(isNull(store(held, receiver), at), constant(result.type, null), result)
}

/** The class that `Math` or `java.util.Map.Entry` names, where no variable is meant. */
export function staticType(node: Expression, scope: Scope): Type | undefined {
  const name = dottedName(node, scope)
  return name === undefined ? undefined : scope.library.resolve(name)
}

function dottedName(node: Expression, scope: Scope): string | undefined {
  if (node.kind === 'name') return scope.find(node.name) ? undefined : node.name
  if (node.kind !== 'member') return undefined
  const prefix = dottedName(node.receiver, scope)
  return prefix && `${prefix}.${node.name}`
}

export function checkPlace(node: PlaceNode, scope: Scope): Place {
  const named = staticType(node, scope)
  if (named) throw new CompileError(`value required: instead found unexpected type [${scope.spell(named)}]`, node.at)
  if (node.kind === 'name') return variablePlace(node, scope)
  if (node.kind === 'index') return elementPlace(check(node.receiver, scope), node, scope)
  const owner = staticType(node.receiver, scope)
  return owner ? staticField(owner, node, scope) : memberPlace(check(node.receiver, scope), node, scope)
}

function variablePlace({ name, at }: Expression<'name'>, scope: Scope): Place {
  const variable = scope.find(name)
  if (!variable && scope.unit.host) scope.library.refuseIfUnimplemented(scope.unit.host.type, name)
  if (!variable) throw new CompileError(`cannot resolve symbol [${name}]`, at)
  return {
    type: variable.type,
    parts: [],
    read: () => {
      variable.escapes++
      return local(variable)
    },
    write: (_, value) => {
      if (scope.isCaptured(name)) throw new CompileError(`Variable [${name}] is read-only.`, at)
      variable.assigned = true
      return store(variable, value)
    },
  }
}

function staticField(owner: Type, { name, at }: Expression<'member'>, scope: Scope): Place {
  const field = scope.library.staticField(owner, name)
  if (field) return { type: field.returns, parts: [], read: () => constant(field.returns, field.invoke()) }
  scope.library.refuseIfUnimplemented(owner, name)
  throw new CompileError(`field [${scope.spell(owner)}, ${name}] not found`, at)
}

function memberPlace(receiver: Term, { name, at }: Expression<'member'>, scope: Scope): Place {
  const { library } = scope
  const { type } = receiver
  if (type === 'def') {
    return {
      type,
      parts: [receiver],
      read: (operands) => ({ kind: 'member', type, name, at, operands }),
      write: (parts, value) => apply('void', dynamicWrite(library, name), [...parts, value], at),
    }
  }
  if (elementType(type) && name === 'length') {
    return {
      type: 'int',
      parts: [receiver],
      read: (parts) => apply('int', (array) => arrayItems(array).length, parts, at),
    }
  }
  const accessors = accessorPlace(receiver, name, at, scope)
  if (accessors) return accessors
  if (library.isSubtype(type, 'Map')) return keyedPlace(receiver, constant('def', name), at, scope)
  if (library.isSubtype(type, 'List') && /^\d{1,9}$/.test(name)) {
    return keyedPlace(receiver, constant('def', Number(name)), at, scope)
  }
  library.refuseIfUnimplemented(type, name)
  throw new CompileError(`field [${scope.spell(type)}, ${name}] not found`, at)
}

/** `date.time` stands for `getTime` and `setTime`. */
function accessorPlace(receiver: Term, name: string, at: number, { library }: Scope): Place | undefined {
  const [getter, setter] = [library.getter(receiver.type, name), library.setter(receiver.type, name)]
  const type = getter?.returns ?? setter?.parameters[1]
  if (type === undefined) return undefined
  return {
    type,
    parts: [converted(receiver, 'def', at)],
    read: (parts) => {
      if (!getter) throw new CompileError(`Illegal shortcut on field [${name}]: it cannot be read.`, at)
      return apply(type, getter.invoke, parts, at)
    },
    write: setter && ((parts, value) => apply('void', setter.invoke, [...parts, value], at)),
  }
}

function elementPlace(receiver: Term, { index, at }: Expression<'index'>, scope: Scope): Place {
  const { library } = scope
  const { type } = receiver
  if (type === 'def' || library.isSubtype(type, 'Map')) {
    const key = type === 'def' ? converted(check(index, scope), 'def', at) : checkAs(index, scope, { type: 'def' })
    return keyedPlace(receiver, key, at, scope)
  }
  const element = elementType(type)
  if (element === undefined && !library.isSubtype(type, 'List')) {
    throw new CompileError(`Illegal array access on type [${scope.spell(type)}].`, at)
  }
  const position = checkAs(index, scope, { type: 'int' })
  if (element === undefined) return keyedPlace(receiver, position, at, scope)
  return {
    type: element,
    parts: [receiver, position],
    read: (parts) => apply(element, readArray, parts, at),
    write: (parts, value) => apply('void', arrayWriter(library, element), [...parts, value], at),
  }
}

function keyedPlace(receiver: Term, key: Term, at: number, { library }: Scope): Place {
  return {
    type: 'def',
    parts: [receiver, key],
    read: (operands) => {
      if (operands[0] === receiver && receiver.kind === 'local') receiver.variable.escapes--
      return { kind: 'index', type: 'def', at, operands }
    },
    write: (parts, value) => apply('void', dynamicIndexWrite(library), [...parts, value], at),
  }
}
