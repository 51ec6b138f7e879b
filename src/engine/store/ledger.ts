import { lowerBound } from '../doc-set.js'

export type Version = number | bigint

interface Tombstone {
  readonly version: Version
  /** How many records there were at the deletion. A later record brings the id back. */
  readonly recordCount: number
}

/**
 * Every version of every top-level document, as records in the order of writing. A loaded document with a default id
 * costs one reference: its id, version and sequence number all follow from its place.
 */
export class Ledger {
  /** The documents as they were given. */
  sources: unknown[] = []
  /** The records that were replaced or deleted, in the order in which that happened. */
  deletions: number[] = []
  /** How many records at the start have the ids '1', '2' and so on. */
  private numbered = 0
  /** The ids of the records after those. */
  private ids: string[] = []
  /** No default id below this one is free. */
  private lowestFree = 1
  private latest = new Map<string, number>()
  /** For a record whose id was used before, the record before. */
  private previous = new Map<number, number>()
  private versions = new Map<number, Version>()
  private routings = new Map<number, string>()
  private tombstones = new Map<string, Tombstone>()
  /** For each delete operation, which takes up a sequence number, how many records there were. */
  private deleteMarks: number[] = []

  get count(): number {
    return this.sources.length
  }

  /** How many delete operations there have been, whether or not they found a document. */
  get deleteCount(): number {
    return this.deleteMarks.length
  }

  /** Whether the next default id and all after it are sure to be free. */
  get onlyNumbered(): boolean {
    return this.latest.size === 0 && this.tombstones.size === 0
  }

  idOf(record: number): string {
    return record < this.numbered ? String(record + 1) : this.ids[record - this.numbered]
  }

  versionOf(record: number): Version {
    return this.versions.get(record) ?? 1
  }

  routingOf(record: number): string | undefined {
    return this.routings.get(record)
  }

  seqNoOf(record: number): number {
    return record + lowerBound(this.deleteMarks, record + 1)
  }

  /** The last record of an id among the first `recordCount`, deleted or not. */
  lastRecord(id: string, recordCount = this.count): number | undefined {
    let record = this.latest.get(id) ?? this.numberedRecord(id)
    while (record !== undefined && record >= recordCount) record = this.previous.get(record)
    return record
  }

  /** The record that an id stands for now. */
  liveRecord(id: string): number | undefined {
    const record = this.lastRecord(id)
    return record !== undefined && record >= (this.tombstones.get(id)?.recordCount ?? 0) ? record : undefined
  }

  /** The version of an id, which outlasts its deletion. */
  currentVersion(id: string): Version | undefined {
    const record = this.liveRecord(id)
    return record === undefined ? this.tombstones.get(id)?.version : this.versionOf(record)
  }

  /** The next default ids, passing over any that a document has or had. */
  freeIds(count: number): string[] {
    const isTaken = (id: string): boolean => this.latest.has(id) || this.tombstones.has(id)
    this.lowestFree = Math.max(this.lowestFree, this.numbered + 1)
    while (isTaken(String(this.lowestFree))) this.lowestFree++
    const ids: string[] = []
    for (let number = this.lowestFree; ids.length < count; number++)
      if (!isTaken(String(number))) ids.push(String(number))
    return ids
  }

  /** Adds documents under the next default ids. Only for when `onlyNumbered` holds. */
  addNumbered(sources: readonly unknown[]): void {
    this.numbered += sources.length
    if (sources.length > this.count) this.sources = this.sources.concat(sources)
    else for (const source of sources) this.sources.push(source)
  }

  add(id: string, source: unknown, version: Version, routing: string | undefined): number {
    const record = this.count
    const before = this.lastRecord(id)
    if (before !== undefined) {
      this.previous.set(record, before)
      if (this.liveRecord(id) === before) this.deletions.push(before)
    }
    this.sources.push(source)
    this.ids.push(id)
    this.latest.set(id, record)
    if (version !== 1) this.versions.set(record, version)
    if (routing !== undefined) this.routings.set(record, routing)
    return record
  }

  /** Gives the operation's sequence number. */
  delete(id: string, version: Version): number {
    const record = this.liveRecord(id)
    if (record !== undefined) this.deletions.push(record)
    this.tombstones.set(id, { version, recordCount: this.count })
    return this.count + this.deleteMarks.push(this.count) - 1
  }

  copy(): Ledger {
    const copy = new Ledger()
    copy.sources = this.sources.slice()
    copy.deletions = this.deletions.slice()
    copy.ids = this.ids.slice()
    copy.latest = new Map(this.latest)
    copy.previous = new Map(this.previous)
    copy.versions = new Map(this.versions)
    copy.routings = new Map(this.routings)
    copy.tombstones = new Map(this.tombstones)
    copy.deleteMarks = this.deleteMarks.slice()
    copy.numbered = this.numbered
    copy.lowestFree = this.lowestFree
    return copy
  }

  private numberedRecord(id: string): number | undefined {
    const number = Number(id)
    const inRange = Number.isInteger(number) && number >= 1 && number <= this.numbered
    return inRange && String(number) === id ? number - 1 : undefined
  }
}
