import { getMember, isJsonObject, setMember, type JsonObject } from '../../json/json.js'

/** A field's mapping, whether its path is spelled as nested objects or with dots. */
export function findField(holder: JsonObject, path: string): JsonObject | undefined {
  const { properties } = holder
  if (!isJsonObject(properties)) return undefined
  const direct = getMember(properties, path)
  if (isJsonObject(direct)) return direct
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const parent = getMember(properties, path.slice(0, dot))
    const found = isJsonObject(parent) ? findField(parent, path.slice(dot + 1)) : undefined
    if (found) return found
  }
  return undefined
}

/** The servers' default. A deeper field is left for the cluster to refuse, which names the line of its document. */
const MAX_FIELD_DEPTH = 20

/** Adds a field, unless something else already stands there or in its way. */
export function addField(mappings: JsonObject, path: string, field: JsonObject): void {
  const names = path.split('.')
  if (names.length > MAX_FIELD_DEPTH) return
  let holder = mappings
  for (const [position, name] of names.entries()) {
    const holdsFields = holder.type === undefined || holder.type === 'object' || holder.type === 'nested'
    if (name.trim() === '' || !holdsFields) return
    const properties = isJsonObject(holder.properties) ? holder.properties : (holder.properties = {})
    const existing = getMember(properties, name)
    holder = isJsonObject(existing) ? existing : position === names.length - 1 ? field : {}
    setMember(properties, name, holder)
  }
}

/** A keyword holds at most 32,766 bytes, and a character takes up to four. */
const LONGEST_KEYWORD = 8191

/** Text groups by its plain name, and by `.keyword` as under a server's dynamic mapping. `.text` is for searching. */
export function mappingFor(type: string): JsonObject {
  if (type !== 'keyword') return { type }
  const keyword = { type, ignore_above: LONGEST_KEYWORD }
  return { ...keyword, fields: { keyword, text: { type: 'text' } } }
}
