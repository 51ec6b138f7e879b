import type { Aggregation, Node, Scope } from './aggregation.js'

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
