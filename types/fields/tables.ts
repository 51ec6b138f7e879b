import type { KIND_OF_TYPE, NEEDS, Need } from '../../src/builder/fields/field-kinds.js'
import type { Flat } from '../helpers.js'
import type { Entry, KindOfType } from './entries.js'

/** Each field by its name. The compiler works out `keyof` anew each time for a mapped type with `as`, hence the copy. */
export type ByName<Fields> = Flat<{ [Field in Fields & Entry as Field['name']]: Field }>

type Types = typeof KIND_OF_TYPE

type TextType = keyof { [Type in keyof Types as Types[Type] extends 'text' ? Type : never]: Type }

/** The names of the fields of each kind. */
type NamesByKind<Fields> = Flat<{ [Field in Fields & Entry as KindOfType<Field['type']>]: Field['name'] }>

/** A field of unknown kind, such as a plugin's, meets any need. */
type NamesFor<Names, Use extends Need> = Names extends unknown
  ? Names[keyof Names & ((typeof NEEDS)[Use]['kinds'][number] | 'unknown')]
  : never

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
  ? NamesFor<NamesByKind<Exclude<Fields, WithoutDocValues<Fields>>>, Use>
  : NamesFor<NamesByKind<Fields>, Use>

/** The fields that can be seen from inside the nested field at `Path`. */
export type Visible<Fields, Path> = Fields extends { scopes: infer Scopes }
  ? Path extends Scopes
    ? Fields
    : never
  : never

export type NestedPaths<Fields> = NameOf<Extract<Fields, { type: 'nested' }>>
