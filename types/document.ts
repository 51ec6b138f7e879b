import type { FieldKind } from '../src/builder/fields/field-kinds.js'
import type { IsOpen, KindOfType, TypeOfProperty } from './fields/entries.js'
import type { Flat, Get } from './helpers.js'
import type { GeoPoint } from './geo.js'

/** A zod schema, by the members that carry its types. */
export interface Schema<Output = unknown, Input = unknown> {
  readonly _zod: { readonly output: Output; readonly input: Input }
}

type Bounds<Bound> = { gt?: Bound | null; gte?: Bound | null; lt?: Bound | null; lte?: Bound | null }

/** One value of a field, as documents hold it. */
interface StoredValues extends Record<FieldKind, unknown> {
  keyword: string
  text: string
  integer: number
  long: number | bigint
  float: number
  date: string | number
  boolean: boolean
  ip: string
  geo_point: GeoPoint
  number_range: Bounds<number>
  date_range: Bounds<string | number>
  ip_range: string | Bounds<string>
}

/** A mapping does not say whether a field holds one value, many or none. */
type Values<Value> = unknown extends Value ? unknown : Value | (Value | null)[] | null

type StoredValue<Property, Type = TypeOfProperty<Property>> = Property extends { properties: infer Properties }
  ? MappedDocument<Properties>
  : Type extends 'object' | 'nested' | 'flattened' | 'flat_object'
    ? Record<string, unknown>
    : Type extends 'join'
      ? string | { name: string; parent?: string | number }
      : Type extends 'token_count'
        ? string
        : StoredValues[KindOfType<Type>]

type MappedDocument<Properties> = {
  -readonly [Name in keyof Properties as Properties[Name] extends { type: 'alias' } ? never : Name]?:
    Values<StoredValue<Properties[Name]>> | undefined
} & unknown

type FirstStep<Path> = Path extends `${infer First}.${string}` ? First : Path

/** Extra fields lie at any depth and may be patterns, so their values are left unknown. */
type WithExtra<Document, Names> = [Names] extends [never]
  ? Document
  : Flat<
      Document & {
        [
          Name in Exclude<Names, keyof Document> as Name extends `${string}*${string}` ? string : Name & string
        ]?: unknown
      }
    >

type DefaultDocument<Definition, Mappings = Get<Definition, 'mappings'>> =
  true extends IsOpen<Mappings>
    ? Record<string, unknown>
    : WithExtra<MappedDocument<Get<Mappings, 'properties'>>, FirstStep<keyof Get<Definition, 'extraFields'>>>

export type StoredOf<Definition> = Definition extends { document: Schema }
  ? Definition['document']['_zod']['input']
  : DefaultDocument<Definition>

export type SourceOf<Definition> = Definition extends { document: Schema }
  ? Definition['document']['_zod']['output']
  : DefaultDocument<Definition>

/** One value of whatever a member holds, however it is wrapped in arrays. */
type Single<Value> = Value extends readonly (infer Item)[] ? Single<Item> : NonNullable<Value>

/** One value at a dotted path of a document, or `never` where the document has no such member. */
export type ValueAt<Document, Path> = Document extends unknown
  ? Path extends keyof Document
    ? Single<Document[Path]>
    : Path extends `${infer First}.${infer Rest}`
      ? ValueAt<Single<Get<Document, First>>, Rest>
      : never
  : never

/**
 * The documents of an index, or of the index behind a request: the input of its `document` schema, or else what its
 * mapping allows, where any field may be absent, null or an array.
 */
export type DocumentOf<Holder extends { readonly '~scope': unknown }> = Get<Holder['~scope'], 'stored'>
