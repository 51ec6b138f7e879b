import { unsupported } from '../../../errors.js'
import type { BoundingBox } from '../../../geo/bounding-box.js'
import { boxArea, intersects } from '../../../geo/geometry.js'
import { followed } from '../../../geo/read-geometry.js'
import type { ShapeColumn } from '../../../store/columns.js'
import type { Groups } from '../../groups.js'
import type { Grid, Located } from './grid.js'

const MAX_CANDIDATES = 1_000_000

/** A shape that meets `bounds` lies in every cell that it meets, those outside the bounds too. */
export function locateShapes(
  column: ShapeColumn,
  groups: Groups,
  grid: Grid,
  { precision, bounds }: { readonly precision: number; readonly bounds: BoundingBox | undefined },
): Located {
  const wanted = new Set(groups.occurrences(column).positions)
  const area = bounds && boxArea(bounds)
  const starts = new Int32Array(column.starts.length)
  const known = new Map<string, number>()
  const codes: number[] = []
  let candidates = 0
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    const position = column.starts[doc]
    const shape =
      position < column.starts[doc + 1] && wanted.has(position) ? followed(column.shapes[position]) : undefined
    const isKept = shape && (!area || intersects(shape, area))
    for (const cell of isKept ? cellsOver(shape.box, grid, precision) : []) {
      if (++candidates > MAX_CANDIDATES) throw unsupported(`shapes that span over ${MAX_CANDIDATES} cells in all`)
      if (!shape || !intersects(shape, boxArea(grid.boundsOf(cell)))) continue
      if (!known.has(cell)) known.set(cell, known.size)
      codes.push(known.get(cell) ?? -1)
    }
    starts[doc + 1] = codes.length
  }
  const occurrences = groups.occurrences({ starts, dense: false })
  return { occurrences, codes: Int32Array.from(codes), cells: [...known.keys()] }
}

/** The cells from that of a box's top left corner to that of its bottom right one, row by row. */
function* cellsOver({ top, left, bottom, right }: BoundingBox, grid: Grid, precision: number): Generator<string> {
  const cellAt = (lat: number, lon: number): BoundingBox => grid.boundsOf(grid.cellOf(lat, lon, precision))
  const [first, last] = [cellAt(top, left), cellAt(bottom, right)]
  const width = first.right - first.left
  for (let row = first; ; row = cellAt(row.bottom - (row.top - row.bottom) / 4, left)) {
    for (let lon = first.left + width / 2; lon < last.right; lon += width)
      yield grid.cellOf((row.top + row.bottom) / 2, lon, precision)
    if (row.bottom <= last.bottom) return
  }
}
