import type { Flat, Get } from '../helpers.js'
import type { Column, DetailColumns, KeyColumns, MetricColumns } from './columns.js'
import type { Join, Split } from './path.js'
import type { BucketOf, Child, IsOpen, ScopeOf, ShapeOf } from './shape.js'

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

/** A union of columns as one object. */
export type RowOf<Columns> = Flat<
  { [Each in Columns as Each extends Column<infer Name, unknown, false> ? Name : never]: ValueIn<Each> } & {
    [
      Each in Columns as Each extends Column<infer Name> ? (true extends Each['optional'] ? Name : never) : never
    ]?: ValueIn<Each>
  }
>

type ValueIn<Each> = Each extends Column ? Each['value'] : never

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
      : true extends Get<Options, 'keepEmpty'>
        ? true
        : false

type LevelColumns<Node, Name extends string, Path extends string, Optional, Options> =
  ShapeOf<Node> extends 'bucket'
    ? MetricColumns<ScopeOf<Node>, Path, Optional>
    : KeysFirst<
        | KeyColumns<Node, Name, Path, Optional>
        | DetailColumns<BucketOf<Node>, Name, Path, Optional, Get<Options, 'details'>>,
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

type LiteralNames<Columns> = Columns extends Column<infer Name> ? (string extends Name ? never : Name) : never

type SureNames<Columns> = Columns extends Column<infer Name, unknown, false> ? Name : never

/** Adds an inner level's columns, and moves the outer ones that are in their way. */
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
