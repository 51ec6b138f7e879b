import type { Mistake } from '../mistake.js'
import type { BranchResults } from '../results/buckets.js'
import type { ResultsOf } from '../results/children.js'
import type { LeafResults } from '../results/metrics.js'
import type { AnyScope } from '../scope.js'
import type { KindsOf } from './kinds.js'
import type { OrderMistakes } from './paths.js'

export type BranchKind = KindsOf<'single' | 'multi'>
export type LeafKind = keyof LeafResults<unknown, unknown, number>

/** What `.aggs()` takes under a name. Members that start with `~` exist only for the compiler. */
export interface AnyAggregation {
  readonly '~kind': string
  /** A mistake that shows only once the aggregation is whole, such as an `order` option that names no sub-aggregation. */
  readonly '~valid': true
}

/** A metric or a pipeline. Its results are worked out only when a response is read. */
export interface LeafNode<in out Name extends LeafKind, in out Input, in out Options> {
  readonly '~kind': Name
  readonly '~valid': true
  readonly '~options': Options
  readonly '~number': LeafResults<Input, Options, number>[Name]
  readonly '~bigint': LeafResults<Input, Options, bigint>[Name]
}

/** A bucket aggregation with its sub-aggregations. `S` is the scope inside it. */
export interface BranchNode<
  in out Name extends BranchKind,
  in out S extends AnyScope,
  in out Input,
  in out Options,
  in out Children,
> {
  readonly '~kind': Name
  readonly '~valid': Options extends { order: infer Order } ? Verdict<OrderMistakes<Order, Children>> : true
  readonly '~children': Children
  readonly '~number': BranchResults<S, Input, Options, Children, ResultsOf<Children, '~number'>, number>[Name]
  readonly '~bigint': BranchResults<S, Input, Options, Children, ResultsOf<Children, '~bigint'>, bigint>[Name]
}

type Verdict<Sentence extends string> = [Sentence] extends [never] ? true : Mistake<Sentence>

/** An aggregation whose result echoes `meta`. Intersections of results are flattened where they are read. */
export interface WithMeta<out Meta> {
  readonly '~meta': Meta
}

/** Options that leave the result and the sub-aggregations as they are. */
export type Unshaped = object & {
  readonly [
    Name in
      | 'format'
      | 'script'
      | 'missing'
      | 'value_type'
      | 'keyed'
      | 'order'
      | 'min_doc_count'
      | 'show_term_doc_count_error'
      | 'percents'
      | 'values'
      | 'ranges'
      | 'show_distribution'
      | 'is_ipv6'
  ]?: undefined
}

/** Forgets the options of an aggregation by field where they make no difference, so that its type is one seen before. */
export type Shaping<Options> = Options extends Unshaped ? unknown : Options

/** The input of `moving_percentiles`: the result of the percentiles that it reads. */
export type PercentilesOf<Node> = Node extends { '~kind': 'percentiles'; '~number': infer Result }
  ? Result
  : { values: unknown }
