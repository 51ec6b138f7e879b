import type { Glob } from '../fields/entries.js'
import type { Flat, Get, Has, IsOn, ItemOf, Not, When } from '../helpers.js'
import type { InnerHit } from '../queries/inner-hits.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { FieldsMember } from './fields.js'
import type { Source } from './source.js'

/** Left as the server sent it, for `searchAfter`. A long beyond 2^53, such as the stand-in for no value, is a bigint. */
export type SortValue = string | number | bigint | null

type ByScore = '_score' | { readonly _score: 'desc' | { readonly order?: 'desc' } }

/** Hits carry no sort values when they are sorted by score alone, as they are by default. */
type IsSorted<Sort> = Sort extends undefined | ByScore | readonly [] | readonly [ByScore]
  ? false
  : Sort extends readonly [unknown, ...unknown[]]
    ? true
    : Sort extends readonly unknown[]
      ? boolean
      : Not<[keyof Sort] extends [never] ? true : false>

type HasSource<Given, Options> = Given extends undefined
  ? '_source' extends ItemOf<Get<Options, 'stored_fields'>>
    ? true
    : Not<Has<Options, 'stored_fields'> extends true ? true : Has<Options, 'script_fields'>>
  : Given extends false
    ? false
    : true

type HasId<Path, Options> =
  '_none_' extends ItemOf<Get<Options, 'stored_fields'>> ? (Path extends '' ? false : boolean) : true

/** Where a hit of a nested field lies in its document. */
export type NestedIdentity = { field: string; offset: number; _nested?: NestedIdentity }

/** How a hit's score came about. */
export type Explanation = { value: number; description: string; details: Explanation[] }

type HighlightedNames<Fields> = Fields extends object ? Glob<keyof Fields> : never

type Highlights<Given> = Given extends { fields: infer Fields }
  ? { highlight?: Flat<{ [Name in HighlightedNames<ItemOf<Fields>>]?: string[] }> }
  : unknown

type Groups<Options> = Options extends { name: infer Name } ? InnerHit<Name, '', Options, never, true> : never

type InnerResult<S extends AnyScope, Hit> = Hit extends { path: infer Path; options: infer Options; inner: infer Inner }
  ? { hits: Hits<ScopeAt<S, Path>, Options, Inner> }
  : never

type InnerResults<S extends AnyScope, Inner> = Flat<
  { [Hit in Extract<Inner, { name: string; sure: true }> as Hit['name']]: InnerResult<S, Hit> } & {
    [Hit in Extract<Inner, { name: string; sure: false }> as Hit['name']]?: InnerResult<S, Hit>
  }
>

/** The hits of `top_hits` carry the inner hits of the search's query, which its node knows nothing of. */
type InnerHitsMember<S extends AnyScope, Inner> = [Inner] extends [never]
  ? unknown
  : 'query' extends Inner
    ? { inner_hits?: Record<string, unknown> }
    : When<true extends Get<Inner, 'sure'> ? true : boolean, { inner_hits: InnerResults<S, Inner> }>

type Hit<S extends AnyScope, Options, Inner, Sorted = IsSorted<Get<Options, 'sort'>>> = Flat<
  { _index: string } & When<HasId<S['path'], Options>, { _id: string }> & {
      _score: true extends Sorted ? (false extends IsOn<Options, 'track_scores'> ? number | null : number) : number
    } & When<HasSource<Get<Options, '_source'>, Options>, { _source: Source<S, Get<Options, '_source'>> }> &
    When<Not<S['path'] extends '' ? true : false>, { _nested: NestedIdentity }> &
    When<Sorted, { sort: SortValue[] }> &
    When<IsOn<Options, 'version'>, { _version: number }> &
    When<IsOn<Options, 'seq_no_primary_term'>, { _seq_no: number; _primary_term: number }> &
    When<IsOn<Options, 'explain'>, { _shard?: string; _node?: string; _explanation: Explanation }> &
    FieldsMember<S, Options> &
    Highlights<Get<Options, 'highlight'>> &
    InnerHitsMember<S, Inner | Groups<ItemOf<Get<Get<Options, 'collapse'>, 'inner_hits'>>>> & {
      _routing?: string
      _ignored?: string[]
      ignored_field_values?: Record<string, unknown[]>
      matched_queries?: string[]
    }
>

type IsTracked<Track> = Track extends false | -1 ? false : true

/** The `hits` member of a response, of `top_hits`, or of an inner hit. */
export type Hits<S extends AnyScope, Options, Inner> = Flat<
  When<IsTracked<Get<Options, 'track_total_hits'>>, { total: { value: number; relation: 'eq' | 'gte' } }> & {
    max_score: number | null
    hits: Hit<S, Options, Inner>[]
  }
> &
  unknown
