/** Java's `String.hashCode`. */
export function stringHash(text: string): number {
  let hash = 0
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0
  return hash
}

/** Items as a Java `HashMap` lists them, after they were put in one by one under distinct text keys. */
export function inHashMapOrder<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  let capacity = 16
  while (items.length > capacity * 0.75) capacity *= 2
  const binOf = (item: Item): number => {
    const hash = stringHash(keyOf(item))
    return (hash ^ (hash >>> 16)) & (capacity - 1)
  }
  return items.toSorted((left, right) => binOf(left) - binOf(right))
}

/** Items as an open-addressed table lists them, where it was made to hold them at a load of 0.6. */
export function inProbingOrder<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  let capacity = 1
  while (capacity <= Math.trunc(items.length / 0.6)) capacity *= 2
  const cells = new Array<Item | undefined>(capacity)
  for (const item of items) {
    let cell = stringHash(keyOf(item)) & (capacity - 1)
    while (cells[cell] !== undefined) cell = (cell + 1) & (capacity - 1)
    cells[cell] = item
  }
  return cells.filter((item) => item !== undefined)
}
