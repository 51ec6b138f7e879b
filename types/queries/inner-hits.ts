import type { Get } from '../helpers.js'

/** One `inner_hits`. `Sure` is false where it was asked for on a condition, so that hits may lack it. */
export type InnerHit<Name, Path, Options, Inner, Sure> = {
  name: Name
  path: Path
  options: Options
  inner: Inner
  sure: Sure
} & unknown

type Unsure<Hit> = Hit extends { sure: unknown } ? Omit<Hit, 'sure'> & { sure: false } : never

/** The inner hits that a query asks for, as a union: of a built query, a callback, pasted JSON or a list of these. */
export type InnerHitsOf<Input> = Input extends { readonly '~innerHits': infer Hits }
  ? Hits
  : Input extends (q: never) => infer Built
    ? InnerHitsOf<Built>
    : Input extends readonly unknown[]
      ? OfList<Input>
      : Input extends object
        ? { [Clause in Extract<keyof Input, Holder>]: OfClause<Clause, Input[Clause]> }[Extract<keyof Input, Holder>]
        : never

type Holder = Join | 'bool' | 'constant_score' | 'dis_max' | 'function_score' | 'script_score' | 'boosting'
type Join = 'nested' | 'has_child' | 'has_parent'

/** Inner hits under `must_not` never come back. */
type Occurrence = 'must' | 'filter' | 'should' | 'queries' | 'query' | 'positive' | 'negative'

type OfClause<Clause, Body> = Clause extends Join
  ? OfJoin<Get<Body, 'path' | 'type' | 'parent_type'> & string, Get<Body, 'path'>, Body, Get<Body, 'query'>>
  : OfCompound<Body>

export type OfCompound<Body> = string extends keyof Body
  ? never
  : { [Name in Extract<keyof Body, Occurrence>]: OfClauseMaybe<Body[Name]> }[Extract<keyof Body, Occurrence>]

type OfList<List extends readonly unknown[]> = [InnerHitsOf<List[number]>] extends [never]
  ? never
  : number extends List['length']
    ? Unsure<InnerHitsOf<List[number]>>
    : { [Position in keyof List]: OfClauseMaybe<List[Position]> }[number]

type OfClauseMaybe<Input> = [Input] extends [object] ? InnerHitsOf<Input> : Unsure<InnerHitsOf<Input>>

/** A join's own inner hits. Those of the query inside it come back only within them. */
export type OfJoin<DefaultName, Path, Options, Inside> = Options extends { inner_hits: infer Given }
  ? InnerHit<
      Given extends { name: infer Name } ? Name : DefaultName,
      Path extends string ? Path : '',
      Given,
      InnerHitsOf<Inside>,
      Options extends { ignore_unmapped: true } ? false : true
    >
  : never
