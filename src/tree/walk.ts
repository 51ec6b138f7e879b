import type { Visit, VisitOf } from '../../types/tree/visit.js'
import { shapeOf } from './node.js'
import { aggregationsIn, keyedSteps, levelsIn, pathTo, traverse } from './traverse.js'

/**
 * Visits every node of a tree, lazily: a bucket, then the aggregations in it, then their buckets. Checking `path`
 * and `kind` narrows `node` and `keys`.
 *
 * @example
 * for (const visit of walk(response.aggregations)) {
 *   if (visit.kind === 'buckets' && visit.path === 'per_month>by_type') console.log(visit.node.sum_other_doc_count)
 * }
 */
export function walk<Tree extends object>(tree: Tree): Generator<VisitOf<Tree>, void, undefined>
export function* walk(tree: object): Generator<Visit, void, undefined> {
  for (const step of traverse(tree, levelsIn)) {
    const keys = keyedSteps(step).map(({ key }) => key)
    if (step.depth > 0) yield { kind: 'bucket', path: step.path, keys: [...keys], node: step.bucket }
    for (const [name, node] of aggregationsIn(step)) {
      const kind = shapeOf(node)
      if (kind !== 'bucket') yield { kind, path: pathTo(step, name), keys: [...keys], node }
    }
  }
}
