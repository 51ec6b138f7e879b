import { SpelledNumber, getMember, isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'

/** A partial update: objects merge, and all else replaces. Neither argument changes. */
export function mergeDocuments(source: JsonObject, changes: JsonObject): JsonObject {
  const merged = { ...source }
  for (const [key, change] of Object.entries(changes)) {
    const earlier = getMember(source, key)
    setMember(merged, key, isJsonObject(earlier) && isJsonObject(change) ? mergeDocuments(earlier, change) : change)
  }
  return merged
}

/** Equality as Java has it for parsed JSON: `1.50` equals `1.5`, but `1.0` does not equal `1`. */
export function sameJson(a: Json | undefined, b: Json | undefined): boolean {
  if (a === b) return true
  if (a instanceof SpelledNumber)
    return b instanceof SpelledNumber ? a.value === b.value : a.value === b && !Number.isInteger(b)
  if (b instanceof SpelledNumber) return sameJson(b, a)
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameJson(item, b[at]))
  if (!isJsonObject(a) || !isJsonObject(b)) return false
  return [...Object.keys(a), ...Object.keys(b)].every((key) => sameJson(getMember(a, key), getMember(b, key)))
}
