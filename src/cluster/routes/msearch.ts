import { illegalArgument, isRejection, validationError } from '../../engine/errors.js'
import { Input } from '../../engine/input.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { parseBody, splitLines } from '../rest/body.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { BODY_IN_URL, checkParams } from '../rest/known-params.js'
import type { Params } from '../rest/params.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import { runSearch } from '../search/run-search.js'
import { checkSearchBody } from '../search/snapshot.js'
import { PLACEMENT_PARAMS, checkPlacement } from '../search/url-options.js'
import type { ClusterState } from '../state/cluster-state.js'

const PARAMS = [
  ...INDEX_OPTIONS,
  ...['routing', 'search_type', 'typed_keys', 'rest_total_hits_as_int', 'elasticsearch:include_named_queries_score'],
  ...['max_concurrent_searches', 'max_concurrent_shard_requests', 'pre_filter_shard_size'],
  ...['ccs_minimize_roundtrips', 'cancel_after_time_interval'],
]

interface OneSearch {
  readonly params: Params
  readonly body: Json
}

export const msearchRoutes = (): Route[] => [
  { on: 'GET POST /_msearch /{index}/_msearch', params: PARAMS, takesBody: true, handle: msearch },
]

/** A search that cannot be read fails the whole request. One that cannot run fails alone. */
function msearch(request: RestRequest, cluster: ClusterState): JsonObject {
  const lines = splitLines(request.requiredText(), 'msearch')
  const searches: OneSearch[] = []
  // OpenSearch skips an empty first line, where Elasticsearch takes it for a header.
  const start = cluster.flavor === 'opensearch' && lines[0] === '' ? 1 : 0
  for (let at = start; at < lines.length; at += 2) {
    const params = withHeader(request, lines[at])
    if (at + 1 === lines.length) break
    const body = parseBody(lines[at + 1], cluster.flavor)
    checkSearchBody(cluster, body, params)
    searches.push({ params, body })
  }
  if (searches.length === 0) throw validationError('no requests added')
  return { took: 0, responses: searches.map((search) => respond(cluster, search)) }
}

function withHeader({ params, flavor, path }: RestRequest, line: string): Params {
  const header = line.trim() === '' ? {} : parseBody(line, flavor)
  if (!isJsonObject(header)) throw illegalArgument('The metadata section of a search must be an object')
  const entries = new Input(header, flavor).entries().map(([key, input]): [string, string] => {
    const name = key === 'indices' ? 'index' : key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)
    if (name !== 'index' && !PLACEMENT_PARAMS.includes(name))
      throw illegalArgument(`key [${key}] is not supported in the metadata section`)
    return [
      name,
      input
        .oneOrMany()
        .map((item) => item.string())
        .join(','),
    ]
  })
  const merged = params.with(entries)
  checkParams(merged, path, ['index', ...PLACEMENT_PARAMS, ...PARAMS, ...BODY_IN_URL])
  checkPlacement(merged)
  return merged
}

function respond(cluster: ClusterState, { params, body }: OneSearch): JsonObject {
  try {
    return { ...runSearch(cluster, params.list('index') ?? [], body, params), status: 200 }
  } catch (error) {
    if (!isRejection(error)) throw error
    return error.toBody()
  }
}
