import type { Flavor } from '../../flavor.js'
import { Unimplemented } from '../failures.js'
import { nullPointer } from '../runtime/exceptions.js'
import type { Lambda } from '../runtime/lambda.js'
import type { Invoke, Value } from '../runtime/object.js'
import { BOX_OF, elementType, isPrimitive, type Type } from '../types.js'
import type { ClassDefinition, Implementation } from './definition.js'
import { isUnimplementedClass, isUnimplementedMember } from './unimplemented.js'

export interface Signature {
  /** An instance method's first is its receiver. */
  readonly parameters: readonly Type[]
  readonly returns: Type
}

export interface Method extends Signature {
  readonly name: string
  readonly invoke: Invoke
  /** The same without its checks: only for arguments that are not null, and a result that is primitive. */
  readonly unchecked: Invoke
}

interface JavaClass {
  readonly javaName: string
  readonly definitions: ClassDefinition[]
  /** Read on first use. The keys are such as `indexOf/2`, `static round/1`, `static new/0` and `static PI`. */
  members?: Map<string, Method>
  /** The class itself, then all that it inherits from. */
  lineage?: Type[]
}

const SIGNATURE = /^(static )?(?:(\S+) )?([\w$]+)(?:\((.*)\))?$/

/** The classes that a script may use, and nothing else can be reached. */
export class Library {
  private readonly classes = new Map<Type, JavaClass>()
  private readonly names = new Map<string, Type>()

  constructor(
    readonly flavor: Flavor,
    definitions: readonly ClassDefinition[],
  ) {
    for (const definition of definitions) {
      const { name } = definition
      const type = name.slice(name.lastIndexOf('.') + 1).replace('$', '.')
      if (!this.classes.has(type)) this.classes.set(type, { javaName: name, definitions: [] })
      this.classes.get(type)?.definitions.push(definition)
      this.names.set(type, type).set(name.replace('$', '.'), type)
    }
  }

  /** The type that a script means by a name, short or qualified. */
  resolve(name: string): Type | undefined {
    const [base] = name.split('[', 1)
    const type = isPrimitive(base) || base === 'def' || name === 'void' ? base : this.names.get(base)
    if (type === undefined && isUnimplementedClass(base, this.flavor)) throw new Unimplemented(`the class [${base}]`)
    return type && type + name.slice(base.length)
  }

  isClassName(name: string): boolean {
    return this.names.has(name) || isUnimplementedClass(name, this.flavor)
  }

  javaName(type: Type): string {
    const [base] = type.split('[', 1)
    return (this.classes.get(base)?.javaName ?? base) + type.slice(base.length)
  }

  /** For reference types. */
  isSubtype(type: Type, of: Type): boolean {
    if (type === of || of === 'Object') return true
    const [element, ofElement] = [elementType(type), elementType(of)]
    if (element === undefined || ofElement === undefined) return this.lineage(type).includes(of)
    return !isPrimitive(element) && !isPrimitive(ofElement) && this.isSubtype(element, ofElement)
  }

  method(type: Type, name: string, arity: number): Method | undefined {
    for (const owner of this.lineage(isPrimitive(type) ? BOX_OF[type] : type)) {
      const method = this.members(owner).get(`${name}/${arity}`)
      if (method) return method
    }
    return undefined
  }

  /** A constructor is the static method `new`. */
  staticMethod(type: Type, name: string, arity: number): Method | undefined {
    return this.members(type).get(`static ${name}/${arity}`)
  }

  staticField(type: Type, name: string): Method | undefined {
    return this.members(type).get(`static ${name}`)
  }

  /** What `value.name` calls. */
  getter(type: Type, name: string): Method | undefined {
    const getter = this.method(type, `get${capitalized(name)}`, 0) ?? this.method(type, `is${capitalized(name)}`, 0)
    return getter ?? this.members(type).get(name)
  }

  setter(type: Type, name: string): Method | undefined {
    return this.method(type, `set${capitalized(name)}`, 1)
  }

  /** What a lambda that stands for an interface takes and gives. */
  functional(type: Type): (Signature & { readonly name: string }) | undefined {
    for (const owner of this.lineage(type)) {
      const signature = this.classes.get(owner)?.definitions[0].functional
      if (signature !== undefined) return parseSignature(signature)
    }
    return undefined
  }

  /** Call this before saying that a member does not exist: it throws where real Painless has one of that name. */
  refuseIfUnimplemented(type: Type, name: string): void {
    const spellings = [name, `get${capitalized(name)}`, `is${capitalized(name)}`]
    for (const owner of this.lineage(isPrimitive(type) ? BOX_OF[type] : type)) {
      const lacking = spellings.find((spelling) => isUnimplementedMember(owner, spelling, this.flavor))
      if (lacking !== undefined && (lacking !== 'new' || owner === type)) {
        throw new Unimplemented(`this use of [${owner}.${lacking}]`)
      }
    }
  }

  private lineage(type: Type): readonly Type[] {
    const found = this.classes.get(type)
    if (!found) return ['Object']
    if (!found.lineage) {
      const inherited = found.definitions
        .flatMap((part) => part.extends ?? [])
        .flatMap((parent) => this.lineage(parent))
      found.lineage = [...new Set([type, ...inherited.filter((parent) => parent !== 'Object'), 'Object'])]
    }
    return found.lineage
  }

  private members(type: Type): ReadonlyMap<string, Method> {
    const found = this.classes.get(type)
    if (!found) return new Map()
    return (found.members ??= new Map(found.definitions.flatMap((definition) => readMembers(type, definition))))
  }
}

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)

function parseSignature(signature: string): Signature & { name: string; isStatic: boolean; isField: boolean } {
  const [, marked, returns = '', name, list] = SIGNATURE.exec(signature) ?? []
  const parameters = list ? list.split(', ') : []
  return { name, returns, parameters, isStatic: marked !== undefined || name === 'new', isField: list === undefined }
}

function readMembers(owner: Type, { functional, members }: ClassDefinition): [string, Method][] {
  const called = functional ? { [functional]: (self: Lambda, ...args: Value[]) => self.call(...args) } : {}
  return Object.entries({ ...called, ...members }).map(([signature, implementation]) => {
    const { name, returns, parameters: own, isStatic, isField } = parseSignature(signature)
    const parameters = isStatic ? own : [owner, ...own]
    const required = parameters.flatMap((type, position) =>
      (position === 0 && !isStatic) || !(isPrimitive(type) || /^(def|Object|.*\?)$/.test(type)) ? [position] : [],
    )
    const method = {
      name,
      returns: returns || owner,
      parameters: parameters.map((type) => type.replace('?', '')),
      unchecked: implementation as Invoke,
      invoke: guard(implementation, parameters.length, required, `invoke [${owner}.${name}]`),
    }
    return [`${isStatic ? 'static ' : ''}${name}${isField ? '' : `/${own.length}`}`, method]
  })
}

/** The signature vouches for the types of the arguments. What is left to check is null. */
function guard(implementation: Implementation, arity: number, required: readonly number[], action: string): Invoke {
  const invoke = implementation as (...args: Value[]) => Value | undefined
  if (arity <= 2) {
    const [needsFirst, needsSecond] = [required.includes(0), required.includes(1)]
    return (first, second) => {
      if ((needsFirst && first === null) || (needsSecond && second === null)) throw nullPointer(action)
      return (arity === 2 ? invoke(first, second) : arity === 1 ? invoke(first) : invoke()) ?? null
    }
  }
  return (...args) => {
    if (required.some((position) => args[position] === null)) throw nullPointer(action)
    return invoke(...args) ?? null
  }
}
