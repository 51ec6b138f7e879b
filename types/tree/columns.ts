import type { BucketOf, KeyOf, Members, ShapeOf } from './shape.js'

/** A column on its way into a row. It takes the name `Fallback` if an inner level wants its own. */
export interface Column<Name extends string = string, Value = unknown, Optional = boolean, Fallback = string> {
  name: Name
  value: Value
  optional: Optional
  fallback: Fallback
}

/** A level's key and its spelling, as `keyColumns` gives them at run time. */
export type KeyColumns<Node, Name extends string, Path extends string, Optional> =
  | Column<Name, KeyOf<Node>, Optional, `${Path}>${Name}`>
  | MemberColumn<BucketOf<Node>, 'key_as_string', `${Name}_as_string`, Path, Optional>

/** What the option `details` adds, where `Asked` is its value. */
export type DetailColumns<Bucket, Name extends string, Path extends string, Optional, Asked> = true extends Asked
  ? Exclude<ScalarMembers<Bucket>, 'key' | 'key_as_string' | 'doc_count'> extends infer Member
    ? Member extends string
      ? MemberColumn<Bucket, Member, `${Name}_${Member}`, Path, [Asked] extends [true] ? Optional : true>
      : never
    : never
  : never

type ScalarMembers<Bucket> = Bucket extends unknown
  ? { [Member in keyof Bucket]-?: NonNullable<Bucket[Member]> extends object ? never : Member }[keyof Bucket]
  : never

/** The metrics of the root or a bucket, with single values unwrapped. */
export type MetricColumns<Scope, Path extends string, Optional> = {
  [Name in keyof Scope]-?: ShapeOf<Scope[Name]> extends infer Shape
    ? Shape extends 'metric'
      ? Unwrap<
          Exclude<Scope[Name], undefined>,
          `${Name & (string | number)}`,
          Path,
          undefined extends Scope[Name] ? true : Optional
        >
      : never
    : never
}[keyof Scope]

type Unwrap<Metric, Name extends string, Path extends string, Optional> = string extends keyof Metric
  ? Column<Name, unknown, Optional, `${Path}>${Name}`>
  : 'value' extends keyof Metric
    ? MemberColumn<Metric, 'value', Name, Path, Optional> | Companions<Metric, Name, Path, Optional>
    : 'values' extends keyof Metric
      ? MemberColumn<Metric, 'values', Name, Path, Optional>
      : // An empty matrix_stats cannot be told from a bucket.
        Column<
          Name,
          Metric,
          { doc_count: number } extends Metric ? EmptyMatrix<Metric, Optional> : Optional,
          `${Path}>${Name}`
        >

type EmptyMatrix<Metric, Optional> = 'doc_count' extends keyof Metric ? true : Optional

/** What a single value comes with: `value_as_string` gives `<name>_as_string`, `keys` gives `<name>_keys`. */
type Companions<Metric, Name extends string, Path extends string, Optional> =
  Exclude<Members<Metric>, 'value' | 'meta'> extends infer Member
    ? Member extends string
      ? MemberColumn<
          Metric,
          Member,
          `${Name}_${Member extends 'value_as_string' ? 'as_string' : Member}`,
          Path,
          Optional
        >
      : never
    : never

type MemberValue<Holder, Member> = Holder extends unknown
  ? Member extends keyof Holder
    ? Required<Holder>[Member]
    : never
  : never

/** A column for one member, which is optional where the member is. Nothing, where there is no such member. */
type MemberColumn<Holder, Member extends string, Name extends string, Path extends string, Optional> =
  Member extends Members<Holder>
    ? Column<
        Name,
        MemberValue<Holder, Member>,
        [Holder] extends [Record<Member, unknown>] ? Optional : true,
        `${Path}>${Name}`
      >
    : never
