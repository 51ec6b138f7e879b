import type { Join } from './path.js'
import type { BucketOf, Child, IsOpen, KeyOf, NamesIn, ScopeOf, Shape, ShapeOf } from './shape.js'

/** One node of a tree, as `walk` meets it. */
export interface Visit<
  Kind extends Shape = Shape,
  Path extends string = string,
  Node = Record<string, unknown>,
  Keys = unknown[],
> {
  /** `buckets` for an aggregation that has many, `bucket` for each of them and for a single one, or `metric`. */
  kind: Kind
  /** The names from the root to this aggregation, joined with `>`. */
  path: Path
  /** The keys of the buckets on the way, outermost first. A bucket's own comes last. */
  keys: Keys
  /** The response's own object. */
  node: Node
}

/** Every visit that `walk` can make in a tree. `path` and `kind` tell them apart, up to eight levels deep. */
export type VisitOf<Tree> = VisitsIn<Tree, '', [], []>

type VisitsIn<Scope, Above extends string, Keys extends unknown[], Depth extends unknown[]> = true extends
  IsOpen<Scope> | (Depth['length'] extends 8 ? true : false)
  ? Visit<Shape, Join<Above, string>>
  : NamesIn<Scope, Shape> extends infer Name
    ? Name extends string
      ? VisitsAt<Child<Scope, Name>, Join<Above, Name>, Keys, [...Depth, unknown]>
      : never
    : never

type VisitsAt<Node, Path extends string, Keys extends unknown[], Depth extends unknown[]> =
  ShapeOf<Node> extends 'metric'
    ? Visit<'metric', Path, Node, Keys>
    : ShapeOf<Node> extends 'bucket'
      ? Visit<'bucket', Path, Node, Keys> | VisitsIn<ScopeOf<Node>, Path, Keys, Depth>
      : | Visit<'buckets', Path, Node, Keys>
        | Visit<'bucket', Path, BucketOf<Node>, [...Keys, KeyOf<Node>]>
        | VisitsIn<ScopeOf<Node>, Path, [...Keys, KeyOf<Node>], Depth>
