import type { Library, Signature } from '../library/library.js'
import { isNumeric, isPrimitive, unboxedType, widens, type PrimitiveType, type Type } from '../types.js'
import { classCast, nullPointer, type Thrown } from './exceptions.js'
import { Boxed, box, convertNumber, primitiveTypeOf, unbox } from './numbers.js'
import type { Invoke, Long, Value } from './object.js'
import { classOf, toText } from './values.js'

export type Convert = (value: Value) => Value

export const unchanged: Convert = (value) => value

/** Converts a value from one static type to another. From `def`, it checks what the type checker could not. */
export function converter(library: Library, from: Type, to: Type, explicit = false): Convert {
  if (from === to) return unchanged
  if (isPrimitive(from)) return fromPrimitive(library, from, to, explicit)
  if (to === 'def' || to === 'void' || library.isSubtype(from, to)) return unchanged
  const primitive = isPrimitive(to) ? to : unboxedType(to)
  if (!primitive) return toReference(library, to, explicit)
  const convert = toPrimitive(library, primitive, to, explicit)
  return primitive === to ? convert : (value) => (value === null ? null : box(primitive, convert(value)))
}

function fromPrimitive(library: Library, from: PrimitiveType, to: Type, explicit: boolean): Convert {
  if (isNumeric(from) && isNumeric(to) && (explicit || widens(from, to))) {
    const isNumberAlready = from !== 'long' && widens(from, to) && to !== 'float'
    return isNumberAlready ? unchanged : (value) => convertNumber(value as Long, from, to)
  }
  const convert = converter(library, 'def', to, explicit)
  return convert === unchanged ? (value) => box(from, value) : (value) => convert(box(from, value))
}

function toPrimitive(library: Library, to: PrimitiveType, named: Type, explicit: boolean): Convert {
  return (value) => {
    const from = primitiveTypeOf(value)
    if (from === to) return unbox(value)
    if (from && from !== 'boolean' && to !== 'boolean' && (explicit || widens(from, to))) {
      return convertNumber(unbox(value) as Long, from, to)
    }
    if (value === null) throw nullPointer(`convert to [${to}]`)
    if (!explicit || to !== 'char' || typeof value !== 'string') throw cannotCast(library, value, named, explicit)
    if (value.length !== 1) throw classCast('cannot cast java.lang.String with length not equal to one to char')
    return value.charCodeAt(0)
  }
}

function toReference(library: Library, to: Type, explicit: boolean): Convert {
  const isInstance = instanceTest(library, to)
  return (value) => {
    if (value === null || isInstance(value)) return value
    if (explicit && to === 'String' && value instanceof Boxed && value.type === 'char') return toText(value)
    throw cannotCast(library, value, to, explicit)
  }
}

function cannotCast(library: Library, value: NonNullable<Value>, to: Type, explicit: boolean): Thrown {
  const from = primitiveTypeOf(value) ?? library.javaName(classOf(value))
  return classCast(`cannot ${explicit ? 'explicitly' : 'implicitly'} cast def [${from}] to ${library.javaName(to)}`)
}

/** `instanceof`. At run time `def` is `Object`. */
export function instanceTest(library: Library, type: Type): (value: Value) => boolean {
  const erased = (name: Type): Type => name.replace(/^def\b/, 'Object')
  const test = byClass((className) => library.isSubtype(erased(className), erased(type)))
  return (value) => value !== null && test(value)
}

/** Works something out once for each class that one place in a script meets. Most places meet only one. */
export function byClass<Result>(work: (className: Type) => Result): (value: NonNullable<Value>) => Result {
  const known = new Map<Type, { className: Type; result: Result }>()
  let last: { className: Type; result: Result } | undefined
  return (value) => {
    const className = classOf(value)
    if (last?.className !== className) {
      last = known.get(className) ?? { className, result: work(className) }
      known.set(className, last)
    }
    return last.result
  }
}

/** Makes a function take and give the types of another signature. */
export function adapt(library: Library, target: Signature & { readonly invoke: Invoke }, wanted: Signature): Invoke {
  return adapter(library, target, wanted)(target.invoke)
}

export function adapter(library: Library, given: Signature, wanted: Signature): (invoke: Invoke) => Invoke {
  const converters = wanted.parameters.map((type, position) => converter(library, type, given.parameters[position]))
  const result = converter(library, given.returns, wanted.returns)
  if (converters.every((convert) => convert === unchanged)) {
    return (invoke) => (result === unchanged ? invoke : (...args) => result(invoke(...args)))
  }
  return (invoke) =>
    (...args) =>
      result(invoke(...converters.map((convert, position) => convert(args[position]))))
}
