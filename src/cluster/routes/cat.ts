import { unsupported } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import type { Flavor } from '../../flavor.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'
import { CLUSTER_NAME, NODE_ID, NODE_NAME, VERSIONS } from '../state/identity.js'
import { EVERY_INDEX, OPEN_OR_CLOSED } from '../state/resolve.js'
import { primaryShards, replicaShards } from '../state/shard-counts.js'
import { selectsName } from './aliases.js'
import { CAT_PARAMS, catTable, type Row } from './cat-table.js'
import { activePercent, healthOf } from './health.js'
import { countDocuments } from './search.js'
import { documentCounts } from './stats.js'

interface Table {
  readonly paths: string
  readonly params?: readonly string[]
  readonly columns: readonly string[]
  readonly rows: (request: RestRequest, cluster: ClusterState) => Row[]
}

const MAX_REPLICA_ROWS = 100_000
const TIME_COLUMNS = ['epoch t time', 'timestamp ts hms hhmmss']

/** Sizes on disk and loads mean nothing here, so their columns are left out. */
const TABLES: readonly Table[] = [
  {
    paths: '/_cat/indices /_cat/indices/{index}',
    params: ['expand_wildcards', 'health', 'pri'],
    columns: [
      'health h',
      'status s',
      'index i idx',
      'uuid id',
      'pri p shards.primary',
      'rep r shards.replica',
      'docs.count dc docsCount',
      'docs.deleted dd docsDeleted',
    ],
    rows: indices,
  },
  {
    paths: '/_cat/count /_cat/count/{index}',
    columns: [...TIME_COLUMNS, 'count dc docs.count docsCount'],
    rows: count,
  },
  {
    paths: '/_cat/aliases /_cat/aliases/{name}',
    params: ['expand_wildcards'],
    columns: ['alias a', 'index i idx', 'filter f fi', 'routing.index ri', 'routing.search rs', 'is_write_index w'],
    rows: aliases,
  },
  {
    paths: '/_cat/templates /_cat/templates/{name}',
    columns: ['name n', 'index_patterns t', 'order o p', 'version v', 'composed_of c'],
    rows: templates,
  },
  {
    paths: '/_cat/shards /_cat/shards/{index}',
    columns: ['index i idx', 'shard s sh', 'prirep p pr', 'state st', 'docs d dc', 'ip', 'node n'],
    rows: shards,
  },
  {
    paths: '/_cat/health',
    params: ['ts'],
    columns: [
      ...TIME_COLUMNS,
      'cluster cl',
      'status st',
      'node.total nt',
      'node.data nd',
      'shards sh',
      'pri p',
      'relo r',
      'init i',
      'unassign u',
      'pending_tasks pt',
      'active_shards_percent asp',
    ],
    rows: health,
  },
  {
    paths: '/_cat/nodes /_cat/master /_cat/cluster_manager',
    params: ['full_id'],
    columns: ['id nodeId', 'ip i', 'http_address http', 'version v', 'master m cluster_manager', 'name n node'],
    rows: ({ flavor, address }) => [node(flavor, address)],
  },
  { paths: '/_cat/plugins', columns: ['name n', 'component c', 'version v'], rows: () => [] },
  { paths: '/_cat/tasks /_cat/pending_tasks', params: ['detailed'], columns: ['action ac'], rows: () => [] },
]

export const catRoutes = (): Route[] =>
  TABLES.map(({ paths, params = [], columns, rows }) => ({
    on: `GET ${paths}`,
    params: [...CAT_PARAMS, ...params],
    handle: (request, cluster) => catTable(columns, rows(request, cluster), request.params),
  }))

function time({ clock }: ClusterState): Row {
  const now = clock.now()
  return { epoch: String(Math.floor(now / 1000)), timestamp: new Date(now).toISOString().slice(11, 19) }
}

function indices(request: RestRequest, cluster: ClusterState): Row[] {
  const wanted = request.params.choice('health', ['green', 'yellow', 'red'])
  return request
    .resolve(cluster, OPEN_OR_CLOSED)
    .map((index) => {
      const docs = index.closed ? undefined : documentCounts(index)
      return {
        health: healthOf([index]),
        status: index.closed ? 'close' : 'open',
        index: index.name,
        uuid: index.identity.uuid,
        pri: index.shards,
        rep: index.replicas,
        'docs.count': docs?.count ?? null,
        'docs.deleted': docs?.deleted ?? null,
      }
    })
    .filter((row) => row.health === (wanted ?? row.health))
}

function count(request: RestRequest, cluster: ClusterState): Row[] {
  return [{ ...time(cluster), count: String(countDocuments(request, cluster).count) }]
}

function aliases(request: RestRequest, cluster: ClusterState): Row[] {
  const names = request.params.list('name') ?? ['*']
  return request.resolve(cluster, EVERY_INDEX).flatMap((index) =>
    [...index.aliases]
      .filter(([name]) => selectsName(names, name))
      .map(([name, alias]) => ({
        alias: name,
        index: index.name,
        filter: alias.filter ? '*' : '-',
        'routing.index': alias.index_routing ?? '-',
        'routing.search': alias.search_routing ?? '-',
        is_write_index: String(alias.is_write_index ?? '-'),
      })),
  )
}

function templates({ params }: RestRequest, { legacyTemplates, indexTemplates }: ClusterState): Row[] {
  return [legacyTemplates, indexTemplates].flatMap((table) =>
    [...table]
      .filter(([name]) => matchesPattern(params.string('name') ?? '*', name))
      .map(([name, { patterns, rank, composedOf, rest }]) => ({
        name,
        index_patterns: `[${patterns.join(', ')}]`,
        order: String(rank),
        version: rest.version?.toString() ?? null,
        composed_of: table === indexTemplates ? `[${composedOf.join(', ')}]` : '',
      })),
  )
}

function shards(request: RestRequest, cluster: ClusterState): Row[] {
  const indices = request.resolve(cluster, EVERY_INDEX)
  if (replicaShards(indices) > MAX_REPLICA_ROWS) throw unsupported(`listing more than ${MAX_REPLICA_ROWS} replicas`)
  return indices.flatMap((index) =>
    Array.from({ length: index.shards }, (_, number) => {
      const place = { index: index.name, shard: String(number) }
      const docs = number === 0 ? documentCounts(index).count : 0
      const replica = { ...place, prirep: 'r', state: 'UNASSIGNED', docs: null, ip: null, node: null }
      return [
        { ...place, prirep: 'p', state: 'STARTED', docs, ip: '127.0.0.1', node: NODE_NAME },
        ...Array<Row>(index.replicas).fill(replica),
      ]
    }).flat(),
  )
}

function health(_: RestRequest, cluster: ClusterState): Row[] {
  const all = [...cluster.indices.values()]
  const active = primaryShards(all)
  const counts = {
    'node.total': 1,
    'node.data': 1,
    shards: active,
    pri: active,
    relo: 0,
    init: 0,
    unassign: replicaShards(all),
    pending_tasks: 0,
  }
  return [
    {
      ...time(cluster),
      cluster: CLUSTER_NAME,
      status: healthOf(all),
      ...counts,
      active_shards_percent: `${activePercent(all).toFixed(1)}%`,
    },
  ]
}

function node(flavor: Flavor, address: string): Row {
  return {
    id: NODE_ID,
    ip: '127.0.0.1',
    http_address: address,
    version: VERSIONS[flavor],
    master: '*',
    name: NODE_NAME,
  }
}
