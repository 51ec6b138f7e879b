import type { NEEDS, Need } from '../../src/builder/fields/field-kinds.js'
import type { Capture } from '../helpers.js'
import type { Mistake } from '../mistake.js'
import type { AnyScope } from '../scope.js'
import type { Entry, KindOfType } from './entries.js'

/** What a parameter that names a field expects: a fitting field, or a sentence on what is wrong with the one given. */
export type FieldArgument<S extends AnyScope, Use extends Need, Field> = Field extends S['usable'][Use]
  ? S['usable'][Use]
  : WrongField<S, Use, Field> | Capture<Field>

/** While an editor asks for completions, the field is `string`, and the names are what it should offer. */
export type WrongField<S extends AnyScope, Use extends Need, Field> = string extends Field
  ? S['usable'][Use]
  : Mistake<Explanation<S, Use, Field & string>>

type Explanation<S extends AnyScope, Use extends Need, Field extends string> = Field extends keyof S['fields']
  ? S['fields'][Field] extends infer Found extends Entry
    ? Field extends S['anywhere'][Use]
      ? WrongScope<Field, Found['nested'], S['path']>
      : WrongKind<Field, Found, Use>
    : never
  : `Unknown field '${Field}'`

type WrongScope<Field extends string, Nested extends string, Path extends string> = Nested extends (
  Path extends '' ? string : `${Path}.${string}`
)
  ? `'${Field}' is inside the nested field '${Nested}': wrap this in nested('${Nested}')`
  : `'${Field}' is outside the nested field '${Path}'`

type WrongKind<Field extends string, Found extends Entry, Use extends Need> =
  KindOfType<Found['type']> extends Exclude<(typeof NEEDS)[Use]['kinds'][number], 'text'>
    ? `'${Field}' is mapped without doc values, which this needs`
    : `'${Field}' is mapped as ${Found['type'] & string}, but this needs ${(typeof NEEDS)[Use]['wanted']}`

/**
 * The same for a field inside the options, where `Named` is every field that they name. A name that is only known at
 * run time is left to the check there.
 */
export type FieldOption<S extends AnyScope, Use extends Need, Named> = [Named] extends [never]
  ? S['usable'][Use]
  : string extends Named
    ? string
    : FieldArgument<S, Use, Named> | S['assumed'][Use]

/** Every `field` in a tree of options. */
export type NamedFields<Options> = unknown extends Options
  ? never
  : Options extends readonly (infer Item)[]
    ? NamedFields<Item>
    : Options extends { field: infer Field extends string }
      ? Field
      : Options extends { readonly '~innerHits': unknown }
        ? never
        : Options extends object
          ? NamedFields<Options[keyof Options]>
          : never

type NestedInside<S extends AnyScope> = S['path'] extends ''
  ? S['nestedPaths']
  : S['nestedPaths'] & `${S['path']}.${string}`

/** What the `path` of a `nested` aggregation or query expects. */
export type NestedArgument<S extends AnyScope, Path> = true extends S['open']
  ? Path
  : Path extends NestedInside<S>
    ? Path
    : string extends Path
      ? NestedInside<S>
      : Path extends S['nestedPaths']
        ? Mistake<`'${Path}' is not inside the nested field '${S['path']}'`>
        : Mistake<`'${Path & string}' is not a nested field`>

/** What the `path` of a `reverse_nested` aggregation expects. */
export type OuterArgument<S extends AnyScope, Path> = string extends Path
  ? S['nestedPaths']
  : Path extends S['nestedPaths']
    ? `${S['path']}.` extends `${Path}.${string}`
      ? Path
      : Mistake<`'${Path}' does not hold the nested field '${S['path']}'`>
    : Mistake<`'${Path & string}' is not a nested field`>
