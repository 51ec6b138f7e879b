import { isRejection, parsingError, rethrowing, validationError } from '../../engine/errors.js'
import type { Input } from '../../engine/input.js'
import { readOptions } from '../../engine/options.js'
import type { JsonObject } from '../../json/json.js'
import { readDocument, readOf, type Read } from '../documents/read.js'
import { sourceView } from '../documents/source-view.js'
import { VERSION_TYPES } from '../documents/write.js'
import { parseError } from '../rest/body.js'
import { SOURCE_FILTER } from '../rest/known-params.js'
import type { RestRequest } from '../rest/request.js'
import type { Route } from '../rest/route.js'
import type { ClusterState } from '../state/cluster-state.js'

export const mgetRoutes = (): Route[] => [
  {
    on: 'GET POST /_mget /{index}/_mget',
    params: [
      ...SOURCE_FILTER,
      'realtime',
      'refresh',
      'routing',
      'preference',
      'stored_fields',
      'force_synthetic_source',
    ],
    takesBody: true,
    handle: mget,
  },
]

function mget(request: RestRequest, cluster: ClusterState): JsonObject {
  request.requiredText()
  const defaults = readOf(request.params)
  const reads = request
    .input()
    .entries()
    .flatMap(([key, list]) => {
      if (key === 'docs') return list.array().map((item) => parseItem(item, defaults))
      if (key === 'ids') return list.array().map((id) => ({ ...defaults, id: id.string() }))
      throw parsingError(`unknown key [${key}], expected [docs] or [ids]`)
    })
  if (reads.length === 0) throw validationError('no documents to get')
  for (const [position, read] of reads.entries()) {
    for (const member of ['index', 'id'] as const)
      if (read[member] === '') throw validationError(`${member} is missing for doc ${position}`)
  }
  return { docs: reads.map((read) => readOrFail(cluster, read)) }
}

function parseItem(input: Input, defaults: Read): Read {
  return rethrowing(
    () =>
      readOptions(input, 'docs', 'custom', (options) => {
        options.choice('version_type', VERSION_TYPES)
        return {
          ...defaults,
          index: options.string('_index') ?? defaults.index,
          id: options.string('_id') ?? '',
          routing: options.string('routing') ?? defaults.routing,
          version: options.count('version'),
          source: options.get('_source', sourceView) ?? defaults.source,
          storedFields: options.strings('stored_fields') ?? defaults.storedFields,
        }
      }),
    ({ message }) => parseError(`failed to parse multi get request. ${message}`),
  )
}

function readOrFail(cluster: ClusterState, read: Read): JsonObject {
  try {
    return readDocument(cluster, read)
  } catch (error) {
    if (!isRejection(error)) throw error
    return { _index: read.index, _id: read.id, error: error.toBody().error }
  }
}
