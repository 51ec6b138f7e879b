import type { FieldKind } from '../builder/fields/field-kinds.js'
import type { FieldTable } from '../builder/fields/field-table.js'
import type { Options } from '../builder/snapshot.js'
import type { UserSchema } from '../builder/state.js'
import type { Flavor } from '../flavor.js'
import { getMember } from '../json/json.js'
import { COUNT, DOUBLE, STRING, maybe, oneOf, scalar, type Members, type ScalarShape, type Shape } from './shape.js'
import { enumAt } from './user-schema.js'

/** What a response's shape depends on besides the aggregation's own options. */
export interface Context {
  readonly fields: FieldTable
  readonly document: UserSchema | undefined
  readonly flavor: Flavor | undefined
  /** The nested field that the aggregation is inside, or `''`. */
  readonly nested: string
}

export const KIND_OF_VALUE_TYPE = {
  string: 'keyword',
  byte: 'integer',
  short: 'integer',
  integer: 'integer',
  long: 'long',
  float: 'float',
  double: 'float',
  number: 'float',
  numeric: 'float',
  date: 'date',
  date_nanos: 'date',
  ip: 'ip',
  boolean: 'boolean',
  geo_point: 'geo_point',
} as const

/** The kind of the values that an aggregation reads. A script gives the `scripted` kind unless `value_type` says more. */
export function sourceKind({ fields }: Context, options: Options, scripted: FieldKind): FieldKind {
  const { field, script, value_type: valueType } = options
  const declared = getMember<FieldKind>(KIND_OF_VALUE_TYPE, String(valueType))
  if (typeof field !== 'string') return declared ?? scripted
  if (script !== undefined && declared === 'keyword') return declared
  return fields.get(field)?.kind ?? 'unknown'
}

/** Whether values come with an `_as_string` twin. With no mapping, only the server knows. */
export type Spelling = 'always' | 'never' | 'maybe'

export function spellingOf(kind: FieldKind, options: Options): Spelling {
  if (options['format'] !== undefined || kind === 'date' || kind === 'date_range' || kind === 'boolean') return 'always'
  return kind === 'unknown' ? 'maybe' : 'never'
}

/** The twin of a value that is always there. */
export function twin(spelling: Spelling, shape: Shape = STRING): Members[string] {
  return spelling === 'always' ? shape : optionalTwin(spelling, shape)
}

/** The twin of a value that an empty input leaves out, or makes null. */
export function optionalTwin(spelling: Spelling, shape: Shape = STRING): Members[string] {
  return spelling !== 'never' && maybe(shape)
}

/** Where the server writes the twin as a value of the field, a boolean field's is a JSON boolean. */
export function formattedValue(kind: FieldKind): ScalarShape {
  if (kind === 'unknown') return scalar('string', 'boolean')
  return kind === 'boolean' ? scalar('boolean') : STRING
}

/** The keys that the document's enum allows, and whatever stands in for a missing value. */
function listedKeys(
  { fields, document }: Context,
  { field, script, missing }: Options,
  type: 'string' | 'number',
): ScalarShape | undefined {
  const isVerbatim = typeof field === 'string' && script === undefined && fields.get(field)?.verbatim
  const values = document && isVerbatim ? enumAt(document, field, type) : undefined
  const standIn = type === 'string' ? String(missing) : Number(missing)
  return values && oneOf(missing === undefined ? values : [...values, standIn])
}

/** The key of a bucket that stands for one term. */
export function termKey(context: Context, kind: FieldKind, options: Options): ScalarShape {
  switch (kind) {
    case 'keyword':
      return listedKeys(context, options, 'string') ?? STRING
    case 'integer':
      return listedKeys(context, options, 'number') ?? COUNT
    case 'date':
      return COUNT
    case 'long':
      return { ...scalar('long'), literals: listedKeys(context, options, 'number')?.literals ?? [] }
    case 'float':
      return DOUBLE
    case 'boolean':
      return oneOf([0, 1])
    case 'unknown':
      return scalar('string', 'wide')
    default:
      return STRING
  }
}
