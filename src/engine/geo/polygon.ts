import type { Point } from './point.js'

export type Ring = readonly Point[]

/** Where a point lies to a ring of straight edges on the map. The last corner is joined to the first. */
function placeInRing(ring: Ring, lat: number, lon: number): 'inside' | 'edge' | 'outside' {
  let inside = false
  for (let i = 0; i < ring.length; i++) {
    const [from, to] = [ring[i], ring[(i + 1) % ring.length]]
    const side = (to.lon - from.lon) * (lat - from.lat) - (lon - from.lon) * (to.lat - from.lat)
    if (side === 0 && (lat - from.lat) * (lat - to.lat) <= 0 && (lon - from.lon) * (lon - to.lon) <= 0) return 'edge'
    if (from.lat > lat !== to.lat > lat && side > 0 === to.lat > from.lat) inside = !inside
  }
  return inside ? 'inside' : 'outside'
}

/** The first ring is the outline, and the others are holes. */
export function polygonContains([outline, ...holes]: readonly Ring[], lat: number, lon: number): boolean {
  return (
    placeInRing(outline, lat, lon) !== 'outside' && holes.every((hole) => placeInRing(hole, lat, lon) === 'outside')
  )
}
