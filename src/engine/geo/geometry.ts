import type { BoundingBox } from './bounding-box.js'
import { roundToGrid, roundUpToGrid, type Point } from './point.js'
import { polygonContains, type Ring } from './polygon.js'

/** A point or a line, as one run of corners; or a polygon, as its closed outline and holes. */
export interface Figure {
  readonly runs: readonly Ring[]
  readonly isPolygon: boolean
}

/** Figures on the flat map, none of which crosses the date line. */
export interface Geometry {
  readonly figures: readonly Figure[]
  readonly box: BoundingBox
}

type Edge = readonly [from: Point, to: Point]

export function geometryOf(figures: readonly Figure[]): Geometry {
  const box = { top: -Infinity, left: Infinity, bottom: Infinity, right: -Infinity }
  for (const { lat, lon } of figures.flatMap(({ runs }) => runs[0])) {
    box.top = Math.max(box.top, lat)
    box.bottom = Math.min(box.bottom, lat)
    box.left = Math.min(box.left, lon)
    box.right = Math.max(box.right, lon)
  }
  return { figures, box }
}

/** One rectangle, or one on each side of the date line. */
export function rectangles(box: BoundingBox): Figure[] {
  const { top, left, bottom, right } = box
  if (left > right) return [...rectangles({ ...box, right: 180 }), ...rectangles({ ...box, left: -180 })]
  const corners = [
    [bottom, left],
    [bottom, right],
    [top, right],
    [top, left],
    [bottom, left],
  ]
  return [{ runs: [corners.map(([lat, lon]) => ({ lat, lon }))], isPolygon: true }]
}

/** A box as a server holds stored shapes against it: its sides move inward to the grid. */
export function boxArea({ top, left, bottom, right }: BoundingBox): Geometry {
  const [low, high] = [roundUpToGrid({ lat: bottom, lon: left }), roundToGrid({ lat: top, lon: right })]
  const box = { top: high.lat, left: low.lon, bottom: Math.min(low.lat, high.lat), right: high.lon }
  return geometryOf(rectangles(left <= right ? { ...box, left: Math.min(box.left, box.right) } : box))
}

/** Whether two geometries share a point, on an edge or inside. */
export function intersects(first: Geometry, second: Geometry): boolean {
  const [one, other] = [first.box, second.box]
  if (one.top < other.bottom || one.bottom > other.top || one.right < other.left || one.left > other.right) return false
  return first.figures.some((left) =>
    second.figures.some((right) => holdsStart(left, right) || holdsStart(right, left) || edgesMeet(left, right)),
  )
}

function holdsStart({ runs, isPolygon }: Figure, inner: Figure): boolean {
  const [[{ lat, lon }]] = inner.runs
  return isPolygon && polygonContains(runs, lat, lon)
}

function edgesMeet(left: Figure, right: Figure): boolean {
  const others = edgesOf(right)
  return edgesOf(left).some((edge) => others.some((other) => touches(edge, other)))
}

/** A lone point is an edge of no length. */
function edgesOf({ runs }: Figure): Edge[] {
  return runs.flatMap((run) => run.slice(run.length > 1 ? 1 : 0).map((to, before): Edge => [run[before], to]))
}

/** 1 where a point lies to the left of an edge's line, -1 to the right, and 0 on it. */
export function sideOf([from, to]: Edge, { lat, lon }: Point): number {
  return Math.sign((to.lon - from.lon) * (lat - from.lat) - (lon - from.lon) * (to.lat - from.lat))
}

/** Negative where the ends of `other` lie on both sides of the edge's line, and 0 where one lies on it. */
const straddling = (edge: Edge, other: Edge): number => sideOf(edge, other[0]) * sideOf(edge, other[1])

const lowest = ([from, to]: Edge, axis: keyof Point): number => Math.min(from[axis], to[axis])
const highest = ([from, to]: Edge, axis: keyof Point): number => Math.max(from[axis], to[axis])

function touches(edge: Edge, other: Edge): boolean {
  const overlaps = (axis: keyof Point): boolean =>
    lowest(edge, axis) <= highest(other, axis) && lowest(other, axis) <= highest(edge, axis)
  return overlaps('lat') && overlaps('lon') && straddling(edge, other) <= 0 && straddling(other, edge) <= 0
}

/** Whether two of a polygon's edges pass through each other. */
export function crossesItself(polygon: Figure): boolean {
  const edges = edgesOf(polygon).sort((left, right) => lowest(left, 'lon') - lowest(right, 'lon'))
  return edges.some((edge, position) => {
    for (let next = position + 1; next < edges.length && lowest(edges[next], 'lon') <= highest(edge, 'lon'); next++)
      if (straddling(edge, edges[next]) < 0 && straddling(edges[next], edge) < 0) return true
    return false
  })
}
