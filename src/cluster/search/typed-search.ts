import type { ExecuteOptions } from '../../../types/client.js'
import type { AnyRequest, ResponseOf } from '../../../types/response.js'
import { bodyOf } from '../../builder/search.js'
import { stateOf, type SearchState } from '../../builder/state.js'
import { checkExecuteOptions } from '../../client/execute.js'
import type { JsonObject } from '../../json/json.js'
import { parseExact } from '../../response/parse-exact.js'
import { filterPath } from '../rest/filter-path.js'
import { checkParams } from '../rest/known-params.js'
import { Params } from '../rest/params.js'
import type { ClusterState } from '../state/cluster-state.js'
import { runSearch } from './run-search.js'
import { SEARCH_PARAMS } from './url-options.js'

/** A request never changes, so it is printed once. The engine in turn reads a frozen body only once. */
const bodies = new WeakMap<SearchState, JsonObject>()

/** What `execute` does, with no client and no JSON text in between. */
export function searchTyped<Request extends AnyRequest, Options extends ExecuteOptions>(
  cluster: ClusterState,
  index: string,
  request: Request,
  options: Options | undefined,
): ResponseOf<Request, Options> {
  const { signal, params: urlParams = {} } = checkExecuteOptions(options)
  signal?.throwIfAborted()
  const given = Object.entries(urlParams).filter(([, value]) => value !== undefined)
  const params = new Params(new Map(given.map(([name, value]) => [name, String(value)])), cluster.flavor)
  checkParams(params, `/${index}/_search`, SEARCH_PARAMS)
  cluster.catchUp()
  const state = stateOf(request)
  const body = bodies.get(state) ?? Object.freeze(bodyOf(state) as JsonObject)
  bodies.set(state, body)
  // A point in time names its own indices.
  const reply = runSearch(cluster, body.pit === undefined ? index.split(',') : [], body, params)
  const filters = params.list('filter_path')
  return parseExact(request, filters ? filterPath(reply, filters, cluster.flavor) : reply, options)
}
