import type { Flat } from '../helpers.js'
import type { Column, KeyColumns } from './columns.js'
import type { RecordKey } from './counts.js'
import type { Level, LevelsOf } from './path.js'
import type { Row, RowOf } from './row.js'

/** Options of `pivot`. */
export interface PivotOptions<Across, Value, Fill> {
  /** The level whose keys become columns. The default is the innermost. */
  readonly columns?: Across
  /** The column of `flatten`'s rows that fills the cells. The default is `doc_count`. */
  readonly value?: Value
  /** What a cell holds where the tree has nothing for it. The default is `null`. */
  readonly fill?: Fill
}

/** The name of the innermost level of a path that has keys. */
export type InnermostName<Tree, Path extends string> =
  LevelsOf<Tree, Path> extends [...unknown[], infer Last extends Level] ? Last['name'] : never

/** A row of `pivot`: the keys of the other levels, and the cells under the name of the level that was spread. */
export type PivotRow<Tree, Path extends string, Across, Value, Fill> =
  LevelsOf<Tree, Path> extends infer Levels extends Level[]
    ? RowOf<PivotColumns<Levels[number], Across, Cell<Row<Tree, Path>, Value> | Fill>>
    : never

type Cell<Leaf, Value> = Value extends keyof Leaf ? Required<Leaf>[Value] : never

type PivotColumns<Each extends Level, Across, Content> = Each extends unknown
  ? string extends Each['name']
    ? Column<string, unknown, false>
    : Each['name'] extends Across
      ? Column<Each['name'], Flat<Partial<Record<RecordKey<Each['key']>, Content>>>, false>
      : KeyColumns<Each['node'], Each['name'], '', false>
  : never
