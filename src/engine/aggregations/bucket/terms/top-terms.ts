import type { JsonObject } from '../../../../json/json.js'
import { ServerError, illegalArgument, rethrowing, unsupported } from '../../../errors.js'
import type { Options } from '../../../options.js'
import { reduceFailed } from '../../../search/failures.js'
import { top } from '../../../top.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import { isAggregation } from '../../find-node.js'
import type { Groups, Occurrences } from '../../groups.js'
import { aggregationName, notNegative, positive } from '../../metric/bounded-input.js'
import { COUNT_ORDER, bindOrder, isIntrinsic, parseOrder, type Candidates, type Order } from '../../order.js'
import { ResultList, type Bucket, type MultiBucketResult } from '../../results.js'
import { EMPTY_SLOT, Tally } from '../../tally.js'
import { scoresBelow, shardPicking, type Counting } from './shard-picking.js'

export interface Thresholds {
  readonly size: number
  /** Undefined for the default, which depends on the kind. */
  readonly shardSize: number | undefined
  readonly minDocCount: number
  readonly shardMinDocCount: number
}

export interface TopTermsOptions extends Thresholds {
  readonly order: Order
  readonly showError: boolean
  readonly depthFirst: boolean | undefined
  /** Whether Elasticsearch would run one filter a term, and so leave the order to the node that gathers the buckets. */
  readonly asFilters?: boolean
  /** Whether it would, if the query came to `match_all`. One that happens to match every document may. */
  readonly suitsFilters?: boolean
}

export function readThresholds(options: Options, defaultMinDocCount: number): Thresholds {
  const name = aggregationName(options)
  const size = options.get('size', positive('int', 'size', name)) ?? 10
  const shardSize = options.get('shard_size', positive('int', 'shardSize', name))
  const minDocCount = options.get('min_doc_count', notNegative('long', 'minDocCount', name)) ?? defaultMinDocCount
  const givenForShard = options.get('shard_min_doc_count', notNegative('long', 'shardMinDocCount', name))
  // Only these kinds let a shard's thresholds be stricter than the final ones.
  if (options.name.startsWith('significant_'))
    return { size, shardSize, minDocCount, shardMinDocCount: givenForShard ?? 0 }
  const shardMinDocCount = Math.min(givenForShard ?? 0, minDocCount)
  return { size, shardSize: shardSize && Math.max(shardSize, size), minDocCount, shardMinDocCount }
}

export const suggestedShardSize = (size: number): number => Math.trunc(size * 1.5 + 10)

export const shardSizeOf = ({ shardSize, size, order }: TopTermsOptions): number =>
  shardSize ?? (order[0].by === '_key' ? size : suggestedShardSize(size))

export function readTopTerms(options: Options): TopTermsOptions {
  const depthFirst = options.get('collect_mode', (input) => {
    const mode = input.string()
    if (mode !== 'depth_first' && mode !== 'breadth_first') {
      throw new ServerError('parse_exception', `no [collect_mode] found for value [${mode}]`, { path: input.path })
    }
    return mode === 'depth_first'
  })
  return {
    ...readThresholds(options, 1),
    depthFirst,
    order: options.get('order', parseOrder) ?? COUNT_ORDER,
    showError: options.boolean('show_term_doc_count_error') ?? false,
  }
}

export function checkExecutionHint(hint: string | undefined, { node }: Scope): void {
  if (hint === undefined || hint === 'map' || hint === 'global_ordinals') return
  throw illegalArgument(`Unknown \`execution_hint\`: [${hint}], expected any of [map, global_ordinals]`, node.path)
}

function unsureOfFilters({ node }: Scope): Error {
  const what = 'this [terms] under a query that matches every document, where a server may count in either of two ways'
  return unsupported(`${what}; leave the query out, or set [execution_hint] to [map]`, node.path)
}

/** One level's keys, as codes that ascend with them. */
export interface CodedLevel {
  readonly occurrences: Occurrences
  readonly codes: Int32Array
  readonly cardinality: number
  /** The codes that get a bucket even with no document, under `min_doc_count: 0`. */
  everyCode(): number[]
  describe(code: number): Pick<Bucket, 'key' | 'label' | 'members'>
}

interface Selection {
  readonly chosen: number[]
  readonly members: JsonObject & { doc_count_error_upper_bound: number }
}

/**
 * Picks each group's best terms in a server's two steps: the shard takes its top `shard_size`, and the node that
 * gathers them applies `min_doc_count` and `size`. The steps show in the error bound and in the count of other documents.
 */
export function bindTopTerms(
  options: TopTermsOptions & { readonly counting: Counting },
  type: string,
  scope: Scope,
  levelOf: (groups: Groups) => CodedLevel,
): Collector<MultiBucketResult> {
  const { size, minDocCount, order, showError } = options
  const children: Children = scope.bindChildren()
  const comparatorFor = rethrowing(
    () => bindOrder(order, children),
    (error) => (options.asFilters ? reduceFailed(illegalArgument(error.reason, error.details.path)) : error),
  )
  const [{ by, ascending }] = order
  const shardSize = shardSizeOf(options)
  const isBounded = by === '_key' || (by === '_count' && !ascending)
  const shardMinDocCount = scope.isConcurrent ? 0 : options.shardMinDocCount
  const readsValues = !options.asFilters && !order.every(isIntrinsic)
  const orderedBy = readsValues && !isIntrinsic(order[0]) ? children.orderValue(by).node : undefined

  // Where the only child is the metric that orders the terms, it has run on all of them already.
  const isAllCollected = scope.node.children.length === 1 && scope.node.children[0] === orderedBy

  return (all) => {
    const whole = levelOf(all)
    const picking = shardPicking({ ...options, shardSize, isByKey: by === '_key' }, whole.cardinality, scope)
    // A shard that feeds the children as it goes is stopped by an idle one.
    const isStopped = children.isIdle && (picking.isDepthFirst || readsValues)
    if (isStopped && scope.parent?.node.children.filter(isAggregation).length === 1)
      throw unsupported(
        'a lone [min] of an unmapped field here, which stops the aggregations above it',
        scope.node.path,
      )
    const groups = isStopped ? all.keeping(() => false) : all
    const level = groups === all ? whole : levelOf(groups)
    const isShuffled = picking.isShuffled || (readsValues && by.includes('>'))
    const scoreOf = scoresBelow(picking, groups, scope)
    const ordered = groups.within({ ...groups.origin, scoreOf, picking: { isShuffled, orderedBy, isCompared } })
    const tally = new Tally(ordered, level.occurrences, level.codes, level.cardinality)
    // A candidate is a slot, or past the last slot the code of a term with no documents.
    const slotOf = (candidate: number): number => (candidate < tally.size ? candidate : EMPTY_SLOT)
    const codeOf = (candidate: number): number =>
      candidate < tally.size ? tally.codeOf(candidate) : candidate - tally.size
    const docCount = (candidate: number): number => (candidate < tally.size ? tally.counts[candidate] : 0)
    const candidates: Candidates = {
      size: tally.size + (minDocCount === 0 ? level.cardinality : 0),
      docCount,
      compareKeys: (left, right) => codeOf(left) - codeOf(right),
      collect(collector) {
        const valueOf = tally.collect(collector)
        return (candidate) => valueOf(slotOf(candidate))
      },
    }
    const compare = comparatorFor(candidates)
    const compareOnShard = readsValues ? comparatorFor(candidates, 'shard') : compare
    const everyCode = minDocCount === 0 && !groups.origin.filler ? level.everyCode() : []
    // The slots on which a server runs the sub-aggregations. One that fails there fails the search, shown or not.
    const collected: number[] = []

    const mayRunAsFilters = options.suitsFilters && !options.asFilters && all.docs.length === scope.corpus.docCount
    const picksAlike = (picked: number[], entrants: number[]): boolean =>
      !readsValues || top(entrants, shardSize, compare).every((candidate) => picked.includes(candidate))
    let compared: Set<number> | undefined

    function isCompared({ count }: Groups, group: number): boolean {
      compared ??= new Set(
        Array.from({ length: groups.count }, (_, parent) => entrantsAmong(tally.slotsOf(parent)))
          .filter(({ length }) => length > 1 && (scope.isConcurrent || !picking.takesAll(length)))
          .flat(),
      )
      return compared.has(count === tally.size ? group : collected[group])
    }

    function total(some: readonly number[]): number {
      let sum = 0
      for (const candidate of some) sum += docCount(candidate)
      return sum
    }

    function entrantsAmong(slots: number[]): number[] {
      if (shardMinDocCount > 0) return slots.filter((slot) => docCount(slot) >= shardMinDocCount)
      if (everyCode.length === 0) return slots
      const present = new Set(slots.map(codeOf))
      return slots.concat(everyCode.filter((code) => !present.has(code)).map((code) => tally.size + code))
    }

    function select(group: number): Selection {
      const slots = tally.slotsOf(group)
      const entrants = entrantsAmong(slots)
      const fromShard = top(entrants, shardSize, compareOnShard)
      for (const slot of picking.isDepthFirst ? slots : fromShard) if (slot < tally.size) collected.push(slot)
      const eligible = minDocCount > 1 ? fromShard.filter((candidate) => docCount(candidate) >= minDocCount) : fromShard
      const chosen = readsValues ? top(eligible, size, compare) : eligible.slice(0, size)
      const sent = (): number => fromShard.filter((candidate) => docCount(candidate) >= options.shardMinDocCount).length
      const leftOnShard =
        total(options.asFilters || picking.takesAll(entrants.length, slots.length) ? entrants : slots) -
        total(fromShard)
      if (mayRunAsFilters && (entrants.length < slots.length || !picksAlike(fromShard, entrants)))
        throw unsureOfFilters(scope)
      if (entrants.length < slots.length && picking.mayCompare(slots.length))
        throw unsupported(
          'this [shard_min_doc_count], where a server may count the other terms or not',
          scope.node.path,
        )
      const members = {
        doc_count_error_upper_bound: isBounded || sent() < shardSize ? 0 : -1,
        sum_other_doc_count: leftOnShard + total(eligible) - total(chosen),
      }
      return { chosen, members }
    }

    const selections = Array.from({ length: groups.count }, (_, group) => select(group))
    const resultsOf = children.isEmpty
      ? () => new ResultList([], [])
      : tally.collect(children.collect, isAllCollected || collected.length === tally.size ? undefined : collected)
    return (group) => {
      const { chosen, members } = selections[group]
      scope.reserveBuckets(chosen.length)
      const buckets = chosen.map((candidate): Bucket => {
        const { key, label, members: own } = level.describe(codeOf(candidate))
        if (showError) own.doc_count_error_upper_bound = members.doc_count_error_upper_bound
        return { key, label, members: own, docCount: docCount(candidate), results: resultsOf(slotOf(candidate)) }
      })
      return { shape: 'multi', type, members, buckets }
    }
  }
}
