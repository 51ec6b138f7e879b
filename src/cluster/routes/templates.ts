import { ServerError, illegalArgument } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { matchesPattern } from '../../name-pattern.js'
import type { JsonObject } from '../../json/json.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, acknowledged, type Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { resourceNotFound } from '../state/index-names.js'
import { checkIndexTemplate, checkTemplate } from '../state/template-checks.js'
import { parseComponentTemplate, parseIndexTemplate, parseLegacyTemplate } from '../state/templates.js'
import type { IndexParts, Template } from '../state/templates.js'
import { settingsEcho } from './echo.js'

/** What differs between the three sorts of template. */
interface Sort {
  readonly path: string
  readonly label: string
  readonly table: 'indexTemplates' | 'componentTemplates' | 'legacyTemplates'
  readonly parse: (request: RestRequest) => Template
  readonly describe: (found: [string, Template][], request: RestRequest) => JsonObject
}

const SORTS: readonly Sort[] = [
  {
    path: '_index_template',
    label: 'index template',
    table: 'indexTemplates',
    parse: (request) => parseIndexTemplate(request.input('declared')),
    describe: (found, request) => ({
      index_templates: found.map(([name, { patterns, parts, composedOf, rest }]) => ({
        name,
        index_template: {
          index_patterns: [...patterns],
          template: partsEcho(parts, request),
          composed_of: [...composedOf],
          ...rest,
        },
      })),
    }),
  },
  {
    path: '_component_template',
    label: 'component template',
    table: 'componentTemplates',
    parse: (request) => parseComponentTemplate(request.input('declared')),
    describe: (found, request) => ({
      component_templates: found.map(([name, { parts, rest }]) => ({
        name,
        component_template: { template: partsEcho(parts, request), ...rest },
      })),
    }),
  },
  {
    path: '_template',
    label: 'index_template',
    table: 'legacyTemplates',
    parse: (request) => parseLegacyTemplate(new Input(request.map(), request.flavor), request.params.int('order')),
    describe: (found, request) =>
      Object.fromEntries(
        found.map(([name, { rank, patterns, parts, rest }]) => {
          const { settings = {}, mappings = {}, aliases = {} } = partsEcho(parts, request) ?? {}
          return [name, { order: rank, ...rest, index_patterns: [...patterns], settings, mappings, aliases }]
        }),
      ),
  },
]

export const templateRoutes = (): Route[] =>
  SORTS.flatMap((sort): Route[] => [
    {
      on: `PUT POST /${sort.path}/{name}`,
      params: [...TIMEOUTS, 'create', 'cause', ...(sort.table === 'legacyTemplates' ? ['order'] : [])],
      takesBody: true,
      handle: (request, cluster) => put(sort, request, cluster),
    },
    {
      on: `GET HEAD /${sort.path} /${sort.path}/{name}`,
      params: [...MASTER_TIMEOUT, 'local', 'flat_settings', 'elasticsearch:include_defaults'],
      handle: (request, cluster) => get(sort, request, cluster),
    },
    {
      on: `DELETE /${sort.path}/{name}`,
      params: TIMEOUTS,
      handle: (request, cluster) => remove(sort, request, cluster),
    },
  ])

function partsEcho(parts: IndexParts | undefined, request: RestRequest): JsonObject | undefined {
  if (parts === undefined) return undefined
  const { settings, mappings, aliases } = parts
  return {
    settings: settings && settingsEcho(settings, request),
    mappings,
    aliases: aliases && Object.fromEntries(aliases),
  }
}

function put({ label, table, parse }: Sort, request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const name = request.part('name')
  const template = parse(request)
  const earlier = cluster[table].get(name)
  if (earlier && request.params.boolean('create')) throw illegalArgument(`${label} [${name}] already exists`)
  checkTemplate(cluster, name, template, table === 'legacyTemplates')
  if (table === 'indexTemplates') checkIndexTemplate(cluster, name, template)
  const now = cluster.clock.now()
  const dated = cluster.flavor === 'elasticsearch' && table !== 'legacyTemplates'
  const dates = dated
    ? { created_date_millis: earlier?.rest.created_date_millis ?? now, modified_date_millis: now }
    : {}
  cluster[table].set(name, { ...template, rest: { ...template.rest, ...dates } })
  return acknowledged()
}

function matching(templates: ReadonlyMap<string, Template>, patterns: readonly string[]): [string, Template][] {
  return [...templates].filter(([name]) => patterns.some((pattern) => matchesPattern(pattern, name)))
}

function get({ label, table, describe }: Sort, request: RestRequest, cluster: ClusterState): Reply {
  const patterns = request.params.list('name')
  const found = matching(cluster[table], patterns ?? ['*'])
  const absent = found.length === 0 && patterns !== undefined
  if (absent && table !== 'legacyTemplates' && !request.part('name').includes('*')) {
    throw resourceNotFound(`${label} matching [${request.part('name')}] not found`)
  }
  return new Reply(absent ? 404 : 200, describe(found, request))
}

function remove({ table }: Sort, request: RestRequest, cluster: ClusterState): JsonObject {
  const expression = request.part('name')
  const names = matching(cluster[table], expression.split(',')).map(([name]) => name)
  if (names.length === 0 && expression !== '*') {
    if (table === 'componentTemplates' && cluster.flavor === 'elasticsearch') throw resourceNotFound(expression)
    throw new ServerError('index_template_missing_exception', `index_template [${expression}] missing`, { status: 404 })
  }
  const users = [...cluster.indexTemplates].filter(([, { composedOf }]) =>
    composedOf.some((name) => names.includes(name)),
  )
  if (table === 'componentTemplates' && users.length > 0) {
    throw illegalArgument(
      `component templates [${names.join(', ')}] cannot be removed as they are still in use by index templates [${users.map(([name]) => name).join(', ')}]`,
    )
  }
  for (const name of names) cluster[table].delete(name)
  return acknowledged()
}
