/** Reads ahead until `isEnough` holds. Gives what it read, and the whole stream again from its start. */
export async function peek<Chunk>(
  stream: AsyncIterable<Chunk>,
  isEnough: (head: Chunk[]) => boolean,
): Promise<[head: Chunk[], whole: AsyncIterable<Chunk>]> {
  const iterator = stream[Symbol.asyncIterator]()
  const head: Chunk[] = []
  while (!isEnough(head)) {
    const next = await iterator.next()
    if (next.done) break
    head.push(next.value)
  }
  async function* whole(): AsyncGenerator<Chunk> {
    try {
      yield* head
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value
    } finally {
      await iterator.return?.()
    }
  }
  return [head, whole()]
}

export const atLeast =
  (length: number) =>
  (head: { length: number }[]): boolean =>
    head.reduce((sum, chunk) => sum + chunk.length, 0) >= length

export function countLineEnds(text: string): number {
  let count = 0
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++
  return count
}
