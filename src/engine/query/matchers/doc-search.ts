import type { DocSet } from '../../doc-set.js'

/** The first position at or after `from` whose document is `doc` or a later one. Quick where that lies near. */
export function advance(docs: DocSet, from: number, doc: number): number {
  let low = from
  let high = from
  for (let step = 1; high < docs.length && docs[high] < doc; step *= 2) {
    low = high + 1
    high += step
  }
  high = Math.min(high, docs.length)
  while (low < high) {
    const middle = (low + high) >>> 1
    if (docs[middle] < doc) low = middle + 1
    else high = middle
  }
  return low
}

/** Where each document of a subset stands in the whole set. */
export function placesIn(whole: DocSet, subset: DocSet): Int32Array {
  const places = new Int32Array(subset.length)
  for (let i = 0, next = 0; i < subset.length; i++) {
    places[i] = advance(whole, next, subset[i])
    next = places[i] + 1
  }
  return places
}

/** An intersection whose cost follows the smaller set. */
export function common(left: DocSet, right: DocSet): DocSet {
  if (left.length > right.length) return common(right, left)
  const shared = new Int32Array(left.length)
  let size = 0
  for (let i = 0, next = 0; i < left.length && next < right.length; i++) {
    next = advance(right, next, left[i])
    if (next < right.length && right[next] === left[i]) shared[size++] = right[next++]
  }
  return shared.subarray(0, size)
}

/** The documents whose place in the set passes a test. */
export function keepPlaces(docs: DocSet, keep: (place: number) => boolean): DocSet {
  const kept = new Int32Array(docs.length)
  let size = 0
  for (let place = 0; place < docs.length; place++) if (keep(place)) kept[size++] = docs[place]
  return kept.subarray(0, size)
}
