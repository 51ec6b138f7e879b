import type { Flavor } from '../../../flavor.js'
import { getMember } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { parseDuration } from '../../time/duration.js'

/** Throws where a value does not fit a setting. */
type Check = (value: string, name: string) => void

export interface KnownSetting {
  readonly check: Check
  /** When it may change: at any time, while the index is closed, never after creation, or not even then. */
  readonly changes: 'open' | 'closed' | 'never' | 'private'
  readonly isList?: boolean
}

const invalid = (value: string, name: string, rule: string): Error =>
  illegalArgument(`Failed to parse value [${value}] for setting [${name}]: it must be ${rule}`)

const matching =
  (pattern: RegExp, rule: string): Check =>
  (value, name) => {
    if (!pattern.test(value)) throw invalid(value, name, rule)
  }

const whole =
  (min: number, max = 2 ** 31 - 1): Check =>
  (value, name) => {
    if (!/^[+-]?\d+$/.test(value) || Number(value) > max) throw invalid(value, name, `a whole number <= ${max}`)
    if (Number(value) < min) throw invalid(value, name, `>= ${min}`)
  }

const oneOf = (...words: string[]): Check =>
  matching(new RegExp(`^(?:${words.join('|')})$`, 'i'), `one of [${words.join(', ')}]`)

/** A setting whose other values would change answers in ways that we lack. */
const onlyAs =
  (...words: string[]): Check =>
  (value, name) => {
    if (!words.includes(value.toLowerCase())) throw unsupported(`the index setting [${name}] as [${value}]`)
  }

const ANY: Check = () => undefined
const FLAG: Check = (value, name) => matching(/^(?:true|false)$/, '[true] or [false]')(value, name)
const TIME: Check = (value, name) => void parseDuration(value, name)
const SIZE: Check = (value, name) => matching(/^(?:-1|0|[\d.]+\s*(?:[kmgtp]b?|b))$/i, 'a size with a unit')(value, name)
const LIMIT: Check = (value, name) => whole(0, 2 ** 63)(value, name)

type Group = readonly [changes: KnownSetting['changes'], check: Check, names: string]

/** Names without `index.`. A last `*` stands for any rest. */
const sharedGroups = (): Group[] => [
  ['private', ANY, 'uuid provided_name version.* history.uuid'],
  ['never', whole(1, 1024), 'number_of_shards'],
  ['never', whole(1), 'routing_partition_size'],
  ['never', oneOf('true'), 'soft_deletes.enabled'],
  ['never', ANY, 'sort.field'],
  ['never', oneOf('asc', 'desc'), 'sort.order'],
  ['never', oneOf('min', 'max'), 'sort.mode'],
  ['never', oneOf('_first', '_last'), 'sort.missing'],
  ['closed', whole(1), 'number_of_routing_shards'],

  ['closed', ANY, 'analysis.* similarity.* store.type store.preload shard.check_on_startup fielddata.cache'],
  ['closed', FLAG, 'mapping.coerce mapping.ignore_malformed queries.cache.enabled load_fixed_bitset_filters_eagerly'],
  ['closed', FLAG, 'query.parse.allow_unmapped_fields query_string.lenient'],
  [
    'open',
    whole(0),
    'number_of_replicas priority max_ngram_diff max_shingle_diff max_script_fields allocation.max_retries',
  ],
  ['open', whole(0), 'max_docvalue_fields_search max_refresh_listeners'],
  ['open', whole(1), 'max_result_window max_inner_result_window max_rescore_window max_terms_count max_regex_length'],
  ['open', whole(1), 'max_slices_per_scroll analyze.max_token_count highlight.max_analyzed_offset'],
  ['open', whole(1), 'merge.scheduler.max_thread_count merge.scheduler.max_merge_count'],

  ['open', whole(1, 2 ** 63), 'mapping.depth.limit mapping.field_name_length.limit'],
  ['open', LIMIT, 'mapping.total_fields.limit mapping.nested_fields.limit mapping.nested_objects.limit'],
  ['open', LIMIT, 'soft_deletes.retention.operations'],
  ['open', FLAG, 'blocks.read blocks.write blocks.metadata blocks.read_only blocks.read_only_allow_delete hidden'],
  ['open', FLAG, 'requests.cache.enable warmer.enabled merge.scheduler.auto_throttle'],
  ['open', TIME, 'refresh_interval gc_deletes search.idle.after unassigned.node_left.delayed_timeout'],
  ['open', TIME, 'translog.sync_interval soft_deletes.retention_lease.period'],
  ['open', TIME, 'search.slowlog.threshold.* indexing.slowlog.threshold.*'],
  ['open', SIZE, 'translog.flush_threshold_size translog.generation_threshold_size flush_after_merge'],
  ['open', oneOf('request', 'async'), 'translog.durability'],
  ['open', matching(/^(?:false|\d+-(?:\d+|all))$/, 'false or a range such as 0-all'), 'auto_expand_replicas'],
  ['open', matching(/^(?:all|\d+)$/, 'all or a number'), 'write.wait_for_active_shards'],
  ['open', ANY, 'query.default_field compound_format merge.policy.* routing.allocation.* routing.rebalance.enable'],
  ['open', ANY, 'indexing.slowlog.source indexing.slowlog.reformat'],
  ['open', ANY, 'default_pipeline final_pipeline'],
]

const flavorGroups = (flavor: Flavor): Group[] =>
  flavor === 'elasticsearch'
    ? [
        ['private', ANY, 'creation_date'],
        [
          'closed',
          oneOf('default', 'best_compression', 'lucene_default', 'legacy_default', 'legacy_best_compression'),
          'codec',
        ],
        ['never', onlyAs('standard', 'lookup', 'time_series', 'logsdb'), 'mode'],
        ['never', ANY, 'routing_path time_series.start_time'],
        ['open', ANY, 'time_series.end_time'],
        ['never', FLAG, 'use_time_series_doc_values_format'],
        ['private', ANY, 'logsdb.sort_on_host_name logsdb.add_host_name_field'],
        ['never', onlyAs('stored', 'synthetic'), 'mapping.source.mode'],
        ['closed', whole(0), 'mapping.ignore_above'],
        ['closed', ANY, 'mapping.synthetic_source_keep mapping.exclude_source_vectors mapping.use_doc_values_skipper'],
        ['open', FLAG, 'mapping.total_fields.ignore_dynamic_beyond_limit highlight.weight_matches_mode.enabled'],
        ['open', FLAG, 'search.slowlog.include.user indexing.slowlog.include.user'],
        ['open', LIMIT, 'mapping.dimension_fields.limit mapping.nested_parents.limit mapping.array_objects.limit'],
        ['open', ANY, 'lifecycle.* top_metrics_max_size translog.flush_threshold_age dense_vector.*'],
      ]
    : [
        ['never', ANY, 'replication.type knn'],
        ['never', FLAG, 'composite_index'],
        ['closed', FLAG, 'append_only.enabled'],
        ['open', ANY, 'optimize_doc_id_lookup.fuzzy_set.*'],
        ['closed', whole(-1, 2 ** 63), 'creation_date'],
        [
          'closed',
          oneOf('default', 'lz4', 'best_compression', 'zlib', 'lucene_default', 'zstd', 'zstd_no_dict'),
          'codec',
        ],
        ['open', whole(2), 'max_adjacency_matrix_filters'],
        [
          'open',
          ANY,
          'search.slowlog.level indexing.slowlog.level translog.retention.age translog.retention.size mapper.dynamic',
        ],
        ['closed', whole(1, 6), 'codec.compression_level'],
        ['open', whole(0), 'number_of_search_replicas'],
        ['open', whole(1), 'max_slices_per_pit query.max_nested_depth'],
        ['open', FLAG, 'search.concurrent_segment_search.enabled query.derived_field.enabled merge_on_flush.enabled'],
        ['open', FLAG, 'use_compound_file search.star_tree_index.enabled'],
        ['open', oneOf('all', 'none', 'auto'), 'search.concurrent_segment_search.mode'],
        ['open', onlyAs('_none'), 'search.default_pipeline'],
        [
          'open',
          ANY,
          'knn.* plugins.* merge.policy merge.log_byte_size_policy.* merge_on_flush.* search.concurrent.max_slice_count',
        ],
      ]

/** The starts of the names of further settings that a server has and we lack. */
const LACKING: Readonly<Record<Flavor, RegExp>> = {
  elasticsearch:
    /^(?:time_series|dimensions|downsample|logsdb|synthetic_id|use_|seq_no|disable_sequence_numbers|recovery|store|mapping\.(?:doc_values|dynamic_strings|synthetic|flattened|index_disabled|semantic_text|use_)|look_(?:ahead|back)_time|data_path|fast_refresh|shard_limit|slice|bloom_filter)/,
  opensearch:
    /^(?:composite_|derived_source|ingestion_source|remote_store|searchable_snapshot|tier|pluggable|context|store|auto_force_merge|segment_replication|data_path|check_pending_flush|periodic_flush|auto_expand_search|blocks\.search_only|bulk\.|number_of_virtual|search\.throttled)/,
}

/** Enough steps of a name to find any group that it belongs to. */
const MAX_GROUP_STEPS = 5

const LISTS = [
  'sort.field',
  'sort.order',
  'sort.mode',
  'sort.missing',
  'query.default_field',
  'store.preload',
  'routing_path',
]

const tables: Partial<Record<Flavor, Record<string, KnownSetting>>> = {}

function tableOf(flavor: Flavor): Record<string, KnownSetting> {
  return (tables[flavor] ??= Object.fromEntries(
    [...sharedGroups(), ...flavorGroups(flavor)].flatMap(([changes, check, names]) =>
      names.split(' ').map((name) => [`index.${name}`, { changes, check, isList: LISTS.includes(name) }]),
    ),
  ))
}

/** Undefined for a name that a server does not know either. */
export function knownSetting(name: string, flavor: Flavor): KnownSetting | undefined {
  const table = tableOf(flavor)
  const groups = name.split('.', MAX_GROUP_STEPS).map((_, last, steps) => `${steps.slice(0, last).join('.')}.*`)
  const found = getMember(table, name) ?? groups.map((group) => getMember(table, group)).find(Boolean)
  if (!found && LACKING[flavor].test(name.slice('index.'.length))) throw unsupported(`the index setting [${name}]`)
  return found
}
