import type { estypes } from '@elastic/elasticsearch'
import { expectType } from 'tsd'
import type { CamelCase } from 'type-fest'
import type { CLAUSES } from '../../src/builder/queries/clauses.js'
import type { AggsIn, Queries, ScopeOf } from '../../src/index.js'
import type { Kind, Rules } from '../../types/aggregations/kinds.js'
import type { KindOptions } from '../../types/aggregations/options.js'
import type { shop } from '../shop.js'

type Shop = ScopeOf<typeof shop>
type Container = estypes.AggregationsAggregationContainer
type TheirKind = Exclude<keyof Container, 'aggs' | 'aggregations' | 'meta'>

/** Gives `'none'` where two unions are the same, and else the members that differ. */
declare function difference<Ours, Theirs>(): [Exclude<Ours, Theirs> | Exclude<Theirs, Ours>] extends [never]
  ? 'none'
  : Exclude<Ours, Theirs> | Exclude<Theirs, Ours>

// A new kind in Elastic's client fails the build.
expectType<'none'>(difference<Kind, TheirKind>())
expectType<'none'>(difference<keyof AggsIn<Shop>, CamelCase<Kind> | 'raw'>())
expectType<'none'>(difference<keyof Queries<Shop>, CamelCase<keyof typeof CLAUSES> | 'raw'>())

// The run-time check and the types know the same options.
type WithOptions = Exclude<Kind, 'filter'>
type Checked = {
  [Name in WithOptions]: `${Name}.${Exclude<Rules[Name]['options'][number], 'field' | 'buckets_path'>}`
}[WithOptions]
type Typed = { [Name in WithOptions]: `${Name}.${keyof KindOptions<Shop>[Name] & string}` }[WithOptions]
expectType<'none'>(difference<Checked, Typed>())

// Of the options in Elastic's client, we lack only those that the servers refuse.
type Theirs = { [Name in WithOptions]: `${Name}.${keyof NonNullable<Container[Name]> & string}` }[WithOptions]
type Refused =
  | `terms.${'missing_bucket' | 'missing_order'}`
  | `${'date_histogram' | 'auto_date_histogram'}.params`
  | 'auto_date_histogram.offset'
  | 'geo_bounds.script'
  | `geo_centroid.${'count' | 'location'}`
  | 'significant_text.execution_hint'
  | `${'scripted_metric' | 'top_hits' | 'top_metrics'}.${'missing' | 'script'}`
  | `${'cumulative_sum' | 'cumulative_cardinality' | 'moving_percentiles'}.gap_policy`
  | `${'bucket_selector' | 'inference' | 'moving_percentiles'}.format`
  | 'inference.gap_policy'
  | 'moving_percentiles.keyed'
expectType<'none'>(difference<Exclude<Theirs, Typed | `${string}.${'field' | 'buckets_path'}`>, Refused>())
