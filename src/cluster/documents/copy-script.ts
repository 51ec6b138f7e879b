import { illegalArgument } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { parseScript } from '../../engine/scripting/script.js'
import { updateScript } from '../../engine/scripting/update-script.js'
import { isJsonObject, isJsonScalar, scalarText, type Json, type JsonObject } from '../../json/json.js'
import type { ClusterState } from '../state/cluster-state.js'

/** A document on its way through `_update_by_query` or `_reindex`. */
export interface Copy {
  readonly op: 'index' | 'delete' | 'noop'
  readonly index: string
  readonly id: string | undefined
  readonly routing: string | undefined
  readonly version: number | bigint | undefined
  readonly source: JsonObject
}

const FIXED_IN_UPDATE = ['_index', '_id', '_routing', '_version']

const textOf = (value: Json | undefined): string | undefined => (isJsonScalar(value) ? scalarText(value) : undefined)

/** Compiles a request's `script` when the first document comes, as a server does. With none, documents pass unchanged. */
export function copyScript(
  cluster: ClusterState,
  input: Input | undefined,
  kind: 'update_by_query' | 'reindex',
): (copy: Copy) => Copy {
  if (input === undefined) return (copy) => copy
  const script = parseScript(input)
  let run: ((ctx: JsonObject) => JsonObject) | undefined
  return ({ op, index, id = null, routing = null, version = -1, source }) => {
    const before: JsonObject = { op, _index: index, _id: id, _routing: routing, _version: version, _source: source }
    const after = (run ??= updateScript(script, cluster.environment(), kind))(before)
    const changed =
      kind === 'update_by_query' && FIXED_IN_UPDATE.find((name) => textOf(before[name]) !== textOf(after[name]))
    if (changed) throw illegalArgument(`Modifying [${changed}] not allowed`, script.path)
    if (after.op !== 'index' && after.op !== 'delete' && after.op !== 'noop') {
      throw illegalArgument(
        `Operation type [${textOf(after.op)}] not allowed, only [noop, index, delete] are allowed`,
        script.path,
      )
    }
    if (!isJsonObject(after._source)) throw illegalArgument('The script must leave a map in [ctx._source]', script.path)
    return {
      op: after.op,
      index: textOf(after._index) ?? '',
      id: textOf(after._id),
      routing: textOf(after._routing),
      version: after._version == null ? undefined : input.child('_version', after._version).long(),
      source: after._source,
    }
  }
}
