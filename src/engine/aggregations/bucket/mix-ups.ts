// In a few places a server hands one bucket the sub-aggregations of another. Which one depends on how it happens to
// number its buckets, so we refuse there.
import { unsupported } from '../../errors.js'
import type { Node, Scope } from '../aggregation.js'
import { LISTED_KINDS, findsBuckets, isAggregation, runsInManyBuckets } from '../find-node.js'
import type { Groups } from '../groups.js'

/** Kinds that run their sub-aggregations in small buckets, and then join those. */
export const JOINING_KINDS = ['auto_date_histogram', 'variable_width_histogram']

/** Kinds that feed their sub-aggregations afterwards, and number their buckets anew for that. */
const RENUMBERING_KINDS = ['significant_terms', 'rare_terms', ...JOINING_KINDS, 'composite']

const hasChildren = ({ children }: Node): boolean => children.some(isAggregation)

function refuse(what: string, { node }: Scope): never {
  throw unsupported(`${what}, where a server mixes up the documents of different buckets`, node.path)
}

/** Below `missing` on an unmapped field, a server takes every aggregation to run in one bucket. */
export function checkUnmappedMissing(groups: Groups, scope: Scope): void {
  const findMisled = ({ children }: Node, inMany: boolean): Node | undefined => {
    for (const child of children.filter(isAggregation)) {
      const canBeMisled = findsBuckets(child) && child.kind !== 'adjacency_matrix'
      // Elasticsearch runs a short date histogram as ranges.
      const passesOn = !canBeMisled || (child.kind === 'date_histogram' && scope.flavor === 'elasticsearch')
      const misled =
        canBeMisled && inMany ? child : passesOn && findMisled(child, inMany || child.body.shape === 'multi')
      if (misled) return misled
    }
    return undefined
  }
  const misled = groups.docs.length > 0 && findMisled(scope.node, runsInManyBuckets(scope))
  if (misled) refuse(`[${misled.kind}] in several buckets below [missing] on an unmapped field`, scope)
}

/** Where every term is rare, a server renumbers its buckets but not their documents. */
export function checkAllRare({ owners }: Groups, scope: Scope): void {
  if (hasChildren(scope.node) && owners.some((owner) => owner !== owners[0]))
    refuse('sub-aggregations of [rare_terms] in several buckets that hold rare terms alone', scope)
}

/** OpenSearch's `adjacency_matrix` relies on its parent to ask for all its buckets, in the order of their numbers. */
export function checkAdjacencyMatrix({ docs, origin }: Groups, scope: Scope): void {
  if (scope.flavor !== 'opensearch' || docs.length === 0) return
  for (let outer = scope.parent; outer; outer = outer.parent) {
    const { kind, body } = outer.node
    if (body.shape === 'single' || LISTED_KINDS.includes(kind)) continue
    const isInOrder =
      RENUMBERING_KINDS.includes(kind) ||
      (kind.endsWith('terms') ? !origin.picking?.isShuffled : body.series && !runsInManyBuckets(outer))
    if (isInOrder) return
    if (hasChildren(scope.node)) refuse(`sub-aggregations of [adjacency_matrix] under this [${kind}]`, scope)
    if (kind === 'adjacency_matrix') refuse('[adjacency_matrix] under another', scope)
    if (body.shardSize !== undefined && (origin.found?.filled ?? 0) > body.shardSize)
      refuse(`[adjacency_matrix] under a [${kind}] with more buckets than its [shard_size]`, scope)
  }
}
