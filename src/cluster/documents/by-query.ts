import { illegalArgument, isRejection, unsupported, validationError } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { matchingDocuments } from '../../engine/search/search.js'
import type { StoredDocument } from '../../engine/store/reader.js'
import type { JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'
import { searchRequest, takeSnapshot } from '../search/snapshot.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { executeWrite, validateWrite, type Write } from './write.js'

/** The writes that `_delete_by_query`, `_update_by_query` or `_reindex` makes of a search's hits. */
export interface Job {
  readonly indices: readonly string[]
  readonly search: JsonObject
  readonly params: Params
  readonly limits: Limits
  /** Undefined for a no-op. */
  readonly write: (index: string, document: StoredDocument) => Write | undefined
}

export interface Limits {
  readonly maxDocs: number
  readonly batchSize: number
  readonly abortOnConflict: boolean
}

export interface Outcome {
  readonly status: number
  readonly body: JsonObject
}

/** The options that may stand in the body or in the URL, which wins. */
export function readLimits(
  params: Params,
  conflicts: Input | undefined,
  maxDocs: Input | undefined,
  batchSize = 1000,
): Limits {
  const policy = params.string('conflicts') ?? conflicts?.string() ?? 'abort'
  if (policy !== 'abort' && policy !== 'proceed')
    throw illegalArgument(`conflicts may only be "proceed" or "abort" but was [${policy}]`)
  const most = params.int('max_docs') ?? maxDocs?.int() ?? Infinity
  if (most < 1) throw illegalArgument(`[max_docs] must be at least 1, but is [${most}]`)
  const size = params.int('scroll_size') ?? batchSize
  if (size < 1) throw validationError('[size] cannot be [0] in a scroll context')
  if (!/^(1|auto)$/.test(params.string('slices') ?? '1')) throw unsupported('[slices] other than 1 and auto')
  return { maxDocs: most, batchSize: size, abortOnConflict: policy === 'abort' }
}

/** Works batch by batch, and stops after the first batch in which a write failed. What was written stays. */
export function runJob(cluster: ClusterState, { indices, search, params, limits, write }: Job): Outcome {
  const snapshot = takeSnapshot(cluster, indices, params)
  const hits = matchingDocuments(searchRequest(cluster, snapshot, search, params))
  const sourceless = snapshot.indices.find((index) => !index.keepsSource)
  const tally = new Tally(cluster, limits.abortOnConflict)
  let batches = 0
  for (let at = 0; at < hits.length && tally.done < limits.maxDocs && tally.failures.length === 0; batches++) {
    const batch = hits.slice(at, at + Math.min(limits.batchSize, limits.maxDocs - tally.done))
    const writes = batch.map(({ reader, document }) => write(reader.name, document))
    if (sourceless && writes.some((each) => each?.action !== 'delete'))
      throw illegalArgument(`[${sourceless.name}] didn't store _source`)
    for (const each of writes) tally.apply(each)
    at += batch.length
  }
  if (params.boolean('refresh')) for (const index of tally.touched) index.refresh()
  const { updated, created, deleted, noop } = tally.counts
  const body = {
    took: 0,
    timed_out: false,
    total: Math.min(hits.length, limits.maxDocs),
    ...{ updated, created, deleted, batches },
    version_conflicts: tally.conflicts,
    noops: noop,
    retries: { bulk: 0, search: 0 },
    throttled_millis: 0,
    requests_per_second: params.float('requests_per_second') ?? -1,
    throttled_until_millis: 0,
    failures: tally.failures,
  }
  return { status: tally.status, body }
}

class Tally {
  readonly counts = { created: 0, updated: 0, deleted: 0, not_found: 0, noop: 0 }
  readonly failures: JsonObject[] = []
  readonly touched = new Set<ClusterIndex>()
  conflicts = 0
  done = 0
  status = 200

  constructor(
    private readonly cluster: ClusterState,
    private readonly abortOnConflict: boolean,
  ) {}

  apply(write: Write | undefined): void {
    if (write) validateWrite(write)
    try {
      const written = write && executeWrite(this.cluster, write)
      if (written) this.touched.add(written.index)
      this.counts[written?.result ?? 'noop']++
      this.done++
    } catch (error) {
      if (!isRejection(error)) throw error
      if (error.status === 409) this.conflicts++
      if (error.status === 409 && !this.abortOnConflict) return
      this.status = Math.max(this.status, error.status)
      this.failures.push({
        index: write?.target.index,
        id: write?.target.id,
        cause: error.toJSON(),
        status: error.status,
      })
    }
  }
}
