import { defineIndex } from 'typed-aggs'

export const mapped = defineIndex('varied', {
  mappings: {
    properties: {
      word: { type: 'keyword' },
      price: { type: 'double' },
      count: { type: 'integer' },
      serial: { type: 'unsigned_long' },
      day: { type: 'date' },
      flag: { type: 'boolean' },
      ip: { type: 'ip' },
      place: { type: 'geo_point' },
    },
  },
})

/** February holds no document, and May one without values. */
export const docs = [
  { word: 'a', price: 1.5, count: 1, serial: 5, day: '2024-01-05', flag: true, ip: '10.0.0.1', place: [2, 1] },
  { word: ['a', 'b'], price: 25, count: 3, serial: 7, day: '2024-03-05', flag: false, ip: '::1', place: [7, 5] },
  { word: 'c', price: 26, count: 4, day: '2024-04-06' },
  { day: '2024-05-01' },
]

const script = "doc.containsKey('count') && doc['count'].size() > 0 ? doc['count'].value : 0"
const numericKinds = ['min', 'avg', 'sum', 'stats', 'extended_stats', 'percentiles']
const numericInputs = [{ field: 'price', format: '0.0' }, { field: 'day' }, { field: 'flag' }, { script }]
const keyFields = ['word', 'count', 'serial', 'day', 'flag', 'ip']

/** Aggregations that both products have. */
export const common = [
  ...numericKinds.flatMap((kind) => numericInputs.map((input) => ({ [kind]: input }))),
  ...keyFields.flatMap((field) => [
    { terms: { field } },
    { significant_terms: { field, min_doc_count: 1 } },
    { multi_terms: { terms: [{ field }, { field: 'count' }] } },
  ]),
  ...[true, false].flatMap((keyed) => [
    { percentile_ranks: { field: 'price', keyed, values: [-1, 2, 1e7] } },
    { range: { field: 'price', keyed, ranges: [{ to: 2 }, { from: 2, to: 1e7 }] } },
    { date_range: { field: 'day', keyed, ranges: [{ to: '2024-02-01' }, { key: 'later', from: '2024-02-01' }] } },
    { ip_range: { field: 'ip', keyed, ranges: [{ mask: '10.0.0.0/8' }, { to: '10.0.0.5' }] } },
    { geo_distance: { field: 'place', keyed, origin: { lat: 0, lon: 0 }, ranges: [{ to: 500_000 }] } },
    { histogram: { field: 'price', keyed, interval: 10 } },
  ]),
  { median_absolute_deviation: { field: 'price' } },
  { terms: { field: 'price' } },
  { terms: { script, value_type: 'long' } },
  { filters: { other_bucket: true, filters: { a: { term: { word: 'a' } } } } },
  { geo_bounds: { field: 'place' } },
  { geo_centroid: { field: 'place' } },
  { top_hits: { size: 1, _source: ['word'] } },
  { scripted_metric: { map_script: 'state.a = 1', combine_script: 'state.a', reduce_script: 'states' } },
]

export const elasticsearchOnly = [
  ...keyFields.map((field) => ({ top_metrics: { metrics: { field }, sort: { _score: 'desc' } } })),
  { matrix_stats: { fields: ['price', 'count'] } },
  { boxplot: { field: 'price' } },
  { string_stats: { field: 'word', show_distribution: true } },
  { t_test: { a: { field: 'price' }, b: { field: 'count' } } },
  { ip_prefix: { field: 'ip', prefix_length: 8 } },
]

/** Pipelines over a sibling named `mean`, which is null in some months. */
export const pipelines = ['skip', 'insert_zeros'].flatMap((gap_policy) => [
  { derivative: { buckets_path: 'mean', gap_policy, unit: 'day', format: '0.0' } },
  { serial_diff: { buckets_path: 'mean', gap_policy } },
  { moving_fn: { buckets_path: 'mean', gap_policy, window: 2, script: 'MovingFunctions.unweightedAvg(values)' } },
  { bucket_script: { buckets_path: { mean: 'mean' }, gap_policy, script: 'params.mean / 0' } },
])
