import type { CALENDAR_INTERVALS } from '../../src/builder/aggregations/kind-checks.js'
import type { KIND_OF_VALUE_TYPE } from '../../src/response/context.js'
import type { OneOrMany } from '../helpers.js'
import type { Script } from '../script.js'

export type Direction = 'asc' | 'desc'

/** Paths to sort buckets by, each with its direction. */
export type Order = OneOrMany<Readonly<Record<string, Direction | undefined>>>

export type ValueType = keyof typeof KIND_OF_VALUE_TYPE

export type DateValue = string | number | Date

export type CalendarInterval = (typeof CALENDAR_INTERVALS)[number]

export interface FieldOptions {
  /** The value that stands in where a document has none. */
  readonly missing?: string | number | bigint | boolean | Date | undefined
  /** What the values are, where a script or an unmapped field does not tell. */
  readonly value_type?: ValueType | undefined
}

export interface SourceOptions extends FieldOptions {
  /** Gives the values, or with a field, turns each `_value` into another. */
  readonly script?: Script | undefined
}

export interface FormattedOptions extends SourceOptions {
  /** A Java number or date pattern. It adds `*_as_string` members to the result. */
  readonly format?: string | undefined
}

export interface PercentOptions {
  /** `false` gives an array of `{ key, value }` in place of a record. */
  readonly keyed?: boolean | undefined
}
