import { unsupported } from '../../../errors.js'
import { top } from '../../../top.js'
import type { Scope } from '../../aggregation.js'
import type { Candidates, Comparator, Stage } from '../../order.js'
import { EMPTY_SLOT, type Tally } from '../../tally.js'
import type { ShardPicking } from './shard-picking.js'

/** A candidate is a slot, or past the last slot the code of a term with no documents. */
export interface TermCandidates extends Candidates {
  readonly tally: Tally
  slotOf(candidate: number): number
  codeOf(candidate: number): number
  total(some: readonly number[]): number
  /** Some slots of one group, and a candidate for each of the codes that they lack. */
  filledUp(slots: number[], codes: readonly number[]): number[]
}

/** `emptyCodes` is the number of codes, where terms with no documents take part. */
export function candidatesOf(tally: Tally, emptyCodes: number): TermCandidates {
  const slotOf = (candidate: number): number => (candidate < tally.size ? candidate : EMPTY_SLOT)
  const codeOf = (candidate: number): number =>
    candidate < tally.size ? tally.codeOf(candidate) : candidate - tally.size
  const docCount = (candidate: number): number => (candidate < tally.size ? tally.counts[candidate] : 0)
  return {
    tally,
    size: tally.size + emptyCodes,
    slotOf,
    codeOf,
    docCount,
    compareKeys: (left, right) => codeOf(left) - codeOf(right),
    collect(collector) {
      const valueOf = tally.collect(collector)
      return (candidate) => valueOf(slotOf(candidate))
    },
    total(some) {
      let sum = 0
      for (const candidate of some) sum += docCount(candidate)
      return sum
    },
    filledUp(slots, codes) {
      if (codes.length === 0) return slots
      const present = new Set(slots.map(codeOf))
      return slots.concat(codes.filter((code) => !present.has(code)).map((code) => tally.size + code))
    },
  }
}

/** What a request asks of every shard. */
export interface ShardRules {
  readonly scope: Scope
  readonly shardSize: number
  readonly shardMinDocCount: number
  readonly asFilters: boolean
  readonly showError: boolean
  /** Whether the shard reads sub-aggregations to order the terms. */
  readonly readsValues: boolean
  /** What the order lets a server say of the counts that a shard keeps back. */
  readonly errorKind: 'none' | 'bounded' | 'unknown'
  /** A shard sends its terms by key, and this way round where that is the order. */
  readonly sendsDescending: boolean
  comparatorFor(candidates: Candidates, stage?: Stage): Comparator
}

export interface Shard {
  readonly candidates: TermCandidates
  readonly picking: ShardPicking
  /** The codes that get a bucket even with no document. */
  readonly everyCode: readonly number[]
  /** Whether the query matches all its documents, so that it may or may not run one filter a term. */
  readonly mayRunAsFilters: boolean
}

/** What a shard makes of one group. */
export interface Cut {
  /** In order. */
  readonly sent: number[]
  /** Those on which it runs the sub-aggregations. */
  readonly fed: number[]
  readonly otherCount: number
  /** The most documents that a term can have which it did not send, or -1 where that is not known. */
  readonly error: number
}

export function entrantsAmong(slots: number[], { candidates, everyCode }: Shard, rules: ShardRules): number[] {
  const least = rules.scope.isConcurrent ? 0 : rules.shardMinDocCount
  return least > 0 ? slots.filter((slot) => candidates.docCount(slot) >= least) : candidates.filledUp(slots, everyCode)
}

/** A shard takes each group's top `shard_size`. */
export function cutOnShard(shard: Shard, rules: ShardRules): (group: number) => Cut {
  const { candidates, picking } = shard
  const { scope, shardSize, shardMinDocCount, readsValues, errorKind } = rules
  const { tally, docCount, total } = candidates
  const compare = rules.comparatorFor(candidates, readsValues ? 'shard' : 'final')
  const picksAlike = (picked: number[], entrants: number[]): boolean =>
    !readsValues || top(entrants, shardSize, rules.comparatorFor(candidates)).every((each) => picked.includes(each))
  return (group) => {
    const slots = tally.slotsOf(group)
    const entrants = entrantsAmong(slots, shard, rules)
    const picked = top(entrants, shardSize, compare)
    if (shard.mayRunAsFilters && (entrants.length < slots.length || !picksAlike(picked, entrants)))
      throw unsureOfFilters(scope)
    if (entrants.length < slots.length && picking.mayCompare(slots.length))
      throw unsupported('this [shard_min_doc_count], where a server may count the other terms or not', scope.node.path)
    const sent = shardMinDocCount > 0 ? picked.filter((candidate) => docCount(candidate) >= shardMinDocCount) : picked
    const isWhole = errorKind === 'none' || sent.length < shardSize
    if (rules.showError && scope.isConcurrent && errorKind === 'unknown' && isWhole && picked.length >= shardSize)
      throw unsupported('[show_term_doc_count_error] with this [shard_min_doc_count]', scope.node.path)
    return {
      sent,
      fed: picking.isDepthFirst ? slots : picked,
      otherCount:
        total(rules.asFilters || picking.takesAll(entrants.length, slots.length) ? entrants : slots) - total(picked),
      error: isWhole ? 0 : errorKind === 'bounded' ? docCount(sent[shardSize - 1]) : -1,
    }
  }
}

function unsureOfFilters({ node }: Scope): Error {
  const what = 'this [terms] under a query that matches every document, where a server may count in either of two ways'
  return unsupported(`${what}; leave the query out, or set [execution_hint] to [map]`, node.path)
}
