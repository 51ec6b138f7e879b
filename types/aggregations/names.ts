import type { Mistake } from '../mistake.js'
import type { Kind, Rules } from './kinds.js'
import type { AnyAggregation, BranchKind } from './node.js'

/** The members of a bucket, which its sub-aggregations must not be named after. */
export type ReservedNames<Name extends Kind> = Name extends unknown
  ? | 'doc_count'
    | (Rules[Name]['family'] extends 'multi' ? 'key' | 'key_as_string' : never)
    | (Rules[Name] extends { members: readonly (infer Member extends string)[] } ? Member : never)
  : never

export type IllegalName = '' | `${string}${'[' | ']' | '>'}${string}`

/** The sentence on a name that cannot be used. */
export type NameMistake<Name, Reserved> = Name extends Reserved
  ? Mistake<`The bucket already uses the name '${Name & string}'`>
  : Name extends IllegalName
    ? Mistake<"A name cannot be empty, or hold '[', ']' or '>'">
    : Mistake<`There is already an aggregation named '${Name & string}' here`>

/** What an `.aggs()` callback returns. An aggregation added on a condition is optional in the result. */
export type NamedAggregations = { readonly [name: string]: AnyAggregation | false | null | undefined }

/** Aggregations with no name that any bucket could object to, as nearly all are. */
type Harmless = object & { readonly [Name in IllegalName | ReservedNames<BranchKind>]?: undefined }

type Refusing<Wrong, Reserved> = [Wrong] extends [never]
  ? NamedAggregations
  : { readonly [Name in Wrong & PropertyKey]?: NameMistake<Name, Reserved> }

type Checked<Names, Earlier, Reserved> = Refusing<
  Extract<Names, IllegalName | Reserved | (string extends keyof Earlier ? never : keyof Earlier)>,
  Reserved
>

/** What a callback must return in a bucket of the kind `Parent`, given that it returned `Added`. */
export type Addable<Added, Earlier, Parent extends Kind> = unknown extends Earlier
  ? Added[] extends Harmless[]
    ? NamedAggregations
    : Checked<keyof Added, Earlier, ReservedNames<Parent>>
  : Checked<keyof Added, Earlier, ReservedNames<Parent>>
