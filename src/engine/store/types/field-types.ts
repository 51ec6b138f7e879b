import type { Flavor } from '../../../flavor.js'
import { getMember } from '../../../json/json.js'
import { AGGREGATE_METRIC_DOUBLE } from './aggregate-metric.js'
import { DATE, DATE_NANOS } from './dates.js'
import { EXPONENTIAL_HISTOGRAM } from './exponential-histogram.js'
import type { FieldType } from './field-type.js'
import { FLATTENED, FLAT_OBJECT } from './flattened.js'
import { GEO_POINT } from './geo-point.js'
import { GEO_SHAPE } from './geo-shape.js'
import { SEMANTIC_VERSION } from './semantic-version.js'
import { STAR_TREE } from './star-tree.js'
import { HISTOGRAM } from './histogram.js'
import { JOIN } from './join.js'
import { CONSTANT_KEYWORD, KEYWORD, WILDCARD } from './keywords.js'
import { SCALED_FLOAT, TOKEN_COUNT, floatingType, integerType } from './numbers.js'
import { OPAQUE, OPAQUE_TYPES } from './opaque.js'
import { RANGE } from './ranges.js'
import { BINARY, BOOLEAN, IP } from './scalars.js'
import { MATCH_ONLY_TEXT, SEARCH_AS_YOU_TYPE, TEXT } from './text.js'
import { VERSION } from './version.js'

const SHARED: Readonly<Record<string, FieldType>> = {
  keyword: KEYWORD,
  constant_keyword: CONSTANT_KEYWORD,
  wildcard: WILDCARD,
  text: TEXT,
  match_only_text: MATCH_ONLY_TEXT,
  search_as_you_type: SEARCH_AS_YOU_TYPE,
  byte: integerType('byte'),
  short: integerType('short'),
  integer: integerType('integer'),
  long: integerType('long'),
  unsigned_long: integerType('unsigned_long'),
  half_float: floatingType('half_float'),
  float: floatingType('float'),
  double: floatingType('double'),
  scaled_float: SCALED_FLOAT,
  token_count: TOKEN_COUNT,
  boolean: BOOLEAN,
  date: DATE,
  date_nanos: DATE_NANOS,
  ip: IP,
  binary: BINARY,
  geo_point: GEO_POINT,
  integer_range: RANGE,
  long_range: RANGE,
  float_range: RANGE,
  double_range: RANGE,
  date_range: RANGE,
  ip_range: RANGE,
  join: JOIN,
}

/** The types whose values can be searched and aggregated. */
export const FIELD_TYPES: Readonly<Record<Flavor, Readonly<Record<string, FieldType>>>> = {
  elasticsearch: {
    ...SHARED,
    flattened: FLATTENED,
    histogram: HISTOGRAM,
    version: VERSION,
    exponential_histogram: EXPONENTIAL_HISTOGRAM,
    aggregate_metric_double: AGGREGATE_METRIC_DOUBLE,
  },
  opensearch: {
    ...SHARED,
    flat_object: FLAT_OBJECT,
    geo_shape: GEO_SHAPE,
    star_tree: STAR_TREE,
    version: SEMANTIC_VERSION,
  },
}

export function fieldType(type: string, flavor: Flavor): FieldType | undefined {
  return getMember(FIELD_TYPES[flavor], type) ?? (OPAQUE_TYPES[flavor].includes(type) ? OPAQUE : undefined)
}
