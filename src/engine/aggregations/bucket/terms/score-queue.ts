/**
 * The `size` items with the highest scores, best first. A server breaks no ties here, so equal scores come out as its
 * binary heap happens to leave them. Such ties are common, so this is the same textbook heap, fed in the same order.
 */
export function highestScoring<Item extends { readonly score: number }>(items: Iterable<Item>, size: number): Item[] {
  const heap = scoreHeap(items, size)
  const ascending: Item[] = []
  for (let last = heap.pop(); last; last = heap.pop()) {
    ascending.push(heap[0] ?? last)
    if (heap.length > 0) sink(heap, last)
  }
  return ascending.reverse()
}

/** The same items as they lie in the heap, the lowest first. */
export function scoreHeap<Item extends { readonly score: number }>(items: Iterable<Item>, size: number): Item[] {
  const heap: Item[] = []
  for (const item of items) {
    if (heap.length < size) rise(heap, item)
    else if (heap[0].score < item.score) sink(heap, item)
  }
  return heap
}

function rise<Item extends { readonly score: number }>(heap: Item[], item: Item): void {
  let at = heap.length
  for (; at > 0 && item.score < heap[(at - 1) >> 1].score; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]
  heap[at] = item
}

/** Puts an item in place of the lowest. */
function sink<Item extends { readonly score: number }>(heap: Item[], item: Item): void {
  let at = 0
  for (let child = 1; child < heap.length; child = at * 2 + 1) {
    if (child + 1 < heap.length && heap[child + 1].score < heap[child].score) child++
    if (!(heap[child].score < item.score)) break
    heap[at] = heap[child]
    at = child
  }
  heap[at] = item
}
