import type { OneOrMany, Optional } from '../helpers.js'
import type { QueryInput } from '../queries/query.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { Sort } from './sort.js'

export type Pattern = `${string}*${string}`

/** `false` for no `_source`, or the members to keep, by dotted paths in which `*` stands for anything. */
export type SourceFilter =
  | boolean
  | OneOrMany<string>
  | Optional<Record<'includes' | 'excludes' | 'include' | 'exclude', OneOrMany<string>> & { exclude_vectors: boolean }>

export type FieldRequest<Name> =
  | Name
  | Pattern
  | {
      readonly field: Name | Pattern
      readonly format?: string | undefined
      readonly include_unmapped?: boolean | undefined
    }

interface HighlightSettings<S extends AnyScope> {
  readonly type?: string | undefined
  readonly pre_tags?: OneOrMany<string> | undefined
  readonly post_tags?: OneOrMany<string> | undefined
  readonly tags_schema?: 'styled' | 'default' | undefined
  readonly fragment_size?: number | undefined
  readonly number_of_fragments?: number | undefined
  readonly no_match_size?: number | undefined
  readonly fragmenter?: 'simple' | 'span' | undefined
  readonly order?: 'score' | 'none' | undefined
  readonly require_field_match?: boolean | undefined
  readonly highlight_query?: QueryInput<S> | undefined
  readonly boundary_scanner?: 'chars' | 'sentence' | 'word' | undefined
  readonly boundary_scanner_locale?: string | undefined
  readonly boundary_chars?: string | undefined
  readonly boundary_max_scan?: number | undefined
  readonly max_analyzed_offset?: number | undefined
  readonly max_analyzer_offset?: number | undefined
  readonly phrase_limit?: number | undefined
  readonly force_source?: boolean | undefined
  readonly options?: Readonly<Record<string, unknown>> | undefined
}

interface HighlightField<S extends AnyScope> extends HighlightSettings<S> {
  readonly fragment_offset?: number | undefined
  readonly matched_fields?: OneOrMany<string> | undefined
}

export interface Highlight<S extends AnyScope> extends HighlightSettings<S> {
  readonly fields: OneOrMany<{ readonly [Field in S['anywhere']['any'] | Pattern]?: HighlightField<S> }>
  readonly encoder?: 'default' | 'html' | undefined
}

/** What a search, `top_hits` and `inner_hits` all take. */
export interface HitOptions<S extends AnyScope> {
  readonly from?: number | undefined
  readonly size?: number | undefined
  readonly sort?: Sort<S> | undefined
  readonly _source?: SourceFilter | undefined
  readonly fields?: readonly FieldRequest<S['anywhere']['any']>[] | undefined
  readonly docvalue_fields?: readonly FieldRequest<S['anywhere']['values']>[] | undefined
  readonly stored_fields?: OneOrMany<string> | undefined
  readonly script_fields?:
    Readonly<Record<string, { readonly script: Script; readonly ignore_failure?: boolean | undefined }>> | undefined
  readonly highlight?: Highlight<S> | undefined
  readonly explain?: boolean | undefined
  readonly version?: boolean | undefined
  readonly seq_no_primary_term?: boolean | undefined
  readonly track_scores?: boolean | undefined
}

export interface InnerHitsOptions<S extends AnyScope> extends HitOptions<S> {
  /** Its name in `inner_hits`. By default the nested path, or the relation. */
  readonly name?: string | undefined
  readonly collapse?: { readonly field: S['usable']['terms'] } | undefined
  readonly ignore_unmapped?: boolean | undefined
}

export interface CollapseOptions<S extends AnyScope> {
  readonly inner_hits?: OneOrMany<InnerHitsOptions<S> & { readonly name: string }> | undefined
  readonly max_concurrent_group_searches?: number | undefined
}
