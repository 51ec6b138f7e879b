import type { Flavor } from '../../../flavor.js'
import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { ServerError, illegalArgument, unsupported } from '../../errors.js'
import { echoField, echoMembers, mergeFields, parseField } from './field-mapping.js'
import { childName, expandsDots, mappingError } from './nodes.js'
import type { AliasMapping, Dynamic, MappingContext, MappingNode, ObjectMapping, ObjectParams } from './nodes.js'
import { readBoolean, valueText } from './params.js'

const DYNAMIC: Readonly<Record<Flavor, readonly Dynamic[]>> = {
  elasticsearch: ['strict', 'runtime'],
  opensearch: ['strict', 'strict_allow_templates', 'false_allow_templates'],
}

/** Well above `index.mapping.depth.limit`, which is checked later. It keeps the parser off the end of the stack. */
const MAX_PATH_STEPS = 1000

/** Parses the definition of a property, whatever its kind. */
export function parseNode(name: string, json: JsonObject, context: MappingContext): MappingNode {
  const { type } = json
  if (type === 'alias') return parseAlias(name, json)
  if (type === 'object' || type === 'nested') return parseObject(name, json, context)
  if (type === 'passthrough' && context.flavor === 'elasticsearch') throw unsupported('objects of type [passthrough]')
  if (type !== undefined && type !== null) return parseField(name, json, context)
  const keys = Object.keys(json)
  const plainlyObject = json.properties != null || (keys.length === 1 && json.enabled != null)
  if (plainlyObject) return parseObject(name, json, context)
  throw mappingError(`No type specified for field [${name}]`)
}

function parseAlias(name: string, { type: _, path, ...rest }: JsonObject): AliasMapping {
  if (path === undefined || path === null)
    throw mappingError(`The [path] property must be specified for field [${name}].`)
  refuseLeftovers(name, rest)
  return { kind: 'alias', name, path: valueText(path) }
}

function refuseLeftovers(name: string, rest: JsonObject): void {
  const keys = Object.keys(rest).filter((key) => rest[key] !== undefined)
  if (keys.length === 0) return
  const subject = name === '' ? 'Root mapping definition' : `Mapping definition for [${name}]`
  const listed = keys.map((key) => `[${key} : ${valueText(rest[key] ?? null)}]`).join(' ')
  throw mappingError(`${subject} has unsupported parameters:  ${listed}`)
}

export function parseObject(name: string, json: JsonObject, context: MappingContext): ObjectMapping {
  if (name.length > MAX_PATH_STEPS && name.split('.').length > MAX_PATH_STEPS) throw tooDeep()
  const { type, properties, ...members } = json
  const nested = type === 'nested'
  const params = readObjectParams(name, members, nested, context.flavor)
  return { kind: 'object', name, nested, params, properties: parseProperties(name, properties, params, context) }
}

const tooDeep = (): ServerError => mappingError(`The mapping nests deeper than ${MAX_PATH_STEPS} levels`)

function readObjectParams(name: string, members: JsonObject, nested: boolean, flavor: Flavor): ObjectParams {
  const flags = ['enabled', flavor === 'elasticsearch' ? 'subobjects' : 'disable_objects']
  if (nested) flags.push('include_in_parent', 'include_in_root')
  const params: JsonObject = {}
  const rest: [string, Json][] = []
  for (const [key, value] of Object.entries(members)) {
    if (value === undefined) continue
    if (key === 'dynamic') params.dynamic = readDynamic(name, value, flavor)
    else if (key === 'synthetic_source_keep' && flavor === 'elasticsearch') params[key] = valueText(value)
    else if (flags.includes(key)) params[key] = readBoolean(value, childName(name, key))
    else if (flavor === 'elasticsearch' || !key.startsWith('include_in_')) rest.push([key, value])
  }
  if (rest.length > 0) refuseLeftovers(name, Object.fromEntries(rest))
  if (nested && params.subobjects !== undefined) {
    throw mappingError(`Nested type [${name}] does not support [subobjects] parameter`)
  }
  return params
}

function readDynamic(name: string, value: Json, flavor: Flavor): Dynamic {
  const word = DYNAMIC[flavor].find((candidate) => candidate === valueText(value).toLowerCase())
  return word ?? (readBoolean(value, childName(name, 'dynamic')) ? 'true' : 'false')
}

function parseProperties(
  parent: string,
  json: Json | undefined,
  params: ObjectParams,
  context: MappingContext,
): Map<string, MappingNode> {
  const properties = new Map<string, MappingNode>()
  if (json === undefined || (Array.isArray(json) && json.length === 0)) return properties
  if (!isJsonObject(json)) throw new ServerError('parse_exception', 'properties must be a map type')
  for (const key of Object.keys(json)) {
    const definition = json[key]
    if (definition === undefined || (Array.isArray(definition) && definition.length === 0)) continue
    if (!isJsonObject(definition)) {
      throw mappingError(`Expected map for property [fields] on field [${key}] but got [${valueText(definition)}]`)
    }
    if (!expandsDots(params)) {
      addFlat(properties, parent, parseNode(childName(parent, key), definition, context), context.flavor)
      continue
    }
    const steps = nameSteps(key, context.flavor)
    let node = parseNode(childName(parent, steps.join('.')), definition, context)
    for (let last = steps.length - 1; last > 0; last--) {
      const name = childName(parent, steps.slice(0, last).join('.'))
      node = { kind: 'object', name, nested: false, params: {}, properties: new Map([[steps[last], node]]) }
    }
    addProperty(properties, steps[0], node, context.flavor)
  }
  return properties
}

function nameSteps(key: string, flavor: Flavor): string[] {
  const steps = key.split('.')
  while (steps.length > 1 && steps.at(-1) === '') steps.pop()
  if (steps.length > MAX_PATH_STEPS) throw tooDeep()
  const blank = (step: string): boolean => (flavor === 'elasticsearch' ? step.trim() : step) === ''
  if (steps.some(blank)) throw illegalArgument(`field name cannot be an empty string or only whitespace: [${key}]`)
  return steps
}

function addProperty(properties: Map<string, MappingNode>, key: string, node: MappingNode, flavor: Flavor): void {
  const existing = properties.get(key)
  properties.set(key, existing ? mergeNodes(existing, node, flavor) : node)
}

/** Where there are to be no sub-objects, the fields inside one are kept under dotted names. */
function addFlat(properties: Map<string, MappingNode>, parent: string, node: MappingNode, flavor: Flavor): void {
  if (node.kind !== 'object') {
    addProperty(properties, parent === '' ? node.name : node.name.slice(parent.length + 1), node, flavor)
  } else if (node.nested || node.params.enabled === false || node.params.subobjects === true) {
    throw illegalArgument(`Object mapper [${node.name}] was found in a context where subobjects is set to false`)
  } else for (const inner of node.properties.values()) addFlat(properties, parent, inner, flavor)
}

export function mergeNodes(old: MappingNode, update: MappingNode, flavor: Flavor): MappingNode {
  if (old.kind === 'field' && update.kind === 'field') return mergeFields(old, update, flavor)
  if (old.kind === 'object' && update.kind === 'object') return mergeObjects(old, update, flavor)
  if (old.kind === 'alias' && update.kind === 'alias') return update
  throw illegalArgument(
    old.kind === 'object' || update.kind === 'object'
      ? `can't merge a non object mapping [${old.name}] with an object mapping`
      : `Cannot merge a field alias mapping [${old.name}] with a mapping that is not for a field alias.`,
  )
}

const FIXED_FLAGS = { enabled: true, subobjects: true, include_in_parent: false, include_in_root: false } as const

export function mergeObjects(old: ObjectMapping, update: ObjectMapping, flavor: Flavor): ObjectMapping {
  if (old.nested !== update.nested) {
    throw illegalArgument(`can't merge a non-nested mapping [${old.name}] with a nested mapping`)
  }
  for (const key of Object.keys(FIXED_FLAGS) as (keyof typeof FIXED_FLAGS)[]) {
    const wanted =
      update.params[key] ?? (flavor === 'opensearch' && key === 'enabled' && old.name !== '' ? true : undefined)
    if (wanted === undefined || wanted === (old.params[key] ?? FIXED_FLAGS[key])) continue
    const reason = `the [${key}] parameter can't be updated for the object mapping [${old.name || '_doc'}]`
    throw new ServerError('mapper_exception', reason, { status: 500 })
  }
  const params = { ...old.params, ...update.params }
  const properties = new Map(old.properties)
  for (const [key, node] of update.properties) {
    if (expandsDots(params)) addProperty(properties, key, node, flavor)
    else addFlat(properties, old.name, node, flavor)
  }
  return { ...old, params, properties }
}

export function echoNode(node: MappingNode, flavor: Flavor): JsonObject {
  if (node.kind === 'field') return echoField(node, flavor)
  if (node.kind === 'alias') return { type: 'alias', path: node.path }
  const { name, nested, params, properties } = node
  const echo: JsonObject = nested ? { type: 'nested' } : properties.size === 0 && name !== '' ? { type: 'object' } : {}
  for (const [key, value] of Object.entries(params)) {
    const isDefault = key === 'enabled' ? value : value === false && key !== 'subobjects'
    if (!isDefault) echo[key] = value
  }
  if (properties.size > 0) echo.properties = echoMembers(properties, (inner) => echoNode(inner, flavor))
  return echo
}
