import type { Flavor } from '../../../flavor.js'
import { isJsonNumber, type Json } from '../../../json/json.js'
import { ServerError, illegalArgument, parsingError } from '../../errors.js'
import type { FieldMapping } from '../mapping/nodes.js'
import { valueText } from '../mapping/params.js'
import { readIntegerValue } from '../types/number-values.js'

const MAX_PREVIEW = 200

export function documentError(flavor: Flavor, reason: string, cause?: ServerError): ServerError {
  const type = flavor === 'elasticsearch' ? 'document_parsing_exception' : 'mapper_parsing_exception'
  return new ServerError(type, reason, { cause })
}

export function badValueReason({ name, type }: Pick<FieldMapping, 'name' | 'type'>, id: string, value: Json): string {
  const preview = valueText(value).slice(0, MAX_PREVIEW)
  return `failed to parse field [${name}] of type [${type}] in document with id '${id}'. Preview of field's value: '${preview}'`
}

/** Dots at the end of a name are dropped. Only Elasticsearch takes white space for nothing. */
export function hasEmptyStep(key: string, expandsDots: boolean, flavor: Flavor): boolean {
  const steps = expandsDots ? key.split('.') : [key]
  while (steps.length > 1 && steps.at(-1) === '') steps.pop()
  return steps.some((step) => (flavor === 'elasticsearch' ? step.trim() : step) === '')
}

/** Reads `_doc_count`, which is the one meta field that a document may hold. */
export function readMetaField(name: string, value: Json, flavor: Flavor): number {
  if (name !== '_doc_count') {
    throw illegalArgument(
      `Field [${name}] is a metadata field and cannot be added inside a document. Use the index API request parameters.`,
    )
  }
  if (Array.isArray(value)) throw illegalArgument(`Arrays are not allowed for field [${name}].`)
  if (!isJsonNumber(value)) throw parsingError(`expecting a number but found [${valueText(value)}]`)
  const count = readIntegerValue(value, flavor === 'elasticsearch' ? 'integer' : 'long', false)
  if (count <= 0) throw illegalArgument(`Field [${name}] must be a positive integer.`)
  return Number(count)
}
