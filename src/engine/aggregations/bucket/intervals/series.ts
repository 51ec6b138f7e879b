import type { ValueFormat } from '../../../formats/value-format.js'
import type { Options } from '../../../options.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import type { Groups } from '../../groups.js'
import { aggregationName, notNegative } from '../../metric/bounded-input.js'
import { KEY_ORDER, bindOrder, isKeyOrder, parseOrder, type Order } from '../../order.js'
import type { Bucket, MultiBucketResult, Results } from '../../results.js'
import { mergingSlots } from '../../senders.js'
import { EMPTY_SLOT } from '../../tally.js'
import type { Slots } from './placements.js'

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
  readonly tally: Slots
  readonly keys: ArrayLike<number>
}

interface Entry {
  readonly key: number
  readonly slot: number
}

export function readSeries(options: Options): SeriesRequest {
  return {
    keyed: options.boolean('keyed') ?? false,
    minDocCount: options.get('min_doc_count', notNegative('long', 'minDocCount', aggregationName(options))) ?? 0,
    order: options.get('order', parseOrder) ?? KEY_ORDER,
  }
}

const BUCKET_KEYS = Symbol('bucket keys')

/** For an aggregation right under a histogram: the key of the bucket that each of its groups is. */
export function bucketKeysOf(level: Groups, keyOf: (group: number) => number = () => NaN): (group: number) => number {
  return level.shared(BUCKET_KEYS, () => keyOf)
}

export function emptyBucketAfter({ next, describe }: Pick<Axis, 'next' | 'describe'>): (bucket: Bucket) => Bucket {
  return (bucket) => {
    const key = next(Number(bucket.key))
    return { key, ...describe(key), docCount: 0, results: new Map() }
  }
}

export function bindSeries(request: SeriesRequest, axis: Axis, children: Children, scope: Scope): Collector {
  const comparatorFor = bindOrder(request.order, children)
  const isInKeyOrder = isKeyOrder(request.order)
  const { type, format } = axis
  const bucketAfter = emptyBucketAfter(axis)
  return (groups) => {
    const { tally, keys } = axis.tally(groups)
    const keyOf = (slot: number): number => keys[tally.codeOf(slot)]
    const docCount = ({ slot }: Entry): number => (slot === EMPTY_SLOT ? 0 : tally.counts[slot])
    const isBounded = keys.length > 0 && !(axis.admits(keys[0]) && axis.admits(keys[keys.length - 1]))
    const run = new LevelRunner(groups, tally, keyOf, isBounded ? (slot) => axis.admits(keyOf(slot)) : undefined)
    // A sub-aggregation that fails does so even in a bucket that is dropped. Only a level too large to send waits.
    if (keys.length <= scope.maxBuckets) run.prepare(children.collect)
    const inOrder = mergingSlots(scope, (collector) => (slot) => run.outcome(collector, slot))
    return (group): MultiBucketResult => {
      const sent = tally.slotsOf(group).filter((slot) => axis.admits(keyOf(slot)))
      const slots = request.minDocCount > 1 ? sent.filter((slot) => tally.counts[slot] >= request.minDocCount) : sent
      scope.reserveBuckets(slots.length)
      let entries = slots.map((slot) => ({ key: keyOf(slot), slot }))
      if (request.minDocCount === 0) entries = fillGaps(entries, axis, scope)
      if (!isInKeyOrder) {
        const unsorted = entries
        const compare = comparatorFor({
          size: unsorted.length,
          docCount: (at) => docCount(unsorted[at]),
          compareKeys: (left, right) => left - right,
          collect: (collector) => (at) => run.outcome(collector, unsorted[at].slot),
        })
        entries = [...unsorted.keys()].sort(compare).map((at) => unsorted[at])
      }
      const resultsOf = countingGapsOnce(
        inOrder(sent, (slot) => run.outcome(children.collect, slot)),
        scope,
      )
      const buckets = entries.map((entry): Bucket => {
        const { label, members } = axis.describe(entry.key)
        return {
          key: entry.key,
          label,
          members,
          docCount: docCount(entry),
          results: resultsOf(entry.slot),
        }
      })
      return { shape: 'multi', type, buckets, keyed: request.keyed, format, bucketAfter }
    }
  }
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

/** All the empty buckets of a histogram share their sub-aggregations on a server. */
function countingGapsOnce(resultsOf: OutcomeOf<Results>, scope: Scope): OutcomeOf<Results> {
  let gaps = 0
  return (slot) => (slot === EMPTY_SLOT && gaps++ > 0 ? scope.asCopy(() => resultsOf(slot)) : resultsOf(slot))
}

type OutcomeOf<Outcome> = (slot: number) => Outcome

/** Runs each collector over a level once, and over the buckets that fill gaps once. */
class LevelRunner {
  private readonly levels = new Map<unknown, OutcomeOf<unknown>>()
  private readonly gaps = new Map<unknown, OutcomeOf<unknown>>()

  constructor(
    private readonly groups: Groups,
    private readonly tally: Slots,
    private readonly keyOf: (slot: number) => number,
    /** Given where `hard_bounds` rule some slots out, which a server then never collects. */
    private readonly admits?: (slot: number) => boolean,
  ) {}

  prepare(collector: Collector<unknown>): OutcomeOf<unknown> {
    const outcomeOf =
      this.levels.get(collector) ??
      this.tally.collect((slots) => {
        const level = this.admits ? slots.keeping(this.admits) : slots
        bucketKeysOf(level, this.keyOf)
        return collector(level)
      })
    this.levels.set(collector, outcomeOf)
    return outcomeOf
  }

  outcome<Outcome>(collector: Collector<Outcome>, slot: number): Outcome {
    if (slot !== EMPTY_SLOT) return this.prepare(collector)(slot) as Outcome
    const outcomeOf = this.gaps.get(collector) ?? collector(this.groups.filler())
    this.gaps.set(collector, outcomeOf)
    return outcomeOf(0) as Outcome
  }
}
