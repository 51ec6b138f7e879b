import type { DateValue } from '../aggregations/shared-options.js'
import type { GeoPoint } from '../geo.js'
import type { Empty, OneOrMany, Optional } from '../helpers.js'
import type { Pattern } from '../hits/options.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'

export interface QueryOptions {
  readonly boost?: number | undefined
  /** Names the clause in each hit's `matched_queries`. */
  readonly _name?: string | undefined
}

type Operator = 'and' | 'or' | 'AND' | 'OR'
type Json = Readonly<Record<string, unknown>>

export interface TermOptions extends QueryOptions {
  readonly case_insensitive?: boolean | undefined
}

export interface TermsLookup {
  readonly index: string
  readonly id: string
  readonly path: string
  readonly routing?: string | undefined
}

export interface TermsSetOptions extends QueryOptions {
  readonly minimum_should_match?: number | string | undefined
  readonly minimum_should_match_field?: string | undefined
  readonly minimum_should_match_script?: Script | undefined
}

export interface RangeOptions<Bound> extends QueryOptions {
  readonly gt?: Bound | null | undefined
  readonly gte?: Bound | null | undefined
  readonly lt?: Bound | null | undefined
  readonly lte?: Bound | null | undefined
  /** @deprecated Use `gt` or `gte`. */
  readonly from?: Bound | null | undefined
  /** @deprecated Use `lt` or `lte`. */
  readonly to?: Bound | null | undefined
  readonly include_lower?: boolean | undefined
  readonly include_upper?: boolean | undefined
  readonly format?: string | undefined
  readonly time_zone?: string | undefined
  readonly relation?: 'within' | 'contains' | 'intersects' | 'WITHIN' | 'CONTAINS' | 'INTERSECTS' | undefined
}

export interface PatternOptions extends TermOptions {
  readonly rewrite?: string | undefined
}

export interface RegexpOptions extends PatternOptions {
  readonly flags?: string | undefined
  readonly max_determinized_states?: number | undefined
}

interface EditOptions extends QueryOptions {
  readonly fuzziness?: number | string | undefined
  readonly prefix_length?: number | undefined
  readonly max_expansions?: number | undefined
}

export interface FuzzyOptions extends EditOptions {
  readonly transpositions?: boolean | undefined
  readonly rewrite?: string | undefined
}

export interface BoolPrefixOptions extends EditOptions {
  readonly analyzer?: string | undefined
  readonly operator?: Operator | undefined
  readonly minimum_should_match?: number | string | undefined
  readonly fuzzy_rewrite?: string | undefined
  readonly fuzzy_transpositions?: boolean | undefined
}

export interface MatchOptions extends BoolPrefixOptions {
  readonly lenient?: boolean | undefined
  readonly zero_terms_query?: 'all' | 'none' | undefined
  readonly auto_generate_synonyms_phrase_query?: boolean | undefined
}

export interface PhraseOptions extends QueryOptions {
  readonly analyzer?: string | undefined
  readonly slop?: number | undefined
  readonly zero_terms_query?: 'all' | 'none' | undefined
}

export interface PhrasePrefixOptions extends PhraseOptions {
  readonly max_expansions?: number | undefined
}

/** Fields by name or pattern, each perhaps with a boost, as in `title^2`. */
type Weighted<S extends AnyScope> = OneOrMany<
  S['usable']['searchable'] | `${S['usable']['searchable']}^${number}` | Pattern
>

type TextType = 'best_fields' | 'most_fields' | 'cross_fields' | 'phrase' | 'phrase_prefix' | 'bool_prefix'

export interface MultiMatchOptions<S extends AnyScope> extends MatchOptions {
  readonly fields?: Weighted<S> | undefined
  readonly type?: TextType | undefined
  readonly slop?: number | undefined
  readonly tie_breaker?: number | undefined
}

export interface CombinedFieldsOptions<S extends AnyScope> extends QueryOptions {
  readonly fields: Weighted<S>
  readonly operator?: Operator | undefined
  readonly minimum_should_match?: number | string | undefined
  readonly zero_terms_query?: 'all' | 'none' | undefined
  readonly auto_generate_synonyms_phrase_query?: boolean | undefined
}

interface QueryTextOptions<S extends AnyScope> extends QueryOptions {
  readonly fields?: Weighted<S> | undefined
  readonly analyzer?: string | undefined
  readonly default_operator?: Operator | undefined
  readonly minimum_should_match?: number | string | undefined
  readonly analyze_wildcard?: boolean | undefined
  readonly lenient?: boolean | undefined
  readonly quote_field_suffix?: string | undefined
  readonly auto_generate_synonyms_phrase_query?: boolean | undefined
  readonly fuzzy_max_expansions?: number | undefined
  readonly fuzzy_prefix_length?: number | undefined
  readonly fuzzy_transpositions?: boolean | undefined
}

export interface SimpleQueryStringOptions<S extends AnyScope> extends QueryTextOptions<S> {
  readonly flags?: string | undefined
}

export interface QueryStringOptions<S extends AnyScope> extends QueryTextOptions<S> {
  readonly default_field?: string | undefined
  readonly allow_leading_wildcard?: boolean | undefined
  readonly enable_position_increments?: boolean | undefined
  readonly escape?: boolean | undefined
  readonly fuzziness?: number | string | undefined
  readonly fuzzy_rewrite?: string | undefined
  readonly max_determinized_states?: number | undefined
  readonly phrase_slop?: number | undefined
  readonly quote_analyzer?: string | undefined
  readonly rewrite?: string | undefined
  readonly tie_breaker?: number | undefined
  readonly time_zone?: string | undefined
  readonly type?: TextType | undefined
}

export type IntervalsOptions = QueryOptions &
  Optional<Record<'match' | 'prefix' | 'wildcard' | 'regexp' | 'fuzzy' | 'range' | 'all_of' | 'any_of', Json>>

export interface MoreLikeThisOptions<S extends AnyScope> extends QueryOptions {
  readonly like: OneOrMany<string | Json>
  readonly unlike?: OneOrMany<string | Json> | undefined
  readonly fields?: readonly S['usable']['text'][] | undefined
  readonly analyzer?: string | undefined
  readonly boost_terms?: number | undefined
  readonly fail_on_unsupported_field?: boolean | undefined
  readonly include?: boolean | undefined
  readonly max_doc_freq?: number | undefined
  readonly min_doc_freq?: number | undefined
  readonly max_query_terms?: number | undefined
  readonly max_word_length?: number | undefined
  readonly min_word_length?: number | undefined
  readonly min_term_freq?: number | undefined
  readonly minimum_should_match?: number | string | undefined
  readonly stop_words?: readonly string[] | undefined
}

export interface DistanceFeatureOptions extends QueryOptions {
  readonly origin: DateValue | GeoPoint
  readonly pivot: string
}

export interface RankFeatureOptions extends QueryOptions {
  readonly saturation?: Optional<{ pivot: number }> | undefined
  readonly log?: { readonly scaling_factor: number } | undefined
  readonly linear?: Empty | undefined
  readonly sigmoid?: { readonly pivot: number; readonly exponent: number } | undefined
}

export interface UnmappedOptions extends QueryOptions {
  readonly ignore_unmapped?: boolean | undefined
}

export interface GeoOptions extends UnmappedOptions {
  readonly validation_method?:
    'strict' | 'coerce' | 'ignore_malformed' | 'STRICT' | 'COERCE' | 'IGNORE_MALFORMED' | undefined
}

export interface GeoBoundingBoxOptions extends GeoOptions {
  readonly type?: 'memory' | 'indexed' | undefined
}

export interface GeoDistanceOptions extends GeoOptions {
  /** Such as `'12km'`. A number is in metres. */
  readonly distance: string | number
  readonly distance_type?: 'arc' | 'plane' | undefined
}

export interface GeoShape {
  readonly shape?: string | Json | undefined
  readonly indexed_shape?: Optional<TermsLookup> | undefined
  readonly relation?:
    'intersects' | 'disjoint' | 'within' | 'contains' | 'INTERSECTS' | 'DISJOINT' | 'WITHIN' | 'CONTAINS' | undefined
}

export type GeoGridOptions = QueryOptions & Optional<Record<'geohash' | 'geotile' | 'geohex', string>>
