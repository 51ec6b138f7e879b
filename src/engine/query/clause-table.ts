import type { Flavor } from '../../flavor.js'
import { combinedFields } from './clauses/combined-fields.js'
import { bool, boosting, constantScoreClause, disMax, matchAll, matchNone, wrapper } from './clauses/compound.js'
import { match, matchBoolPrefix, matchPhrase, matchPhrasePrefix, multiMatch } from './clauses/full-text.js'
import { functionScore } from './clauses/function-score.js'
import { geoBoundingBox, geoDistance, geoGrid, geoPolygon, geoShape } from './clauses/geo.js'
import { intervals } from './clauses/intervals.js'
import { hasChild, hasParent, nested, parentId } from './clauses/joining.js'
import { patternClause } from './clauses/patterns.js'
import { queryString, simpleQueryString } from './clauses/query-strings.js'
import * as spans from './clauses/spans.js'
import { distanceFeature, script, scriptScore } from './clauses/specialized.js'
import { exists, ids, range, term } from './clauses/term-level.js'
import { terms, termsSet } from './clauses/terms.js'
import type { ClauseParser } from './query.js'

interface Clause {
  /** Absent where the offline cluster refuses the clause as unsupported. */
  readonly parse?: ClauseParser
  /** The one product that has the clause. Absent where both do. */
  readonly only?: Flavor
}

/** Every query clause of either product. */
export const CLAUSES: Readonly<Record<string, Clause>> = {
  match_all: { parse: matchAll },
  match_none: { parse: matchNone },
  term: { parse: term },
  terms: { parse: terms },
  terms_set: { parse: termsSet },
  range: { parse: range },
  exists: { parse: exists },
  ids: { parse: ids },
  prefix: { parse: patternClause('prefix') },
  wildcard: { parse: patternClause('wildcard') },
  regexp: { parse: patternClause('regexp') },
  fuzzy: { parse: patternClause('fuzzy') },
  match: { parse: match },
  match_phrase: { parse: matchPhrase },
  match_phrase_prefix: { parse: matchPhrasePrefix },
  match_bool_prefix: { parse: matchBoolPrefix },
  multi_match: { parse: multiMatch },
  combined_fields: { parse: combinedFields },
  query_string: { parse: queryString },
  simple_query_string: { parse: simpleQueryString },
  intervals: { parse: intervals },
  span_term: { parse: spans.spanTerm },
  span_multi: { parse: spans.spanMulti },
  span_near: { parse: spans.spanNear },
  span_gap: { parse: spans.spanGap },
  span_or: { parse: spans.spanOr },
  span_not: { parse: spans.spanNot },
  span_first: { parse: spans.spanFirst },
  span_containing: { parse: spans.spanContaining },
  span_within: { parse: spans.spanWithin },
  span_field_masking: { parse: spans.spanFieldMasking },
  field_masking_span: { parse: spans.spanFieldMasking },
  bool: { parse: bool },
  boosting: { parse: boosting },
  constant_score: { parse: constantScoreClause },
  dis_max: { parse: disMax },
  function_score: { parse: functionScore },
  script_score: { parse: scriptScore },
  script: { parse: script },
  distance_feature: { parse: distanceFeature },
  wrapper: { parse: wrapper },
  nested: { parse: nested },
  has_child: { parse: hasChild },
  has_parent: { parse: hasParent },
  parent_id: { parse: parentId },
  geo_bounding_box: { parse: geoBoundingBox },
  geo_distance: { parse: geoDistance },
  geo_polygon: { parse: geoPolygon },
  geo_shape: { parse: geoShape },
  geo_grid: { parse: geoGrid, only: 'elasticsearch' },

  more_like_this: {},
  percolate: {},
  rank_feature: {},
  knn: {},
  pinned: { only: 'elasticsearch' },
  rule: { only: 'elasticsearch' },
  semantic: { only: 'elasticsearch' },
  shape: { only: 'elasticsearch' },
  sparse_vector: { only: 'elasticsearch' },
  text_expansion: { only: 'elasticsearch' },
  weighted_tokens: { only: 'elasticsearch' },
  common: { only: 'opensearch' },
  template: { only: 'opensearch' },
  hybrid: { only: 'opensearch' },
  neural: { only: 'opensearch' },
  neural_sparse: { only: 'opensearch' },
  xy_shape: { only: 'opensearch' },
}
