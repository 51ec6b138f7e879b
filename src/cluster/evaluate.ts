import type { ExecuteOptions } from '../../types/client.js'
import type { DocumentOf } from '../../types/document.js'
import type { AnyRequest, ParseDefaults, ResponseOf } from '../../types/response.js'
import { bodyOf } from '../builder/search.js'
import { definitionOf, stateOf } from '../builder/state.js'
import { checkExecuteOptions } from '../client/execute.js'
import type { JsonObject } from '../json/json.js'
import { parseExact } from '../response/parse-response.js'
import { loadDocuments, type LoadOptions } from './load.js'
import { stateOptions, type ClusterOptions } from './options.js'
import { filterPath } from './rest/filter-path.js'
import { Params } from './rest/params.js'
import { runSearch } from './search/run-search.js'
import { SEARCH_PARAMS } from './search/url-options.js'
import { ClusterState } from './state/cluster-state.js'

export interface EvaluateOptions<Document = unknown> extends ExecuteOptions, ClusterOptions, LoadOptions<Document> {}

/**
 * Runs a request over some documents, synchronously and with no cluster. The result is what `execute` gives on a server
 * that holds them.
 *
 * @throws `rejected` where a server would refuse the request or a document, and `unsupported` for what is not implemented.
 */
export function evaluate<
  Request extends AnyRequest,
  const Options extends EvaluateOptions<DocumentOf<Request>> = ParseDefaults,
>(
  request: Request,
  documents: Iterable<DocumentOf<Request>>,
  options?: Options & LoadOptions<DocumentOf<Request>>,
): ResponseOf<Request, Options> {
  const { name, body, flavor: defined } = definitionOf(request)
  const { flavor = defined, now, refresh, id, routing, ...rest }: EvaluateOptions<DocumentOf<Request>> = options ?? {}
  const cluster = new ClusterState(stateOptions({ flavor, now, refresh }))
  const index = loadDocuments(cluster, { name, body: body as JsonObject }, documents, { id, routing })
  return searchTyped(cluster, index.name, request, rest as Options)
}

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
  if (given.length > 0) params.check(`/${index}/_search`, SEARCH_PARAMS, false)
  cluster.catchUp()
  const body = bodyOf(stateOf(request)) as JsonObject
  // A point in time names its own indices.
  const reply = runSearch(cluster, body.pit === undefined ? index.split(',') : [], body, params)
  const filters = params.list('filter_path')
  return parseExact(request, filters ? filterPath(reply, filters) : reply, options)
}
