import { parseDouble } from '../../../java/parse-number.js'
import { SpelledNumber, getMember, isJsonNumber, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { dateFormat, type DateFormat } from '../../time/date-format.js'
import { defaultType, templateMapping, type DynamicTemplate, type ValueKind } from '../mapping/dynamic-templates.js'
import type { Mapping } from '../mapping/mapping.js'
import { childName, mappingError, type Dynamic } from '../mapping/nodes.js'
import { valueText } from '../mapping/params.js'

const DEFAULT_DATE_FORMATS = ['strict_date_optional_time', 'yyyy/MM/dd HH:mm:ss||yyyy/MM/dd']
const DYNAMIC_TEXT: JsonObject = { type: 'text', fields: { keyword: { type: 'keyword', ignore_above: 256 } } }

const VECTOR_DIMS = { min: 128, max: 4096 }

/** From here on, `JSON.stringify` writes a number with an exponent, which a server reads as a double. */
const EXPONENT_FROM = 1e21

export interface DynamicDefinition {
  readonly json: JsonObject
  readonly runtime: boolean
  readonly fromTemplate: boolean
}

/** Decides how a member that the mapping lacks is to be mapped. */
export class DynamicMapper {
  /** The templates that the current request names for some paths. */
  requested: Readonly<Record<string, string>> | undefined
  private dateFormats: DateFormat[] | undefined

  constructor(private readonly mapping: Mapping) {}

  /** `value` is an object or a scalar. */
  define(parent: string, key: string, value: Json, dynamic: Dynamic): DynamicDefinition {
    const { kind, format } = this.detect(value)
    const template = this.template(childName(parent, key), key, kind)
    const runtime = template?.runtime ?? (dynamic === 'runtime' && kind !== 'object')
    const type = defaultType(kind, runtime)
    const json = template ? templateMapping(template, key, kind) : type === 'text' ? DYNAMIC_TEXT : { type }
    const takesFormat =
      format !== undefined && json.format === undefined && (json.type === 'date' || json.type === 'date_nanos')
    return {
      json: takesFormat ? { ...(runtime ? { format } : this.formatParams(format)), ...json } : json,
      runtime,
      fromTemplate: template !== undefined,
    }
  }

  /** A field that takes an array whole, where a template makes one or Elasticsearch sees a vector in it. */
  defineForArray(parent: string, key: string, items: readonly Json[]): JsonObject | undefined {
    const name = childName(parent, key)
    const template = this.template(name, key, 'object')
    if (template) return template.runtime ? undefined : templateMapping(template, key, 'object')
    const { length: dims } = items
    if (this.mapping.context.flavor === 'opensearch' || dims < VECTOR_DIMS.min || dims > VECTOR_DIMS.max)
      return undefined
    const floats = items.every(isJsonNumber) && this.detect(items[0]).kind === 'double'
    return floats && !this.template(name, key, 'double')
      ? { type: 'dense_vector', dims, index: true, similarity: 'cosine' }
      : undefined
  }

  private template(path: string, key: string, kind: ValueKind): DynamicTemplate | undefined {
    const { templates } = this.mapping
    const name = this.requested && getMember(this.requested, path)
    if (name === undefined) return templates?.find((template) => template.matches(path, key, kind))
    const named = templates?.find((template) => template.name === name)
    if (!named) throw mappingError(`Can't find dynamic template for dynamic template name [${name}] of field [${path}]`)
    return named
  }

  /** The parameters that a server gives a date which it has detected by a format. */
  private formatParams(format: string): JsonObject {
    const { context, members } = this.mapping
    if (context.flavor === 'opensearch') return { format, print_format: format.split('||')[0] }
    return members.dynamic_date_formats ? { format } : { format, locale: 'ROOT' }
  }

  private detect(value: Json): { kind: ValueKind; format?: string } {
    if (typeof value === 'string') return this.detectInText(value)
    if (typeof value === 'boolean') return { kind: 'boolean' }
    if (isJsonObject(value)) return { kind: 'object' }
    if (value instanceof SpelledNumber) return { kind: /^-?\d+$/.test(value.text) ? 'long' : 'double' }
    const whole = typeof value !== 'number' || (Number.isInteger(value) && Math.abs(value) < EXPONENT_FROM)
    return { kind: whole ? 'long' : 'double' }
  }

  private detectInText(text: string): { kind: ValueKind; format?: string } {
    const { members } = this.mapping
    if (parseDouble(text) !== undefined) {
      if (members.numeric_detection !== true) return { kind: 'string' }
      const isLong = /^[+-]?\d{1,30}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text)
      return { kind: isLong ? 'long' : 'double' }
    }
    if (members.date_detection === false) return { kind: 'string' }
    const own = members.dynamic_date_formats
    const patterns = Array.isArray(own) ? own.map(valueText) : DEFAULT_DATE_FORMATS
    this.dateFormats ??= patterns.map((pattern) => dateFormat(pattern, this.mapping.context.flavor))
    const found = this.dateFormats.findIndex((format) => format.tryParse(text) !== undefined)
    if (found < 0) return { kind: 'string' }
    return {
      kind: 'date',
      format: own ? patterns[found] : found === 0 ? undefined : `${patterns[found]}||epoch_millis`,
    }
  }
}
