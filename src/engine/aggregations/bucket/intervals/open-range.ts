import { unsupported } from '../../../errors.js'
import type { Matcher } from '../../../query/query.js'
import type { Scope } from '../../aggregation.js'
import type { ValueSource } from '../../value-source.js'

/** Elasticsearch narrows a histogram's dates by the query's ranges, and cannot take an open start for nanoseconds. */
export function refuseOpenNanosRange({ field }: ValueSource, { flavor, query, node }: Scope): void {
  if (flavor !== 'elasticsearch' || field?.type !== 'date_nanos' || !field.indexed) return
  const isOpen = ({ span, resumed, parts = [] }: Matcher): boolean =>
    (resumed !== undefined && span?.field === field.name && span.from === -Infinity) || parts.some(isOpen)
  if (isOpen(query.matcher)) {
    throw unsupported(
      `[${node.kind}] on the date_nanos field [${field.name}] under a [range] query with no lower bound, which Elasticsearch can fail on`,
      node.path,
    )
  }
}
