import type { FieldKind, KIND_OF_TYPE, METADATA_FIELDS } from '../../src/builder/fields/field-kinds.js'
import type { Get } from '../helpers.js'

/** One field of an index. The run-time twin is `Field` in `src/builder/fields`. */
export interface Entry<
  Name extends string = string,
  Type = unknown,
  Nested extends string = string,
  Scopes extends string = string,
  Property = unknown,
> {
  name: Name
  /** The mapping's `type`. */
  type: Type
  /** The path of the innermost nested field that holds it, or `''`. */
  nested: Nested
  /** The nested paths from which it can be used. */
  scopes: Scopes
  /** Its part of the mapping. */
  property: Property
}

export type KindOfType<Type> = Type extends keyof typeof KIND_OF_TYPE ? (typeof KIND_OF_TYPE)[Type] : 'unknown'

export type KindOfEntry<Field> = Field extends Entry ? KindOfType<Field['type']> & FieldKind : never

export type TypeOfProperty<Property> = Property extends { type: infer Type } ? Type : 'object'

/** Types that stand for more than one field, or that change the nested scope. */
type Compound = 'nested' | 'flattened' | 'flat_object' | 'join' | 'search_as_you_type'

type PropertyEntries<Properties, Prefix extends string, Nested extends string, Scopes extends string> = {
  [Key in keyof Properties & string]: EntriesOf<Properties[Key], `${Prefix}${Key}`, Nested, Scopes>
}[keyof Properties & string]

/** A plain field with only a `type` is by far the commonest, so it gets the first and cheapest branch. */
type EntriesOf<Property, Name extends string, Nested extends string, Scopes extends string> = Property extends {
  type: PlainType
  fields?: undefined
  properties?: undefined
}
  ? Entry<Name, Property['type'], Nested, Scopes, Property>
  : Property extends { type: 'nested' }
    ? Family<Property, Name, Name, Name | Included<Property, Scopes>>
    : Family<Property, Name, Nested, Scopes>

type PlainType = Exclude<keyof typeof KIND_OF_TYPE, Compound>

type Included<Property, Outer> =
  | (Property extends { include_in_parent: true } ? Outer : never)
  | (Property extends { include_in_root: true } ? '' : never)

/** A field with its sub-fields, its multi-fields, and those that the server knows without a listing. */
type Family<Property, Name extends string, Nested extends string, Scopes extends string> =
  | Entry<Name, TypeOfProperty<Property>, Nested, Scopes, Property>
  | PropertyEntries<Get<Property, 'properties'>, `${Name}.`, Nested, Scopes>
  | PropertyEntries<Get<Property, 'fields'>, `${Name}.`, Nested, Scopes>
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
    : Aliased<Name, Extract<All, { name: Path }>>
  : Field

type Aliased<Name extends string, Target> = Target extends Entry
  ? Entry<Name, Target['type'], Target['nested'], Target['scopes'], Target['property'] & { path: string }>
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

type Metadata = {
  [Name in keyof typeof METADATA_FIELDS]: Entry<Name, 'keyword', '', '', { script: unknown }>
}[keyof typeof METADATA_FIELDS]

/** Runtime fields hide mapped fields of the same name. */
export type Shadowed<Fields, Runtime> = [Runtime] extends [never]
  ? Fields
  : Exclude<Fields, { name: Get<Runtime, 'name'> }> | Runtime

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
