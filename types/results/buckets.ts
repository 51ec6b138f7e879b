import type { KeyOf, SourceKind } from '../fields/input.js'
import type { Flat, Get, IsOn, Not, When } from '../helpers.js'
import type { AnyScope } from '../scope.js'
import type { IsPruned } from './children.js'
import type { CompositeKey, MultiTermsKey } from './keys.js'
import type { RangeBuckets } from './ranges.js'
import type { Formatted, Spelled } from './spelling.js'

type Count = { doc_count: number }

/** A bucket's own members. */
type Head<Key, IsSpelled> = true extends IsSpelled
  ? false extends IsSpelled
    ? { key: Key; key_as_string?: string; doc_count: number }
    : { key: Key; key_as_string: string; doc_count: number }
  : { key: Key; doc_count: number }

type TermHead<Input, Options, Long> = Head<
  KeyOf<Input, Options, Long>,
  Spelled<SourceKind<Input, Options, 'keyword'>, Options>
>

/** Here alone, the twin of a boolean key is a JSON boolean, and that of an unsigned long a number. */
type SignificantHead<Key, Kind, Options> = Head<Key, false> &
  When<Spelled<Kind, Options>, { key_as_string: Formatted<Kind> | (Kind extends 'unknown' ? number | bigint : never) }>

type TermError<Options> = 'show_term_doc_count_error' extends keyof Options
  ? When<IsOn<Options, 'show_term_doc_count_error'>, { doc_count_error_upper_bound: number }>
  : unknown

/** An index that does not map the field sends the buckets alone. */
type Significant<Kind, Bucket> = 'unknown' extends Kind
  ? { doc_count?: number; bg_count?: number; buckets: Flat<Bucket & { score: number; bg_count: number }>[] }
  : { doc_count: number; bg_count: number; buckets: Flat<Bucket & { score: number; bg_count: number }>[] }

type ListOrRecord<IsKeyed, Bucket, KeyedBucket = Bucket> = IsKeyed extends true
  ? { [key: string]: KeyedBucket }
  : Bucket[]

type IsNotFalse<Flag> = Flag extends false ? false : true

type Bins<Kind, Options, Sub> = ListOrRecord<IsOn<Options, 'keyed'>, Flat<Head<number, Spelled<Kind, Options>> & Sub>>

type ValueRanges<Kind, Options, Sub, Children, Plain extends 'numbers' | 'spelled'> = RangeBuckets<
  Options,
  true extends Spelled<Kind, Options> ? 'spelled' : Plain,
  Spelled<Kind, Options>,
  Kind,
  Count & Sub,
  IsPruned<Children>
>

/** `other_bucket_key` alone asks for the bucket too. */
type HasOther<Flag, Key> = Flag extends boolean ? Flag : Key extends string ? true : false

type OtherKey<Key> = Key extends string ? Key : '_other_'

type Other<Options> = When<
  HasOther<Get<Options, 'other_bucket'>, Get<Options, 'other_bucket_key'>>,
  { [Name in OtherKey<Get<Options, 'other_bucket_key'>>]: object }
>

type SureNames<Filters> = { [Name in keyof Filters]-?: undefined extends Filters[Name] ? never : Name }[keyof Filters]

type NamedBuckets<Filters, Bucket, Sure> = string extends keyof Filters
  ? { [name: string]: Bucket }
  : Flat<{ [Name in Sure & keyof Filters]: Bucket } & { [Name in Exclude<keyof Filters, Sure>]?: Bucket }>

type FilterBuckets<Filters, IsKeyed, Options, Sub, Pruned> = Filters extends readonly unknown[]
  ? Flat<Count & Sub>[]
  : IsKeyed extends false
    ? Flat<{ key: `${keyof (Filters & Other<Options>) & (string | number)}` } & Count & Sub>[]
    : NamedBuckets<
        Filters & Other<Options>,
        Flat<Count & Sub>,
        Pruned extends true ? never : SureNames<Filters & Other<Options>>
      >

type Prefix<Options> = When<Not<IsOn<Options, 'is_ipv6'>>, { netmask: string }> & {
  doc_count: number
  is_ipv6: boolean
  prefix_length: number
}

type Single<Sub> = Flat<Count & Sub> & unknown

type ByText<Sub> = Flat<Head<string, false> & Sub>[]

/**
 * The result of each bucket aggregation. `Sub` is the results of its sub-aggregations, `Children`. `Long` is the type of
 * a key of a field mapped `long`.
 */
export interface BranchResults<S extends AnyScope, Input, Options, Children, Sub, Long> {
  filter: Single<Sub>
  global: Single<Sub>
  missing: Single<Sub>
  nested: Single<Sub>
  reverse_nested: Single<Sub>
  children: Single<Sub>
  parent: Single<Sub>
  sampler: Single<Sub>
  /** On a field that the index does not map, it sends its count alone. */
  diversified_sampler: Single<'unknown' extends SourceKind<Input, Options, 'keyword'> ? Partial<Sub> : Sub>
  random_sampler: Single<{ seed: number; probability: number; shard_seed?: number } & Sub>

  terms: {
    doc_count_error_upper_bound: number
    sum_other_doc_count: number
    buckets: Flat<TermHead<Input, Options, Long> & TermError<Options> & Sub>[]
  }
  multi_terms: {
    doc_count_error_upper_bound: number
    sum_other_doc_count: number
    buckets: Flat<Head<MultiTermsKey<S, Get<Options, 'terms'>, Long>, true> & TermError<Options> & Sub>[]
  }
  rare_terms: { buckets: Flat<TermHead<Input, Options, Long> & Sub>[] }
  significant_terms: Significant<
    SourceKind<Input, Options, 'keyword'>,
    SignificantHead<KeyOf<Input, Options, Long>, SourceKind<Input, Options, 'keyword'>, Options> & Sub
  >
  significant_text: Significant<SourceKind<Input, Options, 'keyword'>, Head<string, false> & Sub>
  categorize_text: { buckets: ByText<{ regex: string; max_matching_length: number } & Sub> }
  histogram: { buckets: Bins<SourceKind<Input, Options, 'float'>, Options, Sub> }
  date_histogram: { buckets: Bins<SourceKind<Input, Options, 'date'>, Options, Sub> }
  auto_date_histogram: { buckets: Bins<SourceKind<Input, Options, 'date'>, Options, Sub>; interval: string }
  variable_width_histogram: {
    buckets: Flat<
      { min: number; key: number; max: number; doc_count: number } & When<
        Spelled<'float', Options>,
        { min_as_string: string; key_as_string: string; max_as_string: string }
      > &
        Sub
    >[]
  }
  range: { buckets: ValueRanges<SourceKind<Input, Options, 'float'>, Options, Sub, Children, 'numbers'> }
  date_range: { buckets: ValueRanges<SourceKind<Input, Options, 'date'>, Options, Sub, Children, 'spelled'> }
  /** In a bucket that fills a gap, OpenSearch sends no ranges. */
  ip_range: {
    buckets: RangeBuckets<
      Options,
      'addresses',
      false,
      'ip',
      Count & Sub,
      S['flavor'] extends 'opensearch' ? true : IsPruned<Children>
    >
  }
  geo_distance: { buckets: RangeBuckets<Options, 'distances', false, 'float', Count & Sub, IsPruned<Children>> }
  ip_prefix: {
    buckets: ListOrRecord<
      IsOn<Options, 'keyed'>,
      Flat<{ key: string } & Prefix<Options> & Sub>,
      Flat<Prefix<Options> & Sub>
    >
  }
  filters: { buckets: FilterBuckets<Get<Options, 'filters'>, Get<Options, 'keyed'>, Options, Sub, IsPruned<Children>> }
  adjacency_matrix: { buckets: ByText<Sub> }
  composite: {
    after_key?: CompositeKey<S, Get<Options, 'sources'>, Long>
    buckets: Flat<Head<CompositeKey<S, Get<Options, 'sources'>, Long>, false> & Sub>[]
  }
  geohash_grid: { buckets: ByText<Sub> }
  geotile_grid: { buckets: ByText<Sub> }
  geohex_grid: { buckets: ByText<Sub> }
  time_series: {
    buckets: ListOrRecord<IsNotFalse<Get<Options, 'keyed'>>, Flat<Head<Record<string, string | number>, false> & Sub>>
  }
}
