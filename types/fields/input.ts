import type { FieldKind } from '../../src/builder/fields/field-kinds.js'
import type { KIND_OF_VALUE_TYPE } from '../../src/response/context.js'
import type { Schema, ValueAt } from '../document.js'
import type { Flat, Get, Has, IsWide } from '../helpers.js'
import type { AnyScope } from '../scope.js'
import type { Entry, KindOfType } from './entries.js'
import type { ByName } from './tables.js'

// An aggregation's input is all that its result needs to know of what it reads: a field's kind, perhaps with the
// `values` that the document lists, or 'script'. Results are worked out once an input, not once a field.

/** Under any of these, an index holds other terms than its documents show. */
type Rewritten = { normalizer: unknown } | { null_value: unknown } | { path: unknown } | { script: unknown }

/** Branded and templated strings are no list of values, and nor is `number`. */
type Listed<Values, Kind, Allowed> = [Values] extends [never]
  ? Kind
  : [Values] extends [Allowed]
    ? true extends (Values extends string ? IsWide<Values> : number extends Values ? true : IsBranded<Values>)
      ? Kind
      : { kind: Kind; values: Values extends string ? `${Values}` : Values }
    : Kind

type IsBranded<Value> = Value extends object ? true : false

/** The mapping types whose terms are the document's own values. */
interface Verbatim {
  keyword: string
  byte: number
  short: number
  integer: number
  long: number
}

type Refined<Field, Name, Stored> = Field extends Entry
  ? Field['property'] extends Rewritten
    ? KindOfType<Field['type']>
    : Field['type'] extends keyof Verbatim
      ? Listed<ValueAt<Stored, Name>, KindOfType<Field['type']>, Verbatim[Field['type']]>
      : KindOfType<Field['type']>
  : never

type Kinds<Fields> = Flat<{ [Field in Fields & Entry as Field['name']]: KindOfType<Field['type']> }>

type Refinements<Table, Stored> = { [Name in keyof Table]: Refined<Table[Name], Name, Stored> }

/** No field can be named `''`, which leaves that name free for a script. */
interface ScriptInput {
  '': 'script'
}

interface UnknownInputs {
  [name: string]: 'unknown'
}

/** Each field's input by its name. */
export type Inputs<Fields, Document> = (Document extends Schema
  ? Refinements<ByName<Fields>, Document['_zod']['input']>
  : Kinds<Fields>) &
  ScriptInput &
  UnknownInputs

/** The input of a field, or of options, which name a field or else have a script. `Table` is a scope's `inputs`. */
export type InputIn<Table extends AnyScope['inputs'], Source> = Source extends object
  ? Table[FieldIn<Source>]
  : Table[Source & string]

type FieldIn<Options> = Options extends { field: infer Field extends string } ? Field : ''

/** The same in a scope. */
export type InputOf<S extends AnyScope, Source> = InputIn<S['inputs'], Source>

type DeclaredKind<ValueType, Scripted> = ValueType extends keyof typeof KIND_OF_VALUE_TYPE
  ? (typeof KIND_OF_VALUE_TYPE)[ValueType]
  : Scripted

/** The kind of the values that an aggregation reads. A script gives the `Scripted` kind unless `value_type` says more. */
export type SourceKind<Input, Options, Scripted extends FieldKind> = Input extends 'script'
  ? DeclaredKind<Get<Options, 'value_type'>, Scripted>
  : Options extends { script: unknown; value_type: 'string' }
    ? 'keyword'
    : KindOfInput<Input>

export type KindOfInput<Input> = Input extends FieldKind
  ? Input
  : Input extends { kind: infer Kind extends FieldKind }
    ? Kind
    : 'unknown'

/** The key of the bucket for documents with no value. */
type StandIn<Missing, Kind> = Missing extends undefined
  ? never
  : Kind extends 'keyword'
    ? `${Missing & (string | number | boolean | bigint)}`
    : Missing extends number
      ? Missing
      : number

/** `Long` is what a key of a field mapped `long` is: `number`, or `bigint` under `longs: 'bigint'`. */
interface Keys<Long> extends Record<FieldKind, unknown> {
  keyword: string
  text: string
  integer: number
  long: Long
  float: number
  date: number
  boolean: 0 | 1
  ip: string
  unknown: string | number | Long
}

/** The key of a bucket that stands for one term. */
export type KeyOf<Input, Options, Long> = Input extends { kind: infer Kind; values: infer Values }
  ? true extends Has<Options, 'script'> | ([Kind, Long] extends ['long', bigint] ? true : false)
    ? Get<Keys<Long>, SourceKind<Input, Options, 'keyword'>>
    : Values | StandIn<Get<Options, 'missing'>, Kind>
  : Get<Keys<Long>, SourceKind<Input, Options, 'keyword'>>
