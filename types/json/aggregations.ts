import type {
  BranchKind,
  BranchNode,
  LeafKind,
  LeafNode,
  PercentilesOf,
  Unshaped,
  WithMeta,
} from '../aggregations/node.js'
import type { NodeAt } from '../aggregations/paths.js'
import type { InputOf } from '../fields/input.js'
import type { Get } from '../helpers.js'
import type { AnyScope, ScopeAt } from '../scope.js'
import type { UsualBuckets, UsualMetric } from './usual.js'

/** The aggregations of a pasted body or bucket aggregation, under either spelling, or `unknown`. */
export type AggsOf<Json> = 'aggs' extends keyof Json
  ? Json['aggs']
  : 'aggregations' extends keyof Json
    ? Json['aggregations']
    : unknown

export type ScopeInside<S extends AnyScope, Name, Options> = Name extends 'nested' | 'reverse_nested'
  ? ScopeAt<S, Options extends { path: infer Path } ? Path : ''>
  : S

/** Pasted aggregations as the nodes that the builder would have made of them. */
export type PastedNodes<Aggs, S extends AnyScope> = unknown extends Aggs
  ? unknown
  : { [Name in keyof Aggs]: PastedNode<Aggs[Name], S, Aggs> }

/** A usual kind by a field, with no option that shapes its result, is by far the commonest. It gets the cheapest way. */
type PastedNode<Json, S extends AnyScope, Siblings> = Json extends AnyBareMetric
  ? BareMetric<Json, S>
  : Json extends AnyBareBuckets
    ? BareBuckets<Json, Exclude<keyof Json, 'aggs'>, S>
    : OtherNode<Json, S, Siblings>

type Bare<Name extends string> = Name extends unknown
  ? { readonly [Only in Name]: { field: string } & Unshaped } & { meta?: undefined; aggregations?: undefined }
  : never

// With names of their own, the compiler knows that these hold no type parameter, and does not walk them again.
type AnyBareMetric = Bare<UsualMetric>
type AnyBareBuckets = Bare<UsualBuckets>

/** Lets a bare aggregation be indexed with no further test. */
interface Indexable {
  [name: PropertyKey]: { field: string }
}

type BareMetric<Json, S extends AnyScope> = MetricOfKind<
  keyof Json,
  S['inputs'][(Json & Indexable)[keyof Json]['field']]
>

type MetricOfKind<Name, Input> = Name extends UsualMetric ? LeafNode<Name, Input, unknown> : never

type BareBuckets<Json, Name extends keyof Json, S extends AnyScope> = BranchNode<
  Extract<Name, UsualBuckets>,
  S,
  S['inputs'][(Json & Indexable)[Name]['field']],
  unknown,
  PastedNodes<(Json & { aggs: unknown })['aggs'], S>
>

type OtherNode<Json, S extends AnyScope, Siblings> = Json extends undefined
  ? undefined
  : string extends keyof Json
    ? LeafNode<'raw', Record<string, unknown>, unknown>
    : 'meta' extends keyof Json
      ? NodeOfKind<keyof Json, Json, S, Siblings> & WithMeta<Json['meta']>
      : NodeOfKind<keyof Json, Json, S, Siblings>

type NodeOfKind<Name, Json, S extends AnyScope, Siblings> = Name extends BranchKind
  ? Branch<Name, Get<Json, Name>, AggsOf<Json>, S>
  : Name extends LeafKind
    ? Leaf<Name, Get<Json, Name>, S, Siblings>
    : never

type Branch<Name extends BranchKind, Options, Children, S extends AnyScope> = Options extends undefined
  ? never
  : BranchNode<Name, S, InputOf<S, Options>, Options, PastedNodes<Children, ScopeInside<S, Name, Options>>>

type Leaf<Name extends LeafKind, Options, S extends AnyScope, Siblings> = Options extends undefined
  ? never
  : LeafNode<Name, LeafInput<Name, Options, S, Siblings>, Options>

type LeafInput<Name, Options, S extends AnyScope, Siblings> = Name extends 'top_hits' | 'top_metrics'
  ? S
  : Name extends 'scripted_metric'
    ? unknown
    : Name extends 'moving_percentiles'
      ? PercentilesOf<NodeAt<PastedNodes<Siblings, S>, Get<Options, 'buckets_path'>>>
      : InputOf<S, Options>
