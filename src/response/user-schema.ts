import * as z from 'zod/mini'
import type { UserSchema } from '../builder/state.js'
import { TypedAggsError, type Path } from '../errors.js'
import { isObject } from '../is-object.js'
import { getMember, setMember } from '../json/json.js'

/** Turns a failed check into our error. */
export function invalidResponse(error: z.core.$ZodError, path: Path = []): TypedAggsError {
  const [issue] = error.issues
  const steps = (issue?.path ?? []).map((step) => (typeof step === 'number' ? step : String(step)))
  const message = `The response does not fit its request. ${issue?.message}`
  return new TypedAggsError('invalid_response', message, [...path, ...steps], { cause: error })
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  isObject(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value))

/** Puts back the members that `z.object` strips: the parser keeps what it does not know. */
function withUnknownMembers(schema: UserSchema, input: unknown, output: unknown): unknown {
  const inner = unwrap(schema)
  const element = elementOf(inner)
  if (element && Array.isArray(input) && Array.isArray(output)) {
    return output.map((item, position) => withUnknownMembers(element, input[position], item))
  }
  const members = membersOf(inner)
  if (!members || !isPlain(input) || !isPlain(output)) return output
  const merged = { ...input, ...output }
  for (const [name, member] of Object.entries(members)) {
    if (Object.hasOwn(output, name))
      setMember(merged, name, withUnknownMembers(member, getMember(input, name), output[name]))
  }
  return merged
}

/** Checks a value with a user's schema, and gives the schema's output. */
export function applySchema(schema: UserSchema, value: unknown, path: Path): unknown {
  const result = z.safeParse(schema as unknown as z.ZodMiniType, value)
  if (!result.success) throw invalidResponse(result.error, path)
  return withUnknownMembers(schema, value, result.data)
}

/** The schema inside `optional`, `nullable`, `default`, `readonly`, `lazy` and the like. */
function unwrap(schema: UserSchema): UserSchema {
  const { innerType, getter } = schema._zod.def as { innerType?: UserSchema; getter?: () => UserSchema }
  const inner = innerType ?? getter?.()
  return inner ? unwrap(inner) : schema
}

export function elementOf(schema: UserSchema): UserSchema | undefined {
  return unwrap(schema)._zod.def['element'] as UserSchema | undefined
}

export function membersOf(schema: UserSchema): Readonly<Record<string, UserSchema>> | undefined {
  return unwrap(schema)._zod.def['shape'] as Record<string, UserSchema> | undefined
}

/** The schemas that one value may have: each option of a union, and the element of an array. */
function alternatives(schema: UserSchema): UserSchema[] {
  const inner = unwrap(schema)
  const { options, in: input } = inner._zod.def as { options?: UserSchema[]; in?: UserSchema }
  const nested = options ?? [elementOf(inner) ?? input].filter((candidate) => candidate !== undefined)
  return nested.length > 0 ? nested.flatMap(alternatives) : [inner]
}

/** The schemas of one value at a dotted path of the document. */
export function schemasAt(document: UserSchema, path: string): UserSchema[] {
  return alternatives(document).flatMap((schema) =>
    Object.entries(membersOf(schema) ?? {}).flatMap(([name, member]) => {
      if (path === name) return alternatives(member)
      return path.startsWith(`${name}.`) ? schemasAt(member, path.slice(name.length + 1)) : []
    }),
  )
}

/** The values that the document allows in a field, where it lists them and they are all of the `type`. */
export function enumAt(document: UserSchema, path: string, type: 'string' | 'number'): (string | number)[] | undefined {
  const allowed = schemasAt(document, path).flatMap(({ _zod }) => (_zod.values ? [..._zod.values] : [Symbol()]))
  const values = allowed.filter((value) => value !== null && value !== undefined)
  return values.length > 0 && values.every((value) => typeof value === type)
    ? (values as (string | number)[])
    : undefined
}
