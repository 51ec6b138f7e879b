import type { Aggregation, Node, Scope } from './aggregation.js'

/** Kinds that have the same buckets in each index and each bucket of their parent, numbered in that parent's order. */
export const LISTED_KINDS: readonly string[] = ['filters', 'range', 'date_range', 'ip_range', 'geo_distance']

/** Whether a kind has a bucket only where it meets documents for it. */
export const findsBuckets = ({ body, kind }: Node): boolean => body.shape === 'multi' && !LISTED_KINDS.includes(kind)

export function isAggregation(node: Node): node is Node<Aggregation> {
  return !node.body.shape.endsWith('pipeline')
}

/** The first aggregation among some nodes, or below them, that passes a test. Pipelines are left out. */
export function findNode(
  nodes: readonly Node[],
  test: (node: Node<Aggregation>) => boolean,
): Node<Aggregation> | undefined {
  for (const node of nodes.filter(isAggregation)) {
    const found = test(node) ? node : findNode(node.children, test)
    if (found) return found
  }
  return undefined
}

/** The nearest aggregation around that is of one of some kinds. */
export function findAncestor({ parent }: Scope, kinds: readonly string[]): Scope | undefined {
  return !parent || kinds.includes(parent.node.kind) ? parent : findAncestor(parent, kinds)
}

/** Whether an aggregation runs in several buckets, as it does below any kind that has more than one. */
export function runsInManyBuckets({ parent }: Scope): boolean {
  if (!parent) return false
  const { body } = parent.node
  return (body.shape === 'multi' && !body.hasOneBucket?.(parent)) || runsInManyBuckets(parent)
}
