import { SpelledNumber, setMember, type Json, type JsonObject } from './json.js'

/** A deep copy as a client would read it from the wire: no spelled numbers, no `undefined` members, `toJSON` applied. */
export function plainCopy(value: Json): Json {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof SpelledNumber) return value.value
  if (Array.isArray(value)) return Array.from(value, (item) => plainCopy(item ?? null))
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return plainCopy(toJSON.call(value) as Json)
  const copy: JsonObject = {}
  for (const key of Object.keys(value)) {
    const member = value[key]
    if (member !== undefined) setMember(copy, key, plainCopy(member))
  }
  return copy
}
