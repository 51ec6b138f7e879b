import type { AnyAggregation, BranchKind, BranchNode, LeafKind, LeafNode, WithMeta } from '../aggregations/node.js'
import type { PathArgument } from '../aggregations/paths.js'
import type {
  IllegalName,
  IllegalNameMistake,
  ParentOf,
  RepeatedNameMistake,
  ReservedNameMistake,
  ReservedNames,
} from '../aggregations/place.js'
import type { Direction } from '../aggregations/shared-options.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { AggsIn } from './aggs-builder.js'

/** What an `.aggs()` callback returns. An aggregation added on a condition is optional in the result. */
export type NamedAggregations = { readonly [name: string]: AnyAggregation | false | null | undefined }

type NameMistakes<Names extends PropertyKey, Reserved> = {
  readonly [Name in Names]?: Name extends Reserved
    ? ReservedNameMistake<Name>
    : Name extends IllegalName | ''
      ? IllegalNameMistake
      : RepeatedNameMistake<Name>
}

/** The names that a bucket cannot give to one more aggregation. */
export type TakenNames<Reserved, Earlier> =
  IllegalName | '' | Reserved | (string extends keyof Earlier ? never : keyof Earlier)

/** What a callback must return where it uses these `Names`: aggregations, and none under a name that is `Taken`. */
export type Addable<Names, Taken, Reserved = never> = [Extract<Names, Taken>] extends [never]
  ? NamedAggregations
  : NameMistakes<Extract<Names, Taken> & PropertyKey, Reserved>

type Ordered = 'terms' | 'multi_terms' | 'histogram' | 'date_histogram'

/** A metric or a pipeline: an aggregation with no buckets of its own. */
export interface Metric<in out Name extends LeafKind, in out Input, in out Options> extends LeafNode<
  Name,
  Input,
  Options
> {
  /** Only a bucket aggregation takes sub-aggregations. */
  aggs(mistake: Mistake<`${Name} takes no sub-aggregations`>): never
  /** Attaches JSON that the server echoes in the result, as `meta`. */
  meta<const Meta extends object>(meta: Meta): Metric<Name, Input, Options> & WithMeta<Meta>
  /** The aggregation in plain JSON. */
  toJSON(): Record<string, unknown>
}

/** An aggregation that sorts documents into buckets. `Marks` carries its `meta` through later calls. */
export interface Buckets<
  in out Name extends BranchKind,
  in out S extends AnyScope,
  in out Input,
  in out Options,
  in out Children = unknown,
  in out Marks = unknown,
> extends BranchNode<Name, S, Input, Options, Children> {
  /**
   * Adds sub-aggregations to each bucket. Call it again for a pipeline whose path names one of them.
   *
   * @example
   * a.terms('type').aggs((a) => ({ revenue: a.sum('price') }))
   */
  aggs<Added extends Addable<keyof Added, TakenNames<ReservedNames<Name>, Children>, ReservedNames<Name>>>(
    build: (a: AggsIn<S, ParentOf<Name, Options>, Children>) => Added,
  ): Buckets<Name, S, Input, Options, Children & Added, Marks> & Marks
  /**
   * Sorts the buckets by `_count`, `_key` or a value of a sub-aggregation, such as `'price.avg'`. A second call breaks
   * the ties of the first.
   */
  order<Path extends string>(
    path: Name extends Ordered ? PathArgument<Path, Children, 'order'> : Mistake<`${Name} has no option 'order'`>,
    direction: Direction,
  ): this
  /** Attaches JSON that the server echoes in the result, as `meta`. */
  meta<const Meta extends object>(
    meta: Meta,
  ): Buckets<Name, S, Input, Options, Children, WithMeta<Meta>> & WithMeta<Meta>
  /** The aggregation in plain JSON. */
  toJSON(): Record<string, unknown>
}
