import { illegalArgument, unsupported, type ServerError } from '../../engine/errors.js'
import type { Flavor } from '../../flavor.js'
import { parseError } from './body.js'
import type { Params } from './params.js'

export const MASTER_TIMEOUT = ['master_timeout', 'cluster_manager_timeout']
export const TIMEOUTS = ['timeout', ...MASTER_TIMEOUT]
export const SOURCE_FILTER = ['_source', '_source_includes', '_source_excludes', '_source_exclude_vectors']
export const BODY_IN_URL = ['source', 'source_content_type']

const EVERYWHERE = ['pretty', 'human', 'error_trace', 'filter_path', 'format']

/** What holds for a parameter on whichever route takes it. */
interface Trait {
  /** The one product that has it. */
  readonly only?: Flavor
  /** The type of a hint. Nothing reads a hint, so its value is checked here. */
  readonly hint?: 'boolean' | 'int' | 'duration'
  /** A switch that we lack, which does no harm while it is off. */
  readonly refused?: true
}

const TRAITS: Readonly<Record<string, Trait | undefined>> = {
  _source_exclude_vectors: { only: 'elasticsearch' },
  features: { only: 'elasticsearch' },
  filters: { only: 'elasticsearch' },
  include_empty_fields: { only: 'elasticsearch' },
  include_source_on_error: { only: 'elasticsearch' },
  reopen: { only: 'elasticsearch' },
  types: { only: 'elasticsearch' },
  force_synthetic_source: { only: 'elasticsearch', refused: true },
  list_executed_pipelines: { only: 'elasticsearch', refused: true },
  require_data_stream: { only: 'elasticsearch', refused: true },
  file: { only: 'opensearch' },
  search_pipeline: { only: 'opensearch' },
  primary_only: { only: 'opensearch', hint: 'boolean' },
  cancel_after_time_interval: { only: 'opensearch', hint: 'duration' },
  cluster_manager_timeout: { only: 'opensearch', hint: 'duration' },
  phase_took: { only: 'opensearch', refused: true },
  verbose_pipeline: { only: 'opensearch', refused: true },
  include_defaults: { refused: true },
  all_shards: { hint: 'boolean' },
  ccs_minimize_roundtrips: { hint: 'boolean' },
  error_trace: { hint: 'boolean' },
  fielddata: { hint: 'boolean' },
  flush: { hint: 'boolean' },
  force: { hint: 'boolean' },
  human: { hint: 'boolean' },
  ignore_throttled: { hint: 'boolean' },
  local: { hint: 'boolean' },
  pretty: { hint: 'boolean' },
  request: { hint: 'boolean' },
  request_cache: { hint: 'boolean' },
  wait_for_no_initializing_shards: { hint: 'boolean' },
  wait_for_no_relocating_shards: { hint: 'boolean' },
  wait_if_ongoing: { hint: 'boolean' },
  max_concurrent_searches: { hint: 'int' },
  max_num_segments: { hint: 'int' },
  master_timeout: { hint: 'duration' },
  search_timeout: { hint: 'duration' },
  timeout: { hint: 'duration' },
}

/** Rejects what a route does not take, as a server does, and refuses what we lack. */
export function checkParams(params: Params, path: string, taken: readonly string[]): void {
  const { names, flavor } = params
  const isKnown = (name: string): boolean =>
    (EVERYWHERE.includes(name) || taken.includes(name) || taken.includes(`${flavor}:${name}`)) &&
    (TRAITS[name]?.only ?? flavor) === flavor
  const unknown = names.filter((name) => !isKnown(name))
  if (unknown.length > 0) throw unrecognizedParameters(path, unknown.sort())
  for (const name of names) {
    const { hint, refused } = TRAITS[name] ?? {}
    if (hint) params[hint](name)
    if (refused && params.boolean(name)) throw unsupported(`the URL parameter [${name}]`)
  }
  if (!/^(all|\d+)$/.test(params.string('wait_for_active_shards') ?? 'all')) {
    throw illegalArgument('[wait_for_active_shards] must be a count or [all]')
  }
  if (/^(yaml|cbor|smile)$/.test(params.string('format') ?? '')) throw unsupported('formats other than JSON')
  if (MASTER_TIMEOUT.every((name) => params.has(name)))
    throw parseError(`Please only use one of [${MASTER_TIMEOUT.join(', ')}].`)
}

export function unrecognizedParameters(path: string, names: readonly string[]): ServerError {
  const list = names.map((name) => `[${name}]`).join(', ')
  return illegalArgument(`request [${path}] contains unrecognized parameter${names.length > 1 ? 's' : ''}: ${list}`)
}
