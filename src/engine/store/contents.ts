import { Ledger } from './ledger.js'
import { NumberLog, ValueLog, type Log } from './logs.js'
import type { Mapping } from './mapping/mapping.js'
import type { FieldMapping } from './mapping/nodes.js'

/** How far the contents reached at some moment. */
export interface Mark {
  readonly entryCount: number
  readonly recordCount: number
  readonly deletionCount: number
  readonly markerCount: number
}

/**
 * All that was ever written to an index. It only grows, so a `Mark` is enough to name an earlier state.
 * An entry is a top-level document or a nested object, numbered in the order in which they open.
 */
export class Contents {
  entryCount = 0
  ledger = new Ledger()
  logs = new Map<string, Log>()
  /** For each nested object, the entry that holds it. */
  holders = new NumberLog()
  /** For each nested object, its path. */
  nestedPaths = new ValueLog<string>()
  /** The names of the fields that left a value out. */
  ignored = new ValueLog<string>()
  /** The values of `_doc_count`. */
  weights = new NumberLog()
  /** Where each refresh that found new documents ended, as a server's segments do. */
  segmentEnds: number[] = []

  get mark(): Mark {
    const { count, deletions, deleteCount } = this.ledger
    return {
      entryCount: this.entryCount,
      recordCount: count,
      deletionCount: deletions.length,
      markerCount: deleteCount,
    }
  }

  logOf(field: FieldMapping): Log {
    let log = this.logs.get(field.name)
    if (!log) this.logs.set(field.name, (log = field.codec.createLog()))
    return log
  }

  /** Makes room for more documents in the fields that every document so far has had once. */
  reserve(count: number): void {
    for (const log of this.logs.values()) if (!log.entries && log.length === this.entryCount) log.reserve(count)
  }

  addNested(path: string, holder: number): number {
    this.holders.add(this.entryCount, holder)
    this.nestedPaths.add(this.entryCount, path)
    return this.entryCount++
  }

  /** A record's own entry: its number, plus the nested objects of the records before it. */
  entryOfRecord(record: number): number {
    const { holders } = this
    let low = 0
    let high = holders.length
    while (low < high) {
      const middle = (low + high) >>> 1
      if (holders.entryAt(middle) - middle <= record) low = middle + 1
      else high = middle
    }
    return record + low
  }

  /** Takes back the entries of a failed write, and the logs of fields that it would have added to the mapping. */
  takeBack(entryCount: number, mapping: Mapping): void {
    this.entryCount = entryCount
    for (const name of this.logs.keys()) if (!mapping.directory.fields.has(name)) this.logs.delete(name)
    for (const log of [...this.logs.values(), this.holders, this.nestedPaths, this.ignored, this.weights]) {
      log.truncate(entryCount)
    }
  }

  copy(): Contents {
    const copy = new Contents()
    copy.entryCount = this.entryCount
    copy.ledger = this.ledger.copy()
    for (const [name, log] of this.logs) copy.logs.set(name, log.copy())
    copy.holders = this.holders.copy()
    copy.nestedPaths = this.nestedPaths.copy()
    copy.ignored = this.ignored.copy()
    copy.weights = this.weights.copy()
    copy.segmentEnds = this.segmentEnds.slice()
    return copy
  }
}
