import { SpelledNumber, setMember, type Json, type JsonObject } from './json.js'

/** A deep copy as a client would read it from the wire: no spelled numbers, no `undefined` members, `toJSON` applied. */
export function plainCopy(value: Json): Json {
  return copy(value, false)
}

/** The same as a server would read it, which keeps how numbers are spelled. */
export function wireCopy(value: Json): Json {
  return copy(value, true)
}

function copy(value: Json, keepsSpelling: boolean): Json {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof SpelledNumber) return keepsSpelling ? value : value.value
  if (Array.isArray(value)) return Array.from(value, (item) => copy(item ?? null, keepsSpelling))
  const { toJSON } = value as { toJSON?: unknown }
  if (typeof toJSON === 'function') return copy(toJSON.call(value) as Json, keepsSpelling)
  const object: JsonObject = {}
  for (const key of Object.keys(value)) {
    const member = value[key]
    if (member !== undefined) setMember(object, key, copy(member, keepsSpelling))
  }
  return object
}
