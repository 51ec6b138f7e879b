import { ServerError, unsupported } from '../../../errors.js'
import type { Field } from '../../../store/field.js'
import { averageMillis } from '../../../time/calendar-units.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Scope } from '../../aggregation.js'
import { isAggregation } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import { bindRounding } from '../intervals/date-interval.js'
import { admittedByQuery, suitsIndex } from '../intervals/index-shortcut.js'
import { ValueGrid } from '../intervals/value-grid.js'
import type { Page, PageRequest } from './page.js'

const MAX_INDEXED_BUCKETS = 3000

/**
 * OpenSearch reads a lone date histogram source in UTC from the field's index. It goes forward whatever the order, from
 * one average interval past `after`, and fails if no bucket lies there. We fail alike, and refuse the pages it gets wrong.
 */
export function checkLoneDateSource(
  page: Page,
  groups: Groups,
  { sources, size, after }: PageRequest,
  field: Field | undefined,
  scope: Scope,
): void {
  const [{ dated, missing, descending }, ...others] = sources
  if (!dated || dated.offset !== 0 || others.length > 0 || missing || field?.family !== 'date') return
  const admitted = admittedByQuery(field, groups, scope)
  if (!admitted || (dated.timeZone !== undefined && zoneNamed(dated.timeZone).fixedOffset !== 0)) return
  const column = field.column(groups.docs)
  if (column.kind !== 'numbers' || scope.node.children.some(isAggregation)) return
  const [min, max] = ValueGrid.of(column).extent
  const [low, high] = [Math.max(min, admitted.from), Math.min(max, admitted.to)]
  if (!(low <= high)) return
  const refuse = (): never => {
    throw unsupported(
      'this page of a lone [date_histogram] source, which OpenSearch gets wrong; a sub-aggregation avoids that',
      scope.node.path,
    )
  }
  if (after && column.nanos) refuse()
  const rounding = bindRounding(dated)
  const { interval } = rounding
  const length = typeof interval !== 'number' && interval.months ? averageMillis(interval) : rounding.length
  const from = after ? Number(after[0]) + length : low
  if (rounding.round(from) > high) {
    throw new ServerError(
      'array_index_out_of_bounds_exception',
      'OpenSearch fails on an [after] key in the last bucket of a lone [date_histogram] source; a sub-aggregation avoids that',
      { status: 500, path: scope.node.path },
    )
  }
  const bucketCount = Math.round((rounding.round(high) - rounding.round(from)) / length) + 1
  if (bucketCount > MAX_INDEXED_BUCKETS || !suitsIndex(bucketCount, column, groups, scope)) return
  const startsRight =
    !after || (!descending && from >= admitted.from && from === rounding.next(rounding.round(Number(after[0]))))
  if (!startsRight || (descending && page.keys.length === size && bucketCount > size)) refuse()
}
