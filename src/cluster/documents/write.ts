import { ServerError, illegalArgument, isRejection, validationError } from '../../engine/errors.js'
import { notInTimeSeries } from '../../engine/store/modes/timed-documents.js'
import { MAX_ID_BYTES } from '../../engine/store/write/load.js'
import type { VersionCondition } from '../../engine/store/write/versions.js'
import type { JsonObject } from '../../json/json.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { checkSeriesId, indexToWrite, routingOf } from '../state/single-index.js'
import { checkAppendOnly } from './append-only.js'
import { checkUpdate, planUpdate, type Update } from './update.js'

export const VERSION_TYPES = ['internal', 'external', 'external_gte', 'external_gt'] as const

/** Where a write goes and on what condition, as a URL or a bulk line gives it. */
export interface WriteTarget {
  readonly index?: string
  readonly id?: string
  readonly routing?: string
  readonly ifSeqNo?: number
  readonly ifPrimaryTerm?: number
  readonly version?: number | bigint
  readonly versionType?: (typeof VERSION_TYPES)[number]
  readonly retries?: number
  readonly requireAlias?: boolean
  readonly pipeline?: string
  readonly activeShards?: string
  readonly dynamicTemplates?: Record<string, string>
}

export type Write =
  /** The source is read late, since a malformed one fails only its own write. */
  | { readonly action: 'index' | 'create'; readonly target: WriteTarget; readonly source: () => JsonObject }
  | { readonly action: 'update'; readonly target: WriteTarget; readonly update: Update }
  | { readonly action: 'delete'; readonly target: WriteTarget }

export interface Written {
  readonly index: ClusterIndex
  readonly id: string
  readonly result: 'created' | 'updated' | 'deleted' | 'not_found' | 'noop'
  readonly version: number | bigint
  readonly seqNo: number | undefined
  /** The document after an update, where the request asks for it. */
  readonly get?: JsonObject
}

const GENERATED_ID_LENGTH = 20

/** The checks that need no index. One that fails in a bulk request fails all of it. */
export function validateWrite(write: Write): void {
  const { ifSeqNo = 0, ifPrimaryTerm = 0 } = write.target
  if (ifSeqNo < 0 || ifPrimaryTerm < 0) throw illegalArgument('sequence numbers and primary terms must be non negative')
  const problem = targetProblem(write) ?? conditionProblem(write)
  if (problem) throw validationError(problem)
  if (write.action === 'update') checkUpdate(write.update, write.target)
}

function targetProblem({ action, target: { index, id } }: Write): string | undefined {
  if (!index) return 'index is missing'
  if (!id) return action === 'update' || action === 'delete' ? 'id is missing' : undefined
  const bytes = Buffer.byteLength(id)
  if (bytes <= MAX_ID_BYTES || action === 'delete') return undefined
  return `id [${id}] is too long, must be no longer than ${MAX_ID_BYTES} bytes but was: ${bytes}`
}

function conditionProblem({ action, target }: Write): string | undefined {
  const { id, version, versionType = 'internal', ifSeqNo, ifPrimaryTerm = 0 } = target
  const external = versionType !== 'internal'
  if (action === 'create' && (external || version !== undefined))
    return 'create operations only support internal versioning. use index instead'
  if (action === 'create' && ifSeqNo !== undefined)
    return 'create operations do not support compare and set. use index instead'
  if (external && (version === undefined || version < 0))
    return `illegal version value [${version}] for version type [${versionType.toUpperCase()}]`
  if (!external && version !== undefined) {
    return 'internal versioning can not be used for optimistic concurrency control. Please use `if_seq_no` and `if_primary_term` instead'
  }
  if (ifSeqNo === undefined && ifPrimaryTerm !== 0)
    return `ifSeqNo is unassigned, but primary term is [${ifPrimaryTerm}]`
  if (ifSeqNo !== undefined && ifPrimaryTerm === 0) return 'ifSeqNo is set, but primary term is [0]'
  if (ifSeqNo !== undefined && external) return 'compare and write operations can not use versioning'
  if (id === undefined && (external || ifSeqNo !== undefined))
    return 'an id must be provided if version type or value are set'
  return undefined
}

/** Carries out a write that `validateWrite` has passed. */
export function executeWrite(cluster: ClusterState, write: Write, isInBulk = false): Written {
  const { action, target } = write
  const piped = action === 'index' || action === 'create'
  if (piped) checkPipeline(target.pipeline)
  const create = action !== 'delete' || (target.versionType ?? 'internal') !== 'internal'
  const naming = indexToWrite(cluster, target.index ?? '', { create, requireAlias: target.requireAlias })
  const { index } = naming
  if (piped) checkPipeline(target.pipeline ?? index.setting('index.default_pipeline'))
  if (piped) checkPipeline(index.setting('index.final_pipeline'))
  if (!index.hasActiveShards(target.activeShards)) {
    const reason = `[${index.name}][0] Not enough active copies to meet shard count of [${target.activeShards}] (have 1)`
    throw new ServerError('unavailable_shards_exception', reason, { status: 503 })
  }
  if (target.id === '') throw illegalArgument('if _id is specified it must not be empty')
  // The update API makes its own write of the change, and that is what an append-only index sees.
  if (action !== 'update' || isInBulk) checkAppendOnly(index, action, target.id)
  if (index.store.isTimeSeries && action === 'update') throw notInTimeSeries('update', index.name)
  if (action === 'delete') checkSeriesId(index, target.id ?? '')
  const id = target.id ?? cluster.newId(GENERATED_ID_LENGTH)
  const place: Place = { index, id, routing: routingOf(naming, id, target.routing), target }
  try {
    const written =
      action === 'delete'
        ? remove(place)
        : action === 'update'
          ? update(cluster, place, write.update)
          : put(place, write.source(), action === 'create')
    if (written.result !== 'noop') index.noteWrite(cluster.clock)
    return written
  } catch (error) {
    if (!isRejection(error) || error.status !== 409) throw error
    throw new ServerError(error.type, error.reason, { ...error.details, members: index.errorMembers })
  }
}

/** A write's target once its index, id and routing are known. */
interface Place {
  readonly index: ClusterIndex
  readonly id: string
  readonly routing: string | undefined
  readonly target: WriteTarget
}

function condition({ id, target: { ifSeqNo, ifPrimaryTerm, version, versionType } }: Place): VersionCondition {
  return { id, ifSeqNo, ifPrimaryTerm, version, versionType: versionType === 'external_gt' ? 'external' : versionType }
}

function put(place: Place, source: JsonObject, create: boolean): Written {
  const { index, routing, target } = place
  const request = Object.assign(condition(place), {
    source,
    routing,
    hasMadeUpId: target.id === undefined,
    create,
    dynamicTemplates: target.dynamicTemplates,
  })
  const { id, version, seqNo, created } = index.store.write(request)
  return { index, id, version, seqNo, result: created ? 'created' : 'updated' }
}

function remove(place: Place): Written {
  const { index, id } = place
  const { version, seqNo, found } = index.store.delete(condition(place))
  return { index, id, version, seqNo, result: found ? 'deleted' : 'not_found' }
}

function update(cluster: ClusterState, place: Place, request: Update): Written {
  const { index, id } = place
  const current = index.store.get(id)
  if (current) index.store.checkVersion(condition(place))
  const { op, source } = planUpdate(cluster, index, id, current, request)
  if (current && (op === 'index' || op === 'delete')) checkAppendOnly(index, op, id)
  const written: Written =
    op === 'index'
      ? put({ ...place, routing: place.routing ?? current?.routing }, source, false)
      : op === 'delete'
        ? remove(place)
        : { index, id, result: 'noop', version: current?.version ?? -1, seqNo: current?.seqNo }
  if (written.seqNo === undefined) return { ...written, get: { found: false } }
  const shown = request.returned?.(source)
  return {
    ...written,
    get: shown && {
      _seq_no: written.seqNo,
      _primary_term: 1,
      found: true,
      _source: op === 'delete' ? undefined : shown,
    },
  }
}

/** We refuse to store ingest pipelines, so any that is named is missing. */
function checkPipeline(id: string | undefined): void {
  if (id !== undefined && id !== '_none') throw illegalArgument(`pipeline with id [${id}] does not exist`)
}
