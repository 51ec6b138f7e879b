import type { Empty, OneOrMany, Optional } from '../helpers.js'
import type { QueryInput } from '../queries/query.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { FormattedOptions, Order } from './shared-options.js'

/** A regular expression, or the exact values. */
type Terms = string | readonly (string | number | bigint | boolean)[]

interface SizeOptions {
  /** How many buckets come back. By default 10. */
  readonly size?: number | undefined
  readonly shard_size?: number | undefined
  readonly min_doc_count?: number | undefined
  readonly shard_min_doc_count?: number | undefined
}

interface SelectionOptions {
  readonly include?: Terms | { readonly partition: number; readonly num_partitions: number } | undefined
  readonly exclude?: Terms | undefined
}

interface TopTermsOptions extends SizeOptions {
  readonly order?: Order | undefined
  readonly collect_mode?: 'depth_first' | 'breadth_first' | undefined
  /** Adds `doc_count_error_upper_bound` to each bucket. */
  readonly show_term_doc_count_error?: boolean | undefined
}

type ExecutionHint = 'map' | 'global_ordinals' | 'global_ordinals_hash' | 'global_ordinals_low_cardinality'

export interface TermsOptions extends FormattedOptions, TopTermsOptions, SelectionOptions {
  readonly execution_hint?: ExecutionHint | undefined
}

interface Term<Field> extends FormattedOptions {
  readonly field?: Field | undefined
  readonly time_zone?: string | undefined
  readonly exclude?: Terms | undefined
}

export interface MultiTermsOptions<Field> extends TopTermsOptions {
  readonly terms: readonly Term<Field>[]
}

export interface RareTermsOptions extends FormattedOptions, SelectionOptions {
  readonly max_doc_count?: number | undefined
  readonly precision?: number | undefined
}

type Contingency = Optional<{ include_negatives: boolean; background_is_superset: boolean }>

interface SignificanceOptions<S extends AnyScope> extends SizeOptions, SelectionOptions {
  readonly background_filter?: QueryInput<S> | undefined
  readonly jlh?: Empty | undefined
  readonly chi_square?: Contingency | undefined
  readonly gnd?: Optional<{ background_is_superset: boolean }> | undefined
  readonly mutual_information?: Contingency | undefined
  readonly percentage?: Empty | undefined
  readonly script_heuristic?: { readonly script: Script } | undefined
}

export interface SignificantTermsOptions<S extends AnyScope> extends SignificanceOptions<S>, FormattedOptions {
  readonly execution_hint?: ExecutionHint | undefined
  readonly p_value?: Optional<{ background_is_superset: boolean; normalize_above: number }> | undefined
}

export interface SignificantTextOptions<S extends AnyScope> extends SignificanceOptions<S> {
  readonly filter_duplicate_text?: boolean | undefined
  readonly source_fields?: OneOrMany<string> | undefined
}

export interface CategorizeTextOptions extends SizeOptions {
  readonly max_unique_tokens?: number | undefined
  readonly max_matched_tokens?: number | undefined
  readonly similarity_threshold?: number | undefined
  readonly categorization_filters?: readonly string[] | undefined
  readonly categorization_analyzer?:
    string | Optional<{ char_filter: readonly unknown[]; tokenizer: unknown; filter: readonly unknown[] }> | undefined
}
