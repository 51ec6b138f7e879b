import { illegalArgument } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { matchesPattern } from '../../name-pattern.js'
import { readOptions } from '../../engine/options.js'
import type { JsonObject } from '../../json/json.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, type Route } from '../rest/route.js'
import { applyAliasActions, parseAliasAction, type AliasAction } from '../state/alias-actions.js'
import { parseAlias } from '../state/aliases.js'
import type { ClusterState } from '../state/cluster-state.js'
import { EVERY_INDEX } from '../state/resolve.js'
import { byIndex } from './echo.js'

const READ_PARAMS = [...INDEX_OPTIONS, ...MASTER_TIMEOUT, 'opensearch:local']
const ONE_ALIAS = '/{index}/_alias/{name} /{index}/_aliases/{name}'

export const aliasRoutes = (): Route[] => [
  { on: 'GET /_alias /_aliases', params: READ_PARAMS, handle: get },
  { on: 'GET HEAD /_alias/{name} /{index}/_alias /{index}/_alias/{name}', params: READ_PARAMS, handle: get },
  { on: `PUT POST ${ONE_ALIAS}`, params: TIMEOUTS, takesBody: true, handle: put },
  { on: 'PUT /{index}/_alias /{index}/_aliases /_alias', params: TIMEOUTS, takesBody: true, handle: put },
  { on: 'PUT POST /_alias/{name} /_aliases/{name}', params: TIMEOUTS, takesBody: true, handle: put },
  { on: `DELETE ${ONE_ALIAS}`, params: TIMEOUTS, handle: remove },
  { on: 'POST /_aliases', params: TIMEOUTS, takesBody: true, handle: update },
]

/** Whether a list such as `logs*,-logs-old` selects a name. */
export function selectsName(expressions: readonly string[], name: string): boolean {
  const last = expressions.findLast((each) => each === '_all' || matchesPattern(each.replace(/^-/, ''), name))
  return last !== undefined && !last.startsWith('-')
}

function get(request: RestRequest, cluster: ClusterState): Reply {
  const names = request.params.list('name')
  const found = new Set<string>()
  const body = byIndex(request.resolve(cluster, EVERY_INDEX), (index) => {
    const aliases = [...index.aliases].filter(([name]) => names === undefined || selectsName(names, name))
    for (const [name] of aliases) found.add(name)
    return names === undefined || aliases.length > 0 ? { aliases: Object.fromEntries(aliases) } : undefined
  })
  const missing =
    names?.filter((name) => !/^-|\*|^_all$/.test(name) && selectsName(names, name) && !found.has(name)) ?? []
  if (missing.length === 0) return new Reply(200, body)
  const error = `${missing.length > 1 ? 'aliases' : 'alias'} [${missing.sort().join(',')}] missing`
  return new Reply(404, { error, status: 404, ...body })
}

function put(request: RestRequest, cluster: ClusterState): JsonObject {
  const { index, alias, ...definition } = request.input().object()
  const indices = typeof index === 'string' ? index.split(',') : request.indices
  const name = typeof alias === 'string' ? alias : request.part('name')
  if (indices.length === 0) throw illegalArgument("[indices] can't be empty")
  if (name === '') throw illegalArgument("[alias] can't be empty string")
  return applyAliasActions(cluster, [
    { type: 'add', indices, aliases: [name], alias: parseAlias(new Input(definition, cluster.flavor)) },
  ])
}

function remove(request: RestRequest, cluster: ClusterState): JsonObject {
  return applyAliasActions(cluster, [
    { type: 'remove', indices: request.indices, aliases: request.params.list('name') ?? [] },
  ])
}

function update(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const actions = readOptions(request.input('declared'), 'aliases', 'declared', (options): AliasAction[] | undefined =>
    options.get('actions', (input) => input.oneOrMany().map(parseAliasAction)),
  )
  if (!actions?.length) throw illegalArgument('No action specified')
  return applyAliasActions(cluster, actions)
}
