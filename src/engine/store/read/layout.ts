import { sequence } from '../../doc-set.js'
import type { Contents, Mark } from '../contents.js'

/** The state of an index that a reader shows. */
export interface Snapshot extends Mark {
  readonly contents: Contents
  /** The state at the last forced merge, which made one segment of all before it and dropped what was deleted. */
  readonly merged: Mark | undefined
}

/** Orders top-level entries by the index sort. */
export type EntryOrder = (left: number, right: number) => number

/** How the entries of a snapshot are numbered as documents. */
export interface Layout {
  readonly docCount: number
  /** Each entry's document, or -1 where it was dropped. Undefined where they are the same. */
  readonly docOfEntry: Int32Array | undefined
  /** Each top-level document's record, and -1 for a nested one. */
  readonly recordOfDoc: Int32Array
  /** Each record's document, or -1 where it was dropped. */
  readonly docOfRecord: Int32Array
  /** Each record's first entry, and then the end. */
  readonly entryOfRecord: Int32Array
  /** 1 for each deleted record. Undefined where there is none. */
  readonly deleted: Uint8Array | undefined
  readonly parents: Int32Array | undefined
  /** Each nested document's path. */
  readonly paths: readonly (string | undefined)[]
}

export function buildLayout(snapshot: Snapshot, order: EntryOrder | undefined): Layout {
  const { entryCount, recordCount, deletionCount } = snapshot
  const deleted = deletionCount > 0 ? deletedRecords(snapshot, deletionCount) : undefined
  const kept = deleted || order ? keptRecords(snapshot, deleted) : undefined
  if (entryCount === recordCount && !order && (kept?.flat().length ?? recordCount) === recordCount) {
    const same = sequence(recordCount)
    const entryOfRecord = sequence(recordCount + 1)
    return {
      docCount: recordCount,
      docOfEntry: undefined,
      recordOfDoc: same,
      docOfRecord: same,
      entryOfRecord,
      deleted,
      parents: undefined,
      paths: [],
    }
  }
  const holders = entryHolders(snapshot)
  const entryOfRecord = topEntries(holders, recordCount)
  if (order)
    for (const segment of kept ?? []) segment.sort((left, right) => order(entryOfRecord[left], entryOfRecord[right]))
  return {
    ...numberEntries(snapshot, kept?.flat() ?? sequence(recordCount), holders, entryOfRecord),
    entryOfRecord,
    deleted,
  }
}

function deletedRecords({ contents, recordCount }: Snapshot, deletionCount: number): Uint8Array {
  const deleted = new Uint8Array(recordCount)
  for (let i = 0; i < deletionCount; i++) deleted[contents.ledger.deletions[i]] = 1
  return deleted
}

/** The records of each segment. A segment with no live document is dropped, but any other keeps its deleted ones. */
function keptRecords(snapshot: Snapshot, deleted: Uint8Array | undefined): number[][] {
  const { contents, merged, recordCount } = snapshot
  const mergedEnd = merged?.recordCount ?? 0
  const expunged = merged && deletedRecords(snapshot, merged.deletionCount)
  const segments: number[][] = []
  let record = 0
  for (const end of contents.segmentEnds) {
    if (end < mergedEnd || end > recordCount) continue
    const segment: number[] = []
    for (; record < end; record++) if (!expunged?.[record]) segment.push(record)
    if (segment.some((candidate) => !deleted?.[candidate])) segments.push(segment)
  }
  return segments
}

/** For each entry, the entry that holds it, or -1. */
function entryHolders({ contents, entryCount }: Snapshot): Int32Array {
  const log = contents.holders
  const holders = new Int32Array(entryCount).fill(-1)
  for (let i = 0, count = log.countBefore(entryCount); i < count; i++) holders[log.entryAt(i)] = log.values[i]
  return holders
}

function topEntries(holders: Int32Array, recordCount: number): Int32Array {
  const entries = new Int32Array(recordCount + 1)
  for (let entry = 0, record = 0; entry < holders.length; entry++) if (holders[entry] < 0) entries[record++] = entry
  entries[recordCount] = holders.length
  return entries
}

/** Entries are numbered as they open, and documents as they close, so that each comes after all that it holds. */
function numberEntries(
  { contents, entryCount, recordCount }: Snapshot,
  records: ArrayLike<number>,
  holders: Int32Array,
  entryOfRecord: Int32Array,
): Omit<Layout, 'entryOfRecord' | 'deleted'> {
  const docOfEntry = new Int32Array(entryCount).fill(-1)
  const docOfRecord = new Int32Array(recordCount).fill(-1)
  const recordOfDoc = new Int32Array(entryCount).fill(-1)
  let docCount = 0
  for (let i = 0; i < records.length; i++) {
    const record = records[i]
    const end = entryOfRecord[record + 1]
    for (let entry = entryOfRecord[record]; entry < end; entry++) {
      const stillOpen = entry + 1 < end ? holders[entry + 1] : -1
      for (let closing = entry; closing !== stillOpen; closing = holders[closing]) docOfEntry[closing] = docCount++
    }
    docOfRecord[record] = docCount - 1
    recordOfDoc[docCount - 1] = record
  }
  const layout = { docCount, docOfEntry, docOfRecord, recordOfDoc: recordOfDoc.subarray(0, docCount) }
  if (docCount === records.length) return { ...layout, parents: undefined, paths: [] }

  const parents = new Int32Array(docCount).fill(-1)
  const paths = new Array<string | undefined>(docCount)
  const log = contents.nestedPaths
  for (let i = 0, count = log.countBefore(entryCount); i < count; i++) {
    const entry = log.entryAt(i)
    if (docOfEntry[entry] < 0) continue
    parents[docOfEntry[entry]] = docOfEntry[holders[entry]]
    paths[docOfEntry[entry]] = log.values[i]
  }
  return { ...layout, parents, paths }
}
