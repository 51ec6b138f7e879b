import { getMember, isJsonObject, type Json, type JsonObject } from '../json/json.js'
import { badData } from './failure.js'

/** What it takes to create an index. */
export interface Definition {
  readonly mappings: JsonObject
  readonly settings?: JsonObject
}

const MAPPING_MEMBERS = ['properties', 'dynamic', 'dynamic_templates', 'runtime', 'derived', '_source', '_meta']

/** Settings that a server gives an index by itself, or that place it in a cluster. */
const CLUSTER_SETTING =
  /^(index\.)?(uuid|creation_date(_string)?|provided_name|version|history|routing|resize|replication|remote_store|blocks|lifecycle|verified_before_close)(\.|$)/

const objectIn = (holder: Json | undefined, name: string): JsonObject | undefined => {
  const member = isJsonObject(holder) ? getMember(holder, name) : undefined
  return isJsonObject(member) ? member : undefined
}

const isField = (value: Json | undefined): boolean =>
  isJsonObject(value) && (typeof value.type === 'string' || isJsonObject(value.properties))

/** Mappings by themselves, or under the type name that old versions wanted. */
function asMappings(json: JsonObject): JsonObject | undefined {
  const mappings = objectIn(json, '_doc') ?? json
  return MAPPING_MEMBERS.some((name) => Object.hasOwn(mappings, name)) ? mappings : undefined
}

function withoutClusterSettings(settings: JsonObject): JsonObject | undefined {
  const kept = Object.entries(settings)
    .filter(([name]) => !CLUSTER_SETTING.test(name))
    .map(([name, value]) => [name, name === 'index' && isJsonObject(value) ? withoutClusterSettings(value) : value])
    .filter(([, value]) => value !== undefined)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}

/** The body of a request that creates an index or a template. */
function asIndexBody(json: Json | undefined): Definition | undefined {
  const body = objectIn(json, 'template') ?? json
  const [mappings, settings] = [objectIn(body, 'mappings'), objectIn(body, 'settings')]
  if (!mappings || objectIn(mappings, 'mappings') || typeof mappings.type === 'string') return undefined
  return { mappings: asMappings(mappings) ?? mappings, settings: settings && withoutClusterSettings(settings) }
}

/** A server's reply about indices or templates, by their names. */
function asReply(json: JsonObject): Map<string, Definition> {
  const templates = json.index_templates ?? json.component_templates
  const bodies = Array.isArray(templates)
    ? templates
        .filter(isJsonObject)
        .map((each) => [String(each.name), each.index_template ?? each.component_template] as const)
    : Object.entries(json)
  const found = new Map<string, Definition>()
  for (const [name, body] of bodies) {
    const definition = asIndexBody(body)
    if (definition) found.set(name, definition)
  }
  return found
}

/** Adds the fields that only `older` has. */
function mergeFields(
  older: JsonObject,
  newer: JsonObject,
  path: string,
  onConflict: (field: string) => void,
): JsonObject {
  if ((older.type ?? 'object') !== (newer.type ?? 'object')) {
    onConflict(path)
    return newer
  }
  const merged = { ...newer }
  for (const member of ['properties', 'fields']) {
    const [before, after] = [objectIn(older, member), objectIn(newer, member)]
    if (!before) continue
    const fields = Object.entries({ ...before, ...after }).map(([name, field]) => {
      const [one, other] = [objectIn(before, name), objectIn(after, name)]
      return [name, one && other ? mergeFields(one, other, path ? `${path}.${name}` : name, onConflict) : field]
    })
    merged[member] = Object.fromEntries(fields)
  }
  return merged
}

/**
 * Finds the definition in a server's reply or in a file, however it is wrapped. Of several indices it takes the one
 * named, or else the fields of them all.
 */
export function findDefinition(
  json: JsonObject,
  index: string | undefined,
  source: string,
  say: (message: string) => void,
): Definition {
  const body = asIndexBody(json)
  if (body) return body

  const indices = asReply(json)
  const named = index === undefined ? undefined : indices.get(index)
  if (named) return named
  const [first, ...later] = [...indices].sort(([one], [other]) => (one < other ? -1 : 1))
  if (first) {
    return later.reduce(({ mappings }, [name, newer]) => {
      const onConflict = (field: string): void => say(`The indices differ on the type of '${field}': ${name}'s is used`)
      return { ...newer, mappings: mergeFields(mappings, newer.mappings, '', onConflict) }
    }, first[1])
  }

  const mappings = asMappings(json)
  if (mappings) return { mappings }
  const fields = Object.values(json)
  if (fields.length > 0 && fields.every(isField)) return { mappings: { properties: json } }
  throw badData(`Found no mapping in ${source}. Expected { "mappings": { "properties": … } }, or a part of that`)
}
