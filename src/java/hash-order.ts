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
