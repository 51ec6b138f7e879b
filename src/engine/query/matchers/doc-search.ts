import { lowerBound, sequence, type DocSet } from '../../doc-set.js'
import { select } from './selection.js'

/** The first position at or after `from` whose document is `doc` or a later one. Quick where that lies near. */
function advance(docs: DocSet, from: number, doc: number): number {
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

/** Whether a set runs from 0 without a gap, so that each document stands at its own number. */
const lacksNone = (docs: DocSet): boolean => docs.length === 0 || docs[docs.length - 1] === docs.length - 1

/** Where each document of a subset stands in the whole set. */
export function placesIn(whole: DocSet, subset: DocSet): Int32Array {
  if (lacksNone(whole)) return subset
  if (subset.length === whole.length) return sequence(whole.length)
  const places = new Int32Array(subset.length)
  for (let i = 0, next = 0; i < subset.length; i++) {
    places[i] = whole[next] === subset[i] ? next : advance(whole, next, subset[i])
    next = places[i] + 1
  }
  return places
}

/** An intersection whose cost follows the smaller set. */
export function common(left: DocSet, right: DocSet): DocSet {
  if (left.length > right.length) return common(right, left)
  if (lacksNone(right)) return left.subarray(0, lowerBound(left, right.length))
  const shared = new Int32Array(left.length)
  let size = 0
  for (let i = 0, next = 0; i < left.length && next < right.length; i++) {
    next = advance(right, next, left[i])
    if (next < right.length && right[next] === left[i]) shared[size++] = right[next++]
  }
  return shared.subarray(0, size)
}

/** A set less some of its own documents. */
export function without(docs: DocSet, subset: DocSet): DocSet {
  if (subset.length === 0) return docs
  const kept = new Int32Array(docs.length - subset.length)
  let at = 0
  for (let next = 0; next < subset.length; next++, at++) {
    for (const removed = subset[next]; docs[at] < removed; at++) kept[at - next] = docs[at]
  }
  kept.set(docs.subarray(at), at - subset.length)
  return kept
}

/** The documents whose place in the set passes a test. */
export function keepPlaces(docs: DocSet, keep: (place: number) => boolean): DocSet {
  const kept = new Int32Array(docs.length)
  let size = 0
  for (let place = 0; place < docs.length; place++) if (keep(place)) kept[size++] = docs[place]
  return kept.subarray(0, size)
}

/** The documents whose count, by place, lies between two numbers. */
export function keepCounted(docs: DocSet, counts: Uint16Array, min: number, max: number): DocSet {
  return select(docs, (kept) => {
    let size = 0
    for (let place = 0; place < docs.length; place++) {
      kept[size] = docs[place]
      size += +(counts[place] >= min) & +(counts[place] <= max)
    }
    return size
  })
}
