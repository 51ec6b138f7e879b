// OpenSearch takes its short cut through the index in each segment whose documents all match. We follow it where that is
// every segment, and refuse where it shows that it is only some.
import { lowerBound, type DocSet } from '../../../doc-set.js'
import { unsupported } from '../../../errors.js'
import type { NumberColumn } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import type { ValueSourceRequest } from '../../value-source.js'

interface Segment {
  /** The values of its matches. */
  readonly values: number[]
  readonly isWhole: boolean
}

/** Nothing, unless there are several. */
function segmentsOf({ docs }: Groups, { starts, values }: NumberColumn, { corpus }: Scope): Segment[] {
  const ends = corpus.parts.length === 1 ? corpus.parts[0].shard.reader.segmentEnds : []
  if (ends.length < 2) return []
  const live = corpus.liveDocs()
  return ends.map((end, at) => {
    const within = (set: DocSet): DocSet => set.subarray(lowerBound(set, ends[at - 1] ?? 0), lowerBound(set, end))
    const matches = within(docs)
    return {
      isWhole: matches.length > 0 && matches.length === within(live).length,
      get values() {
        return [...matches].flatMap((doc) => [...values.subarray(starts[doc], starts[doc + 1])])
      },
    }
  })
}

/** For `auto_date_histogram`, which chooses its interval anew in such a segment, and forgets the dates before it. */
export function checkLaterSegments(groups: Groups, column: NumberColumn, scope: Scope): void {
  const segments = segmentsOf(groups, column, scope)
  const last = segments.findLastIndex(({ isWhole }) => isWhole)
  let datesMet = 0
  for (const { values, isWhole } of segments.slice(0, Math.max(last, 0)))
    if (!isWhole || values.length > 1) datesMet += values.length
  if (datesMet < 2) return
  const what =
    'this [auto_date_histogram], whose interval OpenSearch loses in a later segment that the query matches whole'
  throw unsupported(`${what}; a force merge or a [time_zone] avoids that`, scope.node.path)
}

/** For ranges. `differs` tells whether the short cut would put a value in other buckets. */
export function checkWholeSegments(
  { script, missing }: ValueSourceRequest,
  groups: Groups,
  column: NumberColumn,
  differs: (value: number) => boolean,
  scope: Scope,
): void {
  if (scope.flavor !== 'opensearch' || scope.parent || script || missing !== undefined) return
  if (!segmentsOf(groups, column, scope).some((segment) => segment.isWhole && segment.values.some(differs))) return
  const what = `this [${scope.node.kind}], whose ends OpenSearch reads otherwise in the segments that the query matches whole`
  throw unsupported(`${what}; a sub-aggregation avoids that`, scope.node.path)
}
