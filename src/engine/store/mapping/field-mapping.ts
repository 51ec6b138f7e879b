import type { Flavor } from '../../../flavor.js'
import { getMember, isJsonObject, setMember, type Json, type JsonObject } from '../../../json/json.js'
import { stringifyJson } from '../../../json/stringify.js'
import { illegalArgument } from '../../errors.js'
import { checkSeriesParams, modeParams } from '../modes/mode-mapping.js'
import type { FieldType } from '../types/field-type.js'
import { fieldType } from '../types/field-types.js'
import { mappingError, type FieldMapping, type MappingContext } from './nodes.js'
import { anything, valueText, type Param, type ParamTable } from './params.js'

const NO_MULTI_FIELDS: ReadonlyMap<string, FieldMapping> = new Map()
const STRUCTURE = ['type', 'fields', 'copy_to']
const STANDS_ALONE = ['flattened', 'flat_object', 'join']
const MAX_MULTI_FIELD_DEPTH = { elasticsearch: 1, opensearch: 20 }
const UNCHECKED = anything({ echo: 'given', updatable: true })

/** A type's table is made once for each flavor, since making an index must be cheap. */
const tables: Record<Flavor, WeakMap<FieldType, ParamTable | undefined>> = {
  elasticsearch: new WeakMap(),
  opensearch: new WeakMap(),
}

function paramTable(type: FieldType, flavor: Flavor): ParamTable | undefined {
  if (!tables[flavor].has(type)) tables[flavor].set(type, type.params(flavor))
  return tables[flavor].get(type)
}

function paramOf(type: FieldType, flavor: Flavor, key: string): Param | undefined {
  const table = paramTable(type, flavor)
  return table ? getMember(table, key) : UNCHECKED
}

function requireType(type: string, name: string, flavor: Flavor): FieldType {
  const found = fieldType(type, flavor)
  if (!found) throw mappingError(`No handler for type [${type}] declared on field [${name}]`)
  return found
}

export function parseField(name: string, json: JsonObject, context: MappingContext, depth = 0): FieldMapping {
  const type = valueText(json.type ?? null)
  const definition = requireType(type, name, context.flavor)
  const given: JsonObject = {}
  for (const key of Object.keys(json)) {
    const value = json[key]
    if (value === undefined || STRUCTURE.includes(key)) continue
    const param = paramOf(definition, context.flavor, key)
    if (!param) throw mappingError(`unknown parameter [${key}] on mapper [${name}] of type [${type}]`)
    if (value === null && !param.nullable) {
      throw mappingError(`[${key}] on mapper [${name}] of type [${type}] must not have a [null] value`)
    }
    if (value !== null && param.echo !== 'never') setMember<Json | undefined>(given, key, param.read(value, key))
  }
  if (json.copy_to === null) throw mappingError(`[copy_to] on mapper [${name}] must not have a [null] value`)
  const copyTo = json.copy_to === undefined ? [] : [json.copy_to].flat().map(valueText)
  const multiFields = parseMultiFields(name, json.fields, context, depth)
  if (STANDS_ALONE.includes(type) && copyTo.length + multiFields.size > 0) {
    throw illegalArgument(`${type} field [${name}] does not support [${copyTo.length > 0 ? 'copy_to' : 'fields'}]`)
  }
  const { flavor, settings, analysis } = context
  if (typeof given.similarity === 'string' && paramTable(definition, flavor))
    checkSimilarity(given.similarity, name, context)
  if (paramTable(definition, flavor)) checkSeriesParams(given)
  const defaults = modeParams(type, settings)
  const codec = definition.codec({ flavor, settings, analysis, name, type, given: { ...defaults, ...given } })
  return { kind: 'field', name, type, given, defaults, codec, copyTo, multiFields }
}

function checkSimilarity(similarity: string, field: string, { settings }: MappingContext): void {
  if (similarity === 'BM25' || similarity === 'boolean' || settings.has(`index.similarity.${similarity}.type`)) return
  throw mappingError(`Unknown Similarity type [${similarity}] for field [${field}]`)
}

function parseMultiFields(
  parent: string,
  json: Json | undefined,
  context: MappingContext,
  depth: number,
): ReadonlyMap<string, FieldMapping> {
  if (json === undefined || (Array.isArray(json) && json.length === 0)) return NO_MULTI_FIELDS
  if (!isJsonObject(json)) throw mappingError(`expected map for property [fields] on field [${parent}]`)
  if (depth >= MAX_MULTI_FIELD_DEPTH[context.flavor]) {
    throw illegalArgument(
      `Encountered a multi-field [${parent}] which itself contains a multi-field. Defining chained multi-fields is not supported.`,
    )
  }
  const fields = new Map<string, FieldMapping>()
  for (const [key, field] of Object.entries(json)) {
    if (field === undefined) continue
    if (key.includes('.')) {
      throw mappingError(`Field name [${key}] which is a multi field of [${parent}] cannot contain '.'`)
    }
    if (!isJsonObject(field)) throw mappingError(`illegal field [${key}], only fields can be specified inside fields`)
    if (field.type === undefined) throw mappingError(`no type specified for property [${key}]`)
    if (['object', 'nested', 'alias'].includes(valueText(field.type))) {
      throw mappingError(`Type [${valueText(field.type)}] cannot be used in multi field`)
    }
    fields.set(key, parseField(`${parent}.${key}`, field, context, depth + 1))
  }
  return fields
}

const same = (left: Json | undefined, right: Json | undefined): boolean =>
  left === right || (typeof left === 'object' && stringifyJson(left) === stringifyJson(right))

/** An update replaces a field's parameters, so one that it leaves out goes back to its default. Multi-fields add up. */
export function mergeFields(old: FieldMapping, update: FieldMapping, flavor: Flavor): FieldMapping {
  if (old.type !== update.type) {
    throw illegalArgument(`mapper [${old.name}] cannot be changed from type [${old.type}] to [${update.type}]`)
  }
  const definition = requireType(old.type, old.name, flavor)
  const conflicts: string[] = []
  for (const key of new Set([...Object.keys(old.given), ...Object.keys(update.given)])) {
    const { default: fallback, updatable = false } = paramOf(definition, flavor, key) ?? UNCHECKED
    const [from, to] = [old, update].map((field) => getMember(field.given, key) ?? field.defaults?.[key] ?? fallback)
    if (same(from, to) || (typeof updatable === 'boolean' ? updatable : updatable(from, to))) continue
    conflicts.push(
      `\n\tCannot update parameter [${key}] from [${valueText(from ?? null)}] to [${valueText(to ?? null)}]`,
    )
  }
  if (conflicts.length > 0) {
    throw illegalArgument(`Mapper for [${old.name}] conflicts with existing mapper:${conflicts.join('')}`)
  }
  const multiFields = new Map(old.multiFields)
  for (const [key, field] of update.multiFields) {
    const existing = multiFields.get(key)
    multiFields.set(key, existing ? mergeFields(existing, field, flavor) : field)
  }
  return { ...update, multiFields }
}

export function echoField(field: FieldMapping, flavor: Flavor): JsonObject {
  const definition = requireType(field.type, field.name, flavor)
  const table = paramTable(definition, flavor)
  const echo: JsonObject = { type: field.type }
  for (const [key, value] of Object.entries(field.given)) {
    const param = paramOf(definition, flavor, key)
    if (param?.echo || !same(value, field.defaults?.[key] ?? param?.default)) setMember(echo, key, value)
  }
  for (const key in table) if (table[key]?.echo === 'always') echo[key] ??= table[key].default
  definition.adjustEcho?.(echo, flavor)
  if (field.multiFields.size > 0) echo.fields = echoMembers(field.multiFields, (inner) => echoField(inner, flavor))
  if (field.copyTo.length > 0) echo.copy_to = [...field.copyTo]
  return echo
}

/** Echoes named parts in the order of their names. */
export function echoMembers<Part>(parts: ReadonlyMap<string, Part>, echo: (part: Part) => Json): JsonObject {
  const sorted = [...parts].sort(([left], [right]) => (left < right ? -1 : 1))
  return Object.fromEntries(sorted.map(([key, part]) => [key, echo(part)]))
}
