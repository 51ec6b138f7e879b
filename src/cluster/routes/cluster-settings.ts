import { ServerError, illegalArgument, unsupported, validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { matchesPattern } from '../../name-pattern.js'
import { flattenSettings, type SettingChanges, type Settings } from '../../engine/store/settings/flat-settings.js'
import { parseDuration } from '../../engine/time/duration.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { settingsEcho } from './echo.js'

/** The settings that we act on, by the kind of value that they take. */
const HONOURED = new Map<string, 'count' | 'boolean' | 'duration' | 'digest' | 'text'>([
  ['search.max_buckets', 'count'],
  ['search.max_open_scroll_context', 'count'],
  ['search.allow_expensive_queries', 'boolean'],
  ['search.default_allow_partial_results', 'boolean'],
  ['search.aggs.only_allowed_metric_scripts', 'boolean'],
  ['search.aggs.allowed_inline_metric_scripts', 'text'],
  ['search.aggs.allowed_stored_metric_scripts', 'text'],
  ['search.aggs.tdigest_execution_hint', 'digest'],
  ['search.aggs.rewrite_to_filter_by_filter', 'boolean'],
  ['search.max_keep_alive', 'duration'],
  ['indices.id_field_data.enabled', 'boolean'],
  ['indices.query.bool.max_clause_count', 'count'],
  ['action.destructive_requires_name', 'boolean'],
  ['action.auto_create_index', 'text'],
])

/** Settings that could change an answer, and that we lack. */
const REFUSED =
  /^(cluster\.(blocks|remote|default)\b|search\.(derived_field|phase_took|query\.max)|script\.(allowed|painless|max_size)|indices\.query\.)/

/** Those of them that tests set to their defaults, which is how we behave. */
const AT_DEFAULT = /(derived_field\.enabled=true|blocks\.\w+=false)$/i

/** The groups that the other real settings fall into. Those tune a server, and leave its answers alone. */
const TUNING =
  /^(action|admission_control|cluster|cluster_manager|discovery|gateway|health|http|indexing_pressure|indices|ingest|logger|monitor|network|node|opensearch|plugins|point_in_time|reindex|script|search|search_backpressure|slm|snapshot|stack|thread_pool|transport|wlm|xpack)\./

/** Names among those groups that are the other product's, or that belong to a group which `HONOURED` has whole. */
const FOREIGN: Readonly<Record<Flavor, RegExp>> = {
  elasticsearch:
    /^(search\.(aggs\.|concurrent|aggregation|max_aggregation|dynamic_pruning|query_rewriting)|indices\.composite_index)/,
  opensearch: /^search\.aggs\./,
}

export const clusterSettingsRoutes = (): Route[] => [
  {
    on: 'GET /_cluster/settings',
    params: [...MASTER_TIMEOUT, 'flat_settings', 'include_defaults', 'local'],
    handle: (request, { settings }) => ({
      persistent: settingsEcho(settings.persistent, request),
      transient: settingsEcho(settings.transient, request),
    }),
  },
  { on: 'PUT /_cluster/settings', params: [...TIMEOUTS, 'flat_settings'], takesBody: true, handle: put },
]

function put(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const body = request.input().object()
  const [persistent, transient] = ['persistent', 'transient'].map((scope) => {
    const given = body[scope]
    const changes = flattenSettings(isJsonObject(given) ? given : {}, '')
    for (const [name, value] of changes) if (value !== null) check(name, String(value), scope, cluster.flavor)
    return changes
  })
  if (persistent.size + transient.size === 0) throw validationError('no settings to update')
  cluster.settings = {
    persistent: changed(cluster.settings.persistent, persistent),
    transient: changed(cluster.settings.transient, transient),
  }
  return {
    acknowledged: true,
    persistent: settingsEcho(persistent, request),
    transient: settingsEcho(transient, request),
  }
}

function check(name: string, value: string, scope: string, flavor: Flavor): void {
  const kind = flavor === 'opensearch' && name.startsWith('search.aggs.') ? undefined : HONOURED.get(name)
  if (kind === 'boolean') new Input(value, flavor, [scope, name]).boolean()
  if (kind === 'digest') new Input(value, flavor, [scope, name]).choice(['default', 'high_accuracy'])
  if (kind === 'duration') parseDuration(value, name)
  if (kind === 'count' && !/^\d{1,10}$/.test(value))
    throw illegalArgument(`Failed to parse value [${value}] for setting [${name}] must be >= 0`)
  if (kind !== undefined) return
  if (REFUSED.test(name) && !AT_DEFAULT.test(`${name}=${value}`)) throw unsupported(`the cluster setting [${name}]`)
  if (TUNING.test(name) && !FOREIGN[flavor].test(name)) return
  throw new ServerError(
    flavor === 'opensearch' ? 'settings_exception' : 'illegal_argument_exception',
    `${scope} setting [${name}], not recognized`,
  )
}

/** A null resets every setting that its name, which may be a pattern, matches. */
function changed(settings: Settings, changes: SettingChanges): Settings {
  const resets = [...changes].filter(([, value]) => value === null).map(([pattern]) => pattern)
  const result = new Map([...settings].filter(([name]) => !resets.some((pattern) => matchesPattern(pattern, name))))
  for (const [name, value] of changes) if (value !== null) result.set(name, value)
  return result
}
