import type { KIND_OF_TYPE, NEEDS, Need } from '../../src/builder/fields/field-kinds.js'
import type { Entry } from './entries.js'

/** Each field by its name. */
export type ByName<Fields> = { [Field in Fields & Entry as Field['name']]: Field }

type Types = typeof KIND_OF_TYPE

/** The mapping types that cannot meet a need. Any other can, a plugin's included. */
type Unfit<Use extends Need> = {
  [Type in keyof Types]: Types[Type] extends (typeof NEEDS)[Use]['kinds'][number] ? never : Type
}[keyof Types]

type TextType = { [Type in keyof Types]: Types[Type] extends 'text' ? Type : never }[keyof Types]

/** The names of the fields of each mapping type. */
type NamesByType<Fields> = { [Field in Fields & Entry as TypeKey<Field['type']>]: Field['name'] }

type TypeKey<Type> = Type extends keyof Types ? Type : 'unknown'

type NamesOfTypes<Names, Use extends Need> = Names[Exclude<keyof Names, Unfit<Use>>]

type WithoutDocValues<Fields> = Fields extends { property: { doc_values: false } }
  ? Fields
  : Fields extends { type: TextType }
    ? Fields extends { property: { fielddata: true } }
      ? never
      : Fields
    : never

type NameOf<Fields> = Fields extends Entry ? Fields['name'] : never

/** The names of the fields that meet a need. */
export type Usable<Fields, Use extends Need> = (typeof NEEDS)[Use]['docValues'] extends true
  ? NamesOfTypes<NamesByType<Exclude<Fields, WithoutDocValues<Fields>>>, Use>
  : NamesOfTypes<NamesByType<Fields>, Use>

/** The fields that can be seen from inside the nested field at `Path`. */
export type Visible<Fields, Path> = Fields extends { scopes: infer Scopes }
  ? Path extends Scopes
    ? Fields
    : never
  : never

export type NestedPaths<Fields> = NameOf<Extract<Fields, { type: 'nested' }>>
