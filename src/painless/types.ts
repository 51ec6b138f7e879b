/** A type, by the name that a script gives it: `int`, `def`, `Map.Entry`, `String[]`. */
export type Type = string

export type NumericType = 'byte' | 'short' | 'char' | 'int' | 'long' | 'float' | 'double'
export type PrimitiveType = NumericType | 'boolean'

/** The types that arithmetic is done in. */
export type PromotedType = 'int' | 'long' | 'float' | 'double'

export const BOX_OF: Readonly<Record<PrimitiveType, Type>> = {
  boolean: 'Boolean',
  byte: 'Byte',
  short: 'Short',
  char: 'Character',
  int: 'Integer',
  long: 'Long',
  float: 'Float',
  double: 'Double',
}

const PRIMITIVES = Object.keys(BOX_OF) as PrimitiveType[]

const RANK: Readonly<Record<NumericType, number>> = { byte: 0, short: 1, char: 1, int: 2, long: 3, float: 4, double: 5 }

export function isPrimitive(type: Type): type is PrimitiveType {
  return Object.hasOwn(BOX_OF, type)
}

export function isNumeric(type: Type): type is NumericType {
  return Object.hasOwn(RANK, type)
}

/** The primitive that a class such as `Integer` boxes. */
export function unboxedType(type: Type): PrimitiveType | undefined {
  return PRIMITIVES.find((primitive) => BOX_OF[primitive] === type)
}

export function elementType(type: Type): Type | undefined {
  return type.endsWith('[]') ? type.slice(0, -2) : undefined
}

/** Whether one primitive becomes another with no cast. */
export function widens(from: PrimitiveType, to: PrimitiveType): boolean {
  if (from === to) return true
  return from !== 'boolean' && to !== 'boolean' && to !== 'char' && RANK[from] < RANK[to]
}

export function promote(left: Type, right: Type = left): PromotedType {
  if (left === 'double' || right === 'double') return 'double'
  if (left === 'float' || right === 'float') return 'float'
  return left === 'long' || right === 'long' ? 'long' : 'int'
}

/** What a variable or an array element holds before anything is stored in it. */
export function defaultValue(type: Type): number | boolean | null {
  return isNumeric(type) ? 0 : type === 'boolean' ? false : null
}
