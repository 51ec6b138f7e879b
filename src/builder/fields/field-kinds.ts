/** Mapping types that behave alike share a kind. The types of `types/fields` are derived from these tables. */
export const KIND_OF_TYPE = {
  keyword: 'keyword',
  constant_keyword: 'keyword',
  counted_keyword: 'keyword',
  icu_collation_keyword: 'keyword',
  wildcard: 'keyword',
  version: 'keyword',
  flattened: 'keyword',
  flat_object: 'keyword',
  join: 'keyword',
  binary: 'keyword',
  text: 'text',
  match_only_text: 'text',
  annotated_text: 'text',
  pattern_text: 'text',
  semantic_text: 'text',
  search_as_you_type: 'text',
  byte: 'integer',
  short: 'integer',
  integer: 'integer',
  token_count: 'integer',
  long: 'long',
  unsigned_long: 'long',
  double: 'float',
  float: 'float',
  half_float: 'float',
  scaled_float: 'float',
  date: 'date',
  date_nanos: 'date',
  boolean: 'boolean',
  ip: 'ip',
  geo_point: 'geo_point',
  geo_shape: 'geo_shape',
  point: 'cartesian',
  shape: 'cartesian',
  integer_range: 'number_range',
  long_range: 'number_range',
  float_range: 'number_range',
  double_range: 'number_range',
  date_range: 'date_range',
  ip_range: 'ip_range',
  histogram: 'histogram',
  aggregate_metric_double: 'histogram',
  object: 'object',
  passthrough: 'object',
  nested: 'nested',
  dense_vector: 'special',
  sparse_vector: 'special',
  knn_vector: 'special',
  rank_feature: 'special',
  rank_features: 'special',
  completion: 'special',
  percolator: 'special',
} as const

/** A plugin's type, or a field of an index with no mapping, is `unknown`: it is taken everywhere. */
export type FieldKind = (typeof KIND_OF_TYPE)[keyof typeof KIND_OF_TYPE] | 'unknown'

/** Fields that every index has. */
export const METADATA_FIELDS = {
  _index: 'keyword',
  _id: 'keyword',
  _routing: 'keyword',
  _ignored: 'keyword',
} as const

/**
 * What each use of a field needs: the kinds that it takes, and whether it reads doc values, which `text` has only with
 * `fielddata`. `wanted` completes the sentence that refuses any other field.
 */
export const NEEDS = {
  numeric: {
    wanted: 'a numeric, date or boolean field',
    docValues: true,
    kinds: ['integer', 'long', 'float', 'date', 'boolean', 'histogram'],
  },
  number: { wanted: 'a numeric field', docValues: true, kinds: ['integer', 'long', 'float', 'histogram'] },
  histogram: {
    wanted: 'a numeric, date or range field',
    docValues: true,
    kinds: ['integer', 'long', 'float', 'date', 'boolean', 'histogram', 'number_range', 'date_range'],
  },
  date: { wanted: 'a date field', docValues: true, kinds: ['date', 'date_range', 'long'] },
  terms: {
    wanted: 'a keyword, numeric, date, boolean or ip field',
    docValues: true,
    kinds: ['keyword', 'text', 'integer', 'long', 'float', 'date', 'boolean', 'ip'],
  },
  discrete: {
    wanted: 'a keyword, integer, date, boolean or ip field',
    docValues: true,
    kinds: ['keyword', 'text', 'integer', 'long', 'date', 'boolean', 'ip'],
  },
  values: {
    wanted: 'a field with doc values',
    docValues: true,
    // prettier-ignore
    kinds: [
      'keyword', 'text', 'integer', 'long', 'float', 'date', 'boolean', 'ip', 'geo_point', 'geo_shape', 'cartesian',
      'number_range', 'date_range', 'ip_range', 'histogram',
    ],
  },
  keyword: { wanted: 'a keyword field', docValues: true, kinds: ['keyword', 'text'] },
  ip: { wanted: 'an ip field', docValues: true, kinds: ['ip'] },
  point: { wanted: 'a geo_point field', docValues: false, kinds: ['geo_point'] },
  geo: { wanted: 'a geo_point or geo_shape field', docValues: false, kinds: ['geo_point', 'geo_shape'] },
  cartesian: { wanted: 'a point or shape field', docValues: false, kinds: ['cartesian'] },
  text: { wanted: 'a text or keyword field', docValues: false, kinds: ['keyword', 'text'] },
  searchable: {
    wanted: 'a field that holds text, numbers, dates, booleans or addresses',
    docValues: false,
    // prettier-ignore
    kinds: [
      'keyword', 'text', 'integer', 'long', 'float', 'date', 'boolean', 'ip', 'number_range', 'date_range', 'ip_range',
    ],
  },
  any: {
    wanted: 'a field',
    docValues: false,
    // prettier-ignore
    kinds: [
      'keyword', 'text', 'integer', 'long', 'float', 'date', 'boolean', 'ip', 'geo_point', 'geo_shape', 'cartesian',
      'number_range', 'date_range', 'ip_range', 'histogram', 'object', 'nested', 'special',
    ],
  },
} as const

export type Need = keyof typeof NEEDS
