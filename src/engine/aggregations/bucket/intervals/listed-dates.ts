// Elasticsearch runs a short date histogram as ranges over all the field's dates. Some of its sub-aggregations can tell.
import { NO_DOCS, type DocList } from '../../../doc-set.js'
import { coreOf } from '../../../query/matchers/core.js'
import type { Part } from '../../../search/corpus.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import { bindRounding, isDated } from './date-interval.js'
import { isSingleValued } from './index-shortcut.js'
import { ValueGrid } from './value-grid.js'

/** About as many ranges as it makes at most. */
const MAX_RANGES = 130

/** The keys of the first and last range in one index. */
interface Listing {
  readonly part: Part
  readonly column: NumberColumn
  readonly first: number
  readonly last: number
}

function listings({ flavor, node: { kind, body }, corpus, query }: Scope): Listing[] {
  if (flavor !== 'elasticsearch' || kind !== 'date_histogram' || !isDated(body)) return []
  const [request] = body.dateIntervals
  const rounding = bindRounding(request)
  const { span } = coreOf(query.matcher)
  return corpus.parts.flatMap((part) => {
    const field = part.shard.field(request.field ?? '')
    const column = field?.family === 'date' && !field.computed ? field.column(NO_DOCS) : undefined
    if (column?.kind !== 'numbers' || column.values.length === 0) return []
    const [min, max] = ValueGrid.of(column).extent
    const { from = min, to = max } = span && span.field === field?.name && isSingleValued(column) ? span : {}
    const [first, last] = [Math.max(min, from), Math.min(max, to)].map((date) => rounding.round(date))
    return (last - first) / rounding.length <= MAX_RANGES ? [{ part, column, first, last }] : []
  })
}

export const listsDates = (scope: Scope): boolean => listings(scope).length > 0

export const listsOneDate = (scope: Scope): boolean => listings(scope).some(({ first, last }) => first === last)

/** Whether some documents leave the last of the ranges empty. */
export function missesLastDate(scope: Scope, docs: DocList): boolean {
  return listings(scope).some(({ part, column: { starts, values }, last }) => {
    const isInLast = (doc: number): boolean => starts[doc + 1] > starts[doc] && values[starts[doc + 1] - 1] >= last
    return !scope.corpus.localDocs(part, docs.toSorted()).some(isInLast)
  })
}
