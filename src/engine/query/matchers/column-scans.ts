import { keepDocs, type DocSet } from '../../doc-set.js'
import type { Column, NumberColumn, TermColumn } from '../../store/columns.js'
import { select } from './selection.js'

// These loops store every document and move on only past a match, so that they hold no branch to mispredict.

export function withAnyValue({ starts, dense }: Column, docs: DocSet): DocSet {
  if (dense) return docs
  return select(docs, (kept) => {
    let size = 0
    for (let i = 0; i < docs.length; i++) {
      const doc = docs[i]
      kept[size] = doc
      size += +(starts[doc + 1] > starts[doc])
    }
    return size
  })
}

/** The documents with a value at some position that passes a test. */
export function withValueThat({ starts }: Column, docs: DocSet, test: (position: number) => boolean): DocSet {
  return keepDocs(docs, (doc) => {
    for (let position = starts[doc]; position < starts[doc + 1]; position++) if (test(position)) return true
    return false
  })
}

export function withNumberBetween(column: NumberColumn, docs: DocSet, low: number, high: number): DocSet {
  const { values, starts } = column
  return select(docs, (kept) =>
    column.dense ? scanDenseNumbers(values, docs, low, high, kept) : scanNumbers(values, starts, docs, low, high, kept),
  )
}

function scanDenseNumbers(values: Float64Array, docs: DocSet, low: number, high: number, kept: Int32Array): number {
  let size = 0
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i]
    const value = values[doc]
    kept[size] = doc
    size += +(value >= low) & +(value <= high)
  }
  return size
}

function scanNumbers(
  values: Float64Array,
  starts: Int32Array,
  docs: DocSet,
  low: number,
  high: number,
  kept: Int32Array,
): number {
  let size = 0
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i]
    let found = 0
    for (let at = starts[doc], end = starts[doc + 1]; at < end; at++) {
      found |= +(values[at] >= low) & +(values[at] <= high)
    }
    kept[size] = doc
    size += found
  }
  return size
}

export function withNumberAmong({ values, starts }: NumberColumn, docs: DocSet, ascending: Float64Array): DocSet {
  return select(docs, (kept) => {
    let size = 0
    for (let i = 0; i < docs.length; i++) {
      const doc = docs[i]
      let found = 0
      for (let at = starts[doc], end = starts[doc + 1]; at < end; at++) found |= +isAmong(ascending, values[at])
      kept[size] = doc
      size += found
    }
    return size
  })
}

function isAmong(ascending: Float64Array, value: number): boolean {
  if (ascending.length === 0) return false
  let low = 0
  for (let length = ascending.length; length > 1; length -= length >> 1) {
    low += (length >> 1) * +(ascending[low + (length >> 1)] <= value)
  }
  return ascending[low] === value
}

/** For a dense column and a term that few documents hold, a branch that is seldom taken is the faster way. */
export function withRareTerm({ ordinals }: TermColumn, docs: DocSet, ordinal: number): DocSet {
  return select(docs, (kept) => scanForTerm(ordinals, docs, ordinal, kept))
}

function scanForTerm(denseOrdinals: Int32Array, docs: DocSet, ordinal: number, kept: Int32Array): number {
  let size = 0
  for (let i = 0; i < docs.length; i++) if (denseOrdinals[docs[i]] === ordinal) kept[size++] = docs[i]
  return size
}

/** The documents with a term whose ordinal is marked by a 1. */
export function withChosenTerm(column: TermColumn, docs: DocSet, chosen: Uint8Array): DocSet {
  const { ordinals, starts } = column
  return select(docs, (kept) =>
    column.dense ? scanDenseTerms(ordinals, docs, chosen, kept) : scanTerms(ordinals, starts, docs, chosen, kept),
  )
}

function scanDenseTerms(ordinals: Int32Array, docs: DocSet, chosen: Uint8Array, kept: Int32Array): number {
  let size = 0
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i]
    kept[size] = doc
    size += chosen[ordinals[doc]]
  }
  return size
}

function scanTerms(
  ordinals: Int32Array,
  starts: Int32Array,
  docs: DocSet,
  chosen: Uint8Array,
  kept: Int32Array,
): number {
  let size = 0
  for (let i = 0; i < docs.length; i++) {
    const doc = docs[i]
    let found = 0
    for (let at = starts[doc], end = starts[doc + 1]; at < end; at++) found |= chosen[ordinals[at]]
    kept[size] = doc
    size += found
  }
  return size
}
