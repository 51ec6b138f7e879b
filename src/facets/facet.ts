import type { FacetEntry } from '../../types/facets/panel.js'
import { TypedAggsError } from '../errors.js'
import { isObject } from '../is-object.js'
import { getMember } from '../json/json.js'
import type { Node } from '../tree/node.js'

export type Query = Record<string, unknown>
export type Aggregations = Record<string, object>
export type Entry = FacetEntry<unknown> & { children?: Entry[] }

/** One facet with its selection. */
export interface Facet {
  /** A query for each selected value. */
  readonly selected: readonly Query[]
  /** What counts the values, among the documents that the other facets leave. */
  readonly counting: Aggregations
  /** What lists the values that the whole index has, where those that count 0 are wanted too. */
  readonly listing?: Aggregations | undefined
  read(counted: Node, listed: Node | undefined): Entry[]
}

export interface FacetField {
  readonly name: string
  readonly isDate: boolean
  /** The nested field that it lies in, or `''`. */
  readonly nested: string
}

export function allOf(queries: readonly Query[]): Query {
  const [first = { match_all: {} }] = queries
  return queries.length > 1 ? { bool: { filter: queries } } : first
}

export function anyOf(queries: readonly Query[]): Query {
  return queries.length > 1 ? { bool: { should: queries, minimum_should_match: 1 } } : allOf(queries)
}

/** Matches a document where one single entry of the nested field matches. */
export function inEntry(nested: string, query: Query): Query {
  return nested === '' ? query : { nested: { path: nested, query } }
}

function notOurs(name: string): TypedAggsError {
  const message = `The response lacks '${name}'. Read a panel from the response to its own request`
  return new TypedAggsError('invalid_response', message, ['aggregations'])
}

export function child(holder: unknown, name: string): Node {
  const result = isObject(holder) ? getMember(holder, name) : undefined
  if (!isObject(result)) throw notOurs(name)
  return result
}

export function bucketsOf(holder: Node, name: string): Node[] {
  const { buckets } = child(holder, name)
  if (!Array.isArray(buckets)) throw notOurs(name)
  return buckets
}
