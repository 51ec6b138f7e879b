import type { Groups } from '../../groups.js'
import type { Tally } from '../../tally.js'
import { Placements } from './placements.js'
import { reachOf, type Span } from './range-buckets.js'

/** The first position from `low` to `high` that passes, if all that follow it do too. */
function bisect(low: number, high: number, passes: (position: number) => boolean): number {
  while (low <= high) {
    const middle = (low + high) >>> 1
    if (passes(middle)) high = middle - 1
    else low = middle + 1
  }
  return low
}

/**
 * OpenSearch leaves the ranges of `geo_distance` in the order of the request, yet looks through them by halving, as if
 * they were sorted. Where they are not, it overlooks some that hold a value, and so do we. `valuesOf` must ascend.
 */
export function tallyUnsortedSpans(
  groups: Groups,
  valuesOf: (doc: number) => Iterable<number>,
  spans: readonly Span[],
): Tally {
  const reach = reachOf(spans)
  const placements = new Placements(groups.docs.length)
  groups.docs.forEach((doc, entry) => {
    let low = 0
    for (const value of valuesOf(doc)) {
      const startsAbove = (span: number): boolean => value < spans[span].from
      const reachesAbove = (span: number): boolean => value < reach[span]
      let high = spans.length - 1
      let middle = (low + high) >>> 1
      for (; low <= high && (startsAbove(middle) || !reachesAbove(middle)); middle = (low + high) >>> 1) {
        if (startsAbove(middle)) high = middle - 1
        else low = middle + 1
      }
      if (low > high) continue
      const first = bisect(low, middle, reachesAbove)
      low = bisect(middle, high, startsAbove)
      for (let span = first; span < low; span++)
        if (!startsAbove(span) && value < spans[span].to) placements.add(entry, span)
    }
  })
  return placements.tally(groups, groups, spans.length)
}
