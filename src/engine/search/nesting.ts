import type { IndexReader } from '../store/reader.js'

/** The document at a nested path ('' for the top level) that holds a document, or is it. Gives -1 where there is none. */
export function ancestorAt(reader: IndexReader, doc: number, nestedPath: string): number {
  const { parents } = reader
  if (!parents) return nestedPath === '' ? doc : -1
  let ancestor = doc
  if (nestedPath === '') while (parents[ancestor] >= 0) ancestor = parents[ancestor]
  else while (ancestor >= 0 && reader.pathOf(ancestor) !== nestedPath) ancestor = parents[ancestor]
  return ancestor
}

/** The first document of the block that ends with a document: all that it holds lie between the two. */
export function blockStart({ parents }: IndexReader, doc: number): number {
  let start = doc
  while (parents && start > 0 && parents[start - 1] >= 0 && parents[start - 1] <= doc) start--
  return start
}
