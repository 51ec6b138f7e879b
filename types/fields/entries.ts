import type { KIND_OF_TYPE, METADATA_FIELDS } from '../../src/builder/fields/field-kinds.js'
import type { Flat, Get } from '../helpers.js'

/** Fields of an index that are mapped alike. The run-time twin is `Field` in `src/builder/fields`. */
export interface Entry<
  out Name extends string = string,
  out Type = unknown,
  out Nested extends string = string,
  out Scopes extends string = string,
  out Property = unknown,
> {
  name: Name
  /** The mapping's `type`. */
  type: Type
  /** The path of the innermost nested field that holds them, or `''`. */
  nested: Nested
  /** The nested paths from which they can be used. */
  scopes: Scopes
  /** Their part of the mapping, where it holds more than the type. */
  property: Property
}

export type KindOfType<Type> = Type extends keyof typeof KIND_OF_TYPE ? (typeof KIND_OF_TYPE)[Type] : 'unknown'

export type TypeOfProperty<Property> = Property extends { type: infer Type } ? Type : 'object'

/** Types that stand for more than one field, or that change the nested scope. */
type Compound = 'nested' | 'flattened' | 'flat_object' | 'join' | 'search_as_you_type'

/** A field of which nothing but the type matters here. */
interface Plain {
  type: Exclude<keyof typeof KIND_OF_TYPE, Compound>
  fields?: undefined
  properties?: undefined
  doc_values?: true
  fielddata?: false
  normalizer?: undefined
  null_value?: undefined
}

/** Nearly all fields are plain. One pass groups those by type, so that all later work is done once a type. */
type Groups<Properties> = Flat<{
  -readonly [Key in keyof Properties as Properties[Key] extends Plain ? Properties[Key]['type'] : 'other']-?: Key
}>

type PropertyEntries<Properties, Prefix extends string, Nested extends string, Scopes extends string> = {
  [Type in keyof Groups<Properties>]: Type extends 'other'
    ? OtherEntries<Properties, Groups<Properties>[Type], Prefix, Nested, Scopes>
    : Entry<`${Prefix}${Groups<Properties>[Type] & (string | number)}`, Type, Nested, Scopes>
}[keyof Groups<Properties>]

type OtherEntries<
  Properties,
  Key,
  Prefix extends string,
  Nested extends string,
  Scopes extends string,
> = Key extends keyof Properties & (string | number)
  ? Properties[Key] extends { type: 'nested' }
    ? Family<
        Properties[Key],
        `${Prefix}${Key}`,
        `${Prefix}${Key}`,
        `${Prefix}${Key}` | Included<Properties[Key], Scopes>
      >
    : Family<Properties[Key], `${Prefix}${Key}`, Nested, Scopes>
  : never

type Included<Property, Outer> =
  | (Property extends { include_in_parent: true } ? Outer : never)
  | (Property extends { include_in_root: true } ? '' : never)

/** A field with its sub-fields, its multi-fields, and those that the server knows without a listing. */
type Family<Property, Name extends string, Nested extends string, Scopes extends string> =
  | Entry<Name, TypeOfProperty<Property>, Nested, Scopes, Property>
  | (Property extends { properties: infer Inner } ? PropertyEntries<Inner, `${Name}.`, Nested, Scopes> : never)
  | (Property extends { fields: infer Inner } ? PropertyEntries<Inner, `${Name}.`, Nested, Scopes> : never)
  | Implied<TypeOfProperty<Property>, Name, Nested, Scopes>

type Implied<Type, Name extends string, Nested extends string, Scopes extends string> = Type extends
  'flattened' | 'flat_object'
  ? Entry<`${Name}.${string}`, 'flattened', Nested, Scopes>
  : Type extends 'join'
    ? Entry<`${Name}#${string}`, 'join', Nested, Scopes>
    : Type extends 'search_as_you_type'
      ? Entry<`${Name}._${string}`, 'text', Nested, Scopes>
      : never

type Mapped<Mappings> = PropertyEntries<Get<Mappings, 'properties'>, '', '', ''>

/** An alias takes the type and the place of its target. */
type WithAliases<Field, All = Field> = Field extends {
  type: 'alias'
  name: infer Name extends string
  property: { path: infer Path }
}
  ? string extends Path
    ? Entry<Name, 'alias', '', ''>
    : Aliased<Name, Path, All>
  : Field

type Aliased<Name extends string, Path, Target> = Target extends Entry
  ? Path extends Target['name']
    ? Entry<Name, Target['type'], Target['nested'], Target['scopes'], Target['property'] & { path: string }>
    : never
  : never

/** A pattern as a template: `labels.*` stands for `labels.${string}`. */
export type Glob<Pattern> = Pattern extends `${infer Before}*${infer After}`
  ? `${Before}${string}${Glob<After>}`
  : Pattern & string

/** An extra field is inside the innermost nested field whose path its name starts with. */
type Extra<Fields, Known> = {
  [Pattern in keyof Fields & string]: Within<Glob<Pattern>, Fields[Pattern], Innermost<Around<Pattern, Known>>>
}[keyof Fields & string]

type Around<Name, Field> =
  Field extends Entry<infer Path, 'nested'> ? (Name extends `${Path}.${string}` ? Field : never) : never

type Innermost<Field, All = Field> = Field extends Entry
  ? [Extract<All, { name: `${Field['name']}.${string}` }>] extends [never]
    ? Field
    : never
  : never

type Within<Name extends string, Type, Parent> = [Parent] extends [never]
  ? Entry<Name, Type, '', ''>
  : Parent extends Entry
    ? Entry<Name, Type, Parent['nested'], Parent['scopes']>
    : never

export type RuntimeEntries<Fields, Prefix extends string = ''> = {
  [Name in keyof Fields & string]: Fields[Name] extends { type: 'composite'; fields: infer Inner }
    ? RuntimeEntries<Inner, `${Prefix}${Name}.`>
    : Entry<`${Prefix}${Name}`, TypeOfProperty<Fields[Name]>, '', '', { script: unknown }>
}[keyof Fields & string]

type Metadata = Entry<keyof typeof METADATA_FIELDS, 'keyword', '', '', { script: unknown }>

/** Runtime fields hide mapped fields of the same name. */
export type Shadowed<Fields, Runtime> = [Runtime] extends [never]
  ? Fields
  : Without<Fields, Get<Runtime, 'name'>> | Runtime

type Without<Field, Names> = Field extends Entry
  ? Entry<Exclude<Field['name'], Names>, Field['type'], Field['nested'], Field['scopes'], Field['property']>
  : never

type Resolved<Fields> = 'alias' extends Get<Fields, 'type'> ? WithAliases<Fields> : Fields

/** Whether there is no mapping to check fields against, or one whose names are only known at run time. */
export type IsOpen<Mappings> = Mappings extends { properties: infer Properties }
  ? string extends keyof Properties
    ? true
    : false
  : true

type Listed<Mappings> = true extends IsOpen<Mappings> ? never : Mapped<Mappings>

/** Every field of a definition, as a union. */
export type Entries<Mappings, ExtraFields> = Shadowed<
  Resolved<Listed<Mappings>> | Extra<ExtraFields, Listed<Mappings>> | Metadata,
  RuntimeEntries<Get<Mappings, 'runtime'>> | RuntimeEntries<Get<Mappings, 'derived'>>
>
