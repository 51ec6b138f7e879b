import { isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { unsupported } from '../../errors.js'
import { compareText } from '../../text-order.js'
import type { Mapping } from '../mapping/mapping.js'
import { childName, expandsDots, type MappingNode, type ObjectMapping } from '../mapping/nodes.js'
import { ignoreAbove } from '../types/keywords.js'
import { rebuildFlattened } from './synthetic-flattened.js'
import { syntheticValues } from './synthetic-values.js'

/**
 * The `_source` that a server rebuilds from a document's fields: names in order, dotted ones as objects, lists of objects
 * turned into objects of lists. It is worked out from the source as written.
 */
export function syntheticSource(source: JsonObject, mapping: Mapping): JsonObject {
  const indexKeeps = mapping.context.settings.get('index.mapping.synthetic_source_keep') ?? 'none'
  const copied = new Set(
    [...mapping.directory.fields.values()].flatMap(({ node }) =>
      node.copyTo.length > 0 ? [node.name, ...node.copyTo] : [],
    ),
  )

  function rebuildObject(objects: readonly JsonObject[], node: ObjectMapping): JsonObject {
    const members = [...gatherMembers(objects, node)].sort(([left], [right]) => compareText(left, right))
    // Releases differ on whether a constant shows in a document that did not give it.
    for (const [key, inner] of node.properties)
      if (inner.kind === 'field' && inner.type === 'constant_keyword' && !members.some(([given]) => given === key))
        throw cannotRebuild(inner.name)
    return Object.fromEntries(
      members
        .map(([key, given]) => [key, rebuild(given, node.properties.get(key), childName(node.name, key))])
        .filter(([, value]) => value !== undefined),
    )
  }

  /** `given` has an item for each place in which the document gave the member. */
  function rebuild(given: readonly Json[], node: MappingNode | undefined, name: string): Json | undefined {
    if (!node || node.kind === 'alias') return given.every((value) => value === null) ? undefined : asGiven(given, name)
    const keeps = (node.kind === 'field' ? node.given : node.params).synthetic_source_keep ?? indexKeeps
    if (keeps === 'all' || copied.has(name)) return asGiven(given, name)
    const keepsList = keeps === 'arrays' && given.some(Array.isArray)
    if (node.kind === 'field' && node.type === 'flattened') {
      if (keepsList) return asGiven(given, name)
      const limit = ignoreAbove({ given: node.given, settings: mapping.context.settings })
      const isPlain = node.codec.docValues && node.given.null_value === undefined
      const rebuilt = isPlain ? rebuildFlattened(given, keeps === 'arrays', limit) : undefined
      if (!rebuilt) throw cannotRebuild(name)
      return rebuilt.value
    }
    if (node.kind === 'field') {
      const values = syntheticValues(given, node, keepsList)
      return values === 'as given' ? asGiven(given, name) : values.value
    }
    if (node.params.enabled === false) return asGiven(given, name)
    const objects = given.flatMap(flattened).filter(isJsonObject)
    if (node.nested) {
      const rebuilt = objects.map((object) => rebuildObject([object], node))
      return rebuilt.length > 1 ? rebuilt : rebuilt[0]
    }
    if (keepsList) return asGiven(given, name)
    const merged = rebuildObject(objects, node)
    return Object.keys(merged).length > 0 ? merged : undefined
  }

  return mapping.root.params.enabled === false ? source : rebuildObject([source], mapping.root)
}

const cannotRebuild = (name: string): Error => unsupported(`the synthetic source of [${name}] in this document`)

const flattened = (value: Json): Json[] => (Array.isArray(value) ? value.flatMap(flattened) : [value])

/** A server merges what was given in several places in ways that we do not follow. */
function asGiven(given: readonly Json[], name: string): Json {
  if (given.length > 1 || given[0] === null) throw cannotRebuild(name)
  return given[0]
}

function gatherMembers(objects: readonly JsonObject[], node: ObjectMapping): Map<string, Json[]> {
  const members = new Map<string, Json[]>()
  function add(key: string, value: Json): void {
    const dot = key.indexOf('.')
    const inner = node.properties.get(key)
    if (expandsDots(node.params) && dot > 0) return add(key.slice(0, dot), { [key.slice(dot + 1)]: value })
    if (!expandsDots(node.params) && !inner && flattened(value).some(isJsonObject)) {
      if (!isJsonObject(value)) throw cannotRebuild(childName(node.name, key))
      for (const [step, part] of Object.entries(value)) if (part !== undefined) add(`${key}.${step}`, part)
    } else members.set(key, [...(members.get(key) ?? []), value])
  }
  for (const [key, value] of objects.flatMap((object) => Object.entries(object)))
    if (value !== undefined) add(key, value)
  return members
}
