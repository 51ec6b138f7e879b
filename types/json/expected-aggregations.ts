import type { Kind, NeedOf, Rules } from '../aggregations/kinds.js'
import type { IllegalName, NameMistake, ReservedNames } from '../aggregations/names.js'
import type { BranchKind } from '../aggregations/node.js'
import type { IntervalCheck, KindOptions, SourcesCheck } from '../aggregations/options.js'
import type { PathMistakes } from '../aggregations/paths.js'
import type { InPlace, ParentOf } from '../aggregations/place.js'
import type { Direction } from '../aggregations/shared-options.js'
import type { PipelinePaths } from '../builder/methods.js'
import type { BucketSortArgument, PercentilesPath } from '../builder/pipeline-methods.js'
import type { FieldOption, NamedFields, NestedArgument, OuterArgument } from '../fields/argument.js'
import type { Get, IsUnion } from '../helpers.js'
import type { CheckedSource } from '../hits/source.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Script } from '../script.js'
import type { AggsOf, PastedNodes, ScopeInside } from './aggregations.js'
import type { ExpectedQuery } from './query.js'
import type { Shallow, UsualAggregation } from './usual.js'

type Structural = 'aggs' | 'aggregations' | 'meta'

/** What pasted aggregations should have been: the same, but with a sentence in the place of each mistake. */
export type ExpectedAggs<Aggs, S extends AnyScope, In, Reserved = never> = {
  readonly [Name in keyof Aggs]: Name extends Reserved | IllegalName
    ? NameMistake<Name, Reserved>
    : Aggs[Name] extends Shallow
      ? Aggs[Name] extends UsualAggregation<S>
        ? UsualAggregation<S>
        : ExpectedNode<Aggs[Name], S, In, Aggs>
      : ExpectedNode<Aggs[Name], S, In, Aggs>
}

type ExpectedNode<Json, S extends AnyScope, In, Siblings> = Json extends undefined
  ? undefined
  : string extends keyof Json
    ? object
    : [Exclude<keyof Json, Structural>] extends [never]
      ? Mistake<'Expected one kind of aggregation, but there is none'> | AnyKind<S>
      : true extends IsUnion<GivenKinds<Json>>
        ? Mistake<'Expected one kind of aggregation, but there are more'>
        : { readonly [Member in keyof Json]: ExpectedMember<Member, Json, S, In, PastedNodes<Siblings, S>> }

type GivenKinds<Json, Member = keyof Json> = Member extends Kind
  ? Get<Json, Member> extends undefined
    ? never
    : Member
  : never

/** For an editor to offer the kinds in an empty object. */
type AnyKind<S extends AnyScope> = { [Name in Kind]: { readonly [Only in Name]: KindOptions<S>[Name] } }[Kind]

type ExpectedMember<Member extends keyof Json, Json, S extends AnyScope, In, Siblings> = Json[Member] extends undefined
  ? undefined
  : Member extends Kind
    ? InPlace<Member, S, In, ExpectedOptions<Member, Json[Member], S, In, Siblings, PastedNodes<AggsOf<Json>, S>>>
    : Member extends 'meta'
      ? object
      : Member extends Structural
        ? ExpectedChildren<GivenKinds<Json>, Get<Json, GivenKinds<Json>>, Json[Member], S>
        : Mistake<`Unknown kind of aggregation '${Member & string}': a.raw() takes any`>

type ExpectedChildren<Name extends Kind, Options, Children, S extends AnyScope> = [Name] extends [never]
  ? unknown
  : Name extends BranchKind
    ? ExpectedAggs<Children, ScopeInside<S, Name, Options>, ParentOf<Name, Options>, ReservedNames<Name>>
    : Mistake<`${Name} takes no sub-aggregations`>

type ExpectedOptions<Name extends Kind, Given, S extends AnyScope, In, Siblings, Children> = Name extends keyof Special<
  S,
  Given,
  Siblings
>
  ? Special<S, Given, Siblings>[Name]
  : Rules[Name] extends { needs: unknown }
    ? WithOrder<KindOptions<S>[Name], Given, Children> &
        ExpectedField<Name, Given, S> &
        (Name extends 'date_histogram' ? IntervalCheck<S, Given> : unknown)
    : Rules[Name]['family'] extends 'sibling' | 'parent' | 'sequential'
      ? KindOptions<S>[Name] & {
          readonly buckets_path: ExpectedPaths<Name, Get<Given, 'buckets_path'>, S, In, Siblings>
        }
      : WithOrder<KindOptions<S, NamedFields<Given>>[Name], Given, Children>

type ExpectedPaths<Name extends Kind, Paths, S extends AnyScope, In, Siblings> = Paths extends undefined
  ? string
  : PipelinePaths<Name, S, In, Siblings, Paths>

/** Kinds whose options are not checked as those of their family are. */
interface Special<S extends AnyScope, Given, Siblings> {
  filter: ExpectedQuery<S, Given>
  filters: KindOptions<S>['filters']
  adjacency_matrix: KindOptions<S>['adjacency_matrix']
  top_hits: KindOptions<S>['top_hits'] & CheckedSource<S, Given>
  scripted_metric: KindOptions<S>['scripted_metric']
  global: Record<string, never>
  nested: { readonly path: ExpectedPath<Get<Given, 'path'>, NestedArgument<S, Get<Given, 'path'>>> }
  reverse_nested: { readonly path?: ExpectedPath<Get<Given, 'path'>, OuterArgument<S, Get<Given, 'path'>>> }
  composite: KindOptions<S, NamedFields<Given>>['composite'] & SourcesCheck<S, Given>
  bucket_sort: BucketSortArgument<Given, Siblings>
  moving_percentiles: KindOptions<S>['moving_percentiles'] & {
    readonly buckets_path: PercentilesPath<Get<Given, 'buckets_path'>, Siblings>
  }
}

type ExpectedPath<Path, Checked> = string extends Path ? string : undefined extends Path ? string : Checked

type ExpectedField<Name extends Kind, Given, S extends AnyScope> = Given extends { field: infer Field }
  ? { readonly field: FieldOption<S, NeedOf<Name>, Field> }
  : Given extends { script: Script }
    ? { readonly field?: S['usable'][NeedOf<Name>] }
    : Name extends 'rate'
      ? unknown
      : { readonly field: S['usable'][NeedOf<Name>] }

type WithOrder<Expected, Given, Children> = Given extends { order: infer Order }
  ? 'order' extends keyof Expected
    ? Omit<Expected, 'order'> & { readonly order: ExpectedOrder<Order, Children> }
    : Expected
  : Expected

type ExpectedOrder<Order, Children> = Order extends readonly unknown[]
  ? { readonly [Position in keyof Order]: ExpectedOrder<Order[Position], Children> }
  : {
      readonly [Path in keyof Order]: [PathMistakes<Path, Children, 'order'>] extends [never]
        ? Direction | (Order[Path] & undefined)
        : Mistake<PathMistakes<Path, Children, 'order'>>
    }
