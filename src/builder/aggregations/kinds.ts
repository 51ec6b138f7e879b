import type { Flavor } from '../../flavor.js'
import type { OptionNames } from '../check-options.js'
import type { Need } from '../fields/field-kinds.js'
import { HIT_OPTIONS } from '../hits/check-hits.js'

/**
 * `single` and `multi` hold one bucket or many. The rest of the families are pipelines: a `sibling` sums up the buckets
 * of an aggregation beside it, a `parent` works in each bucket around it, and a `sequential` one needs those in order.
 */
export type Family = 'metric' | 'single' | 'multi' | 'sibling' | 'parent' | 'sequential'

interface KindRules extends OptionNames {
  readonly family: Family
  /** What its `field` must be. */
  readonly needs?: Need
  /** The option that the builder's first argument fills, where that is not the field or the `buckets_path`. */
  readonly leading?: string
  /** The one product that has it. */
  readonly only?: Flavor
  /** The values that a path can name in its result. `value` need not be spelled out; `*` is any name. */
  readonly values?: readonly string[]
  /** The members of its buckets besides `doc_count` and the key, which a sub-aggregation must not be named after. */
  readonly members?: readonly string[]
}

const FIELD = ['field', 'missing', 'value_type'] as const
const SOURCE = [...FIELD, 'script'] as const
const FORMATTED = [...SOURCE, 'format'] as const
const SIZES = ['size', 'shard_size', 'min_doc_count', 'shard_min_doc_count'] as const
const BOUNDED = [...FORMATTED, 'offset', 'min_doc_count', 'extended_bounds', 'hard_bounds', 'order', 'keyed'] as const
const HEURISTICS = ['jlh', 'chi_square', 'gnd', 'mutual_information', 'percentage', 'script_heuristic'] as const
const SIGNIFICANCE = [...SIZES, ...HEURISTICS, 'include', 'exclude', 'background_filter'] as const
const PATH = ['buckets_path', 'format', 'gap_policy'] as const

const VALUE = ['value'] as const
const STATS = ['count', 'min', 'max', 'avg', 'sum'] as const
// prettier-ignore
const EXTENDED_STATS = [
  ...STATS, 'sum_of_squares', 'variance', 'variance_population', 'variance_sampling', 'std_deviation',
  'std_deviation_population', 'std_deviation_sampling', 'std_upper', 'std_lower', 'std_upper_population',
  'std_lower_population', 'std_upper_sampling', 'std_lower_sampling',
] as const
const BOUNDS = ['from', 'to', 'from_as_string', 'to_as_string'] as const
const SCORES = ['score', 'bg_count'] as const

const ELASTIC = { only: 'elasticsearch' } as const
const FIELD_OR_SCRIPT = ['field', 'script'] as const
const METRIC = { family: 'metric', required: [FIELD_OR_SCRIPT] } as const
const BY_VALUE = { family: 'multi', required: [FIELD_OR_SCRIPT] } as const
const SINGLE_VALUE = { ...METRIC, needs: 'numeric', options: FORMATTED, values: VALUE } as const
const RANGES = { family: 'multi', required: [FIELD_OR_SCRIPT, 'ranges'], members: BOUNDS } as const
const GRID = { ...BY_VALUE, needs: 'geo', options: [...FIELD, 'precision', 'bounds', 'size', 'shard_size'] } as const
const JOIN = { family: 'single', leading: 'type', required: ['type'], options: ['type'] } as const
const SIBLING = { family: 'sibling', required: ['buckets_path'], options: PATH, values: VALUE } as const
const PARENT = { ...SIBLING, family: 'parent' } as const
const SEQUENTIAL = { ...SIBLING, family: 'sequential' } as const
// prettier-ignore
const GEO_LINE = {
  ...ELASTIC, family: 'metric', required: ['point'], options: ['point', 'sort', 'include_sort', 'sort_order', 'size'],
} as const
// prettier-ignore
const ITEM_SETS = {
  ...ELASTIC, family: 'metric', required: ['fields'],
  options: ['fields', 'minimum_set_size', 'minimum_support', 'size', 'filter', 'execution_hint'],
} as const

/** Every kind of aggregation, by its wire name. Options, results, schemas and methods are all typed against it. */
// prettier-ignore
export const KINDS = {
  avg: SINGLE_VALUE,
  min: SINGLE_VALUE,
  max: SINGLE_VALUE,
  sum: SINGLE_VALUE,
  value_count: { ...SINGLE_VALUE, needs: 'values' },
  cardinality: { ...SINGLE_VALUE, needs: 'values', options: [...SOURCE, 'precision_threshold', 'execution_hint', 'rehash'] },
  median_absolute_deviation: { ...SINGLE_VALUE, needs: 'number', options: [...FORMATTED, 'compression', 'execution_hint'] },
  weighted_avg: {
    family: 'metric', required: ['value', 'weight'], options: ['value', 'weight', 'format', 'value_type'], values: VALUE,
  },
  stats: { ...SINGLE_VALUE, values: STATS },
  extended_stats: { ...SINGLE_VALUE, options: [...FORMATTED, 'sigma'], values: EXTENDED_STATS },
  percentiles: { ...SINGLE_VALUE, options: [...FORMATTED, 'percents', 'keyed', 'hdr', 'tdigest'], values: ['*'] },
  percentile_ranks: {
    ...SINGLE_VALUE, required: [FIELD_OR_SCRIPT, 'values'], options: [...FORMATTED, 'values', 'keyed', 'hdr', 'tdigest'],
    values: ['*'],
  },
  boxplot: {
    ...METRIC, ...ELASTIC, needs: 'number', options: [...FORMATTED, 'compression', 'execution_hint'],
    values: ['min', 'max', 'q1', 'q2', 'q3', 'lower', 'upper'],
  },
  string_stats: {
    ...METRIC, ...ELASTIC, needs: 'keyword', options: [...SOURCE, 'show_distribution'],
    values: ['count', 'min_length', 'max_length', 'avg_length', 'entropy'],
  },
  matrix_stats: { family: 'metric', leading: 'fields', required: ['fields'], options: ['fields', 'missing', 'mode'], values: ['*'] },
  rate: { ...ELASTIC, family: 'metric', needs: 'number', options: [...FORMATTED, 'unit', 'mode'], values: VALUE },
  t_test: { ...ELASTIC, family: 'metric', required: ['a', 'b'], options: ['a', 'b', 'type', 'format'], values: VALUE },
  geo_bounds: { ...METRIC, needs: 'geo', options: [...FIELD, 'wrap_longitude'], values: ['*'] },
  geo_centroid: { ...METRIC, needs: 'geo', options: SOURCE, values: ['*'] },
  cartesian_bounds: { ...METRIC, ...ELASTIC, needs: 'cartesian', options: SOURCE, values: ['*'] },
  cartesian_centroid: { ...METRIC, ...ELASTIC, needs: 'cartesian', options: SOURCE, values: ['*'] },
  geo_line: GEO_LINE,
  line: GEO_LINE,
  frequent_item_sets: ITEM_SETS,
  frequent_items: ITEM_SETS,
  scripted_metric: {
    family: 'metric', required: ['map_script'], values: VALUE,
    options: ['init_script', 'map_script', 'combine_script', 'reduce_script', 'params'],
  },
  top_hits: { family: 'metric', options: HIT_OPTIONS, values: ['*'] },
  top_metrics: { ...ELASTIC, family: 'metric', required: ['metrics', 'sort'], options: ['metrics', 'sort', 'size'], values: ['*'] },

  filter: { family: 'single', options: [] },
  global: { family: 'single', options: [] },
  missing: { family: 'single', needs: 'values', required: [FIELD_OR_SCRIPT], options: FORMATTED },
  nested: { family: 'single', leading: 'path', required: ['path'], options: ['path'] },
  reverse_nested: { family: 'single', leading: 'path', options: ['path'] },
  children: JOIN,
  parent: JOIN,
  sampler: { family: 'single', options: ['shard_size'] },
  diversified_sampler: {
    family: 'single', needs: 'terms', required: [FIELD_OR_SCRIPT],
    options: [...SOURCE, 'shard_size', 'max_docs_per_value', 'execution_hint'],
  },
  random_sampler: {
    ...ELASTIC, family: 'single', required: ['probability'], options: ['probability', 'seed', 'shard_seed'],
    members: ['probability', 'seed', 'shard_seed'],
  },

  terms: {
    ...BY_VALUE, needs: 'terms', members: ['doc_count_error_upper_bound'],
    options: [...FORMATTED, ...SIZES, 'order', 'include', 'exclude', 'collect_mode', 'execution_hint', 'show_term_doc_count_error'],
  },
  multi_terms: {
    family: 'multi', leading: 'terms', required: ['terms'], members: ['doc_count_error_upper_bound'],
    options: [...SIZES, 'terms', 'order', 'collect_mode', 'show_term_doc_count_error'],
  },
  rare_terms: { ...BY_VALUE, needs: 'discrete', options: [...FORMATTED, 'max_doc_count', 'precision', 'include', 'exclude'] },
  significant_terms: {
    ...BY_VALUE, needs: 'discrete', options: [...FORMATTED, ...SIGNIFICANCE, 'execution_hint', 'p_value'], members: SCORES,
  },
  significant_text: {
    family: 'multi', needs: 'text', required: ['field'], members: SCORES,
    options: ['field', ...SIGNIFICANCE, 'filter_duplicate_text', 'source_fields'],
  },
  categorize_text: {
    ...ELASTIC, family: 'multi', needs: 'text', required: ['field'], members: ['regex', 'max_matching_length'],
    options: [
      'field', ...SIZES, 'max_unique_tokens', 'max_matched_tokens', 'similarity_threshold', 'categorization_filters',
      'categorization_analyzer',
    ],
  },
  histogram: { family: 'multi', needs: 'histogram', required: [FIELD_OR_SCRIPT, 'interval'], options: [...BOUNDED, 'interval'] },
  date_histogram: {
    ...BY_VALUE, needs: 'date', options: [...BOUNDED, 'calendar_interval', 'fixed_interval', 'interval', 'time_zone'],
  },
  auto_date_histogram: { ...BY_VALUE, needs: 'date', options: [...FORMATTED, 'buckets', 'minimum_interval', 'time_zone'] },
  variable_width_histogram: {
    ...BY_VALUE, needs: 'number', options: [...FORMATTED, 'buckets', 'shard_size', 'initial_buffer'],
    members: ['min', 'max', 'min_as_string', 'max_as_string'],
  },
  range: { ...RANGES, needs: 'numeric', options: [...FORMATTED, 'ranges', 'keyed'] },
  date_range: { ...RANGES, needs: 'date', options: [...FORMATTED, 'ranges', 'keyed', 'time_zone'] },
  ip_range: { ...RANGES, needs: 'ip', options: [...FIELD, 'ranges', 'keyed'] },
  geo_distance: {
    ...RANGES, needs: 'point', required: [FIELD_OR_SCRIPT, 'origin', 'ranges'],
    options: [...SOURCE, 'ranges', 'keyed', 'origin', 'unit', 'distance_type'],
  },
  ip_prefix: {
    ...ELASTIC, family: 'multi', needs: 'ip', required: ['field', 'prefix_length'],
    options: [...FIELD, 'prefix_length', 'is_ipv6', 'append_prefix_length', 'keyed', 'min_doc_count'],
    members: ['is_ipv6', 'prefix_length', 'netmask'],
  },
  filters: {
    family: 'multi', leading: 'filters', required: ['filters'], options: ['filters', 'other_bucket', 'other_bucket_key', 'keyed'],
  },
  adjacency_matrix: { family: 'multi', leading: 'filters', required: ['filters'], options: ['filters', 'separator', 'show_only_intersecting'] },
  composite: { family: 'multi', leading: 'sources', required: ['sources'], options: ['sources', 'size', 'after'] },
  geohash_grid: GRID,
  geotile_grid: GRID,
  geohex_grid: GRID,
  time_series: { ...ELASTIC, family: 'multi', options: ['size', 'keyed'] },

  avg_bucket: SIBLING,
  min_bucket: SIBLING,
  max_bucket: SIBLING,
  sum_bucket: SIBLING,
  stats_bucket: { ...SIBLING, values: STATS },
  extended_stats_bucket: { ...SIBLING, options: [...PATH, 'sigma'], values: EXTENDED_STATS },
  percentiles_bucket: { ...SIBLING, options: [...PATH, 'percents', 'keyed'], values: ['*'] },
  bucket_correlation: { ...SIBLING, ...ELASTIC, required: ['buckets_path', 'function'], options: ['buckets_path', 'function'] },
  bucket_count_ks_test: {
    ...SIBLING, ...ELASTIC, options: ['buckets_path', 'alternative', 'fractions', 'sampling_method'], values: ['*'],
  },
  change_point: { ...SIBLING, ...ELASTIC, values: ['*'] },

  bucket_script: { ...PARENT, required: ['buckets_path', 'script'], options: [...PATH, 'script'] },
  bucket_selector: { family: 'parent', required: ['buckets_path', 'script'], options: ['buckets_path', 'gap_policy', 'script'] },
  bucket_sort: { family: 'parent', options: ['sort', 'from', 'size', 'gap_policy'] },
  normalize: { ...PARENT, ...ELASTIC, required: ['buckets_path', 'method'], options: [...PATH, 'method'] },
  inference: {
    ...PARENT, ...ELASTIC, required: ['buckets_path', 'model_id'], options: ['buckets_path', 'model_id', 'inference_config'],
    values: ['value', '*'],
  },

  derivative: { ...SEQUENTIAL, options: [...PATH, 'unit'], values: ['value', 'normalized_value'] },
  cumulative_sum: { ...SEQUENTIAL, options: ['buckets_path', 'format'] },
  cumulative_cardinality: { ...SEQUENTIAL, ...ELASTIC, options: ['buckets_path', 'format'] },
  serial_diff: { ...SEQUENTIAL, options: [...PATH, 'lag'] },
  moving_fn: { ...SEQUENTIAL, required: ['buckets_path', 'script', 'window'], options: [...PATH, 'script', 'window', 'shift'] },
  moving_avg: { ...SEQUENTIAL, only: 'opensearch', options: [...PATH, 'model', 'settings', 'window', 'minimize', 'predict'] },
  moving_percentiles: {
    ...SEQUENTIAL, ...ELASTIC, required: ['buckets_path', 'window'], options: ['buckets_path', 'window', 'shift'], values: ['*'],
  },
} as const satisfies Record<string, KindRules>

export type Kind = keyof typeof KINDS

export function isKind(name: string): name is Kind {
  return Object.hasOwn(KINDS, name)
}

export function rulesOf(kind: Kind): KindRules {
  return KINDS[kind]
}

export function holdsBuckets(kind: Kind): boolean {
  const { family } = KINDS[kind]
  return family === 'single' || family === 'multi'
}
