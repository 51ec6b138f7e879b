import type { Library, Method } from '../library/library.js'
import { elementType, type Type } from '../types.js'
import type { JavaArray } from './array.js'
import type { JavaIterator } from './collections/collection.js'
import { FixedList, type JavaList } from './collections/list.js'
import type { JavaMap } from './collections/map.js'
import { byClass, converter, instanceTest, type Convert } from './conversion.js'
import { checkIndex, illegalArgument, javaError, nullPointer } from './exceptions.js'
import { Lambda, PendingLambda } from './lambda.js'
import { box } from './numbers.js'
import type { Invoke, Value } from './object.js'
import { classOf } from './values.js'

// What `.name`, `[key]` and calls mean on a `def`. Each function here makes the code for one place in a script.

function dispatch(action: string, resolve: (className: Type) => Invoke): (receiver: Value) => Invoke {
  const find = byClass(resolve)
  return (receiver) => {
    if (receiver === null) throw nullPointer(action)
    return find(receiver)
  }
}

/** A method that takes and gives `def`s. */
function withDefs(library: Library, { parameters, returns, invoke }: Method): Invoke {
  const converters = parameters.slice(1).map((type) => argumentConverter(library, type))
  if (converters.length === 0) return (target) => box(returns, invoke(target))
  if (converters.length === 1) return (target, only) => box(returns, invoke(target, converters[0](only)))
  return (target, ...args) => box(returns, invoke(target, ...args.map((arg, position) => converters[position](arg))))
}

function argumentConverter(library: Library, type: Type): Convert {
  const convert = converter(library, 'def', type)
  return (value) => (value instanceof PendingLambda ? new Lambda(type, value.resolve(type)) : convert(value))
}

export function dynamicCall(library: Library, name: string, arity: number): Invoke {
  const find = dispatch(`invoke [${name}]`, (type) => {
    const method = library.method(type, name, arity)
    if (method) return withDefs(library, method)
    library.refuseIfUnimplemented(type, name)
    throw illegalArgument(`dynamic method [${library.javaName(type)}, ${name}/${arity}] not found`)
  })
  if (arity <= 1) return (receiver, only) => find(receiver)(receiver, only)
  return (receiver, ...args) => find(receiver)(receiver, ...args)
}

export function dynamicRead(library: Library, name: string): Invoke {
  const find = dispatch(`read [${name}]`, (type) => {
    const getter = library.getter(type, name)
    if (getter) return withDefs(library, getter)
    if (name === 'length' && elementType(type)) return (array) => (array as JavaArray).items.length
    const key = shortcutKey(library, type, name, 'getter')
    const read = indexReader(library, type)
    return (receiver) => read(receiver, key)
  })
  return (receiver) => find(receiver)(receiver)
}

export function dynamicWrite(library: Library, name: string): Invoke {
  const find = dispatch(`write [${name}]`, (type) => {
    const setter = library.setter(type, name)
    if (setter) return withDefs(library, setter)
    const key = shortcutKey(library, type, name, 'setter')
    const write = indexWriter(library, type)
    return (receiver, value) => write(receiver, key, value)
  })
  return (receiver, value) => find(receiver)(receiver, value)
}

/** `map.name` is `map['name']`, and `list.0` is `list[0]`. */
function shortcutKey(library: Library, type: Type, name: string, role: string): Value {
  if (library.isSubtype(type, 'Map')) return name
  const isList = library.isSubtype(type, 'List')
  if (isList && /^\d{1,9}$/.test(name)) return Number(name)
  library.refuseIfUnimplemented(type, name)
  throw illegalArgument(
    isList
      ? `Illegal list shortcut value [${name}].`
      : `dynamic ${role} [${library.javaName(type)}, ${name}] not found`,
  )
}

export function dynamicIndexRead(library: Library): Invoke {
  const find = dispatch('read an element', (type) => indexReader(library, type))
  return (receiver, key) => find(receiver)(receiver, key)
}

export function dynamicIndexWrite(library: Library): Invoke {
  const find = dispatch('write an element', (type) => indexWriter(library, type))
  return (receiver, key, value) => find(receiver)(receiver, key, value)
}

function indexReader(library: Library, type: Type): Invoke {
  if (library.isSubtype(type, 'Map')) return (map, key) => (map as JavaMap).get(key)
  const toInt = converter(library, 'def', 'int')
  const element = elementType(type)
  if (element) return (array, index) => box(element, readArray(array, toInt(index)))
  requireList(library, type)
  return (list, index) => (list as JavaList).get(fromEitherEnd(toInt(index), (list as JavaList).size()))
}

function indexWriter(library: Library, type: Type): Invoke {
  if (library.isSubtype(type, 'Map')) return (map, key, value) => (map as JavaMap).put(key, value)
  const toInt = converter(library, 'def', 'int')
  const element = elementType(type)
  if (element) {
    const toElement = converter(library, 'def', element)
    return (array, index, value) => storeInArray(array, toInt(index), toElement(value))
  }
  requireList(library, type)
  return (list, index, value) => (list as JavaList).set(fromEitherEnd(toInt(index), (list as JavaList).size()), value)
}

function requireList(library: Library, type: Type): void {
  if (library.isSubtype(type, 'List')) return
  throw illegalArgument(`Attempting to address a non-array-like type [${library.javaName(type)}] as an array.`)
}

const fromEitherEnd = (index: Value, length: number): number => Number(index) + (Number(index) < 0 ? length : 0)

export function arrayItems(array: Value): Value[] {
  if (array === null) throw nullPointer('use an array')
  return (array as JavaArray).items
}

const arrayPosition = (index: Value, { length }: Value[]): number =>
  checkIndex(fromEitherEnd(index, length), length, 'ArrayIndexOutOfBoundsException')

export function readArray(array: Value, index: Value): Value {
  const items = arrayItems(array)
  return items[arrayPosition(index, items)]
}

function storeInArray(array: Value, index: Value, value: Value): Value {
  const items = arrayItems(array)
  return (items[arrayPosition(index, items)] = value)
}

/** An `Object[]` may really be a `String[]`, so a store checks the value's class. */
export function arrayWriter(library: Library, declaredElement: Type): Invoke {
  const tests = byClass((type) => {
    const element = elementType(type) ?? declaredElement
    return element === declaredElement ? undefined : instanceTest(library, element)
  })
  return (array, index, value) => {
    if (array !== null && value !== null && tests(array)?.(value) === false) {
      throw javaError('ArrayStoreException', library.javaName(classOf(value)))
    }
    return storeInArray(array, index, value)
  }
}

/** What a `for` loop walks: an array's items come boxed. */
export function dynamicIterator(library: Library): Invoke {
  const find = dispatch('iterate', (type) => {
    const element = elementType(type)
    if (element) return (array) => new BoxingList(element, arrayItems(array)).iterator()
    const iterator = library.isSubtype(type, 'Iterable') && library.method(type, 'iterator', 0)
    if (!iterator) throw illegalArgument(`Cannot iterate over [${library.javaName(type)}]`)
    return iterator.invoke
  })
  return (source) => find(source)(source)
}

export const hasNext: Invoke = (iterator) => (iterator as JavaIterator).hasNext()
export const next: Invoke = (iterator) => (iterator as JavaIterator).next()

class BoxingList extends FixedList {
  constructor(
    private readonly element: Type,
    items: Value[],
  ) {
    super(items)
  }

  override get(index: number): Value {
    return box(this.element, super.get(index))
  }
}
