import type { CheckedPath, LevelName } from '../../types/tree/path.js'
import type { InnermostName, PivotOptions, PivotRow } from '../../types/tree/pivot.js'
import type { Row } from '../../types/tree/row.js'
import { TypedAggsError } from '../errors.js'
import { getMember } from '../json/json.js'
import { keyColumns, type Column } from './columns.js'
import { depthOf } from './levels.js'
import { keyText } from './node.js'
import { rowsAlong } from './rows.js'
import { keyedSteps, namesOf, type Step } from './traverse.js'

/**
 * Spreads the keys of one level across the columns. There is a row for each combination of the other levels' keys,
 * and every row has a cell for every key, under the level's name.
 *
 * @example
 * pivot(response.aggregations, 'shop>by_type', { value: 'revenue', fill: 0 })
 * // [{ shop: 'north', by_type: { hat: 120, bag: 0 } }, { shop: 'east', by_type: { hat: 15, bag: 80 } }]
 */
export function pivot<
  Tree extends object,
  Path extends string,
  Across extends LevelName<Tree, Path> = InnermostName<Tree, Path> & LevelName<Tree, Path>,
  Value extends keyof Row<Tree, Path> | 'doc_count' = 'doc_count',
  const Fill = null,
>(
  tree: Tree,
  path: CheckedPath<Tree, Path>,
  options?: PivotOptions<Across, Value, Fill>,
): PivotRow<Tree, Path, Across, Value, Fill>[]
export function pivot(tree: object, path: string, options: PivotOptions<string, PropertyKey, unknown> = {}): object[] {
  const value = String(options.value ?? 'doc_count')
  const fill = options.fill === undefined ? null : options.fill
  const names = namesOf(path)
  const depth = options.columns === undefined ? undefined : depthOf(names, options.columns, ['columns'])

  const rows = new Map<string, { keys: Column[]; cells: Map<string, unknown> }>()
  const columns = new Set<string>()
  let levelName = ''
  for (const [leaf, flat] of rowsAlong(tree, path)) {
    const steps = keyedSteps(leaf)
    const across = depth === undefined ? steps.at(-1) : steps.find((step) => step.depth === depth)
    if (!across) throw new TypedAggsError('invalid_request', 'The columns need a level that has keys', ['columns'])
    const others = steps.filter((step) => step !== across)
    const id = keyText(others.map((step) => step.key))
    const row = rows.get(id) ?? { keys: others.flatMap((step) => rowKeys(step, steps)), cells: new Map() }
    rows.set(id, row)
    levelName = across.name
    columns.add(keyText(across.key))
    const cell = getMember(flat, value)
    if (cell !== undefined) row.cells.set(keyText(across.key), cell)
  }

  return Array.from(rows.values(), ({ keys, cells }) => {
    const filled = Array.from(columns, (column) => [column, cells.has(column) ? cells.get(column) : fill])
    return Object.fromEntries([...keys, [levelName, Object.fromEntries(filled)]])
  })
}

/** As in `flatten`, a level whose name comes again further in gives way. */
function rowKeys(step: Step, steps: Step[]): Column[] {
  const givesWay = steps.some((other) => other.depth > step.depth && other.name === step.name)
  return keyColumns(step).map(([name, key]) => [givesWay ? `${step.path}>${name}` : name, key])
}
