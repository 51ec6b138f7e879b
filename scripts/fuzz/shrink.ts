import { isJsonObject, type Json, type JsonObject } from '../../src/json/json.js'
import { stringifyJson } from '../../src/json/stringify.js'
import type { DataSet } from '../conformance/cases.js'

/** Every value that is one cut smaller: a member or item dropped, or a level replaced by one inside it. */
function* smaller(json: Json): Generator<Json> {
  if (Array.isArray(json)) {
    if (json.length > 1) for (let i = 0; i < json.length; i++) yield json.toSpliced(i, 1)
    for (const [i, item] of json.entries()) for (const cut of smaller(item)) yield json.with(i, cut)
  } else if (isJsonObject(json)) {
    const members = Object.entries(json).filter((member): member is [string, Json] => member[1] !== undefined)
    for (const [key] of members)
      if (key !== 'size' && key !== '_source') yield Object.fromEntries(members.filter(([other]) => other !== key))
    for (const [, value] of members) yield* innerLevels(value)
    for (const [key, value] of members) for (const cut of smaller(value)) yield { ...json, [key]: cut }
  }
}

function innerLevels(json: Json): Json[] {
  if (!isJsonObject(json)) return []
  return ['aggs', 'query', 'must', 'should', 'filter', 'must_not', 'queries', 'positive'].flatMap(
    (key) => json[key] ?? [],
  )
}

/** Cuts a request down for as long as it still fails. */
export async function shrinkRequest(request: Json, fails: (candidate: Json) => Promise<boolean>): Promise<Json> {
  for (const candidate of smaller(request)) if (await fails(candidate)) return shrinkRequest(candidate, fails)
  return request
}

/** Drops ever smaller runs of documents, within a budget of tries, since each try makes an index. */
export async function shrinkDocs(
  all: readonly Json[],
  fails: (docs: readonly Json[]) => Promise<boolean>,
  tries = 24,
): Promise<readonly Json[]> {
  let docs = all
  let left = tries
  for (let run = Math.ceil(docs.length / 2); run >= 1; run = Math.floor(run / 2)) {
    for (let at = 0; at < docs.length && docs.length > run && left-- > 0;) {
      const rest = docs.toSpliced(at, run)
      if (await fails(rest)) docs = rest
      else at += run
    }
  }
  return docs
}

/** The data without the fields that a request does not name. Field names, and no other keys, end in a digit. */
export function usedPart(data: DataSet, request: Json): DataSet {
  const text = stringifyJson([request, data.settings])
  const prune = (json: Json): Json => {
    if (!isJsonObject(json)) return Array.isArray(json) ? json.map(prune) : json
    const kept = Object.entries(json).filter(([key]) => !/\d$/.test(key) || text.includes(key))
    return Object.fromEntries(kept.map(([key, value = null]) => [key, prune(value)]))
  }
  const revisions = data.revisions?.map(([id, doc]) => [id, prune(doc)] as const)
  return { ...data, mappings: prune(data.mappings ?? {}) as JsonObject, docs: data.docs.map(prune), revisions }
}
