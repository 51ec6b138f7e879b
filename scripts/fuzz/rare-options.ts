import type { Json, JsonObject } from '../../src/json/json.js'
import type { World } from './data.js'
import { ZONES } from './queries.js'

type Choices = Record<string, readonly Json[] | (() => Json)>

const CHANCE = 0.06
const DATE_FORMATS = ['yyyy-MM-dd', 'epoch_second', 'strict_date_optional_time_nanos']

const box = ({ random }: World): Json => ({
  top_left: { lat: random.int(1, 70), lon: random.int(-180, 180) },
  bottom_right: { lat: random.int(-70, 0), lon: random.int(-180, 180) },
})

const picking: Choices = { collect_mode: ['breadth_first', 'depth_first'] }
const significance: Choices = { shard_size: [3, 8], shard_min_doc_count: [2], exclude: [['ash', 'red']] }
const grid = (world: World): Choices => ({ bounds: () => box(world), shard_size: [4], missing: ['10,20'] })
const printed: Choices = { format: ['0.00', '#.#E0'] }

const OPTIONS: Record<string, (world: World) => Choices> = {
  terms: () => ({ ...picking, execution_hint: ['map', 'global_ordinals'] }),
  multi_terms: () => ({ ...picking, shard_size: [3, 8], min_doc_count: [0, 2], show_term_doc_count_error: [true] }),
  rare_terms: () => ({ exclude: [['9', '10']] }),
  significant_terms: () => ({ ...significance, exclude: [['9', '1']], execution_hint: ['map'], min_doc_count: [0, 3] }),
  significant_text: () => ({ ...significance, filter_duplicate_text: [true] }),
  histogram: () => printed,
  auto_date_histogram: () => ({ minimum_interval: ['minute', 'day', 'month'], format: DATE_FORMATS }),
  range: () => ({ ...printed, keyed: [true], missing: [4] }),
  date_range: () => ({ keyed: [true], time_zone: ZONES, missing: ['2021-01-01'] }),
  ip_range: () => ({ keyed: [true], missing: ['10.0.0.3'] }),
  geo_distance: () => ({ keyed: [true], distance_type: ['plane'], missing: ['10,20'] }),
  geohash_grid: grid,
  geotile_grid: grid,
  filters: ({ flavor }) => ({ other_bucket_key: ['rest'], ...(flavor === 'elasticsearch' && { keyed: [false] }) }),
  adjacency_matrix: () => ({ separator: ['+'] }),
  diversified_sampler: () => ({ execution_hint: ['map', 'bytes_hash'] }),
  cardinality: () => ({ precision_threshold: [0, 10] }),
  median_absolute_deviation: () => ({ ...printed, compression: [20] }),
  weighted_avg: () => printed,
  geo_bounds: () => ({ wrap_longitude: [false], missing: ['10,20'] }),
  derivative: () => ({ ...printed, unit: ['1d'] }),
  cumulative_sum: () => printed,
  serial_diff: () => printed,
  bucket_script: () => printed,
  avg_bucket: () => printed,
  max_bucket: () => printed,
  stats_bucket: () => printed,
  extended_stats_bucket: () => ({ ...printed, sigma: [1] }),
  percentiles_bucket: () => ({ ...printed, percents: [[0, 33.3, 100]], keyed: [false] }),
}

/** Now and then adds options that few requests have, to each aggregation of a level and below it. */
export function addRareOptions(world: World, aggs: JsonObject): void {
  for (const node of Object.values(aggs) as Record<string, JsonObject>[]) {
    const [kind] = Object.keys(node)
    Object.assign(node[kind], world.random.some(CHANCE, OPTIONS[kind]?.(world) ?? {}))
    if (world.random.chance(CHANCE / 4)) node.meta = { note: kind }
    if (node.aggs) addRareOptions(world, node.aggs)
  }
}
