import { illegalArgument, unsupported, validationError } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import { checkStoredScript, executeScript } from '../../engine/scripting/execute.js'
import type { JsonObject } from '../../json/json.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, acknowledged, type Route } from '../rest/route.js'
import type { ClusterState, StoredScript } from '../state/cluster-state.js'
import { storeOf } from '../state/create-index.js'
import { resourceNotFound } from '../state/index-names.js'
import { indexToRead } from '../state/single-index.js'

export const scriptRoutes = (): Route[] => [
  {
    on: 'PUT POST /_scripts/{id} /_scripts/{id}/{context}',
    params: [...TIMEOUTS, 'context'],
    takesBody: true,
    handle: put,
  },
  { on: 'GET /_scripts/{id}', params: MASTER_TIMEOUT, handle: get },
  { on: 'DELETE /_scripts/{id}', params: TIMEOUTS, handle: remove },
  { on: 'GET POST /_scripts/painless/_execute', takesBody: true, handle: execute },
]

function parseStoredScript(input: Input): StoredScript {
  const { lang, source, options } = readOptions(input, 'stored script source', 'declared', (members) => {
    // Here a server passes over members that it does not know.
    members.hints(...members.keys())
    const lang = members.string('lang')
    if (lang === 'mustache') throw unsupported('search templates', input.path)
    return { lang, source: members.string('source'), options: members.get('options', (member) => member.object()) }
  })
  if (!lang) throw illegalArgument('must specify lang for stored script')
  if (!source) throw illegalArgument('must specify source for stored script')
  return { lang, source, options }
}

function put(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const id = request.part('id')
  const script = readOptions(request.input(), 'stored script', 'custom', (options) =>
    options.get('script', parseStoredScript),
  )
  if (script === undefined) throw illegalArgument('must specify [script] for stored script')
  if (id.includes('#')) throw validationError("id cannot contain '#' for stored script")
  checkStoredScript(script, cluster.environment(), request.params.string('context'))
  cluster.scripts.set(id, script)
  return acknowledged()
}

function get(request: RestRequest, cluster: ClusterState): Reply {
  const script = cluster.scripts.get(request.part('id'))
  return new Reply(script ? 200 : 404, { _id: request.part('id'), found: script !== undefined, script })
}

function remove(request: RestRequest, cluster: ClusterState): JsonObject {
  const id = request.part('id')
  if (!cluster.scripts.delete(id)) throw resourceNotFound(`stored script [${id}] does not exist and cannot be deleted`)
  return acknowledged()
}

function execute(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  return executeScript(request.json(), cluster.environment(), (expression, source) => {
    const { name, store } = indexToRead(cluster, expression).index
    const trial = storeOf(name, cluster.flavor, [store])
    trial.write({ id: '_id', source })
    trial.refresh()
    return trial.reader()
  })
}
