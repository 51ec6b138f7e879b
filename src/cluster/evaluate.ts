import { definitionOf } from '../builder/state.js'
import type { JsonObject } from '../json/json.js'
import type { Evaluate } from './api.js'
import { loadDocuments } from './load.js'
import { stateOptions } from './options.js'
import { searchTyped } from './search/typed-search.js'
import { ClusterState } from './state/cluster-state.js'

/**
 * Runs a request over some documents, synchronously and with no cluster. The result is what `execute` gives on a server
 * that holds them.
 *
 * @throws `rejected` where a server would refuse the request or a document, and `unsupported` for what is not implemented.
 */
export const evaluate: Evaluate = (request, documents, options) => {
  const { name, body, flavor: defined } = definitionOf(request)
  const { flavor = defined, now, refresh, id, routing, ...rest } = { ...options }
  const cluster = new ClusterState(stateOptions({ flavor, now, refresh }))
  const index = loadDocuments(cluster, { name, body: body as JsonObject }, documents, { id, routing })
  return searchTyped(cluster, index.name, request, rest as NonNullable<typeof options>)
}
