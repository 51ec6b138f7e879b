import { isSequence, lowerBound } from '../../../doc-set.js'
import type { NumberColumn } from '../../../store/columns.js'
import { scratchInts } from '../../scratch.js'

export type Extent = readonly [min: number, max: number]

/** Each value's cell, and each cell's number of values. */
interface Cells {
  readonly cells: Uint16Array
  readonly sizes: Int32Array
}

const MAX_CELL = 2 ** 16 - 1
const MIXED = -1

const grids = new WeakMap<NumberColumn, ValueGrid>()

/** The least and the greatest of some values: of those at `positions`, or of all. */
export function extentOf(values: Float64Array, positions?: Int32Array): Extent {
  let min = Infinity
  let max = -Infinity
  for (let i = 0; i < (positions ?? values).length; i++) {
    const value = values[positions ? positions[i] : i]
    min = Math.min(min, value)
    max = Math.max(max, value)
  }
  return [min, max]
}

/**
 * An index of a column, of two bytes a value: an even grid over its extent, and the cell that each value lies in. It is
 * the same for every request, and turns the search for a value's bucket into one look in a table.
 */
export class ValueGrid {
  readonly extent: Extent
  private readonly lastCell: number
  private readonly scale: number
  private filled: Cells | undefined

  private constructor(private readonly values: Float64Array) {
    this.extent = extentOf(values)
    this.lastCell = Math.min(values.length, MAX_CELL)
    this.scale = this.lastCell / (this.extent[1] - this.extent[0] + 1)
  }

  static of(column: NumberColumn): ValueGrid {
    const grid = grids.get(column) ?? new ValueGrid(column.values)
    grids.set(column, grid)
    return grid
  }

  /**
   * Gives each of some whole values the code of the span that holds it, from `edges[span]` up to the next edge. Where
   * they are all the column's values, the cells also tell how many each code has.
   */
  locate(
    positions: Int32Array,
    edges: Float64Array,
    spanCodes: Int32Array,
  ): { codes: Int32Array; counts?: Float64Array } {
    const cellCodes = new Int32Array(this.lastCell + 1).fill(MIXED)
    spanCodes.forEach((code, span) => cellCodes.fill(code, this.cellOf(edges[span]) + 1, this.cellOf(edges[span + 1])))
    const { cells, sizes } = (this.filled ??= this.fill())
    const counts = new Float64Array(spanCodes.length)
    const isWhole = isSequence(positions, cells.length)
    const codes = isWhole ? lookUpAll(cells, cellCodes) : lookUp(positions, cells, cellCodes)
    // The few values in a cell that an edge cuts are settled apart, which keeps the loop over all of them tight.
    for (let i = codes.indexOf(MIXED); i >= 0; i = codes.indexOf(MIXED, i + 1)) {
      counts[(codes[i] = spanCodes[lowerBound(edges, this.values[positions[i]] + 1) - 1])]++
    }
    if (!isWhole) return { codes }
    for (let cell = 0; cell < sizes.length; cell++)
      if (cellCodes[cell] !== MIXED) counts[cellCodes[cell]] += sizes[cell]
    return { codes, counts }
  }

  private cellOf(value: number): number {
    return Math.min(Math.floor((value - this.extent[0]) * this.scale), this.lastCell)
  }

  private fill(): Cells {
    const { values } = this
    const cells = new Uint16Array(values.length)
    const sizes = new Int32Array(this.lastCell + 1)
    for (let i = 0; i < cells.length; i++) sizes[(cells[i] = this.cellOf(values[i]))]++
    return { cells, sizes }
  }
}

function lookUpAll(cells: Uint16Array, cellCodes: Int32Array): Int32Array {
  const codes = scratchInts(cells.length)
  for (let i = 0; i < codes.length; i++) codes[i] = cellCodes[cells[i]]
  return codes
}

function lookUp(positions: Int32Array, cells: Uint16Array, cellCodes: Int32Array): Int32Array {
  const codes = scratchInts(positions.length)
  for (let i = 0; i < codes.length; i++) codes[i] = cellCodes[cells[positions[i]]]
  return codes
}
