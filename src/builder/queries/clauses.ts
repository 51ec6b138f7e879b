import type { OptionNames } from '../check-options.js'
import type { Need } from '../fields/field-kinds.js'

export interface Clause extends OptionNames {
  /**
   * Where the field's name goes. `keyed`: `{ price: { …options } }`. `inline`: `{ price: value, …options }`.
   * Otherwise the clause is its options.
   */
  readonly form?: 'keyed' | 'inline'
  readonly needs?: Need
  /** The options that the builder's leading arguments fill, after the field. */
  readonly leading?: readonly string[]
  /** The options that hold one query, or a list of them. */
  readonly queries?: readonly string[]
}

const FUZZY = ['fuzziness', 'prefix_length', 'max_expansions', 'fuzzy_rewrite', 'fuzzy_transpositions'] as const
const FULL_TEXT = ['query', 'analyzer', 'minimum_should_match', 'auto_generate_synonyms_phrase_query'] as const
const MATCH = [...FULL_TEXT, ...FUZZY, 'operator', 'lenient', 'zero_terms_query'] as const
const PHRASE = ['query', 'analyzer', 'slop', 'zero_terms_query'] as const
const PATTERN = ['value', 'rewrite', 'case_insensitive'] as const
const GEO = ['validation_method', 'ignore_unmapped'] as const
const JOIN = ['query', 'ignore_unmapped', 'inner_hits'] as const
// prettier-ignore
const QUERY_STRING = [
  ...FULL_TEXT, 'fields', 'default_operator', 'analyze_wildcard', 'lenient', 'quote_field_suffix',
  'fuzzy_max_expansions', 'fuzzy_prefix_length', 'fuzzy_transpositions',
] as const

const BY_VALUE = { form: 'keyed', leading: ['value'], required: ['value'] } as const
const BY_TEXT = { form: 'keyed', leading: ['query'], required: ['query'] } as const
const ON_FIELDS = { leading: ['query'], required: ['query'] } as const
const NESTED_SPANS = { queries: ['big', 'little'], required: ['big', 'little'], options: ['big', 'little'] } as const

/** The clauses that the builder has a method for. Each also takes `boost` and `_name`. */
// prettier-ignore
export const CLAUSES = {
  match_all: { options: [] },
  match_none: { options: [] },
  wrapper: { ...ON_FIELDS, options: ['query'] },

  term: { ...BY_VALUE, needs: 'searchable', options: ['value', 'case_insensitive'] },
  terms: { form: 'inline', needs: 'searchable', options: [] },
  terms_set: {
    form: 'keyed', needs: 'searchable', leading: ['terms'], required: ['terms'],
    options: ['terms', 'minimum_should_match', 'minimum_should_match_field', 'minimum_should_match_script'],
  },
  range: {
    form: 'keyed', needs: 'searchable',
    options: ['gt', 'gte', 'lt', 'lte', 'from', 'to', 'include_lower', 'include_upper', 'format', 'time_zone', 'relation'],
  },
  exists: { needs: 'any', leading: ['field'], required: ['field'], options: ['field'] },
  ids: { leading: ['values'], required: ['values'], options: ['values'] },
  prefix: { ...BY_VALUE, needs: 'text', options: PATTERN },
  wildcard: { ...BY_VALUE, needs: 'text', required: [['value', 'wildcard']], options: [...PATTERN, 'wildcard'] },
  regexp: { ...BY_VALUE, needs: 'text', options: [...PATTERN, 'flags', 'max_determinized_states'] },
  fuzzy: {
    ...BY_VALUE, needs: 'text',
    options: ['value', 'rewrite', 'fuzziness', 'prefix_length', 'max_expansions', 'transpositions'],
  },

  match: { ...BY_TEXT, needs: 'searchable', options: MATCH },
  match_phrase: { ...BY_TEXT, needs: 'searchable', options: PHRASE },
  match_phrase_prefix: { ...BY_TEXT, needs: 'text', options: [...PHRASE, 'max_expansions'] },
  match_bool_prefix: {
    ...BY_TEXT, needs: 'text', options: ['query', 'analyzer', 'minimum_should_match', 'operator', ...FUZZY],
  },
  multi_match: { ...ON_FIELDS, options: [...MATCH, 'fields', 'type', 'slop', 'tie_breaker'] },
  combined_fields: {
    ...ON_FIELDS, required: ['query', 'fields'],
    options: ['query', 'fields', 'operator', 'minimum_should_match', 'zero_terms_query', 'auto_generate_synonyms_phrase_query'],
  },
  query_string: {
    ...ON_FIELDS,
    options: [
      ...QUERY_STRING, 'default_field', 'allow_leading_wildcard', 'enable_position_increments', 'escape', 'fuzziness',
      'fuzzy_rewrite', 'max_determinized_states', 'phrase_slop', 'quote_analyzer', 'rewrite', 'tie_breaker',
      'time_zone', 'type',
    ],
  },
  simple_query_string: { ...ON_FIELDS, options: [...QUERY_STRING, 'flags'] },
  intervals: {
    form: 'keyed', needs: 'text', options: ['match', 'prefix', 'wildcard', 'regexp', 'fuzzy', 'range', 'all_of', 'any_of'],
  },
  more_like_this: {
    required: ['like'],
    options: [
      'like', 'unlike', 'fields', 'analyzer', 'boost_terms', 'fail_on_unsupported_field', 'include', 'max_doc_freq',
      'min_doc_freq', 'max_query_terms', 'max_word_length', 'min_word_length', 'min_term_freq', 'minimum_should_match',
      'stop_words',
    ],
  },

  span_term: { ...BY_VALUE, needs: 'text', options: ['value'] },
  span_near: { queries: ['clauses'], required: ['clauses'], options: ['clauses', 'slop', 'in_order'] },
  span_or: { queries: ['clauses'], required: ['clauses'], options: ['clauses'] },
  span_not: {
    queries: ['include', 'exclude'], required: ['include', 'exclude'], options: ['include', 'exclude', 'pre', 'post', 'dist'],
  },
  span_first: { queries: ['match'], required: ['match', 'end'], options: ['match', 'end'] },
  span_containing: NESTED_SPANS,
  span_within: NESTED_SPANS,
  span_multi: { queries: ['match'], required: ['match'], options: ['match'] },
  span_field_masking: { queries: ['query'], required: ['query', 'field'], options: ['query', 'field'] },

  bool: {
    queries: ['must', 'filter', 'should', 'must_not'],
    options: ['must', 'filter', 'should', 'must_not', 'minimum_should_match', 'adjust_pure_negative'],
  },
  boosting: {
    queries: ['positive', 'negative'], required: ['positive', 'negative', 'negative_boost'],
    options: ['positive', 'negative', 'negative_boost'],
  },
  constant_score: { leading: ['filter'], queries: ['filter'], required: ['filter'], options: ['filter'] },
  dis_max: { leading: ['queries'], queries: ['queries'], required: ['queries'], options: ['queries', 'tie_breaker'] },
  function_score: {
    leading: ['query'], queries: ['query'],
    options: [
      'query', 'functions', 'boost_mode', 'score_mode', 'max_boost', 'min_score', 'weight', 'field_value_factor',
      'random_score', 'script_score', 'exp', 'gauss', 'linear',
    ],
  },
  script: { leading: ['script'], required: ['script'], options: ['script'] },
  script_score: {
    leading: ['query'], queries: ['query'], required: ['query', 'script'], options: ['query', 'script', 'min_score'],
  },
  distance_feature: {
    needs: 'values', leading: ['field'], required: ['field', 'origin', 'pivot'], options: ['field', 'origin', 'pivot'],
  },
  rank_feature: { leading: ['field'], required: ['field'], options: ['field', 'saturation', 'log', 'linear', 'sigmoid'] },

  nested: {
    leading: ['path', 'query'], queries: ['query'], required: ['path', 'query'], options: [...JOIN, 'path', 'score_mode'],
  },
  has_child: {
    leading: ['type', 'query'], queries: ['query'], required: ['type', 'query'],
    options: [...JOIN, 'type', 'score_mode', 'min_children', 'max_children'],
  },
  has_parent: {
    leading: ['parent_type', 'query'], queries: ['query'], required: ['parent_type', 'query'],
    options: [...JOIN, 'parent_type', 'score'],
  },
  parent_id: { leading: ['type', 'id'], required: ['type', 'id'], options: ['type', 'id', 'ignore_unmapped'] },

  geo_bounding_box: { form: 'inline', needs: 'geo', options: [...GEO, 'type'] },
  geo_distance: { form: 'inline', needs: 'geo', required: ['distance'], options: [...GEO, 'distance', 'distance_type'] },
  geo_polygon: { form: 'inline', needs: 'point', options: GEO },
  geo_shape: { form: 'inline', needs: 'geo', options: ['ignore_unmapped'] },
  geo_grid: { form: 'keyed', needs: 'geo', options: ['geohash', 'geotile', 'geohex'] },
} as const satisfies Record<string, Clause>

/** Clauses that pasted JSON may hold, and that are sent as they are. */
// prettier-ignore
export const UNCHECKED_CLAUSES = [
  'common', 'hybrid', 'knn', 'neural', 'neural_sparse', 'percolate', 'pinned', 'rule', 'semantic', 'shape',
  'field_masking_span', 'span_gap', 'sparse_vector', 'text_expansion', 'weighted_tokens', 'xy_shape',
] as const
