import { narrowLong } from '../../../json/json.js'
import { ServerError } from '../../errors.js'
import type { Ledger, Version } from '../ledger.js'

/** What a write or a delete requires of the document as it stands. */
export interface VersionCondition {
  readonly id: string
  /** Whether the id must be free. */
  readonly create?: boolean
  readonly ifSeqNo?: number
  readonly ifPrimaryTerm?: number
  readonly version?: Version
  readonly versionType?: 'internal' | 'external' | 'external_gte'
}

const PRIMARY_TERM = 1

/** The version that an operation gives a document. Throws where its condition does not hold. */
export function nextVersion(ledger: Ledger, condition: VersionCondition, index: string): Version {
  const problem = conflict(ledger, condition)
  if (problem !== undefined) {
    const reason = `[${condition.id}]: version conflict, ${problem}`
    throw new ServerError('version_conflict_engine_exception', reason, { status: 409, members: { shard: '0', index } })
  }
  const { id, version, versionType = 'internal' } = condition
  if (versionType !== 'internal' && version !== undefined) return version
  const current = ledger.currentVersion(id) ?? 0
  return typeof current === 'number' && current < Number.MAX_SAFE_INTEGER
    ? current + 1
    : narrowLong(BigInt(current) + 1n)
}

function conflict(ledger: Ledger, condition: VersionCondition): string | undefined {
  const { id, create, ifSeqNo, ifPrimaryTerm, version, versionType = 'internal' } = condition
  if (ifSeqNo !== undefined) {
    const record = ledger.liveRecord(id)
    const required = `required seqNo [${ifSeqNo}], primary term [${ifPrimaryTerm}].`
    if (record === undefined) return `${required} but no document was found`
    if (ledger.seqNoOf(record) !== ifSeqNo || ifPrimaryTerm !== PRIMARY_TERM) {
      return `${required} current document has seqNo [${ledger.seqNoOf(record)}] and primary term [${PRIMARY_TERM}]`
    }
  }
  if (create && ledger.liveRecord(id) !== undefined) {
    return `document already exists (current version [${ledger.currentVersion(id)}])`
  }
  const current = version === undefined ? undefined : ledger.currentVersion(id)
  if (current === undefined || version === undefined) return undefined
  if (versionType === 'external' && current >= version) {
    return `current version [${current}] is higher or equal to the one provided [${version}]`
  }
  if (versionType === 'external_gte' && current > version) {
    return `current version [${current}] is higher than the one provided [${version}]`
  }
  return undefined
}
