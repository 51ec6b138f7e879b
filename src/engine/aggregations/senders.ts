import type { Corpus } from '../search/corpus.js'
import type { Collector, Scope } from './aggregation.js'
import { groupsByIndex } from './by-index.js'
import { findsBuckets } from './find-node.js'
import type { Groups } from './groups.js'

/** Indices, by their positions among the searched ones. */
export type IndexList = readonly number[]

/** These say themselves which indices sent a bucket, since one may send it without documents. */
const SELF_NOTING_KINDS = ['terms', 'multi_terms']

/**
 * The indices that sent the bucket whose results are being made, in the order in which a server joins theirs. That
 * order settles ties, and the first has the say in what the indices disagree on. Results are made from the top down,
 * so one of these serves a whole search.
 */
export class Senders {
  current: IndexList

  constructor({ parts }: Corpus) {
    this.current = [...parts.keys()]
  }

  within<Outcome>(senders: IndexList, make: () => Outcome): Outcome {
    const outer = this.current
    this.current = senders
    try {
      return make()
    } finally {
      this.current = outer
    }
  }

  /**
   * For buckets that each index sends in key order: given who sent each, in what order a server takes them. It merges
   * the lists through a binary heap, so equal keys come out as that leaves them. With `requeues`, a list leaves the heap
   * and joins it anew at each step, where otherwise it sinks from the top.
   */
  merge(holders: readonly IndexList[], requeues = false): IndexList[] {
    const lists = this.current.map((index) => ({
      index,
      keys: [...holders.keys()].filter((key) => holders[key].includes(index)).reverse(),
    }))
    type List = (typeof lists)[number]
    const headOf = ({ keys }: List): number => keys[keys.length - 1]
    const heap: List[] = []
    const add = (list: List): void => {
      let at = heap.length
      for (; at > 0 && headOf(list) < headOf(heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]
      heap[at] = list
    }
    const replaceTop = (list: List): void => {
      let at = 0
      for (let child = 1; child < heap.length; at = child, child = at * 2 + 1) {
        if (child + 1 < heap.length && headOf(heap[child + 1]) < headOf(heap[child])) child++
        if (headOf(heap[child]) >= headOf(list)) break
        heap[at] = heap[child]
      }
      heap[at] = list
    }
    lists.filter(({ keys }) => keys.length > 0).forEach(add)
    const orders = holders.map((): number[] => [])
    while (heap.length > 0) {
      const [top] = heap
      orders[headOf(top)].push(top.index)
      const isDone = top.keys.length === 1
      if (isDone || requeues) {
        const last = heap.splice(-1)[0]
        if (heap.length > 0) replaceTop(last)
      }
      top.keys.pop()
      if (!isDone) (requeues ? add : replaceTop)(top)
    }
    return orders
  }
}

/** The indices that have documents in each group. */
function holdersIn(corpus: Corpus): Collector<IndexList> {
  return (groups) => {
    const byIndex = groups.shared(holdersIn, () => groupsByIndex(groups, corpus))
    return (group) => [...byIndex.keys()].filter((index) => byIndex[index].docCount(group) > 0)
  }
}

type OutcomeOf<Outcome> = (slot: number) => Outcome

/** For a kind whose lists a server merges: makes the outcomes of one parent's slots, given in key order, as their senders join them. */
export function mergingSlots(
  { corpus, senders }: Scope,
  collect: (collector: Collector<IndexList>) => OutcomeOf<IndexList>,
): <Outcome>(slots: readonly number[], outcomeOf: OutcomeOf<Outcome>) => OutcomeOf<Outcome> {
  if (corpus.parts.length === 1) return (_, outcomeOf) => outcomeOf
  const holdersOf = collect(holdersIn(corpus))
  return (slots, outcomeOf) => {
    const orders = senders.merge(slots.map(holdersOf))
    const orderOf = new Map(slots.map((slot, at) => [slot, orders[at]]))
    return (slot) => senders.within(orderOf.get(slot) ?? senders.current, () => outcomeOf(slot))
  }
}

/** Collects a level that holds one parent's buckets in key order, for a kind whose lists a server merges. */
export function inMergeOrder<Outcome>(
  collector: Collector<Outcome>,
  level: Groups,
  { corpus, senders }: Scope,
  requeues: boolean,
): (group: number) => Outcome {
  const outcomeOf = collector(level)
  if (corpus.parts.length === 1) return outcomeOf
  const holdersOf = holdersIn(corpus)(level)
  const orders = senders.merge(
    Array.from({ length: level.count }, (_, group) => holdersOf(group)),
    requeues,
  )
  return (group) => senders.within(orders[group], () => outcomeOf(group))
}

/** For the children of an aggregation that finds its buckets. One that fills a gap is the first index's alone. */
export function notingSenders<Outcome>(collector: Collector<Outcome>, scope: Scope): Collector<Outcome> {
  const { corpus, node, senders } = scope
  if (corpus.parts.length === 1 || !findsBuckets(node) || SELF_NOTING_KINDS.includes(node.kind)) return collector
  return (groups) => {
    const [outcomeOf, holdersOf] = [collector(groups), holdersIn(corpus)(groups)]
    return (group) => {
      const holders = holdersOf(group)
      const present = senders.current.filter((index) => holders.includes(index))
      return senders.within(present.length > 0 ? present : senders.current.slice(0, 1), () => outcomeOf(group))
    }
  }
}
