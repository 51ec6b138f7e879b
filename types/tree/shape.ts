import type { OmitIndexSignature } from 'type-fest'
import type { Get, IsUnion } from '../helpers.js'

/** What an aggregation's result is to the tree utilities: many buckets, one bucket, or a metric. */
export type Shape = 'buckets' | 'bucket' | 'metric'

/** Tells a result's shape from its members alone, as `shapeOf` does at run time. Anything else gives `never`. */
export type ShapeOf<Node> = Node extends readonly unknown[]
  ? never
  : Node extends { buckets: readonly unknown[] }
    ? 'buckets'
    : Node extends { doc_count: number }
      ? IsMatrixStats<Node> extends true
        ? 'metric'
        : 'bucket'
      : Node extends object
        ? 'buckets' extends keyof Node
          ? string extends keyof Node
            ? 'metric'
            : 'buckets'
          : 'metric'
        : never

/** `matrix_stats` is the one metric that has a `doc_count`. */
type IsMatrixStats<Node> = 'fields' extends keyof Node
  ? NonNullable<Node['fields']> extends readonly unknown[]
    ? true
    : false
  : false

/** Whether the compiler knows no names in this part of a tree, so that any path must be allowed. */
export type IsOpen<Scope> = 0 extends 1 & Scope
  ? true
  : [keyof Scope] extends [never]
    ? object extends Scope
      ? true
      : false
    : string extends keyof Scope
      ? true
      : false

/** The names of the aggregations of some shape directly inside the root or a bucket. */
export type NamesIn<Scope, Wanted extends Shape> = {
  [Name in keyof Scope]-?: [Wanted & ShapeOf<Scope[Name]>] extends [never] ? never : `${Name & (string | number)}`
}[keyof Scope]

/** The result of that name. A name such as `2024` is a number to `keyof`, and text in a path. */
export type Child<Scope, Name extends string> = Name extends keyof Scope
  ? NonNullable<Scope[Name]>
  : Name extends `${infer Index extends number}`
    ? NonNullable<Scope[Index & keyof Scope]>
    : never

/** A bucket of a result, whether its buckets are an array or keyed, or it is a single bucket itself. */
export type BucketOf<Node> = Node extends unknown
  ? ShapeOf<Node> extends 'buckets'
    ? Element<NonNullable<Node['buckets' & keyof Node]>>
    : Node
  : never

type Element<Buckets> = Buckets extends readonly (infer Bucket)[] ? Bucket : NonNullable<Buckets[keyof Buckets]>

/** The aggregations in a result's buckets, without the two other members that can hold an object. */
export type ScopeOf<Node> = Without<Merged<BucketOf<Node>>, ShapeOf<Node> extends 'bucket' ? 'meta' : 'key'>

/** The names that any of several types spells out. */
export type Members<Holder> = Holder extends unknown ? keyof OmitIndexSignature<Holder> : never

/** Buckets of several types as one, in which a member that some of them lack may be undefined. */
type Merged<Bucket> = true extends IsUnion<Bucket> ? { [Name in Members<Bucket>]: Get<Bucket, Name> } : Bucket

type Without<Bucket, Member> = { [Name in keyof Bucket as Name extends Member ? never : Name]: Bucket[Name] }

/** The key of a result's buckets: their own `key`, else their name where they are keyed, else their position. */
export type KeyOf<Node> = Node extends { buckets?: infer Buckets } ? KeyIn<NonNullable<Buckets>> : never

type KeyIn<Buckets> = Buckets extends readonly (infer Bucket)[]
  ? OwnKey<Bucket, number>
  : OwnKey<NonNullable<Buckets[keyof Buckets]>, NameText<keyof Buckets>>

type NameText<Name> = string extends Name ? string : `${Name & (string | number)}`

type OwnKey<Bucket, Otherwise> = Bucket extends { key: infer Key }
  ? Key
  : 'key' extends keyof Bucket
    ? string extends keyof Bucket
      ? Otherwise
      : Exclude<Bucket['key'], undefined> | Otherwise
    : Otherwise
