import { ServerError, illegalArgument } from '../errors.js'
import type { Scope } from './aggregation.js'

/** A misuse that Elasticsearch blames on the request, and OpenSearch on itself. */
export function executionError({ flavor, node }: Scope, reason: string): ServerError {
  if (flavor === 'elasticsearch') return illegalArgument(reason, node.path)
  return new ServerError('aggregation_execution_exception', reason, { status: 500, path: node.path })
}
