import type { ValueFormat } from '../../../formats/value-format.js'
import type { Options } from '../../../options.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import { KEY_ORDER, bindOrder, parseOrder, type Order } from '../../order.js'
import type { Bucket, MultiBucketResult } from '../../results.js'
import { EMPTY_SLOT, type Tally } from '../../tally.js'

/** The options that `histogram` and `date_histogram` share. */
export interface SeriesRequest {
  readonly keyed: boolean
  readonly minDocCount: number
  readonly order: Order
}

/** What sets one kind of histogram apart. */
export interface Axis {
  readonly type: string
  readonly format: ValueFormat
  /** Empty buckets reach from the key `first` up to the value `last`, even where the documents do not. */
  readonly extension: { readonly first?: number; readonly last?: number }
  tally(groups: Groups): Tallied
  /** Whether a key lies within the hard bounds. */
  admits(key: number): boolean
  next(key: number): number
  describe(key: number): Pick<Bucket, 'label' | 'members'>
}

/** A level's documents counted by bucket, with the key of each code. */
export interface Tallied {
  readonly tally: Tally
  readonly keys: ArrayLike<number>
}

interface Entry {
  readonly key: number
  readonly slot: number
}

export function readSeries(options: Options): SeriesRequest {
  return {
    keyed: options.boolean('keyed') ?? false,
    minDocCount: options.count('min_doc_count', { min: 0 }) ?? 0,
    order: options.get('order', parseOrder) ?? KEY_ORDER,
  }
}

const BUCKET_KEYS = Symbol('bucket keys')

/** For an aggregation right under a histogram: the key of the bucket that each of its groups is. */
export function bucketKeysOf(level: Groups, keyOf: (group: number) => number = () => NaN): (group: number) => number {
  return level.shared(BUCKET_KEYS, () => keyOf)
}

export function bindSeries(request: SeriesRequest, axis: Axis, children: Children, scope: Scope): Collector {
  const comparatorFor = bindOrder(request.order, children)
  const isInKeyOrder = request.order[0].by === '_key' && request.order[0].ascending
  const { type, format } = axis
  const bucketAfter = (bucket: Bucket): Bucket => {
    const key = axis.next(Number(bucket.key))
    return { key, ...axis.describe(key), docCount: 0, results: new Map() }
  }
  return (groups) => {
    const tallied = axis.tally(groups)
    const docCount = ({ slot }: Entry): number => (slot === EMPTY_SLOT ? 0 : tallied.tally.counts[slot])
    const run = collectorRunner(groups, tallied)
    return (group): MultiBucketResult => {
      let entries = occupied(tallied, group, axis).filter((entry) => docCount(entry) >= request.minDocCount)
      scope.reserveBuckets(entries.length)
      if (request.minDocCount === 0) entries = fillGaps(entries, axis, scope)
      if (!isInKeyOrder) {
        const unsorted = entries
        const compare = comparatorFor({
          size: unsorted.length,
          docCount: (at) => docCount(unsorted[at]),
          compareKeys: (left, right) => left - right,
          collect: (collector) => (at) => run(collector, unsorted[at].slot),
        })
        entries = [...unsorted.keys()].sort(compare).map((at) => unsorted[at])
      }
      const buckets = entries.map((entry): Bucket => {
        const { label, members } = axis.describe(entry.key)
        return { key: entry.key, label, members, docCount: docCount(entry), results: run(children.collect, entry.slot) }
      })
      return { shape: 'multi', type, buckets, keyed: request.keyed, format, bucketAfter }
    }
  }
}

function occupied({ tally, keys }: Tallied, group: number, axis: Axis): Entry[] {
  return tally
    .slotsOf(group)
    .map((slot) => ({ key: keys[tally.codeOf(slot)], slot }))
    .filter(({ key }) => axis.admits(key))
}

/** Each empty bucket is reserved before it is made, so an endless run of them stops at the limit. */
function fillGaps(entries: readonly Entry[], axis: Axis, scope: Scope): Entry[] {
  const { first, last } = axis.extension
  const filled: Entry[] = []
  const fill = (key: number): number => {
    scope.reserveBuckets(1)
    filled.push({ key, slot: EMPTY_SLOT })
    return axis.next(key)
  }
  let key = first ?? Infinity
  for (const entry of entries) {
    while (key < entry.key) key = fill(key)
    filled.push(entry)
    key = axis.next(entry.key)
  }
  while (last !== undefined && key <= last) key = fill(key)
  return filled
}

type Runner = <Outcome>(collector: Collector<Outcome>, slot: number) => Outcome

/** Runs each collector over the level once, and only when a bucket asks: a level with too many buckets fails before that. */
function collectorRunner(groups: Groups, { tally, keys }: Tallied): Runner {
  const levels = new Map<unknown, (slot: number) => unknown>()
  const gaps = new Map<unknown, (group: number) => unknown>()
  return <Outcome>(collector: Collector<Outcome>, slot: number): Outcome => {
    const known = slot === EMPTY_SLOT ? gaps : levels
    let outcomeOf = known.get(collector)
    if (!outcomeOf) {
      outcomeOf =
        slot === EMPTY_SLOT
          ? collector(groups.filler())
          : tally.collect((level) => {
              bucketKeysOf(level, (group) => keys[tally.codeOf(group)])
              return collector(level)
            })
      known.set(collector, outcomeOf)
    }
    return outcomeOf(Math.max(slot, 0)) as Outcome
  }
}
