import type { FieldKind } from '../../src/builder/fields/field-kinds.js'
import type { DateValue } from '../aggregations/shared-options.js'
import type { KindOf } from '../fields/lookup.js'
import type { WhileGeneric } from '../helpers.js'
import type { AnyScope } from '../scope.js'

export type Scalar = string | number | bigint | boolean

interface Values extends Record<FieldKind, unknown> {
  keyword: string
  text: string
  integer: number
  long: number | bigint | `${bigint}`
  float: number
  number_range: number
  date: DateValue
  date_range: DateValue
  boolean: boolean
  ip: string
  ip_range: string
  unknown: Scalar | Date
}

/** Pasted JSON may also spell a value in the other ways that a server reads. */
interface PastedValues extends Record<FieldKind, unknown> {
  keyword: Scalar
  text: Scalar
  integer: number | bigint | `${number}`
  long: this['integer']
  float: this['integer']
  number_range: this['integer']
  date: DateValue
  date_range: DateValue
  boolean: boolean | `${boolean}`
  ip: string
  ip_range: string
  unknown: Scalar | Date
}

/** What a query can look for in a field. */
export type ValueOf<S extends AnyScope, Field> = Values[KindOf<S, Field>] | WhileGeneric<S, Scalar | Date>

export type PastedValueOf<S extends AnyScope, Field> = PastedValues[KindOf<S, Field>]
