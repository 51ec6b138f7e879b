import { narrowLong } from '../../../json/json.js'
import { NO_DOCS } from '../../doc-set.js'
import { unsupported } from '../../errors.js'
import type { Point } from '../../geo/point.js'
import type { Column, NumberColumn } from '../../store/columns.js'
import type { Field } from '../../store/field.js'
import { forScript } from '../script-errors.js'

/** The document that a script is running on. */
export interface Cursor {
  doc: number
}

/** A value as a column holds it. A `date_nanos` is in nanoseconds. */
export type Cell = number | bigint | string | Point

/** The values of one field in whichever document the cursor is on. */
export interface Cells {
  count(): number
  at(index: number): Cell
}

/** A field that can work out the values of a single document. */
export interface ComputedField extends Field {
  cellsOf(doc: number): readonly Cell[]
}

export function bindCells(field: Field | ComputedField, cursor: Cursor): Cells {
  if ('cellsOf' in field) return listedCells(() => forScript(() => field.cellsOf(cursor.doc)))
  const column = field.column(NO_DOCS)
  const { starts } = column
  if (column.kind === 'numbers' && !column.exact && !column.nanos) return new PlainNumbers(column, cursor)
  const cellAt = cellReader(field, column)
  return {
    count: () => starts[cursor.doc + 1] - starts[cursor.doc],
    at: (index) => cellAt(starts[cursor.doc] + index),
  }
}

/** A class and not closures, so that V8 can inline the commonest reads. */
class PlainNumbers implements Cells {
  private readonly starts: Int32Array
  private readonly values: Float64Array

  constructor(
    { starts, values }: NumberColumn,
    private readonly cursor: Cursor,
  ) {
    this.starts = starts
    this.values = values
  }

  count(): number {
    return this.starts[this.cursor.doc + 1] - this.starts[this.cursor.doc]
  }

  at(index: number): number {
    return this.values[this.starts[this.cursor.doc] + index]
  }
}

export function listedCells(list: () => readonly Cell[]): Cells {
  return { count: () => list().length, at: (index) => list()[index] }
}

/** Reads a column by position. */
function cellReader(field: Field, column: Column): (position: number) => Cell {
  if (column.kind === 'terms') return (position) => column.terms[column.ordinals[position]]
  if (column.kind === 'points') return (position) => ({ lat: column.lats[position], lon: column.lons[position] })
  if (column.kind !== 'numbers') throw unsupported(`a script that reads the ${field.type} field [${field.name}]`)
  const whole = column.nanos ?? column.exact
  return whole ? (position) => narrowLong(whole[position]) : (position) => column.values[position]
}
