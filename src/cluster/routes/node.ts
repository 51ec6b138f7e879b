import { unsupported } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import type { JsonObject } from '../../json/json.js'
import { MAX_BODY_BYTES } from '../rest/body.js'
import { MASTER_TIMEOUT, TIMEOUTS } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import { Reply, acknowledged, type Route } from '../rest/route.js'
import { CLUSTER_NAME, CLUSTER_UUID, NODE_ID, NODE_NAME, VERSIONS } from '../state/identity.js'

const BUILD = { build_type: 'unknown', build_hash: 'typed-aggs' }
const BUILD_DETAILS = { ...BUILD, build_date: '2026-08-01T00:00:00.000Z', build_snapshot: false }

const ABOUT: Record<Flavor, { version: JsonObject; tagline: string; roles: string[] }> = {
  elasticsearch: {
    version: {
      build_flavor: 'default',
      lucene_version: '10.5.0',
      minimum_wire_compatibility_version: '8.19.0',
      minimum_index_compatibility_version: '8.0.0',
    },
    tagline: 'You Know, for Search',
    roles: ['data', 'ingest', 'master'],
  },
  opensearch: {
    version: {
      distribution: 'opensearch',
      lucene_version: '10.5.0',
      minimum_wire_compatibility_version: '2.19.0',
      minimum_index_compatibility_version: '2.0.0',
    },
    tagline: 'The OpenSearch Project: https://opensearch.org/',
    roles: ['cluster_manager', 'data', 'ingest'],
  },
}

const LIST_PARAMS = [...MASTER_TIMEOUT, 'local', 'expand_wildcards']

export const nodeRoutes = (): Route[] => [
  { on: 'GET HEAD /', handle: about },
  { on: 'GET /_nodes /_nodes/{nodes} /_nodes/{nodes}/{metrics}', params: ['flat_settings', 'timeout'], handle: nodes },

  // Clean-up code asks for things that we refuse to make, so there are none.
  { on: 'GET /_cluster/pending_tasks', params: LIST_PARAMS, handle: () => ({ tasks: [] }) },
  { on: 'GET /_snapshot /_snapshot/_all /_snapshot/* /_remote/info', params: LIST_PARAMS, handle: () => ({}) },
  { on: 'GET /_ingest/pipeline /_ingest/pipeline/{id}', params: LIST_PARAMS, handle: () => new Reply(404, {}) },
  { on: 'GET /_data_stream /_data_stream/*', params: LIST_PARAMS, handle: () => ({ data_streams: [] }) },
  {
    on: 'DELETE /_data_stream/* /_ingest/pipeline/* /_snapshot/*',
    params: [...TIMEOUTS, 'expand_wildcards'],
    handle: acknowledged,
  },
]

function about({ flavor }: RestRequest): JsonObject {
  const { version, tagline } = ABOUT[flavor]
  return {
    name: NODE_NAME,
    cluster_name: CLUSTER_NAME,
    cluster_uuid: CLUSTER_UUID,
    version: { number: VERSIONS[flavor], ...BUILD_DETAILS, ...version },
    tagline,
  }
}

/** What a client that sniffs needs. */
function nodes({ flavor, address, path }: RestRequest): JsonObject {
  if (/\/(stats|usage|hot_threads)(\/|$)/.test(path)) throw unsupported(`[GET ${path}]`)
  const host = address.replace(/:\d+$/, '')
  const node = {
    name: NODE_NAME,
    transport_address: address,
    host,
    ip: host,
    version: VERSIONS[flavor],
    ...BUILD,
    roles: ABOUT[flavor].roles,
    attributes: {},
    http: { bound_address: [address], publish_address: address, max_content_length_in_bytes: MAX_BODY_BYTES },
    plugins: [],
    modules: [],
  }
  return { _nodes: { total: 1, successful: 1, failed: 0 }, cluster_name: CLUSTER_NAME, nodes: { [NODE_ID]: node } }
}
