import type { Path } from '../errors.js'

/**
 * What a scalar may be. A `double` may come as `"NaN"` or `"Infinity"`. A `long` is the key of a field mapped `long`,
 * and a `wide` number a key of unknown origin: neither may be rounded. A `whole` number is left as it came.
 */
export type ScalarType = 'string' | 'boolean' | 'null' | 'count' | 'double' | 'long' | 'wide' | 'whole'

export interface ScalarShape {
  readonly is: 'scalar'
  readonly types: readonly ScalarType[]
  readonly literals: readonly (string | number)[]
}

export interface Member {
  readonly name: string
  readonly shape: Shape
  readonly optional: boolean
  /** Under `typed_keys`, the name of an aggregation comes with a prefix, as in `sterms#brands`. */
  readonly prefixed?: boolean
}

export interface ObjectShape {
  readonly is: 'object'
  readonly members: readonly Member[]
  /** The shape of all other members. Without it they are kept, unchecked. */
  readonly rest?: Shape
  /** Whether a server may send `[]` where it has no members. */
  readonly orEmptyList?: boolean
}

/** A value that a user's own schema checks, and may transform. */
interface CustomShape {
  readonly is: 'custom'
  readonly read: (value: unknown, path: Path) => unknown
}

/** What a request says that a part of its response must be. It is plain data, so building one costs next to nothing. */
export type Shape =
  | ScalarShape
  | ObjectShape
  | CustomShape
  | { readonly is: 'list'; readonly item: Shape }
  | { readonly is: 'tuple'; readonly items: readonly Shape[] }
  | { readonly is: 'nullable'; readonly shape: Shape }
  | { readonly is: 'unknown' }

/** An object's members by name. `false` leaves one out, and `maybe()` lets the server do so. */
export type Members = Readonly<Record<string, Shape | { readonly maybe: Shape } | false>>

export const scalar = (...types: ScalarType[]): ScalarShape => ({ is: 'scalar', types, literals: [] })
export const oneOf = (literals: readonly (string | number)[]): ScalarShape => ({ is: 'scalar', types: [], literals })
export const orNull = (shape: ScalarShape): ScalarShape => ({ ...shape, types: [...shape.types, 'null'] })
export const list = (item: Shape): Shape => ({ is: 'list', item })
export const record = (rest: Shape): ObjectShape => ({ is: 'object', members: [], rest })
export const maybe = (shape: Shape): { maybe: Shape } => ({ maybe: shape })

export function object(members: Members, more: readonly Member[] = []): ObjectShape {
  const listed = Object.entries(members).flatMap(([name, member]): Member[] => {
    if (!member) return []
    return [
      'maybe' in member ? { name, shape: member.maybe, optional: true } : { name, shape: member, optional: false },
    ]
  })
  return { is: 'object', members: [...listed, ...more] }
}

/** The same shape under each of the names. */
export function each(names: readonly string[], member: Members[string]): Members {
  return Object.fromEntries(names.map((name) => [name, member]))
}

export const UNKNOWN: Shape = { is: 'unknown' }
export const ANY_OBJECT: ObjectShape = { is: 'object', members: [] }
export const STRING: ScalarShape = { is: 'scalar', types: ['string'], literals: [] }
export const BOOLEAN: ScalarShape = { ...STRING, types: ['boolean'] }
export const COUNT: ScalarShape = { ...STRING, types: ['count'] }
export const DOUBLE: ScalarShape = { ...STRING, types: ['double'] }
export const DOUBLE_OR_NULL: ScalarShape = { ...STRING, types: ['double', 'null'] }
