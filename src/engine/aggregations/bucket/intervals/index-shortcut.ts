import type { Column } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { ValueSource, ValueSourceRequest } from '../../value-source.js'

/**
 * OpenSearch answers some top-level aggregations from the field's search index, not from each document's values, and a
 * few answers differ for it. That takes a query that matches every document, or that is one range on the same field.
 * Gives the values that the query admits, both ends included, or undefined where the shortcut is not taken.
 */
export function indexShortcut(
  { script, missing }: ValueSourceRequest,
  { field }: ValueSource,
  groups: Groups,
  { flavor, parent, corpus, query }: Scope,
): { readonly from: number; readonly to: number } | undefined {
  if (flavor !== 'opensearch' || parent || script || missing !== undefined || !field?.indexed) return undefined
  if (query.matcher.span?.field === field.name) return query.matcher.span
  return groups.docs.length === corpus.docCount ? { from: -Infinity, to: Infinity } : undefined
}

/** Whether no document has two values, which lets a server read the field in a simpler way. */
export function isSingleValued({ starts, dense }: Column): boolean {
  return dense || starts.every((start, doc) => doc === 0 || start - starts[doc - 1] <= 1)
}
