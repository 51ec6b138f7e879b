import { isJsonObject, type JsonObject } from '../../../json/json.js'
import type { Contents } from '../contents.js'
import type { Mapping } from '../mapping/mapping.js'
import type { StoredDocument } from '../reader.js'
import { deepJson } from '../write/plain-values.js'

/** A record as a document. Its source and its ignored fields are worked out when they are asked for. */
export class RecordDocument implements StoredDocument {
  readonly id: string
  readonly routing: string | undefined
  readonly version: number | bigint
  readonly seqNo: number
  private knownSource: JsonObject | undefined

  constructor(
    private readonly contents: Contents,
    private readonly mapping: Mapping,
    private readonly record: number,
  ) {
    const { ledger } = contents
    this.id = ledger.idOf(record)
    this.routing = ledger.routingOf(record)
    this.version = ledger.versionOf(record)
    this.seqNo = ledger.seqNoOf(record)
  }

  get source(): JsonObject {
    if (this.knownSource) return this.knownSource
    const source = deepJson(this.contents.ledger.sources[this.record])
    return (this.knownSource = isJsonObject(source) ? this.mapping.keptSource(source) : {})
  }

  get ignored(): readonly string[] {
    const log = this.contents.ignored
    if (log.length === 0) return []
    const entry = this.contents.entryOfRecord(this.record)
    return [...new Set(log.values.slice(log.countBefore(entry), log.countBefore(entry + 1)))].sort()
  }
}
