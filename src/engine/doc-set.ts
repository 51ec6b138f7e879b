/** Document numbers, ascending, each once. Sets are shared freely, so never write to one that you were given. */
export type DocSet = Int32Array

/** Document numbers in any order, perhaps repeated. */
export type DocList = Int32Array

export const NO_DOCS: DocSet = new Int32Array(0)

let counting = NO_DOCS

/** 0, 1, 2… up to `length - 1`. Every such run shares one buffer, so it costs nothing. */
export function sequence(length: number): DocSet {
  if (counting.length < length) {
    counting = new Int32Array(Math.max(length + 1, 1024, Math.ceil(counting.length * 1.25)))
    for (let i = 0; i < counting.length; i++) counting[i] = i
  }
  return counting.subarray(0, length)
}

/** Whether a list is known to be the shared run of some length, without a look at its items. */
export function isSequence(list: Int32Array, length: number): boolean {
  return list.length === length && list.byteOffset === 0 && list.buffer === counting.buffer
}

let nothing = NO_DOCS

/** A run of zeros, shared in the same way. */
export function zeros(length: number): Int32Array {
  if (nothing.length < length) nothing = new Int32Array(Math.max(length, Math.ceil(nothing.length * 1.25)))
  return nothing.subarray(0, length)
}

export function keepDocs(docs: DocSet, keep: (doc: number) => boolean): DocSet {
  const kept = new Int32Array(docs.length)
  let size = 0
  for (let i = 0; i < docs.length; i++) if (keep(docs[i])) kept[size++] = docs[i]
  return kept.subarray(0, size)
}

/** One byte a document: 1 for those listed. */
export function maskOf(docs: DocList, docCount: number): Uint8Array {
  const mask = new Uint8Array(docCount)
  for (let i = 0; i < docs.length; i++) mask[docs[i]] = 1
  return mask
}

export function toDocSet(docs: DocList): DocSet {
  let ascending = true
  let last = -1
  for (let i = 0; i < docs.length; i++) {
    if (docs[i] > last) last = docs[i]
    else ascending = false
  }
  if (ascending) return docs
  const mask = maskOf(docs, last + 1)
  return keepDocs(sequence(last + 1), (doc) => mask[doc] === 1)
}

/** The first position whose value is `value` or more, or the length. */
export function lowerBound(ascending: ArrayLike<number>, value: number): number {
  let low = 0
  let high = ascending.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle] < value) low = middle + 1
    else high = middle
  }
  return low
}

export function intersect(left: DocSet, right: DocSet): DocSet {
  const shared = new Int32Array(Math.min(left.length, right.length))
  let size = 0
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    if (left[i] < right[j]) i++
    else if (left[i] > right[j]) j++
    else {
      shared[size++] = left[i++]
      j++
    }
  }
  return shared.subarray(0, size)
}
