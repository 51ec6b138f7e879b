import type { Flavor } from '../../../../flavor.js'
import type { IndexTallies } from '../../by-index.js'
import type { IndexList } from '../../senders.js'
import { cutOnShard, type Cut, type Shard, type ShardRules, type TermCandidates } from './shard-terms.js'

/** One group's terms, as they reach the node that gathers them. */
export interface Gathered extends Omit<Cut, 'fed'> {
  /** The most documents of a term that its count can lack, or -1. */
  errorOf(candidate: number): number
  /** Given over several indices. */
  sendersOf?(candidate: number): IndexList
}

/** One shard alone misses no count. */
export function gatherOne({ sent, otherCount, error }: Cut): Gathered {
  const bound = Math.min(error, 0)
  return { sent, otherCount, error: bound, errorOf: () => bound }
}

/**
 * What a term's bound loses for the indices that did send it. A server counts down from 0 and takes -1 for "unknown",
 * so it stops there if it happens to reach it. Elasticsearch also takes one index's share of -1 so.
 */
function credit(errors: readonly number[], flavor: Flavor): number {
  if (flavor === 'elasticsearch' && errors.includes(1)) return -1
  return errors.reduce((sum, error) => (sum === -1 ? sum : sum - error), 0)
}

/**
 * Lets each index send its terms. The function that it returns joins them, given the candidates of all that was sent,
 * when the group's result is made.
 */
export function gatherSeveral(
  groupCount: number,
  tallies: IndexTallies,
  shards: readonly Shard[],
  rules: ShardRules,
): (group: number, joined: TermCandidates) => Gathered {
  const { senders } = rules.scope
  const sendings = shards.map((shard, index) => {
    const cutOf = cutOnShard(shard, rules)
    return Array.from({ length: groupCount }, (_, group) => {
      const { sent, otherCount, error } = cutOf(group)
      tallies.send(index, sent)
      return { index, codes: new Set(sent.map(shard.candidates.codeOf)), otherCount, error }
    })
  })
  return (group, joined) => {
    const all = senders.current.map((index) => sendings[index][group])
    const codes = [...new Set(all.flatMap((each) => [...each.codes]))]
    codes.sort((left, right) => (rules.sendsDescending ? right - left : left - right))
    const orders = senders.merge(
      codes.map((code) => all.filter((each) => each.codes.has(code)).map(({ index }) => index)),
    )
    const orderOf = new Map(codes.map((code, at) => [code, orders[at]]))
    const missed = all.some(({ error }) => error < 0) ? -1 : all.reduce((sum, { error }) => sum + error, 0)
    return {
      sent: joined.filledUp(joined.tally.slotsOf(group), codes),
      otherCount: all.reduce((sum, { otherCount }) => sum + otherCount, 0),
      error: all.length > 1 ? missed : Math.min(missed, 0),
      errorOf(candidate) {
        const own = (orderOf.get(joined.codeOf(candidate)) ?? []).map((index) => sendings[index][group].error)
        return missed < 0 ? -1 : missed + credit(own, rules.scope.flavor)
      },
      sendersOf: (candidate) => orderOf.get(joined.codeOf(candidate)) ?? [],
    }
  }
}
