import { ServerError, illegalArgument, rethrowing, unsupported } from '../../../errors.js'
import type { Options } from '../../../options.js'
import type { Part } from '../../../search/corpus.js'
import { reduceFailed } from '../../../search/failures.js'
import { top } from '../../../top.js'
import type { Children, Collector, Scope } from '../../aggregation.js'
import { IndexTallies, leavingOut, type Coded } from '../../by-index.js'
import { isAggregation } from '../../find-node.js'
import type { Groups } from '../../groups.js'
import { aggregationName, notNegative, positive } from '../../metric/bounded-input.js'
import { COUNT_ORDER, bindOrder, isIntrinsic, parseOrder, type Order } from '../../order.js'
import { ResultList, type Bucket, type MultiBucketResult } from '../../results.js'
import { Tally } from '../../tally.js'
import { gatherOne, gatherSeveral } from './gathered-terms.js'
import { checkUnfed, collectDroppedToo } from '../dropped-buckets.js'
import { scoresBelow, shardPicking, type Counting, type ShardPicking } from './shard-picking.js'
import { candidatesOf, cutOnShard, entrantsAmong, type Shard, type ShardRules } from './shard-terms.js'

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

/** One level's keys, as codes that ascend with them. */
export interface CodedLevel extends Coded {
  /** The codes that get a bucket even with no document, under `min_doc_count: 0`. */
  everyCode(): number[]
  /** The codes of the terms that one index has, whether they get a bucket or not. */
  codesIn(part: Part): ReadonlySet<number>
  describe(code: number): Pick<Bucket, 'key' | 'label' | 'members'>
}

/**
 * Picks each group's best terms in a server's two steps: each index takes its top `shard_size`, and the node that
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
  const readsValues = !options.asFilters && !order.every(isIntrinsic)
  const orderedBy = readsValues && !isIntrinsic(order[0]) ? children.orderValue(by).node : undefined
  const rules: ShardRules = {
    scope,
    shardSize,
    shardMinDocCount: options.shardMinDocCount,
    asFilters: Boolean(options.asFilters),
    showError,
    readsValues,
    errorKind: by === '_key' ? 'none' : by === '_count' && !ascending ? 'bounded' : 'unknown',
    sendsDescending: by === '_key' && !ascending,
    comparatorFor,
  }
  const { corpus } = scope
  const pickingAmong = (cardinality: number): ShardPicking =>
    shardPicking({ ...options, shardSize, isByKey: by === '_key' }, cardinality, scope)

  // Where the only child is the metric that orders the terms, it has run on all of them already.
  const isAllCollected = scope.node.children.length === 1 && scope.node.children[0] === orderedBy

  return (all) => {
    const whole = levelOf(all)
    const picking = pickingAmong(whole.cardinality)
    // A shard that feeds the children as it goes is stopped by an idle one.
    const stopped = children.idleIn.filter(
      (part) =>
        readsValues || (corpus.parts.length > 1 ? pickingAmong(whole.codesIn(part).size) : picking).isDepthFirst,
    )
    if (stopped.length > 0 && scope.parent?.node.children.filter(isAggregation).length === 1)
      throw unsupported(
        'a lone [min] of an unmapped field here, which stops the aggregations above it',
        scope.node.path,
      )
    const groups = leavingOut(stopped, all)
    const level = groups === all ? whole : levelOf(groups)
    const isShuffled = picking.isShuffled || (readsValues && by.includes('>'))
    const scoreOf = scoresBelow(picking, groups, scope)
    const ordered = groups.within({ ...groups.origin, scoreOf, picking: { isShuffled, orderedBy, isCompared } })
    const emptyCodes = minDocCount === 0 ? level.cardinality : 0
    const everyCode = minDocCount === 0 && !groups.origin.filler ? level.everyCode() : []
    const mayRunAsFilters = (part: Part): boolean =>
      Boolean(options.suitsFilters) &&
      !options.asFilters &&
      corpus.localDocs(part, all.docs).length === part.shard.reader.docCount

    const byIndex = corpus.parts.length > 1 ? new IndexTallies(ordered, level, corpus) : undefined
    const shards = byIndex?.tallies.map((own, index): Shard => {
      const codes = level.codesIn(corpus.parts[index])
      return {
        candidates: candidatesOf(own, emptyCodes),
        picking: pickingAmong(codes.size),
        everyCode: everyCode.filter((code) => codes.has(code)),
        mayRunAsFilters: mayRunAsFilters(corpus.parts[index]),
      }
    })
    const gatherAll = byIndex && shards && gatherSeveral(groups.count, byIndex, shards, rules)
    const tally = new Tally(ordered, byIndex?.sent() ?? level.occurrences, level.codes, level.cardinality)
    const candidates = candidatesOf(tally, emptyCodes)
    const { slotOf, codeOf, docCount, total } = candidates
    const shard: Shard = { candidates, picking, everyCode, mayRunAsFilters: mayRunAsFilters(corpus.parts[0]) }
    const compare = comparatorFor(candidates)
    // The slots on which a server runs the sub-aggregations. One that fails there fails the search, shown or not.
    const collected: number[] = []
    let compared: Set<number> | undefined

    function isCompared({ count }: Groups, group: number): boolean {
      if (corpus.parts.length > 1) return true
      compared ??= new Set(
        Array.from({ length: groups.count }, (_, parent) => entrantsAmong(tally.slotsOf(parent), shard, rules))
          .filter(({ length }) => length > 1 && (scope.isConcurrent || !picking.takesAll(length)))
          .flat(),
      )
      return compared.has(count === tally.size ? group : collected[group])
    }

    const cutOf = cutOnShard(shard, rules)
    const cuts = Array.from({ length: byIndex ? 0 : groups.count }, (_, group) => cutOf(group))
    for (let group = 0; group < groups.count; group++)
      for (const slot of byIndex ? tally.slotsOf(group) : cuts[group].fed) if (slot < tally.size) collected.push(slot)
    const fed = isAllCollected || collected.length === tally.size ? undefined : collected
    const collectSent = (): unknown =>
      tally.collect(
        children.collect,
        byIndex ? fed : cuts.flatMap(({ sent }) => sent).filter((slot) => slot < tally.size),
      )
    const resultsOf = children.isEmpty
      ? () => new ResultList([], [])
      : collectDroppedToo(() => tally.collect(children.collect, fed), scope, collectSent)
    // Where `shard_min_doc_count` drops every term, a server may feed them all.
    if (fed && options.shardMinDocCount > 1) checkUnfed(() => tally.collect(children.collect), scope)
    return (group) => {
      const { sent, otherCount, error, errorOf, sendersOf } = gatherAll?.(group, candidates) ?? gatherOne(cuts[group])
      const eligible = minDocCount > 1 ? sent.filter((candidate) => docCount(candidate) >= minDocCount) : sent
      const chosen = readsValues || byIndex ? top(eligible, size, compare) : eligible.slice(0, size)
      scope.reserveBuckets(chosen.length)
      const buckets = chosen.map((candidate): Bucket => {
        const { key, label, members } = level.describe(codeOf(candidate))
        if (showError) members.doc_count_error_upper_bound = errorOf(candidate)
        const results = sendersOf
          ? scope.senders.within(sendersOf(candidate), () => resultsOf(slotOf(candidate)))
          : resultsOf(slotOf(candidate))
        return { key, label, members, docCount: docCount(candidate), results }
      })
      const others = otherCount + total(eligible) - total(chosen)
      const members = { doc_count_error_upper_bound: error, sum_other_doc_count: others }
      return { shape: 'multi', type, members, buckets }
    }
  }
}
