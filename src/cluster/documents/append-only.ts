import { ServerError } from '../../engine/errors.js'
import type { ClusterIndex } from '../state/cluster-index.js'

/** Fails a write that could change a document of one of OpenSearch's append-only indices. */
export function checkAppendOnly(index: ClusterIndex, action: string, id: string | undefined): void {
  if (action === 'create' || id === undefined || index.setting('index.append_only.enabled') !== 'true') return
  const what = `Operation [${action.toUpperCase()}] is not allowed${action === 'index' ? ` with a custom document id ${id}` : ''}`
  const why = `setting \`index.append_only.enabled\` is enabled for this index: ${index.name}`
  throw new ServerError('validation_exception', `Validation Failed: 1: ${what} as ${why};`)
}
