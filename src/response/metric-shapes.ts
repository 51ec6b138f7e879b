import type { KindsOf } from '../../types/aggregations/kinds.js'
import type { Aggregation, Aggregations } from '../builder/aggregations/aggregation.js'
import { targetOf } from '../builder/aggregations/paths.js'
import type { FieldKind } from '../builder/fields/field-kinds.js'
import { listOf, type Options } from '../builder/snapshot.js'
import { doubleText } from '../java/number-text.js'
import { formattedValue, optionalTwin, sourceKind, spellingOf, twin, type Context, type Spelling } from './context.js'
import { hitsShape } from './hits-shape.js'
import {
  ANY_OBJECT,
  BOOLEAN,
  COUNT,
  DOUBLE,
  DOUBLE_OR_NULL,
  STRING,
  UNKNOWN,
  each,
  list,
  maybe,
  object,
  oneOf,
  orNull,
  record,
  scalar,
  type Members,
  type ScalarShape,
} from './shape.js'
import { applySchema } from './user-schema.js'

/** A metric or a pipeline, in its place. */
interface Leaf {
  readonly aggregation: Aggregation
  readonly options: Options
  readonly context: Context
  readonly siblings: Aggregations
}

const DEFAULT_PERCENTS = [1, 5, 25, 50, 75, 95, 99]
const STATS = ['min', 'max', 'avg', 'sum']
const VARIANCES = ['sum_of_squares', 'variance', 'variance_population', 'variance_sampling']
const DEVIATIONS = ['std_deviation', 'std_deviation_population', 'std_deviation_sampling']
const BOUNDS = ['upper', 'lower', 'upper_population', 'lower_population', 'upper_sampling', 'lower_sampling']
const QUARTILES = ['min', 'max', 'q1', 'q2', 'q3', 'lower', 'upper']

const twinsOf = (names: readonly string[]): string[] => names.map((name) => `${name}_as_string`)

function kindOf({ context, options }: Leaf): FieldKind {
  return options['buckets_path'] === undefined ? sourceKind(context, options, 'float') : 'float'
}

const spelling = (leaf: Leaf): Spelling => spellingOf(kindOf(leaf), leaf.options)

const nullableValue = (leaf: Leaf): Members => ({
  value: DOUBLE_OR_NULL,
  value_as_string: optionalTwin(spelling(leaf)),
})
const total = (leaf: Leaf): Members => ({ value: DOUBLE, value_as_string: twin(spelling(leaf)) })
const count = (): Members => ({ value: COUNT })
const extreme = (leaf: Leaf): Members => ({ ...nullableValue(leaf), keys: list(STRING) })

const stats = (leaf: Leaf): Members => ({
  count: COUNT,
  ...each(['min', 'max', 'avg'], DOUBLE_OR_NULL),
  sum: DOUBLE,
  ...each(twinsOf(STATS), optionalTwin(spelling(leaf), formattedValue(kindOf(leaf)))),
})

function extendedStats(leaf: Leaf): Members {
  const kind = kindOf(leaf)
  // Elasticsearch sends null where a variance is too large to be spelled as a date.
  const variance = kind === 'date' || kind === 'unknown' ? orNull(formattedValue(kind)) : formattedValue(kind)
  return {
    ...stats(leaf),
    ...each([...VARIANCES, ...DEVIATIONS], DOUBLE_OR_NULL),
    std_deviation_bounds: object(each(BOUNDS, DOUBLE_OR_NULL)),
    ...each(twinsOf(VARIANCES), optionalTwin(spelling(leaf), variance)),
    ...each(twinsOf(DEVIATIONS), optionalTwin(spelling(leaf))),
    std_deviation_bounds_as_string: optionalTwin(spelling(leaf), object(each(BOUNDS, STRING))),
  }
}

function percentiles(leaf: Leaf): Members {
  const { keyed, percents, values } = leaf.options
  if (keyed === false) return { values: list(object({ key: DOUBLE, ...nullableValue(leaf) })) }
  const keys = (listOf(values ?? percents ?? DEFAULT_PERCENTS) as number[]).map(doubleText)
  return { values: object({ ...each(keys, DOUBLE_OR_NULL), ...each(twinsOf(keys), optionalTwin(spelling(leaf))) }) }
}

/** It has the shape of the percentiles that it reads. */
function movingPercentiles(leaf: Leaf): Members {
  const target = targetOf(String(leaf.options['buckets_path']).split('>'), leaf.siblings)
  return target?.kind === 'percentiles'
    ? percentiles({ ...leaf, options: target.options as Options })
    : { values: UNKNOWN }
}

/** A field with a format of its own, as dates, booleans and unsigned longs have, gives its values as text. */
function topMetric(context: Context, metric: Options): ScalarShape {
  const kind = sourceKind(context, metric, 'unknown')
  if (kind === 'integer' || kind === 'float') return DOUBLE_OR_NULL
  if (context.fields.get(String(metric['field']))?.type === 'long') return scalar('long', 'null')
  return kind === 'unknown' ? scalar('string', 'wide', 'null') : orNull(STRING)
}

function topMetrics({ context, options }: Leaf): Members {
  const fields = (listOf(options['metrics']) as Options[]).map(
    (metric) => [String(metric['field']), topMetric(context, metric)] as const,
  )
  return {
    top: list(object({ sort: list(scalar('string', 'whole', 'null')), metrics: object(Object.fromEntries(fields)) })),
  }
}

function bounds(...axes: string[]): () => Members {
  return () => ({ bounds: maybe(object(each(['top_left', 'bottom_right'], object(each(axes, DOUBLE))))) })
}

function centroid(...axes: string[]): () => Members {
  return () => ({ location: maybe(object(each(axes, DOUBLE))), count: COUNT })
}

const geoLine = (): Members => ({
  type: oneOf(['Feature']),
  geometry: object({ type: oneOf(['LineString', 'Point']), coordinates: list(UNKNOWN) }),
  properties: object({ complete: BOOLEAN, sort_values: maybe(list(DOUBLE)) }),
})

const itemSets = (): Members => ({
  buckets: list(object({ key: record(list(scalar('string', 'count', 'boolean'))), doc_count: COUNT, support: DOUBLE })),
})

const matrixField = (): Members => ({
  name: STRING,
  count: COUNT,
  ...each(['mean', 'variance', 'skewness', 'kurtosis'], DOUBLE),
  ...each(['covariance', 'correlation'], record(DOUBLE)),
})

type LeafKind = Exclude<KindsOf<'metric' | 'sibling' | 'parent' | 'sequential'>, 'bucket_selector' | 'bucket_sort'>

/** The members of each metric's and pipeline's result. `types/results` says the same to the compiler. */
export const LEAF_MEMBERS: Readonly<Record<LeafKind, (leaf: Leaf) => Members>> = {
  avg: nullableValue,
  min: nullableValue,
  max: nullableValue,
  sum: total,
  value_count: count,
  cardinality: count,
  median_absolute_deviation: nullableValue,
  weighted_avg: nullableValue,
  stats,
  extended_stats: extendedStats,
  percentiles,
  percentile_ranks: percentiles,
  boxplot: (leaf) => ({ ...each(QUARTILES, DOUBLE), ...each(twinsOf(QUARTILES), optionalTwin(spelling(leaf))) }),
  string_stats: ({ options }) => ({
    count: COUNT,
    ...each(['min_length', 'max_length', 'avg_length'], DOUBLE_OR_NULL),
    entropy: DOUBLE,
    distribution: options['show_distribution'] === true && { is: 'nullable', shape: record(DOUBLE) },
  }),
  matrix_stats: () => ({ doc_count: COUNT, fields: maybe(list(object(matrixField()))) }),
  rate: total,
  t_test: nullableValue,
  geo_bounds: bounds('lat', 'lon'),
  geo_centroid: centroid('lat', 'lon'),
  cartesian_bounds: bounds('x', 'y'),
  cartesian_centroid: centroid('x', 'y'),
  geo_line: geoLine,
  line: geoLine,
  frequent_item_sets: itemSets,
  frequent_items: itemSets,
  scripted_metric: ({ aggregation: { schema } }) => ({
    value: schema ? { is: 'custom', read: (value, path) => applySchema(schema, value, path) } : UNKNOWN,
  }),
  top_hits: ({ context, options }) => ({ hits: hitsShape(context, options) }),
  top_metrics: topMetrics,

  avg_bucket: nullableValue,
  min_bucket: extreme,
  max_bucket: extreme,
  sum_bucket: total,
  stats_bucket: stats,
  extended_stats_bucket: extendedStats,
  percentiles_bucket: percentiles,
  bucket_correlation: nullableValue,
  bucket_count_ks_test: () => each(['less', 'greater', 'two_sided'], maybe(DOUBLE)),
  change_point: () => ({
    type: record(ANY_OBJECT),
    bucket: maybe(object({ key: scalar('string', 'count'), doc_count: COUNT })),
  }),

  bucket_script: nullableValue,
  normalize: nullableValue,
  inference: () => ({
    value: maybe(scalar('string', 'count', 'boolean', 'null')),
    warning: maybe(STRING),
    ...each(['feature_importance', 'top_classes'], maybe(list(ANY_OBJECT))),
    ...each(['prediction_probability', 'prediction_score'], maybe(DOUBLE)),
  }),

  derivative: (leaf) => ({
    ...nullableValue(leaf),
    ...(leaf.options['unit'] !== undefined && {
      normalized_value: DOUBLE_OR_NULL,
      normalized_value_as_string: optionalTwin(spelling(leaf)),
    }),
  }),
  cumulative_sum: total,
  cumulative_cardinality: total,
  serial_diff: total,
  moving_fn: nullableValue,
  moving_avg: nullableValue,
  moving_percentiles: movingPercentiles,
}
