import type { Path } from '../../errors.js'
import type { Flavor } from '../../flavor.js'
import { describe, expectString, refuse } from '../refuse.js'
import type { UserSchema } from '../state.js'
import { NEEDS, type Need } from './field-kinds.js'
import type { Field, FieldTable } from './field-table.js'

/** A place in a request: the fields of its index, and the nested field that it is inside, or `''`. */
export interface Scope {
  readonly fields: FieldTable
  readonly flavor: Flavor | undefined
  readonly document?: UserSchema | undefined
  readonly nested: string
}

/** Checks a field's name and kind, wherever it is nested. Gives `undefined` where there is no mapping to ask. */
export function checkFieldKind(scope: Scope, name: unknown, need: Need, path: Path): Field | undefined {
  if (typeof name !== 'string') return refuse(`Expected the name of a field, not ${describe(name)}`, path)
  const field = scope.fields.get(name)
  if (!field) return scope.fields.open ? undefined : refuse(`Unknown field '${name}'`, path)
  if (field.kind === 'unknown') return field
  const { wanted, docValues, kinds } = NEEDS[need]
  const fits = kinds.some((kind) => kind === field.kind)
  if (!fits || (docValues && !field.docValues && field.kind === 'text')) {
    refuse(`'${name}' is mapped as ${field.type}, but this needs ${wanted}`, path)
  }
  if (docValues && !field.docValues) refuse(`'${name}' is mapped without doc values, which this needs`, path)
  return field
}

/** Checks that a field exists, is of a kind that meets the need, and can be seen from this place. */
export function checkField(scope: Scope, name: unknown, need: Need, path: Path): Field | undefined {
  const field = checkFieldKind(scope, name, need, path)
  if (!field || scope.fields.open || field.scopes.includes(scope.nested)) return field
  if (isInside(field.nested, scope.nested)) {
    refuse(`'${name}' is inside the nested field '${field.nested}': wrap this in nested('${field.nested}')`, path)
  }
  return refuse(`'${name}' is outside the nested field '${scope.nested}'`, path)
}

function isInside(inner: string, outer: string): boolean {
  return outer === '' || inner.startsWith(`${outer}.`)
}

function checkNestedField(scope: Scope, value: unknown, path: Path): string {
  const name = expectString(value, path)
  const isNested = scope.fields.open || scope.fields.get(name)?.kind === 'nested'
  return isNested ? name : refuse(`'${name}' is not a nested field`, path)
}

/** The scope inside a `nested` aggregation or query. */
export function enterNested(scope: Scope, value: unknown, path: Path): Scope {
  const nested = checkNestedField(scope, value, path)
  if (!scope.fields.open && !isInside(nested, scope.nested)) {
    refuse(`'${nested}' is not inside the nested field '${scope.nested}'`, path)
  }
  return { ...scope, nested }
}

/** The scope inside a `reverse_nested` aggregation. */
export function leaveNested(scope: Scope, value: unknown, path: Path): Scope {
  if (scope.nested === '') refuse('reverse_nested must be inside a nested aggregation', path.slice(0, -1))
  if (value === undefined) return { ...scope, nested: '' }
  const nested = checkNestedField(scope, value, path)
  if (nested !== scope.nested && !isInside(scope.nested, nested)) {
    refuse(`'${nested}' does not hold the nested field '${scope.nested}'`, path)
  }
  return { ...scope, nested }
}
