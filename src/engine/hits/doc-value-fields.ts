import { doubleText } from '../../java/number-text.js'
import { narrowLong, wireDouble, type Json } from '../../json/json.js'
import { docValuesOf } from '../doc-values.js'
import { illegalArgument, unsupported } from '../errors.js'
import type { ValueFormat } from '../formats/value-format.js'
import { inVersionOrder } from '../formats/version.js'
import type { Shard } from '../shard.js'
import type { Field } from '../store/field.js'
import { expandPatterns, type FieldPattern, type FieldsWriter } from './field-patterns.js'

/** The `docvalue_fields` option. */
export function bindDocValueFields(patterns: readonly FieldPattern[], shard: Shard): FieldsWriter {
  // OpenSearch keeps no doc values for a derived field.
  const listed = expandPatterns(patterns, shard).filter(
    ({ field }) => !field.computed || shard.flavor === 'elasticsearch',
  )
  const named =
    shard.flavor === 'elasticsearch' ? [...new Map(listed.map((entry) => [entry.name, entry])).values()] : listed
  const limit = Number(shard.reader.setting('index.max_docvalue_fields_search') ?? 100)
  if (named.length > limit) {
    throw illegalArgument(
      `Trying to retrieve too many docvalue_fields. Must be less than or equal to: [${limit}] but was [${named.length}].`,
    )
  }
  return (doc, _, fields) => {
    for (const { name, field, format } of named) {
      // Here alone OpenSearch tells a key of a flat object from the others.
      const isFlatKey = field.type === 'flat_object' && field.docValues
      const values = columnValues(
        isFlatKey ? field : docValuesOf(field, shard),
        doc,
        field.format({ pattern: format === 'use_field_mapping' && shard.flavor === 'opensearch' ? undefined : format }),
      )
      if (values.length > 0) fields.set(name, [...(fields.get(name) ?? []), ...values])
    }
  }
}

export function columnValues(field: Field, doc: number, format: ValueFormat): Json[] {
  const column = field.column(Int32Array.of(doc))
  const valueAt = (at: number): Json => {
    if (column.kind === 'terms') return format.term(column.terms[column.ordinals[at]])
    if (column.kind === 'points') return `${doubleText(column.lats[at])}, ${doubleText(column.lons[at])}`
    if (column.kind !== 'numbers')
      throw unsupported(`the doc values of the ${field.type} field [${field.name}] in a hit`)
    if (column.nanos && format.nanos) return format.nanos.print(column.nanos[at])
    if (field.integral) return format.long(column.exact ? narrowLong(column.exact[at]) : column.values[at])
    return format.kind === 'raw' ? wireDouble(column.values[at]) : format.double(column.values[at])
  }
  const values = Array.from({ length: column.starts[doc + 1] - column.starts[doc] }, (_, i) =>
    valueAt(column.starts[doc] + i),
  )
  if (field.type === 'version') return inVersionOrder(values)
  return column.kind === 'points' && !field.computed ? values.sort() : values
}
