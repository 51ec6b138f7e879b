import { coreOf } from '../../../query/matchers/core.js'
import { EVERYTHING } from '../../../query/matchers/simple.js'
import type { Column } from '../../../store/columns.js'
import type { Field } from '../../../store/field.js'
import { hasNestedFields } from '../../../store/reader.js'
import type { Scope } from '../../aggregation.js'
import { isAggregation } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import type { ValueSource, ValueSourceRequest } from '../../value-source.js'

/** Both ends are included. */
export interface Admitted {
  readonly from: number
  readonly to: number
}

export const UNBOUNDED: Admitted = { from: -Infinity, to: Infinity }

/** With sub-aggregations, the index is read only where there are this many documents to a bucket. */
const DOCS_PER_INDEXED_BUCKET = 1000

/**
 * OpenSearch answers some top-level aggregations from the field's search index, not from each document's values, and a
 * few answers differ for it. That takes a query that matches every document, or that is one range on the same field.
 * Gives the values that the query admits, or undefined where the shortcut is not taken.
 */
export function admittedByQuery(field: Field, groups: Groups, scope: Scope): Admitted | undefined {
  const { flavor, parent, corpus } = scope
  if (flavor !== 'opensearch' || parent || !field.indexed) return undefined
  const plain = admittedByPlainQuery(field, scope)
  if (plain) return plain
  if (groups.docs.length !== corpus.docCount) return undefined
  // A query that only happens to match everything is found out later, once the field is known to be single-valued.
  const applies = corpus.parts.length > 1 || isSingleValued(field.column(groups.docs))
  return applies ? UNBOUNDED : undefined
}

/** For the queries that a shard knows before it looks at any segment. */
export function admittedByPlainQuery(field: Field, { corpus, query }: Scope): Admitted | undefined {
  const core = coreOf(query.matcher)
  if (core.span?.field === field.name) return core.span
  const isUnfiltered = corpus.parts.every(({ filter, shard }) => !filter && !hasNestedFields(shard.reader))
  return isUnfiltered && (core === EVERYTHING || core.exists === field.name) ? UNBOUNDED : undefined
}

/** As `admittedByQuery`, for a source that must have neither a script nor a `missing` value. */
export function indexShortcut(
  { script, missing }: ValueSourceRequest,
  { field }: ValueSource,
  groups: Groups,
  scope: Scope,
): Admitted | undefined {
  return field && !script && missing === undefined ? admittedByQuery(field, groups, scope) : undefined
}

/** Whether the data lets the shortcut count the documents of so many buckets. */
export function suitsIndex(bucketCount: number, column: Column, { origin }: Groups, { node, corpus }: Scope): boolean {
  const hasChildren = node.children.some(isAggregation)
  return (
    !origin.weights &&
    (!hasChildren || corpus.docCount >= DOCS_PER_INDEXED_BUCKET * bucketCount) &&
    isSingleValued(column)
  )
}

/** Whether no document has two values, which lets a server read the field in a simpler way. */
export function isSingleValued({ starts, dense }: Pick<Column, 'starts' | 'dense'>): boolean {
  return dense || starts.every((start, doc) => doc === 0 || start - starts[doc - 1] <= 1)
}
