/** The first `size` items in a total order, sorted. It takes one pass, and sorts only what it keeps. */
export function top<Item>(items: ArrayLike<Item>, size: number, compare: (left: Item, right: Item) => number): Item[] {
  if (items.length <= size * 2) return Array.from(items).sort(compare).slice(0, size)
  if (size === 0) return []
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
