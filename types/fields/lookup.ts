import type { FieldKind, Need } from '../../src/builder/fields/field-kinds.js'
import type { KIND_OF_VALUE_TYPE } from '../../src/response/context.js'
import type { Schema, ValueAt } from '../document.js'
import type { Get, Has } from '../helpers.js'
import type { AnyScope } from '../scope.js'
import type { KindOfType } from './entries.js'

/**
 * The names of the fields that can be used in a scope: `'numeric'` for `avg`, `'terms'` for `terms`, `'date'` for
 * `dateHistogram`, `'searchable'` for `q.term`.
 */
export type FieldOf<S extends AnyScope, Use extends Need = 'any'> = S['usable'][Use]

/** The names of the fields that meet a need, in whichever nested field they are. */
export type FieldAnywhere<S extends AnyScope, Use extends Need> = S['anywhere'][Use]

/** A field's kind, or `'unknown'` where the mapping does not tell. */
export type KindOf<S extends AnyScope, Field> = Field extends keyof S['fields']
  ? KindOfType<S['fields'][Field]['type' & keyof S['fields'][Field]]>
  : 'unknown'

type DeclaredKind<ValueType, Scripted> = ValueType extends keyof typeof KIND_OF_VALUE_TYPE
  ? (typeof KIND_OF_VALUE_TYPE)[ValueType]
  : Scripted

/**
 * The kind of the values that an aggregation reads. `Field` is its field, or anything else where it has only a script,
 * which gives the `Scripted` kind unless `value_type` says more.
 */
export type SourceKind<S extends AnyScope, Field, Options, Scripted extends FieldKind> = Field extends string
  ? Options extends { script: unknown; value_type: 'string' }
    ? 'keyword'
    : KindOf<S, Field>
  : DeclaredKind<Get<Options, 'value_type'>, Scripted>

/** Under any of these, an index holds other terms than its documents show. */
type Rewritten = {
  property: { normalizer: unknown } | { null_value: unknown } | { path: unknown } | { script: unknown }
}

type Listed<Values> = [Values] extends [never] ? string : [Values] extends [string] ? Extract<Values, string> : string

/** Branded and templated strings are no list of values. */
type OnlyLiterals<Values extends string> = [Values] extends [keyof Record<Values, 1> & `${Values}`]
  ? Record<never, never> extends Record<Values, 1>
    ? string
    : Values
  : string

/** The strings that a keyword field can hold: its enum in the document's schema, if it has one. */
export type KeywordValues<S extends AnyScope, Field> = S['definition'] extends { document: Schema }
  ? Field extends keyof S['fields']
    ? S['fields'][Field] extends Rewritten
      ? string
      : S['fields'][Field] extends { type: 'keyword' }
        ? OnlyLiterals<Listed<ValueAt<S['stored'], Field>>>
        : string
    : string
  : string

type StandIn<Missing> = Missing extends string | number | boolean | bigint ? `${Missing}` : never

type KeywordKey<S extends AnyScope, Field, Options> = S['definition'] extends { document: Schema }
  ? true extends Has<Options, 'script'>
    ? string
    : KeywordValues<S, Field> | StandIn<Get<Options, 'missing'>>
  : string

/** `Long` is what a key of a field mapped `long` is: `number`, or `bigint` under `longs: 'bigint'`. */
interface Keys<Long> extends Record<FieldKind, unknown> {
  text: string
  integer: number
  long: Long
  float: number
  date: number
  boolean: 0 | 1
  ip: string
  unknown: string | number | Long
}

export type KeyOfKind<Kind, S extends AnyScope, Field, Options, Long> = Kind extends 'keyword'
  ? KeywordKey<S, Field, Options>
  : Keys<Long>[Kind & FieldKind]

/** The key of a `terms` bucket on a field. */
export type TermKey<S extends AnyScope, Field, Long = number> = KeyOfKind<KindOf<S, Field>, S, Field, unknown, Long>
