import type { Flat } from '../helpers.js'
import type { Join, Split } from './path.js'
import type { BucketOf, Child, IsOpen, KeyOf, Members, ScopeOf, ShapeOf } from './shape.js'

/** Options of `flatten`, `leaves` and `reduce`. */
export interface RowOptions {
  /** Gives a row to a bucket that has no child bucket too. It has that bucket's `doc_count`, and no inner columns. */
  readonly keepEmpty?: boolean | undefined
  /** Adds what else a level's buckets hold, such as a range's ends, as `<level>_from` and `<level>_to`. */
  readonly details?: boolean | undefined
}

/** The row that `flatten`, `leaves` and `reduce` give for each bucket at the end of a path. */
export type Row<Tree, Path extends string = '', Options extends RowOptions = NoOptions> = Path extends unknown
  ? IsOpen<Tree> extends true
    ? Record<string, unknown>
    : RowOf<Descend<Tree, Path, '', MetricColumns<Tree, '', false>, false, Options>>
  : never

export interface NoOptions {
  readonly keepEmpty?: false
  readonly details?: false
}

/** A column on its way into a row. It takes the name `Fallback` if an inner level wants its own. */
export interface Column<Name extends string = string, Value = unknown, Optional = boolean, Fallback = string> {
  name: Name
  value: Value
  optional: Optional
  fallback: Fallback
}

export type RowOf<Columns> = Flat<
  { [Each in Columns as Each extends Column<infer Name, unknown, false> ? Name : never]: ValueIn<Each> } & {
    [
      Each in Columns as Each extends Column<infer Name> ? (true extends Each['optional'] ? Name : never) : never
    ]?: ValueIn<Each>
  }
>

type ValueIn<Each> = Each extends Column ? Each['value'] : never

type MayBeSet<Options, Name> = Name extends keyof Options ? (true extends Options[Name] ? true : false) : false

/** Collects the columns level by level. Tail recursion keeps long paths within the compiler's limit. */
type Descend<Scope, Path extends string, Above extends string, Columns, Optional, Options> = Path extends ''
  ? Above extends ''
    ? Columns
    : Add<Columns, Column<'doc_count', number, false>>
  : IsOpen<Scope> extends true
    ? Columns | Column<string, unknown, false> | Column<'doc_count', number, false>
    : Split<Path> extends [infer Name extends string, infer Rest extends string]
      ? Child<Scope, Name> extends infer Node
        ? MayBeMissing<Node, Above, Optional, Options> extends infer Missing
          ? Descend<
              ScopeOf<Node>,
              Rest,
              Join<Above, Name>,
              Add<Columns, LevelColumns<Node, Name, Join<Above, Name>, Missing, Options>>,
              Missing,
              Options
            >
          : never
        : never
      : never

/** Under `keepEmpty`, a row can end above any level that has a parent and may have no bucket. */
type MayBeMissing<Node, Above, Already, Options> = Already extends true
  ? true
  : Above extends ''
    ? false
    : ShapeOf<Node> extends 'bucket'
      ? false
      : MayBeSet<Options, 'keepEmpty'>

type LevelColumns<Node, Name extends string, Path extends string, Optional, Options> =
  ShapeOf<Node> extends 'bucket'
    ? MetricColumns<ScopeOf<Node>, Path, Optional>
    : KeysFirst<
        KeyColumns<Node, Name, Path, Optional> | DetailColumns<BucketOf<Node>, Name, Path, Optional, Options>,
        MetricColumns<ScopeOf<Node>, Path, Optional>,
        Path
      >

/** Within one level the key keeps its name, and a metric of that name moves to its path. */
type KeysFirst<Keys, Metrics, Path extends string> = [LiteralNames<Keys> & LiteralNames<Metrics>] extends [never]
  ? Keys | Metrics
  : | Rename<Metrics, LiteralNames<Keys>, false>
    | (Keys extends Column<infer Name extends LiteralNames<Metrics>, infer Value, infer Optional>
        ? Column<Name, Value, Optional, `${Path}>key`>
        : Keys)

export type KeyColumns<Node, Name extends string, Path extends string, Optional> =
  | Column<Name, KeyOf<Node>, Optional, `${Path}>${Name}`>
  | MemberColumn<BucketOf<Node>, 'key_as_string', `${Name}_as_string`, Path, Optional>

type DetailColumns<Bucket, Name extends string, Path extends string, Optional, Options> =
  MayBeSet<Options, 'details'> extends true
    ? Exclude<ScalarMembers<Bucket>, 'key' | 'key_as_string' | 'doc_count'> extends infer Member
      ? Member extends string
        ? MemberColumn<Bucket, Member, `${Name}_${Member}`, Path, Options extends { details: true } ? Optional : true>
        : never
      : never
    : never

type ScalarMembers<Bucket> = Bucket extends unknown
  ? { [Member in keyof Bucket]-?: NonNullable<Bucket[Member]> extends object ? never : Member }[keyof Bucket]
  : never

type MetricColumns<Scope, Path extends string, Optional> = {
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

type MemberColumn<Holder, Member extends string, Name extends string, Path extends string, Optional> =
  Member extends Members<Holder>
    ? Column<
        Name,
        MemberValue<Holder, Member>,
        [Holder] extends [Record<Member, unknown>] ? Optional : true,
        `${Path}>${Name}`
      >
    : never

type LiteralNames<Columns> = Columns extends Column<infer Name> ? (string extends Name ? never : Name) : never

type SureNames<Columns> = Columns extends Column<infer Name, unknown, false> ? Name : never

type Add<Outer, Inner> = [LiteralNames<Outer> & LiteralNames<Inner>] extends [never]
  ? Outer | Inner
  : Rename<Outer, LiteralNames<Inner>, Exclude<LiteralNames<Inner>, SureNames<Inner>>> | Inner

/** A column moves only if the response shows the other. Where no bucket need hold that, it may as well stay. */
type Rename<Columns, Taken, Unsure> =
  Columns extends Column<infer Name, infer Value, infer Optional, infer Fallback extends string>
    ? Name extends Taken
      ? Name extends Unsure
        ? Column<Fallback, Value, true, Fallback> | Column<Name, Value, true, Fallback>
        : Column<Fallback, Value, Optional, Fallback>
      : Columns
    : never
