import { illegalArgument, unsupported } from '../../engine/errors.js'
import { isJsonObject, type Json, type JsonObject } from '../../json/json.js'
import { sourceParameter } from '../documents/source-view.js'
import { INDEX_OPTIONS } from '../rest/index-options.js'
import { SOURCE_FILTER } from '../rest/known-params.js'
import type { Params } from '../rest/params.js'

const QUERY_OPTIONS = ['df', 'analyzer', 'analyze_wildcard', 'default_operator', 'lenient']

export const QUERY_PARAMS = ['q', ...QUERY_OPTIONS]

/** What may stand both in a search's URL and in the header line of a multi search. */
export const PLACEMENT_PARAMS = [
  ...INDEX_OPTIONS,
  ...['routing', 'preference', 'search_type', 'request_cache', 'allow_partial_search_results'],
  ...['ccs_minimize_roundtrips', 'cancel_after_time_interval', 'phase_took'],
]

export const SEARCH_PARAMS = [
  ...PLACEMENT_PARAMS,
  ...QUERY_PARAMS,
  ...SOURCE_FILTER,
  ...['from', 'size', 'sort', 'explain', 'version', 'seq_no_primary_term', 'timeout', 'terminate_after', 'stats'],
  ...['track_scores', 'track_total_hits', 'stored_fields', 'docvalue_fields', 'scroll'],
  ...['typed_keys', 'rest_total_hits_as_int', 'include_named_queries_score'],
  ...['batched_reduce_size', 'pre_filter_shard_size', 'max_concurrent_shard_requests'],
  ...['suggest_field', 'suggest_text', 'suggest_mode', 'suggest_size'],
  ...['force_synthetic_source', 'search_pipeline', 'verbose_pipeline'],
]

/** The query that the `q` parameter and its companions spell. */
export function urlQuery(params: Params): JsonObject | undefined {
  const query = params.string('q')
  if (query === undefined) {
    const stray = QUERY_OPTIONS.filter((name) => params.has(name))
    if (stray.length === 0) return undefined
    throw illegalArgument(`request contains parameters [${stray.join(', ')}] but missing query string parameter 'q'.`)
  }
  return {
    query_string: {
      query,
      default_field: params.string('df'),
      analyzer: params.string('analyzer'),
      analyze_wildcard: params.boolean('analyze_wildcard'),
      default_operator: params.choice('default_operator', ['and', 'or']),
      lenient: params.boolean('lenient'),
    },
  }
}

/** A search body with the URL's options folded in. They replace the body's, except that sorts and doc values add up. */
export function withUrlOptions(body: Json, params: Params): Json {
  if (!isJsonObject(body) || params.isEmpty) return body
  if (params.has('suggest_field')) throw unsupported('suggesters')
  const added = (key: string, items: Json[] | undefined): Json[] | undefined => items && [body[key] ?? [], items].flat()
  const totals = params.string('track_total_hits')
  const options: JsonObject = {
    query: urlQuery(params),
    from: params.int('from'),
    size: params.int('size'),
    sort: added('sort', params.list('sort')?.flatMap(urlSort)),
    explain: params.boolean('explain'),
    version: params.boolean('version'),
    seq_no_primary_term: params.boolean('seq_no_primary_term'),
    terminate_after: params.int('terminate_after'),
    track_scores: params.boolean('track_scores'),
    track_total_hits: totals === 'true' || totals === 'false' ? totals === 'true' : params.int('track_total_hits'),
    stored_fields: params.list('stored_fields'),
    docvalue_fields: added('docvalue_fields', params.list('docvalue_fields')),
    _source: sourceParameter(params),
  }
  return { ...body, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) }
}

/** `price:desc` or `price`. A server drops a sort whose direction it does not know. */
function urlSort(text: string): Json[] {
  const colon = text.lastIndexOf(':')
  if (colon < 0) return [text]
  const order = text.slice(colon + 1)
  return order === 'asc' || order === 'desc' ? [Object.fromEntries([[text.slice(0, colon), order]])] : []
}

/** Checks the options that say where and how a search runs. With one shard to ask, they change nothing. */
export function checkPlacement(params: Params): void {
  params.choice('search_type', ['query_then_fetch', 'dfs_query_then_fetch'])
  if ((params.int('batched_reduce_size') ?? 2) < 2) throw illegalArgument('batchedReduceSize must be >= 2')
  if ((params.int('pre_filter_shard_size') ?? 1) < 1) throw illegalArgument('preFilterShardSize must be >= 1')
  if ((params.int('max_concurrent_shard_requests') ?? 1) < 1)
    throw illegalArgument('maxConcurrentShardRequests must be >= 1')
  if ((params.string('search_pipeline') ?? '_none') !== '_none') throw unsupported('search pipelines')
  const preference = params.string('preference') ?? ''
  if (!preference.startsWith('_') || /^(_local|_only_local|_prefer_nodes:.*|_shards:0)$/.test(preference)) return
  if (params.flavor === 'opensearch' && /^_(primary|primary_first|replica_first)$/.test(preference)) return
  if (/^_(shards:|only_nodes:|replica$)/.test(preference)) throw unsupported(`the preference [${preference}]`)
  throw illegalArgument(`no Preference for [${preference}]`)
}
