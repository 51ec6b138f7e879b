import type { FieldKind } from '../../src/builder/fields/field-kinds.js'
import type { KIND_OF_VALUE_TYPE } from '../../src/response/context.js'
import type { Schema, ValueAt } from '../document.js'
import type { Flat, Get, Has, IsWide } from '../helpers.js'
import type { AnyScope } from '../scope.js'
import type { Entry, KindOfType } from './entries.js'
import type { ByName } from './tables.js'

// An aggregation's input is all that its result needs to know of what it reads: a field's kind, the `values` of a
// keyword that the document lists, or 'script'. Results are worked out once an input, not once a field.

/** Under any of these, an index holds other terms than its documents show. */
type Rewritten = { normalizer: unknown } | { null_value: unknown } | { path: unknown } | { script: unknown }

/** Branded and templated strings are no list of values. */
type Listed<Values> = [Values] extends [never]
  ? 'keyword'
  : [Values] extends [string]
    ? true extends (Values extends unknown ? IsWide<Values> : never)
      ? 'keyword'
      : { values: `${Values}` }
    : 'keyword'

type Refined<Field, Name, Stored> = Field extends Entry
  ? Field['type'] extends 'keyword'
    ? Field['property'] extends Rewritten
      ? 'keyword'
      : Listed<ValueAt<Stored, Name>>
    : KindOfType<Field['type']>
  : never

type Kinds<Fields> = Flat<{ [Field in Fields & Entry as Field['name']]: KindOfType<Field['type']> }>

type Refinements<Table, Stored> = { [Name in keyof Table]: Refined<Table[Name], Name, Stored> }

/** No field can be named `''`, which leaves that name free for a script. Any other is a field that no mapping tells of. */
type OtherInputs = { '': 'script' } & Record<string, 'unknown'>

/** Each field's input by its name. */
export type Inputs<Fields, Document> = (Document extends Schema
  ? Refinements<ByName<Fields>, Document['_zod']['input']>
  : Kinds<Fields>) &
  OtherInputs

/** The input of a field, or of options, which name a field or else have a script. `Table` is a scope's `inputs`. */
export type InputIn<Table extends AnyScope['inputs'], Source> = Source extends object
  ? Table[FieldIn<Source>]
  : Table[Source & string]

type FieldIn<Options> = Options extends { field: infer Field extends string } ? Field : ''

export type InputOf<S extends AnyScope, Source> = InputIn<S['inputs'], Source>

type DeclaredKind<ValueType, Scripted> = ValueType extends keyof typeof KIND_OF_VALUE_TYPE
  ? (typeof KIND_OF_VALUE_TYPE)[ValueType]
  : Scripted

/** The kind of the values that an aggregation reads. A script gives the `Scripted` kind unless `value_type` says more. */
export type SourceKind<Input, Options, Scripted extends FieldKind> = Input extends 'script'
  ? DeclaredKind<Get<Options, 'value_type'>, Scripted>
  : Input extends FieldKind
    ? Options extends { script: unknown; value_type: 'string' }
      ? 'keyword'
      : Input
    : 'keyword'

type StandIn<Missing> = Missing extends string | number | boolean | bigint ? `${Missing}` : never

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
export type KeyOf<Input, Options, Long> = Input extends { values: infer Values }
  ? true extends Has<Options, 'script'>
    ? string
    : Values | StandIn<Get<Options, 'missing'>>
  : Get<Keys<Long>, SourceKind<Input, Options, 'keyword'>>
