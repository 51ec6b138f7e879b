import { listOf, isPlainObject } from '../builder/snapshot.js'
import type { UserSchema } from '../builder/state.js'
import { matchesPattern } from '../name-pattern.js'
import { ANY_OBJECT, UNKNOWN, list, type Shape } from './shape.js'
import { applySchema, elementOf, membersOf, schemasAt } from './user-schema.js'

interface Filter {
  /** `undefined` includes everything. */
  readonly includes: readonly string[] | undefined
  readonly excludes: readonly string[]
}

function readFilter(source: unknown): Filter {
  const { includes, include, excludes, exclude } = isPlainObject(source)
    ? source
    : { includes: source === true ? [] : source }
  const included = listOf(includes ?? include).map(String)
  return { includes: included.length > 0 ? included : undefined, excludes: listOf(excludes ?? exclude).map(String) }
}

/** Whether a pattern names the member at `path`, or one around it. */
function covers(pattern: string, path: string): boolean {
  return matchesPattern(pattern, path) || matchesPattern(`${pattern}.*`, path)
}

/** Whether a pattern could name a member inside the one at `path`. */
function reachesInto(pattern: string, path: string): boolean {
  const [fixed = ''] = pattern.split('*')
  return path === '' || fixed.startsWith(`${path}.`) || (pattern.includes('*') && `${path}.`.startsWith(fixed))
}

const isComposite = (schema: UserSchema): boolean => {
  const element = elementOf(schema)
  return element ? isComposite(element) : membersOf(schema) !== undefined
}

/** The shape of what a filter leaves of the member at `path`, and whether that is all of it. */
function picked(schema: UserSchema, path: string, filter: Filter): { shape: Shape; whole: boolean } | undefined {
  if (path !== '' && filter.excludes.some((pattern) => covers(pattern, path))) return undefined
  const isIncluded = filter.includes?.some((pattern) => path !== '' && covers(pattern, path)) ?? true
  const isCut = filter.excludes.some((pattern) => reachesInto(pattern, path)) && (path === '' || isComposite(schema))
  if (isIncluded && !isCut)
    return { shape: { is: 'custom', read: (value, at) => applySchema(schema, value, at) }, whole: true }
  if (!isIncluded && !filter.includes?.some((pattern) => reachesInto(pattern, path))) return undefined
  return { shape: partOf(schema, path, filter), whole: false }
}

function partOf(schema: UserSchema, path: string, filter: Filter): Shape {
  if (acceptsNull(schema)) return UNKNOWN
  const element = elementOf(schema)
  if (element) return list(partOf(element, path, filter))
  const members = membersOf(schema)
  if (!members) return UNKNOWN
  return {
    is: 'object',
    members: Object.entries(members).flatMap(([name, member]) => {
      const part = picked(member, path === '' ? name : `${path}.${name}`, filter)
      return part ? [{ name, shape: part.shape, optional: !part.whole || mayBeAbsent(member) }] : []
    }),
  }
}

const mayBeAbsent = (schema: UserSchema): boolean => 'optin' in schema._zod && schema._zod.optin !== undefined

function acceptsNull({ _zod: { def } }: UserSchema): boolean {
  return def['type'] === 'nullable' || (def['innerType'] !== undefined && acceptsNull(def['innerType'] as UserSchema))
}

/** The shape of `_source` in a hit of the root document, or of the nested field at `nested`. */
export function sourceShape(document: UserSchema | undefined, nested: string, source: unknown): Shape {
  const schemas = document && nested !== '' ? schemasAt(document, nested) : [document]
  const [schema] = schemas
  if (!schema || schemas.length > 1) return ANY_OBJECT
  return picked(schema, nested, readFilter(source))?.shape ?? ANY_OBJECT
}
