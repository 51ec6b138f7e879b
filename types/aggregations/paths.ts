import type { Get, ItemOf } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { Kind, Rules } from './kinds.js'

/** As `PathUse` in `src/builder/aggregations/paths.ts`, whose checks and sentences these types repeat. */
type Use = 'order' | 'bucket' | 'sibling'

type BuiltIn = '_count' | '_key'
type ChildrenOf<Node> = Get<Node, '~children'>
type ValuesOf<Name extends Kind> = Rules[Name] extends { values: readonly (infer Value extends string)[] }
  ? Value
  : never

/** What is wrong with a path, as a sentence, or `never`. */
export type PathMistakes<Path, Within, How extends Use> = string extends Path | keyof Within
  ? never
  : Path extends `${infer First}>${infer Rest}`
    ? First extends `${infer Name}[${string}]`
      ? Step<Name, Within, How, { picked: true; rest: Rest }>
      : Step<First, Within, How, { rest: Rest }>
    : Path extends `${infer Name}[${infer Key}]${infer After}`
      ? Step<Name, Within, How, After extends '' ? { picked: true; key: Key } : { picked: true }>
      : Path extends (How extends 'sibling' ? never : BuiltIn)
        ? never
        : LastStep<Path & string, Within, How>

/** The last step is split at its last dot. */
type LastStep<
  Text extends string,
  Within,
  How extends Use,
  Before extends string = '',
> = Text extends `${infer Head}.${infer Tail}`
  ? Tail extends `${string}.${string}`
    ? LastStep<Tail, Within, How, `${Before}${Head}.`>
    : Step<`${Before}${Head}`, Within, How, { key: Tail }>
  : Step<Text, Within, How, unknown>

/** `After` is what follows the name: a `key`, a `picked` bucket, the `rest` of the steps. */
type Step<Name extends string, Within, How extends Use, After> = Name extends keyof Within
  ? ByKind<Name, Within[Name], How, After>
  : `There is no aggregation '${Name}' here: add it in an earlier .aggs() call`

type ByKind<Name extends string, Node, How extends Use, After> = Node extends { '~kind': infer Found extends Kind }
  ? How extends 'sibling'
    ? FromSibling<Name, ChildrenOf<Node>, Rules[Found]['family'], Onward<After>>
    : Rules[Found]['family'] extends 'multi'
      ? IntoBuckets<Name, ChildrenOf<Node>, How, After>
      : Rules[Found]['family'] extends 'single'
        ? IntoBucket<Name, ChildrenOf<Node>, How, After>
        : IntoValues<Name, Found, How, After>
  : never

type Onward<After> = After extends { rest: infer Rest }
  ? Rest
  : After extends { picked: true }
    ? undefined
    : Get<After, 'key'>

type FromSibling<Name extends string, Children, Family, Rest> = Family extends 'single' | 'multi'
  ? Rest extends string
    ? PathMistakes<Rest, Children, Family extends 'multi' ? 'bucket' : 'sibling'>
    : `Name a value in the buckets of '${Name}', as in '${Name}>_count'`
  : `'${Name}' has no buckets: start at a multi-bucket aggregation`

type IntoBuckets<Name extends string, Children, How, After> = [How, After] extends [
  'bucket',
  { picked: true } | { key: '_bucket_count' },
]
  ? After extends { rest: infer Rest }
    ? PathMistakes<Rest, Children, 'bucket'>
    : never
  : `'${Name}' has many buckets, so it gives no one value`

type IntoBucket<Name extends string, Children, How extends Use, After> = How extends 'order'
  ? After extends { rest: infer Rest }
    ? Rest extends BuiltIn
      ? `Write '${Name}' to order by its count`
      : PathMistakes<Rest, Children, How>
    : Get<After, 'key'> extends undefined | 'doc_count'
      ? never
      : `Write '${Name}>${Get<After, 'key'> & string}'`
  : Onward<After> extends string
    ? PathMistakes<Onward<After>, Children, How>
    : `Name a value in '${Name}', as in '${Name}>_count'`

type IntoValues<Name extends string, Found extends Kind, How, After> = [How, Rules[Found]['family']] extends [
  'order',
  'sibling' | 'parent' | 'sequential',
]
  ? `'${Name}' is a pipeline, which only bucket_sort can order by`
  : After extends { rest: string }
    ? `'${Name}' has no sub-aggregations`
    : After extends { key: infer Key extends string }
      ? [Extract<ValuesOf<Found>, Key | '*'>] extends [never]
        ? `'${Name}' has no value '${Key}'`
        : never
      : 'value' extends ValuesOf<Found>
        ? never
        : Rules[Found] extends { values: readonly [infer First extends string, ...unknown[]] }
          ? `Name one value of '${Name}', as in '${Name}.${First extends '*' ? '<name>' : First}'`
          : `'${Name}' gives no value`

/** The commonest paths, for an editor to offer. */
type Suggestions<Within, How extends Use> =
  | (How extends 'sibling' ? never : BuiltIn)
  | { [Name in keyof Within & string]: Suggested<Name, Within[Name], How> }[keyof Within & string]

type Suggested<Name extends string, Node, How extends Use> = Node extends { '~children': infer Children }
  ? `${Name}>${Suggestions<Children, 'bucket'>}`
  : How extends 'sibling'
    ? never
    : Node extends { '~kind': infer Found extends Kind }
      ? Spelled<Name, ValuesOf<Found>>
      : never

type Spelled<Name extends string, Value extends string> = Value extends 'value' | '*' ? Name : `${Name}.${Value}`

/** What a parameter that takes a path expects: the path as it was given, or a sentence on what is wrong with it. */
export type PathArgument<Path, Within, How extends Use> = string extends Path
  ? Suggestions<Within, How> | (string & Record<never, never>)
  : Path extends unknown
    ? [PathMistakes<Path, Within, How>] extends [never]
      ? Path
      : Mistake<PathMistakes<Path, Within, How>>
    : never

/** The paths that an `order` or `sort` option names. */
export type OrderPaths<Order> = PathsOfCriterion<ItemOf<Order>>

type PathsOfCriterion<Criterion> = Criterion extends string ? Criterion : keyof Criterion & string

export type OrderMistakes<Order, Within> = PathMistakes<OrderPaths<Order>, Within, 'order'>

/** The node at the end of a path of plain names. */
export type NodeAt<Within, Path> = Path extends `${infer First}>${infer Rest}`
  ? NodeAt<ChildrenOf<Get<Within, First>>, Rest>
  : Get<Within, Path>
