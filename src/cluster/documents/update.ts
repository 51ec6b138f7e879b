import { ServerError, illegalArgument, rethrowing, validationError } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import { parseScript, type Script } from '../../engine/scripting/script.js'
import { updateScript } from '../../engine/scripting/update-script.js'
import type { StoredDocument } from '../../engine/store/reader.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import type { ClusterIndex } from '../state/cluster-index.js'
import type { ClusterState } from '../state/cluster-state.js'
import { mergeDocuments, sameJson } from './merge.js'
import { sourceView, type SourceView } from './source-view.js'
import type { WriteTarget } from './write.js'

export interface Update {
  readonly doc: JsonObject | undefined
  readonly upsert: JsonObject | undefined
  readonly script: Script | undefined
  readonly docAsUpsert: boolean
  readonly scriptedUpsert: boolean
  readonly detectNoop: boolean
  /** What the reply holds of the new document. */
  readonly returned: SourceView | undefined
  readonly condition: Pick<WriteTarget, 'ifSeqNo' | 'ifPrimaryTerm'>
}

export interface UpdatePlan {
  readonly op: 'index' | 'delete' | 'noop'
  readonly source: JsonObject
}

export function parseUpdate(input: Input, returned: SourceView | undefined): Update {
  return readOptions(input, 'UpdateRequest', 'declared', (options) => ({
    doc: options.get('doc', (member) => member.object()),
    upsert: options.get('upsert', (member) => member.object()),
    script: options.get('script', parseScript),
    docAsUpsert: options.boolean('doc_as_upsert') ?? false,
    scriptedUpsert: options.boolean('scripted_upsert') ?? false,
    detectNoop: options.boolean('detect_noop') ?? true,
    returned: options.get('_source', sourceView) ?? returned,
    condition: { ifSeqNo: options.count('if_seq_no'), ifPrimaryTerm: options.count('if_primary_term') },
  }))
}

/** The target of an update, whose body may hold the condition too. */
export function withCondition(target: WriteTarget, { condition }: Update): WriteTarget {
  const { ifSeqNo = target.ifSeqNo, ifPrimaryTerm = target.ifPrimaryTerm } = condition
  return { ...target, ifSeqNo, ifPrimaryTerm }
}

export function checkUpdate({ doc, script, upsert, docAsUpsert }: Update, { ifSeqNo, retries }: WriteTarget): void {
  if (!doc && !script) throw validationError('script or doc is missing')
  if (doc && script) throw validationError("can't provide both script and doc")
  if (docAsUpsert && !doc) throw validationError('doc must be specified if doc_as_upsert is enabled')
  if (ifSeqNo === undefined) return
  if (retries) throw validationError('compare and write operations can not be retried')
  if (upsert || docAsUpsert) throw validationError("upsert requests don't support `if_seq_no` and `if_primary_term`")
}

/** Works out what an update does to a document, which may be absent. */
export function planUpdate(
  cluster: ClusterState,
  index: ClusterIndex,
  id: string,
  current: StoredDocument | undefined,
  { doc = {}, script, upsert, docAsUpsert, scriptedUpsert, detectNoop }: Update,
): UpdatePlan {
  const missing = (type: string, what: string, status: number): ServerError =>
    new ServerError(type, `[${id}]: ${what} missing`, { status, members: index.errorMembers })
  if (current === undefined) {
    const source = docAsUpsert ? doc : upsert
    if (source === undefined) throw missing('document_missing_exception', 'document', 404)
    if (!script || !scriptedUpsert) return { op: 'index', source }
    const known = cluster.flavor === 'elasticsearch' ? { _index: index.name, _id: id } : {}
    return runScript(cluster, script, { op: 'create', _source: source, ...known })
  }
  if (!index.keepsSource) throw missing('document_source_missing_exception', 'document source', 400)
  const { source, version, routing = null } = current
  if (script)
    return runScript(cluster, script, {
      op: 'index',
      _source: source,
      _index: index.name,
      _id: id,
      _version: version,
      _routing: routing,
    })
  const merged = mergeDocuments(source, doc)
  return { op: detectNoop && sameJson(source, merged) ? 'noop' : 'index', source: merged }
}

function runScript(cluster: ClusterState, script: Script, ctx: JsonObject): UpdatePlan {
  const environment = cluster.environment()
  const { op, _source: source } = rethrowing(
    () => updateScript(script, environment, 'update')({ ...ctx, _now: environment.now }),
    (cause) => new ServerError('illegal_argument_exception', 'failed to execute script', { cause }),
  )
  if (!isJsonObject(source)) throw illegalArgument('The script must leave a map in [ctx._source]', script.path)
  if (op === ctx.op) return { op: 'index', source }
  if (op === 'delete' && ctx.op === 'index') return { op, source }
  // OpenSearch takes any other word for a no-op.
  if (op === 'noop' || op === 'none' || cluster.flavor === 'opensearch') return { op: 'noop', source }
  throw illegalArgument(`failed to execute script: [op] cannot be [${String(op)}] here`, script.path)
}
