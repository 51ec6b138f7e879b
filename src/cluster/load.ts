import { TypedAggsError } from '../errors.js'
import { isJsonObject, type JsonObject } from '../json/json.js'
import type { LoadOptions } from './api.js'
import type { ClusterIndex } from './state/cluster-index.js'
import type { ClusterState } from './state/cluster-state.js'
import { prepareIndex } from './state/create-index.js'
import { resolveDateMath } from './state/date-math-name.js'
import { namingsOf } from './state/resolve.js'
import { indexToWrite } from './state/single-index.js'

/** Adds all the documents or none, and refreshes. The index is made from `body` where it does not exist. */
export function loadDocuments<Document>(
  cluster: ClusterState,
  { name: expression, body }: { readonly name: string; readonly body: JsonObject },
  documents: Iterable<Document>,
  options: LoadOptions<Document> = {},
): ClusterIndex {
  if (typeof documents !== 'object' || typeof documents?.[Symbol.iterator] !== 'function') {
    throw new TypedAggsError('invalid_request', 'Expected an array or another iterable of documents', ['documents'])
  }
  const name = concreteName(resolveDateMath(expression, cluster))
  const exists = namingsOf(cluster, name).length > 0
  const index = exists ? indexToWrite(cluster, name, { create: false }).index : prepareIndex(cluster, name, body)
  if (exists && isJsonObject(body.mappings)) index.store.putMapping(body.mappings)
  index.store.load(Array.isArray(documents) ? documents : [...documents], options)
  index.refresh()
  cluster.indices.set(index.name, index)
  return index
}

/** A name that the first pattern of a list matches. */
function concreteName(expression: string): string {
  const [first] = expression.split(',')
  return first === '_all' || first === '*' ? 'index' : first.replaceAll('*', '000001')
}
