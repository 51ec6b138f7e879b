import type { FieldKind } from '../../src/builder/fields/field-kinds.js'
import type { KindOf } from '../fields/lookup.js'
import type { Flat, Get, ItemOf, NameIn } from '../helpers.js'
import type { AnyScope } from '../scope.js'
import type { Pattern } from './options.js'

interface Values extends Record<FieldKind, unknown> {
  keyword: string
  text: string
  integer: number
  long: number | bigint
  float: number
  date: string
  boolean: boolean
  ip: string
}

/** One requested field, by where it was asked for. */
type Request<Name, Value> = { name: Name; value: Value }

type NameOf<Item> = Item extends { field: infer Name } ? Name : Item

/** The products differ in how they group the fields of a nested field, and a pattern may match anything. */
type IsLoose<S extends AnyScope, Name> = Name extends Pattern
  ? true
  : string extends Name
    ? true
    : true extends S['open']
      ? Name extends `${string}.${string}`
        ? true
        : false
      : Get<Get<S['fields'], Name>, 'nested'> extends ''
        ? false
        : true

type ValueOfField<S extends AnyScope, Name> =
  Get<S['fields'], Name> extends { type: 'flattened' | 'flat_object' | 'join' } ? unknown : Values[KindOf<S, Name>]

type FromSource<S extends AnyScope, Item> = Item extends string | object
  ? IsLoose<S, NameOf<Item>> extends true
    ? Request<string, unknown>
    : Request<NameOf<Item>, ValueOfField<S, NameOf<Item>>>
  : never

type FromDocValues<S extends AnyScope, Item> = Item extends { field: infer Name; format: string }
  ? Request<Name extends Pattern ? string : Name, string>
  : FromSource<S, Item>

/** Documents with no value collapse under `null`. */
type Collapsed<S extends AnyScope, Name> = Name extends string ? Request<Name, Values[KindOf<S, Name>] | null> : never

type Untyped<Name> = Name extends string ? Request<Name extends Pattern ? string : Name, unknown> : never

type Requests<S extends AnyScope, Options> =
  | FromSource<S, ItemOf<Get<Options, 'fields'>>>
  | FromDocValues<S, ItemOf<Get<Options, 'docvalue_fields'>>>
  | Collapsed<S, Get<Get<Options, 'collapse'>, 'field'>>
  | Untyped<NameIn<Get<Options, 'script_fields'>>>
  | Untyped<Exclude<ItemOf<Get<Options, 'stored_fields'>>, '_none_' | '_source'>>

type ByName<Requested> = { [Field in Requested & Request<string, unknown> as Field['name']]?: Field['value'][] }

/** A hit's `fields`. A field with no value is left out, and so is the whole member where none has one. */
export type FieldsMember<S extends AnyScope, Options> = [Requests<S, Options>] extends [never]
  ? unknown
  : { fields?: Flat<ByName<Requests<S, Options>>> }
