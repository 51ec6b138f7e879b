import type { Flavor } from '../../flavor.js'

/** The names that start the products' other APIs, at the root or after an index. We refuse these; other names are mistakes. */
const SHARED = `_cat _clone _cluster _dangling _data_stream _explain _ingest _mtermvectors _nodes _rank_eval _recovery _remote
  _render _resolve _rollover _script_context _script_language _search_shards _segments _shard_stores _shrink _snapshot
  _split _stats _tasks _termvectors`

const OWN: Record<Flavor, string> = {
  elasticsearch: `_application _async_search _autoscaling _capabilities _ccr _connector _create_from _disk_usage
    _downsample _enrich _eql _features _field_usage_stats _fleet _graph _health_report _ilm _inference _info _knn_search
    _license _lifecycle _logstash _migration _ml _monitoring _mvt _profiling _query _query_rules _reload_search_analyzers
    _rollup _rollup_search _searchable_snapshots _security _slm _sql _ssl _streams _synonyms _terms_enum _text_structure
    _transform _watcher _xpack`,
  opensearch: '_insights _list _opendistro _plugins _remotestore _scale _upgrade _wlm',
}

const BELOW_OUR_ROUTES =
  /(^|\/)(_m?search\/(template|pipeline)|_index_template\/_simulate\w*|_\w+\/[^/]+\/_rethrottle|_scripts\/painless\/_context|point_in_time\/_segments)(\/|$)/

/** Whether a path that no route of ours takes belongs to an API of the product. */
export function isOtherApi(segments: readonly string[], flavor: Flavor): boolean {
  const names = `${SHARED} ${OWN[flavor]}`.split(/\s+/)
  return segments.slice(0, 2).some((segment) => names.includes(segment))
}

/** Whether a path belongs to another API, though it starts as one of ours does. */
export function isOtherApiBelowOurs(path: string): boolean {
  return BELOW_OUR_ROUTES.test(path)
}
