import { isRejection, unsupported } from '../../errors.js'
import type { Collector, Scope } from '../aggregation.js'
import { findNode } from '../find-node.js'
import type { Tally } from '../tally.js'
import { JOINING_KINDS } from './mix-ups.js'

/**
 * For a kind that feeds all its buckets, and then keeps some. A fault in a dropped one fails the search, unless it lies below
 * a kind that feeds its own children later, and only in the buckets that were kept.
 */
export function collectDroppedToo<Outcome>(
  tally: Tally,
  collector: Collector<Outcome>,
  kept: () => number[],
  { node }: Scope,
): (slot: number) => Outcome {
  try {
    return tally.collect(collector)
  } catch (error) {
    const defers = findNode(node.children, ({ kind }) => kind.endsWith('terms') || JOINING_KINDS.includes(kind))
    if (!isRejection(error) || !defers) throw error
    tally.collect(collector, kept())
    throw unsupported(`a fault in a dropped bucket, which a server may or may not meet: ${error.reason}`, node.path)
  }
}
