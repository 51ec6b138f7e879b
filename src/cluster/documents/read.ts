import { ServerError } from '../../engine/errors.js'
import { fieldsObject } from '../../engine/hits/field-patterns.js'
import { bindStoredFields } from '../../engine/hits/source-fields.js'
import { openShard } from '../../engine/scripting/open-shard.js'
import type { Shard } from '../../engine/shard.js'
import type { StoredDocument } from '../../engine/store/reader.js'
import type { Json, JsonObject } from '../../json/json.js'
import type { Params } from '../rest/params.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { checkSeriesId, indexToRead, routingOf } from '../state/single-index.js'
import { sourceViewOf, type SourceView } from './source-view.js'

export interface Read {
  readonly index: string
  readonly id: string
  readonly routing: string | undefined
  /** Whether writes since the last refresh count. */
  readonly realtime: boolean
  readonly refresh: boolean
  readonly version: number | undefined
  readonly source: SourceView | undefined
  readonly storedFields: readonly string[] | undefined
}

/** The read that a URL asks for. */
export function readOf(params: Params): Read {
  return {
    index: params.string('index') ?? '',
    id: params.string('id') ?? '',
    routing: params.string('routing'),
    realtime: params.boolean('realtime') ?? true,
    refresh: params.boolean('refresh') ?? false,
    version: params.long('version'),
    source: sourceViewOf(params),
    storedFields: params.list('stored_fields'),
  }
}

/** One document, as `GET _doc` and `_mget` give it. */
export function readDocument(cluster: ClusterState, read: Read): JsonObject {
  const { id, storedFields, version } = read
  const naming = indexToRead(cluster, read.index)
  const { index } = naming
  index.checkBlocks('read')
  routingOf(naming, id, read.routing)
  checkSeriesId(index, id)
  if (read.refresh) index.refresh()
  const document = read.realtime ? index.store.get(id) : searchable(index, id)
  if (document === undefined) return { _index: index.name, _id: id, found: false }
  if (version !== undefined && version !== Number(document.version)) {
    const reason = `[${id}]: version conflict, current version [${document.version}] is different than the one provided [${version}]`
    throw new ServerError('version_conflict_engine_exception', reason, { status: 409, members: index.errorMembers })
  }
  const wholeSource = storedFields === undefined || storedFields.includes('_source')
  const source = read.source ? read.source(document.source) : wholeSource ? document.source : undefined
  const showsIgnored = cluster.flavor === 'opensearch' || storedFields?.includes('_ignored')
  return {
    _index: index.name,
    _id: id,
    _version: document.version,
    _seq_no: document.seqNo,
    _primary_term: 1,
    _routing: document.routing,
    _ignored: showsIgnored && document.ignored.length > 0 ? [...document.ignored] : undefined,
    found: true,
    _source: index.keepsSource ? source : undefined,
    fields:
      storedFields && storedValues(openShard(index.store.reader(), cluster.environment()), document, storedFields),
  }
}

function searchable({ store }: ClusterIndex, id: string): StoredDocument | undefined {
  const reader = store.reader()
  const doc = reader.find(id)
  return doc === undefined ? undefined : reader.document(doc)
}

function storedValues(shard: Shard, { source }: StoredDocument, names: readonly string[]): JsonObject | undefined {
  const fields = new Map<string, Json[]>()
  // A realtime read has no document number, and stored fields need none.
  bindStoredFields(names, shard, '')(-1, source, fields)
  return fields.size > 0 ? fieldsObject(fields) : undefined
}
