import { isJsonObject, type Json, type JsonObject } from '../../src/json/json.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { indexSteps, type Case, type DataSet } from '../conformance/cases.js'

/** How often an index lacks a field. */
const LACKING_ONE_IN = 10

/** Deals go by a document's text and a field's name, so they stay as they are while a case shrinks. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  return hash >>> 8
}

/** Deals the documents over some indices, each of which lacks a few of the fields. One index gets the data as it is. */
export function splitData(data: DataSet, count: number, seed: number): DataSet[] {
  if (count === 1) return [data]
  const settings = stringifyJson(data.settings ?? {})
  return Array.from({ length: count }, (_, position) => {
    // Field names, and no other keys, end in a digit.
    const lacks = (key: string): boolean =>
      /\d$/.test(key) && !settings.includes(key) && hashOf(`${key} ${position} ${seed}`) % LACKING_ONE_IN === 0
    const prune = (json: Json): Json => {
      if (!isJsonObject(json)) return Array.isArray(json) ? json.map(prune) : json
      const kept = Object.entries(json).filter(([key]) => !lacks(key))
      return Object.fromEntries(kept.map(([key, value = null]) => [key, prune(value)]))
    }
    const docs = data.docs.filter((doc) => hashOf(stringifyJson(doc)) % count === position)
    return { settings: data.settings, mappings: prune(data.mappings ?? {}) as JsonObject, docs: docs.map(prune) }
  })
}

export const indexNames = (prefix: string, count: number): string[] =>
  Array.from({ length: count }, (_, position) => `${prefix}-${position}`)

/** A case that makes an index of each data set, and searches them together. */
export function onIndices(id: string, prefix: string, parts: readonly DataSet[], ...bodies: Json[]): Case {
  const names = indexNames(prefix, parts.length)
  const searches = bodies.map((body) => ({ method: 'POST', path: `/${names.join()}/_search`, body }))
  return { id, scratch: names, steps: [...parts.flatMap((data, at) => indexSteps(names[at], data)), ...searches] }
}
