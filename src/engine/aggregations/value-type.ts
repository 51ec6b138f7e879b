import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import type { Family } from '../store/field.js'

/** What each `value_type` says that values are. */
export const VALUE_TYPES = {
  string: 'keyword',
  double: 'number',
  float: 'number',
  number: 'number',
  numeric: 'number',
  long: 'number',
  integer: 'number',
  short: 'number',
  byte: 'number',
  unsigned_long: 'number',
  date: 'date',
  ip: 'ip',
  boolean: 'boolean',
} as const satisfies Record<string, Family>

export type ValueType = keyof typeof VALUE_TYPES

export function readValueType(input: Input): ValueType {
  const name = input.string()
  const isKnown = name === 'unsigned_long' ? input.flavor === 'opensearch' : Object.hasOwn(VALUE_TYPES, name)
  if (!isKnown) throw illegalArgument(`Unknown value type [${name}]`, input.path)
  return name as ValueType
}
