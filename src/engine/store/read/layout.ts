import { sequence } from '../../doc-set.js'
import type { Contents, Mark } from '../contents.js'

/** The state of an index that a reader shows. */
export interface Snapshot extends Mark {
  readonly contents: Contents
  /** How many records the last forced merge made one segment of. */
  readonly mergedCount: number
}

/** Orders top-level entries by the index sort. */
export type EntryOrder = (left: number, right: number) => number

/** How the entries of a snapshot are numbered as documents. */
export interface Layout {
  /** Each entry's document. Undefined where they are the same. */
  readonly docOfEntry: Int32Array | undefined
  /** Each top-level document's record, and -1 for a nested one. */
  readonly recordOfDoc: Int32Array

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
  const deleted = deletionCount > 0 ? deletedRecords(snapshot) : undefined
  const written = sequence(recordCount)
  if (entryCount === recordCount && !order) {
    const same = {
      docOfEntry: undefined,
      recordOfDoc: written,
      docOfRecord: written,
      entryOfRecord: sequence(recordCount + 1),
    }
    return { ...same, deleted, parents: undefined, paths: [] }
  }
  const holders = entryHolders(snapshot)
  const entryOfRecord = topEntries(holders, recordCount)
  const records = order
    ? sortSegments(snapshot, (left, right) => order(entryOfRecord[left], entryOfRecord[right]))
    : written
  return { ...numberEntries(snapshot, records, holders, entryOfRecord), entryOfRecord, deleted }
}

function deletedRecords({ contents, recordCount, deletionCount }: Snapshot): Uint8Array {
  const deleted = new Uint8Array(recordCount)
  for (let i = 0; i < deletionCount; i++) deleted[contents.ledger.deletions[i]] = 1
  return deleted
}

/** An index sort orders the records within each segment, and not across them. */
function sortSegments(
  { contents, mergedCount, recordCount }: Snapshot,
  compare: (left: number, right: number) => number,
): Int32Array {
  const records = sequence(recordCount).slice()
  let start = 0
  for (const end of contents.segmentEnds) {
    if (end < mergedCount || end > recordCount) continue
    records.subarray(start, end).sort((left, right) => compare(left, right) || left - right)
    start = end
  }
  return records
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
  records: Int32Array,
  holders: Int32Array,
  entryOfRecord: Int32Array,
): Omit<Layout, 'entryOfRecord' | 'deleted'> {
  const docOfEntry = new Int32Array(entryCount)
  const docOfRecord = new Int32Array(recordCount)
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
  const layout = { docOfEntry, docOfRecord, recordOfDoc }
  if (docCount === records.length) return { ...layout, parents: undefined, paths: [] }

  const parents = new Int32Array(docCount).fill(-1)
  const paths = new Array<string | undefined>(docCount)
  const log = contents.nestedPaths
  for (let i = 0, count = log.countBefore(entryCount); i < count; i++) {
    const entry = log.entryAt(i)
    parents[docOfEntry[entry]] = docOfEntry[holders[entry]]
    paths[docOfEntry[entry]] = log.values[i]
  }
  return { ...layout, parents, paths }
}
