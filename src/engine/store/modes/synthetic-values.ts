import { doubleText, shortestFloat } from '../../../java/number-text.js'
import { SpelledNumber, narrowLong, scalarText, type Json } from '../../../json/json.js'
import { isRejection, unsupported } from '../../errors.js'
import { inVersionOrder } from '../../formats/version.js'
import type { Column } from '../columns.js'
import type { FieldMapping } from '../mapping/nodes.js'
import { placeLog } from '../placement.js'
import { requireScalar, type Codec } from '../types/field-type.js'

const ANY_DOCUMENT = { id: '', routing: undefined }

/** The types for which a server can note the order of a list beside the doc values. */
const ORDERED = /^(keyword|byte|short|integer|(unsigned_)?long|(half_|scaled_)?float|double|ip|boolean)$/
const REBUILT = /^(date|date_nanos|geo_point|binary|wildcard|version|constant_keyword)$/
const TEXTS = /^(match_only_)?text$/

const double = (value: number): Json => (Number.isInteger(value) ? new SpelledNumber(value, doubleText(value)) : value)

const oneOrAll = (values: Json[]): { value: Json | undefined } => ({ value: values.length > 1 ? values : values[0] })

/** What a synthetic source holds for a field. `keepsList` says that the order of a list is to be kept. */
export function syntheticValues(
  given: readonly Json[],
  field: FieldMapping,
  keepsList: boolean,
): { value: Json | undefined } | 'as given' {
  const { name, type, codec } = field
  const refusal = (): Error => unsupported(`the synthetic source of [${name}], of type [${type}], in this document`)
  const isKnown = [ORDERED, REBUILT, TEXTS].some((types) => types.test(type)) || codec.rebuild
  if (!isKnown || (field.given.normalizer ?? 'lowercase') !== 'lowercase' || field.given.store) throw refusal()
  if ((!codec.docValues && !TEXTS.test(type)) || (keepsList && !ORDERED.test(type) && type !== 'geo_point'))
    return 'as given'
  const items = given.flatMap((value) => itemsOf(value, codec)).map((item) => item ?? codec.nullValue ?? null)
  const present = items.filter((item) => item !== null)
  const ignored = present.filter((item) => isIgnored(item, codec))
  const isOrderKnown = type === 'keyword' ? !keepsList || present.length === 1 : !keepsList && ignored.length === 1
  if (ignored.length > 0 && !isOrderKnown) throw refusal()
  const kept = present.filter((item) => !ignored.includes(item))
  if (codec.rebuild) return oneOrAll([...kept.map(codec.rebuild), ...ignored])
  if (TEXTS.test(type)) {
    // Several values may come from a keyword under the field, sorted.
    if (kept.length > 1 && field.multiFields.size > 0) throw refusal()
    return oneOrAll(kept.map((item) => scalarText(requireScalar(item))))
  }
  if (!keepsList || type === 'geo_point' || ignored.length > 0) return oneOrAll([...readBack(kept, field), ...ignored])
  if (given.length > 1 || field.given.normalizer) throw refusal()
  const values = items.map((item) => (item === null ? null : (readBack([item], field)[0] ?? null)))
  return { value: values }
}

function itemsOf(value: Json, codec: Codec): Json[] {
  return Array.isArray(value) && !codec.isOneValue?.(value) ? value.flatMap((item) => itemsOf(item, codec)) : [value]
}

function isIgnored(value: Json, codec: Codec): boolean {
  try {
    if (codec.ignores?.(value)) return true
    codec.write(value, codec.createLog(), 0, ANY_DOCUMENT)
    return false
  } catch (error) {
    if (isRejection(error)) return true
    throw error
  }
}

/** Values as they come out of the doc values: converted, and in order. */
function readBack(values: readonly Json[], field: FieldMapping): Json[] {
  const { codec } = field
  const log = codec.createLog()
  for (const value of values) codec.write(value, log, 0, ANY_DOCUMENT)
  const stored = shown(codec.column(log, placeLog(log, log.length, 1)), field)
  return field.type === 'version' ? inVersionOrder(stored) : stored
}

function shown(column: Column, { type, codec }: FieldMapping): Json[] {
  if (column.kind === 'points') return Array.from(column.lats, (lat, at) => ({ lat, lon: column.lons[at] }))
  const format = codec.format({})
  if (column.kind === 'terms') return Array.from(column.ordinals, (ordinal) => format.term(column.terms[ordinal]))
  if (column.kind !== 'numbers') return []
  const { values, exact, nanos } = column
  if (nanos) return Array.from(nanos, (value) => format.nanos?.print(value) ?? null)
  if (codec.integral) return Array.from(values, (value, at) => format.long(exact ? narrowLong(exact[at]) : value))
  return Array.from(values, (value) => double(type === 'float' || type === 'half_float' ? shortestFloat(value) : value))
}
