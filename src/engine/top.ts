/** Up to this many, keeping the best in order as they come beats the built-in sort, which calls back slowly. */
const FEW = 128

/** The first `size` items in a total order, sorted. It takes one pass, and sorts only what it keeps. */
export function top<Item>(items: ArrayLike<Item>, size: number, compare: (left: Item, right: Item) => number): Item[] {
  if (size === 0) return []
  return Math.min(size, items.length) <= FEW ? topByInsertion(items, size, compare) : topInBatches(items, size, compare)
}

function topByInsertion<Item>(
  items: ArrayLike<Item>,
  size: number,
  compare: (left: Item, right: Item) => number,
): Item[] {
  const kept: Item[] = []
  for (let i = 0; i < items.length; i++) {
    const item = items[i]
    if (kept.length < size) kept.push(item)
    else if (compare(item, kept[size - 1]) >= 0) continue
    let at = kept.length - 1
    for (; at > 0 && compare(item, kept[at - 1]) < 0; at--) kept[at] = kept[at - 1]
    kept[at] = item
  }
  return kept
}

function topInBatches<Item>(
  items: ArrayLike<Item>,
  size: number,
  compare: (left: Item, right: Item) => number,
): Item[] {
  const kept: Item[] = []
  let worst: Item | undefined
  for (let i = 0; i < items.length; i++) {
    if (worst !== undefined && compare(items[i], worst) >= 0) continue
    if (kept.push(items[i]) < size * 2) continue
    kept.sort(compare).length = size
    worst = kept[size - 1]
  }
  return kept.sort(compare).slice(0, size)
}
