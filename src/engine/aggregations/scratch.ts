/** Below this length a fresh array costs next to nothing. */
const LARGE = 1 << 16

/** Held weakly, so that an idle cluster gives the memory back. */
const pool: WeakRef<Int32Array>[] = []
let lent = 0

/**
 * An array of unknown contents, which is good until the next search collects its aggregations. Fresh arrays for each
 * search would soon set off a collection of the whole heap, documents and all, which costs more than the search.
 */
export function scratchInts(length: number): Int32Array {
  if (length < LARGE) return new Int32Array(length)
  let array = pool[lent]?.deref()
  if (!array || array.length < length) pool[lent] = new WeakRef((array = new Int32Array(length)))
  lent++
  return array.subarray(0, length)
}

/** Searches are synchronous, so when one starts, no other still uses what it borrowed. */
export function reclaimScratch(): void {
  lent = 0
}
