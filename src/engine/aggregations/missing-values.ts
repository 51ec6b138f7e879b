import { NumberColumnBuilder, PointColumnBuilder, TermColumnBuilder } from '../store/column-builders.js'
import type { Column, NumberColumn, PointColumn, TermColumn } from '../store/columns.js'

/** Each of these gives a column in which every document that had no value has the `missing` one. */

export function fillNumbers(column: NumberColumn, missing: number | bigint): NumberColumn {
  const { values, exact } = column
  const builder = new NumberColumnBuilder()
  const whole = Number.isInteger(Number(missing)) ? exact : undefined
  return builder.build(refill(column, (doc, at) => builder.add(doc, at < 0 ? missing : (whole ?? values)[at])))
}

export function fillTerms(column: TermColumn, missing: string): TermColumn {
  const { terms, ordinals } = column
  const builder = new TermColumnBuilder()
  return builder.build(refill(column, (doc, at) => builder.add(doc, at < 0 ? missing : terms[ordinals[at]])))
}

export function fillPoints(column: PointColumn, missing: { readonly lat: number; readonly lon: number }): PointColumn {
  const builder = new PointColumnBuilder()
  const filled = builder.build(
    refill(column, (doc, at) => builder.add(doc, column.lats[at] ?? 0, column.lons[at] ?? 0)),
  )
  // The builder rounds to the grid, which OpenSearch does not do to the stand-in.
  for (let doc = 0; doc + 1 < column.starts.length; doc++) {
    if (column.starts[doc] !== column.starts[doc + 1]) continue
    filled.lats[filled.starts[doc]] = missing.lat
    filled.lons[filled.starts[doc]] = missing.lon
  }
  return filled
}

/** Visits each value, and with position -1 each document that has none. Gives the number of documents. */
function refill({ starts }: Column, visit: (doc: number, position: number) => void): number {
  const docCount = starts.length - 1
  for (let doc = 0; doc < docCount; doc++) {
    if (starts[doc] === starts[doc + 1]) visit(doc, -1)
    for (let position = starts[doc]; position < starts[doc + 1]; position++) visit(doc, position)
  }
  return docCount
}
