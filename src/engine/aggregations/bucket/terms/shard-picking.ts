import { unsupported } from '../../../errors.js'
import type { ScoreOf } from '../../../search/bound-query.js'
import type { Node, Scope } from '../../aggregation.js'
import { findNode, runsInManyBuckets } from '../../find-node.js'
import type { Groups } from '../../groups.js'

/** What a shard counts by: the ordinals of a field's terms, numbers, or texts, such as a script's or several terms joined. */
export type Counting = 'ordinals' | 'numbers' | 'texts'

export interface PickingRequest {
  readonly counting: Counting
  readonly shardSize: number
  readonly minDocCount: number
  readonly isByKey: boolean
  readonly depthFirst: boolean | undefined
}

/** How a shard goes about picking one level's terms, as far as that shows in an answer. */
export interface ShardPicking {
  /** Whether it feeds the sub-aggregations of every term as it goes, and not only those of the picked ones afterwards. */
  readonly isDepthFirst: boolean
  /** Whether it then lists the terms in another order than that in which it met them. */
  readonly isShuffled: boolean
  /** Whether it takes all of so many terms of one bucket as they come, without comparing any, out of those it `found`. */
  takesAll(terms: number, found?: number): boolean
  /** Whether it may compare them all the same, as it does where its table of counts happens to be short. */
  mayCompare(terms: number): boolean
}

/** OpenSearch sorts with a heap only where it wants less than this share of a field's terms. */
const HEAP_SHARE = 1 / 5

export const readsScores = (node: Node): boolean => Boolean(findNode([node], ({ body }) => Boolean(body.readsScores)))

/** `cardinality` is the number of terms that the field has. */
export function shardPicking(request: PickingRequest, cardinality: number, scope: Scope): ShardPicking {
  const { counting, shardSize, minDocCount, isByKey } = request
  const isOpenSearch = scope.flavor === 'opensearch'
  const byDefault =
    scope.node.kind === 'multi_terms' ? isOpenSearch : counting === 'ordinals' && cardinality <= shardSize
  // The scores of nested documents cannot be had again later.
  const isDepthFirst = (scope.nestedPath !== '' && readsScores(scope.node)) || (request.depthFirst ?? byDefault)
  const skipsHeap =
    isOpenSearch &&
    !isByKey &&
    (counting === 'numbers' || (counting === 'ordinals' && shardSize >= cardinality * HEAP_SHARE))
  const takesAll = (terms: number, found = terms): boolean =>
    skipsHeap && terms <= shardSize && (counting !== 'numbers' || shardSize >= found * HEAP_SHARE)
  const mayCompare = (terms: number): boolean =>
    takesAll(terms) && counting === 'ordinals' && terms < cardinality * HEAP_SHARE
  const keepsOrder = takesAll(cardinality) && minDocCount > 0 && !runsInManyBuckets(scope)
  return { isDepthFirst, isShuffled: isDepthFirst && !keepsOrder, takesAll, mayCompare }
}

/** Where OpenSearch's `multi_terms` feeds its sub-aggregations as it goes, it hands them no scores. */
export function scoresBelow({ isDepthFirst }: ShardPicking, { docs, origin }: Groups, scope: Scope): ScoreOf {
  const { flavor, node } = scope
  if (flavor !== 'opensearch' || node.kind !== 'multi_terms' || !isDepthFirst) return origin.scoreOf
  const refuse = (): never => {
    const advice = 'set its [collect_mode] to [breadth_first], or sort [top_hits] by a field'
    throw unsupported(`scores below [multi_terms], where OpenSearch fails or gives 0; ${advice}`, node.path)
  }
  return docs.length > 0 && readsScores(node) ? refuse() : refuse
}
