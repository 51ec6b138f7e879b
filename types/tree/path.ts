import type { Child, IsOpen, KeyOf, NamesIn, ScopeOf, ShapeOf } from './shape.js'

type LevelNames<Scope> = NamesIn<Scope, 'buckets' | 'bucket'>

/** Adds a name to a path, which is empty at the root. */
export type Join<Path extends string, Name extends string> = Path extends '' ? Name : `${Path}>${Name}`

/** Splits a path into its first name and the rest. */
export type Split<Path extends string> = Path extends `${infer Name}>${infer Rest}` ? [Name, Rest] : [Path, '']

/**
 * The paths through a tree's bucket levels, such as `'per_month' | 'per_month>by_type'`, up to six levels deep.
 * The utilities take longer ones too: they check a path name by name.
 */
export type TreePath<Tree> = PathsBelow<Tree, '', []>

type PathsBelow<Scope, Above extends string, Depth extends unknown[]> = Depth['length'] extends 6
  ? never
  : IsOpen<Scope> extends true
    ? Join<Above, string>
    : LevelNames<Scope> extends infer Name
      ? Name extends string
        ? Join<Above, Name> | PathsBelow<ScopeOf<Child<Scope, Name>>, Join<Above, Name>, [...Depth, unknown]>
        : never
      : never

/** `Path` if the tree has it. Otherwise the paths that go on from its last good name, for the editor to offer. */
export type CheckedPath<Tree, Path extends string> = Path extends ''
  ? Path | TreePath<Tree>
  : Follow<Tree, Path, ''> extends infer Outcome
    ? Outcome extends true
      ? Path
      : Outcome
    : never

type Follow<Scope, Path extends string, Above extends string> =
  IsOpen<Scope> extends true
    ? true
    : Split<Path> extends [infer Name extends string & LevelNames<Scope>, infer Rest extends string]
      ? Path extends Name
        ? true
        : Follow<ScopeOf<Child<Scope, Name>>, Rest, Join<Above, Name>>
      : Exclude<Above, ''> | PathsBelow<Scope, Above, []>

/** One level of a path that has keys. */
export interface Level<Name extends string = string, Key = unknown, Node = unknown> {
  name: Name
  key: Key
  node: Node
}

/** The levels of a path that have keys, outermost first. */
export type LevelsOf<Scope, Path extends string, Found extends Level[] = []> = Path extends ''
  ? Found
  : IsOpen<Scope> extends true
    ? [...Found, Level]
    : Split<Path> extends [infer Name extends string, infer Rest extends string]
      ? Child<Scope, Name> extends infer Node
        ? LevelsOf<
            ScopeOf<Node>,
            Rest,
            ShapeOf<Node> extends 'bucket' ? Found : [...Found, Level<Name, KeyOf<Node>, Node>]
          >
        : never
      : never

/** The names of a path's levels that have keys. */
export type LevelName<Tree, Path extends string> =
  LevelsOf<Tree, Path> extends infer Levels extends Level[] ? Levels[number]['name'] : never

/** The level of that name. */
export type LevelNamed<Tree, Path extends string, Name> =
  LevelsOf<Tree, Path> extends infer Levels extends Level[] ? Named<Levels[number], Name> : never

type Named<Candidate extends Level, Name> = Candidate extends unknown
  ? Name extends Candidate['name']
    ? Candidate
    : never
  : never
