import type { Geometry } from '../geo/geometry.js'
import type { ScriptedTerms } from '../scripting/script-column.js'
import { NumberColumnBuilder, PointColumnBuilder } from '../store/column-builders.js'
import type { Column, NumberColumn, PointColumn, ShapeColumn, TermColumn } from '../store/columns.js'
import { termPosition } from '../text-order.js'

/** Gives every document that has no value the `missing` one. */
export function fillNumbers(column: NumberColumn, missing: number | bigint): NumberColumn {
  if (column.dense) return column
  const { values, exact } = column
  const builder = new NumberColumnBuilder()
  const whole = Number.isInteger(Number(missing)) ? exact : undefined
  return builder.build(refill(column, (doc, at) => builder.add(doc, at < 0 ? missing : (whole ?? values)[at])))
}

/** The stand-in joins the terms even where no document needs it, which shows under `min_doc_count: 0`. */
export function fillTerms(column: TermColumn, missing: string): TermColumn {
  const { terms, ordinals } = column
  const standIn = termPosition(terms, missing)
  const isNew = terms[standIn] !== missing
  const filled: number[] = []
  const starts = new Int32Array(column.starts.length)
  const docCount = refill(column, (doc, at) => {
    starts[doc + 1] = filled.push(at < 0 ? standIn : ordinals[at] + Number(isNew && ordinals[at] >= standIn))
  })
  return {
    kind: 'terms',
    starts,
    dense: filled.length === docCount,
    ordinals: Int32Array.from(filled),
    terms: isNew ? terms.toSpliced(standIn, 0, missing) : terms,
    ...('givenCounts' in column && { givenCounts: (column as ScriptedTerms).givenCounts.map((count) => count || 1) }),
  }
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

export function fillShapes(column: ShapeColumn, missing: Geometry): ShapeColumn {
  const shapes: ShapeColumn['shapes'][number][] = []
  const starts = new Int32Array(column.starts.length)
  refill(column, (doc, at) => (starts[doc + 1] = shapes.push(column.shapes[at] ?? missing)))
  return { kind: 'shapes', starts, dense: false, shapes }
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
