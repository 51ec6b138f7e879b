import type {
  BranchKind,
  BranchNode,
  LeafKind,
  LeafNode,
  PercentilesOf,
  Shaping,
  WithMeta,
} from '../aggregations/node.js'
import type { NodeAt } from '../aggregations/paths.js'
import type { InputIn, InputOf } from '../fields/input.js'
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
export type PastedNodes<
  Aggs,
  S extends AnyScope,
  Inputs extends AnyScope['inputs'] = S['inputs'],
> = unknown extends Aggs ? unknown : { [Name in keyof Aggs]: PastedNode<keyof Aggs[Name], Aggs[Name], S, Inputs, Aggs> }

/** A metric with nothing beside it is by far the commonest, so it gets the first and cheapest branch. */
type PastedNode<Members, Json, S extends AnyScope, Inputs extends AnyScope['inputs'], Siblings> =
  IsBareMetric<Members> extends true ? BareMetric<Members, Json[keyof Json], Inputs> : OtherNode<Json, S, Siblings>

type IsBareMetric<Members> = [Members] extends [never] ? false : Members extends UsualMetric ? true : false

type BareMetric<Name, Options, Inputs extends AnyScope['inputs']> = Name extends UsualMetric
  ? LeafNode<Name, InputIn<Inputs, Options>, Shaping<Options>>
  : never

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
  : BranchNode<
      Name,
      S,
      InputOf<S, Options>,
      Name extends UsualBuckets ? Shaping<Options> : Options,
      PastedNodes<Children, ScopeInside<S, Name, Options>>
    >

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
