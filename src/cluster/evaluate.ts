import type { DocumentOf } from '../../types/document.js'
import type { AnyRequest, ParseDefaults, ParseOptions, ResponseOf } from '../../types/response.js'
import { definitionOf } from '../builder/state.js'
import type { JsonObject } from '../json/json.js'
import { parseExact } from '../response/parse-response.js'
import { loadDocuments, type LoadOptions } from './load.js'
import { stateOptions, type ClusterOptions } from './options.js'
import { filterPath } from './rest/filter-path.js'
import { Params } from './rest/params.js'
import { runSearch } from './search/run-search.js'
import { SEARCH_PARAMS } from './search/url-options.js'
import { ClusterState } from './state/cluster-state.js'

/** The options of `execute` that mean something with no client. */
export interface SearchOptions extends ParseOptions {
  /** URL parameters, such as `routing`. */
  readonly params?: Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>
  readonly signal?: AbortSignal
}

export interface EvaluateOptions<Document = unknown> extends SearchOptions, ClusterOptions, LoadOptions<Document> {}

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
  const { name, body, flavor } = definitionOf(request)
  const cluster = new ClusterState(stateOptions({ ...options, flavor: options?.flavor ?? flavor }))
  const index = loadDocuments(cluster, { name, body: body as JsonObject }, documents, options)
  return searchTyped<Request, Options>(cluster, index.name, request, options)
}

export function searchTyped<Request extends AnyRequest, Options extends SearchOptions>(
  cluster: ClusterState,
  index: string,
  request: Request,
  options: Options | undefined,
): ResponseOf<Request, Options> {
  options?.signal?.throwIfAborted()
  const given = Object.entries(options?.params ?? {}).filter(([, value]) => value !== undefined)
  const params = new Params(new Map(given.map(([name, value]) => [name, String(value)])), cluster.flavor)
  if (given.length > 0) params.check(`/${index}/_search`, SEARCH_PARAMS, false)
  cluster.catchUp()
  const reply = runSearch(cluster, index.split(','), request.toJSON() as JsonObject, params)
  const filters = params.list('filter_path')
  return parseExact(request, filters ? filterPath(reply, filters) : reply, options)
}
