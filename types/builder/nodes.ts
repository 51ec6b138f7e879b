import type { BranchKind, BranchNode, LeafKind, LeafNode, WithMeta } from '../aggregations/node.js'
import type { Addable } from '../aggregations/names.js'
import type { PathArgument } from '../aggregations/paths.js'
import type { ParentOf } from '../aggregations/place.js'
import type { Direction } from '../aggregations/shared-options.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { AggsIn } from './aggs-builder.js'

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
  aggs<Added extends Addable<Added, Children, Name>>(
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
