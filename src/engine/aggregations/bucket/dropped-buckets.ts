import { isRejection, rethrowing, unsupported, type ServerError } from '../../errors.js'
import type { Node, Scope } from '../aggregation.js'
import { findNode } from '../find-node.js'
import { JOINING_KINDS } from './mix-ups.js'

/**
 * For a kind that feeds all its buckets, and then keeps some. A fault in a dropped one fails the search, unless it lies below
 * a kind that feeds its own children later, and only in the buckets that were kept. Where those are known, `collectKept` tries them.
 */
export function collectDroppedToo<Outcome>(
  collect: () => Outcome,
  { node }: Scope,
  collectKept?: () => unknown,
): Outcome {
  try {
    return collect()
  } catch (error) {
    const defers = findNode(node.children, ({ kind }) => kind.endsWith('terms') || JOINING_KINDS.includes(kind))
    if (!isRejection(error) || !defers) throw error
    collectKept?.()
    throw unsure(error, node)
  }
}

/** For buckets that a server may or may not feed. */
export function checkUnfed(collect: () => unknown, { node }: Scope): void {
  rethrowing(collect, (error) => unsure(error, node))
}

function unsure({ reason }: ServerError, { path }: Node): ServerError {
  return unsupported(`a fault in a dropped bucket, which a server may or may not meet: ${reason}`, path)
}
