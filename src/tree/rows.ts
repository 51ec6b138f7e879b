import type { CheckedPath } from '../../types/tree/path.js'
import type { NoOptions, Row, RowOptions } from '../../types/tree/row.js'
import { setMember } from '../json/json.js'
import { keyColumns, metricColumns } from './columns.js'
import { along, namesOf, stepsInto, type Step } from './traverse.js'

export type AnyRow = Record<string, unknown>

/** Each leaf of a path, with its row. */
export function* rowsAlong(tree: unknown, path: string, options: RowOptions = {}): Generator<[Step, AnyRow], void> {
  const names = namesOf(path)
  const isUsedBelow = innerNames(tree, names, options)
  // The columns of the steps above the current one, by depth.
  const inherited: AnyRow[] = []
  for (const step of along(tree, names)) {
    const next = names[step.depth]
    const isLeaf =
      next === undefined || (options.keepEmpty === true && step.depth > 0 && stepsInto(step, next).next().done === true)
    const row = { ...inherited[step.depth - 1] }
    const isTaken = (name: string): boolean =>
      names.length > 0 && (name === 'doc_count' || (next !== undefined && isUsedBelow(step.depth, name)))

    const keys = keyColumns(step, options.details)
    const metrics = metricColumns(step)
    for (const [name, value] of keys) {
      if (!isTaken(name)) setMember(row, name, value)
      else setMember(row, `${step.path}>${metrics.some(([other]) => other === name) ? 'key' : name}`, value)
    }
    if (isLeaf && step.depth > 0) row.doc_count = step.bucket.doc_count
    for (const [name, value] of metrics) {
      const moves = isTaken(name) || keys.some(([other]) => other === name)
      setMember(row, moves ? `${step.path}>${name}` : name, value)
    }

    if (isLeaf) yield [step, row]
    else inherited[step.depth] = row
  }
}

/**
 * Tells whether any bucket below a depth has a column of some name. One row cannot tell: the first bucket of a
 * histogram has no derivative, and an outer value must not pass for it there.
 */
function innerNames(tree: unknown, names: string[], options: RowOptions): (depth: number, name: string) => boolean {
  let deepestUse: Map<string, number> | undefined
  const survey = (): Map<string, number> => {
    const uses = new Map<string, number>()
    for (const step of along(tree, names)) {
      for (const [name] of [...keyColumns(step, options.details), ...metricColumns(step)]) {
        if (step.depth > (uses.get(name) ?? 0)) uses.set(name, step.depth)
      }
    }
    return uses
  }
  return (depth, name) => ((deepestUse ??= survey()).get(name) ?? 0) > depth
}

/**
 * The rows of `flatten`, made one at a time as they are asked for.
 *
 * @example
 * for (const leaf of leaves(response.aggregations, 'per_month>by_type')) console.log(leaf.by_type, leaf.doc_count)
 */
export function* leaves<Tree extends object, Path extends string = '', const Options extends RowOptions = NoOptions>(
  tree: Tree,
  path?: CheckedPath<Tree, Path>,
  options?: Options,
): Generator<Row<Tree, Path, Options>, void, undefined> {
  for (const [, row] of rowsAlong(tree, (path ?? '') as string, options)) yield row as Row<Tree, Path, Options>
}

/**
 * One row for each bucket at the end of a path, in the response's order. A row holds each level's key under the
 * level's name, the bucket's `doc_count`, and the metrics of every level on the way. Where two levels use one name,
 * the inner keeps it and the outer's becomes `'per_month>revenue'`. With no path, the root's metrics make one row.
 *
 * @example
 * flatten(response.aggregations, 'per_month>by_type')
 * // [{ per_month: 1704067200000, per_month_as_string: '2024-01', revenue: 120, by_type: 'hat', doc_count: 3 }, …]
 */
export function flatten<Tree extends object, Path extends string = '', const Options extends RowOptions = NoOptions>(
  tree: Tree,
  path?: CheckedPath<Tree, Path>,
  options?: Options,
): Row<Tree, Path, Options>[] {
  return [...leaves<Tree, Path, Options>(tree, path, options)]
}

/**
 * Folds the rows of `flatten` into one value, without building their array.
 *
 * @example
 * reduce(response.aggregations, 'per_month>by_type', (sum, leaf) => sum + leaf.doc_count, 0)
 */
export function reduce<Tree extends object, Path extends string, Result, const Options extends RowOptions = NoOptions>(
  tree: Tree,
  path: CheckedPath<Tree, Path>,
  reducer: (result: Result, leaf: Row<Tree, Path, Options>, index: number) => Result,
  initial: Result,
  options?: Options,
): Result {
  let result = initial
  let index = 0
  for (const leaf of leaves<Tree, Path, Options>(tree, path, options)) result = reducer(result, leaf, index++)
  return result
}
