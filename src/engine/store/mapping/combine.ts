import { getMember, isJsonObject, setMember, type Json, type JsonObject } from '../../../json/json.js'

/** Lays one mapping over another as templates are combined: objects merge, and a later field replaces an earlier one. */
export function combineMappings(under: JsonObject, over: JsonObject): JsonObject {
  const combined = { ...under }
  for (const [key, value] of Object.entries(over)) {
    if (value !== undefined)
      setMember<Json | undefined>(combined, key, combineMember(key, getMember(under, key), value))
  }
  return combined
}

function combineMember(key: string, under: Json | undefined, over: Json): Json {
  if (key === 'dynamic_templates' && Array.isArray(under) && Array.isArray(over)) return combineTemplates(under, over)
  if (!isJsonObject(under) || !isJsonObject(over)) return over
  if (key === 'runtime' || key === 'derived') return { ...under, ...over }
  return key === 'properties' ? combineProperties(under, over) : combineMappings(under, over)
}

function combineProperties(under: JsonObject, over: JsonObject): JsonObject {
  const combined = { ...under }
  for (const [key, value] of Object.entries(over)) {
    const earlier = getMember(under, key)
    if (value === undefined) continue
    setMember(
      combined,
      key,
      isObjectMapping(earlier) && isObjectMapping(value) ? combineMappings(earlier, value) : value,
    )
  }
  return combined
}

function isObjectMapping(value: Json | undefined): value is JsonObject {
  return isJsonObject(value) && (value.type === undefined || value.type === 'object' || value.type === 'nested')
}

/** A later template takes the place of an earlier one of the same name. */
function combineTemplates(under: Json[], over: Json[]): Json[] {
  const named = [...under, ...over].map((item): [unknown, Json] => [
    isJsonObject(item) ? Object.keys(item)[0] : item,
    item,
  ])
  return [...new Map(named).values()]
}
