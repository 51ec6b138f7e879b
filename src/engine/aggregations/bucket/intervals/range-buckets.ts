import { wireDouble, type JsonObject } from '../../../../json/json.js'
import { illegalArgument } from '../../../errors.js'
import { doubleLabel } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import type { Groups, Occurrences } from '../../groups.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { EMPTY_SLOT, type Tally } from '../../tally.js'
import { Placements } from './placements.js'

/** From `from`, up to but without `to`. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** A bucket that the request spells out. */
export interface ListedBucket {
  readonly key: string
  /** `from`, `to` and their texts. */
  readonly members: JsonObject
}

interface RangeListing {
  readonly type: string
  readonly keyed: boolean
  readonly mapped: boolean
  readonly buckets: readonly ListedBucket[]
  /** Counts by the position of the bucket. */
  tally(groups: Groups): Tally
}

export function requireRanges(ranges: readonly unknown[], { node }: Scope): void {
  if (ranges.length === 0) throw illegalArgument(`No [ranges] specified for the [${node.name}] aggregation`, node.path)
}

export function compareSpans(left: Span, right: Span): number {
  const compare = (first: number, second: number): number => (first < second ? -1 : first > second ? 1 : 0)
  return compare(left.from, right.from) || compare(left.to, right.to)
}

export function describeSpan(span: Span, key: string | undefined, format: ValueFormat): ListedBucket {
  const members: JsonObject = {}
  const texts = (['from', 'to'] as const).map((end) => {
    if (Math.abs(span[end]) === Infinity) return '*'
    members[end] = wireDouble(span[end])
    if (format.kind !== 'raw') members[`${end}_as_string`] = format.double(span[end])
    return doubleLabel(format, span[end])
  })
  return { key: key ?? texts.join('-'), members }
}

/** For each span, the furthest end among it and those before it. */
export function reachOf(spans: readonly Span[]): Float64Array {
  let furthest = -Infinity
  return Float64Array.from(spans, ({ to }) => (furthest = Math.max(furthest, to)))
}

/** Places each value in every span that holds it. The spans are sorted by their start. */
export function tallySpans(
  groups: Groups,
  occurrences: Occurrences,
  values: ArrayLike<number>,
  spans: readonly Span[],
): Tally {
  const { positions } = occurrences
  const starts = Float64Array.from(spans, ({ from }) => from)
  const ends = Float64Array.from(spans, ({ to }) => to)
  const reach = reachOf(spans)
  const placements = new Placements(positions.length)
  for (let i = 0; i < positions.length; i++) {
    const value = values[positions[i]]
    for (let span = countAtMost(starts, value) - 1; span >= 0 && value < reach[span]; span--) {
      if (value < ends[span]) placements.add(i, span)
    }
  }
  return placements.tally(groups, occurrences, spans.length)
}

function countAtMost(ascending: Float64Array, value: number): number {
  let low = 0
  for (let high = ascending.length; low < high;) {
    const middle = (low + high) >>> 1
    if (ascending[middle] <= value) low = middle + 1
    else high = middle
  }
  return low
}

export function collectRanges(listing: RangeListing, children: Children, scope: Scope): Collector {
  const { type, keyed, mapped } = listing
  return (groups) => {
    // In a bucket that fills a gap, OpenSearch's `ip_range` lists nothing.
    const listsNothing = groups.origin.filler && type === 'ip_range' && scope.flavor === 'opensearch'
    if (listsNothing) return () => ({ shape: 'multi', type, keyed, buckets: [] })
    const tally = listing.tally(groups)
    // An unmapped `ip_range` is run like a mapped one.
    const resultsOf = mapped || type === 'ip_range' ? tally.collect(children.collect) : fillerResults(groups, children)
    return (group): MultiBucketResult => {
      scope.reserveBuckets(listing.buckets.length)
      const slots = new Map(tally.slotsOf(group).map((slot) => [tally.codeOf(slot), slot]))
      const buckets = listing.buckets.map(({ key, members }, position): Bucket => {
        const slot = slots.get(position) ?? tally.emptySlot(group, position)
        const docCount = slot === EMPTY_SLOT ? 0 : tally.counts[slot]
        return { key, label: key, docCount, members: keyed ? members : { key, ...members }, results: resultsOf(slot) }
      })
      return { shape: 'multi', type, keyed, buckets }
    }
  }
}

function fillerResults(groups: Groups, children: Children): () => Bucket['results'] {
  const resultsOf = children.collect(groups.filler())
  return () => resultsOf(0)
}
