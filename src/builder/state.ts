import type { Flavor } from '../flavor.js'
import type { Aggregations } from './aggregations/aggregation.js'
import type { FieldTable } from './fields/field-table.js'
import { refuse } from './refuse.js'
import type { Options } from './snapshot.js'

/** The parts of a zod schema that we use. The builder never loads zod itself. */
export interface UserSchema {
  readonly _zod: { readonly def: Options; readonly values?: ReadonlySet<unknown> | undefined }
}

export interface Definition {
  /** The name, alias or pattern that requests are sent to. */
  readonly name: string
  /** The create-index body. */
  readonly body: Options
  readonly flavor: Flavor | undefined
  readonly document: UserSchema | undefined
  readonly fields: FieldTable
}

export interface SearchState {
  readonly definition: Definition
  /** The definition's fields and the request's runtime fields. */
  readonly fields: FieldTable
  /** Every member of the body but the queries and the aggregations. */
  readonly members: Options
  readonly queries: readonly unknown[]
  readonly postFilters: readonly unknown[]
  readonly aggregations: Aggregations | undefined
}

export const DEFINITION = Symbol.for('typed-aggs.definition')
export const SEARCH = Symbol.for('typed-aggs.search')

/** The state of a request, from either build of this package. */
export function stateOf(request: unknown): SearchState {
  const state = (request as { [SEARCH]?: SearchState } | undefined)?.[SEARCH]
  return state ?? refuse('Expected a request made by index.search()', [])
}

/** The definition behind an index or a request. */
export function definitionOf(indexOrRequest: unknown): Definition {
  const holder = indexOrRequest as { [DEFINITION]?: Definition; [SEARCH]?: SearchState } | undefined
  const definition = holder?.[DEFINITION] ?? holder?.[SEARCH]?.definition
  return definition ?? refuse('Expected an index made by defineIndex(), or a request on one', [])
}

export function isUserSchema(value: unknown): value is UserSchema {
  return typeof value === 'object' && value !== null && '_zod' in value
}
