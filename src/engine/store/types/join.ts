import { inHashMapOrder } from '../../../java/hash-order.js'
import { plainCopy } from '../../../json/copy.js'
import { isJsonObject, isJsonScalar, scalarText, setMember, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { ValueLog } from '../logs.js'
import { mappingError } from '../mapping/nodes.js'
import { commonParams, flag, valueText } from '../mapping/params.js'
import { IndexingError, fixedFetcher, type Codec, type DocumentInfo, type FieldType } from './field-type.js'
import { termCodec } from './keywords.js'
import { keywordAnalysis } from './text-analysis.js'

/** A document's relation, and the id that it is joined by under each parent relation that it takes part in. */
interface Link {
  readonly name: string
  readonly ids: readonly (readonly [parentRelation: string, id: string])[]
}

function readRelations(value: Json): JsonObject {
  if (!isJsonObject(value)) throw mappingError('[relations] must be an object')
  const relations: JsonObject = {}
  for (const [parent, children] of Object.entries(value)) {
    const names = inHashMapOrder([...new Set([children ?? []].flat().map(valueText))], (name) => name)
    setMember<Json | undefined>(relations, parent, names.length === 1 ? names[0] : names)
  }
  return relations
}

/** Each child relation's parent. */
function parentsOf(relations: Json | undefined): Map<string, string> {
  const parents = new Map<string, string>()
  for (const [parent, children] of Object.entries(isJsonObject(relations) ? relations : {})) {
    for (const child of [children ?? []].flat().map(valueText)) {
      if (parents.has(child)) throw illegalArgument(`[${child}] cannot have multiple parents`)
      parents.set(child, parent)
    }
  }
  return parents
}

/** An update may add relations, but may neither remove one nor change the role of a name. */
function keepsRelations(from: Json | undefined, to: Json | undefined): boolean {
  const [before, after] = [parentsOf(from), parentsOf(to)]
  const oldParents = new Set(before.values())
  return (
    [...before].every(([child, parent]) => after.get(child) === parent) &&
    [...after].every(
      ([child, parent]) =>
        before.has(child) || (!oldParents.has(child) && (oldParents.has(parent) || !before.has(parent))),
    )
  )
}

function readLink(value: Json, parents: ReadonlyMap<string, string>, document: DocumentInfo): Link {
  const members = isJsonObject(value) ? value : { name: value }
  const unknown = Object.keys(members).find((key) => key !== 'name' && key !== 'parent')
  if (unknown !== undefined) throw illegalArgument(`unknown field name [${unknown}] in join field`)
  const { name, parent } = members
  const isParent = typeof name === 'string' && [...parents.values()].includes(name)
  if (typeof name !== 'string' || !(isParent || parents.has(name))) {
    throw illegalArgument(`unknown join name [${valueText(name ?? null)}]`)
  }
  const ids: [string, string][] = isParent ? [[name, document.id]] : []
  const parentRelation = parents.get(name)
  if (parentRelation !== undefined) {
    if (!isJsonScalar(parent)) throw illegalArgument('[parent] is missing for join field')
    if (document.routing === undefined) throw illegalArgument('[routing] is missing for join field')
    ids.push([parentRelation, scalarText(parent)])
  }
  return { name, ids }
}

export const JOIN: FieldType = {
  params: (flavor) => ({
    meta: commonParams(flavor).meta,
    eager_global_ordinals: flag(true, { echo: 'always', updatable: true }),
    relations: { read: readRelations, default: {}, echo: 'always', updatable: keepsRelations },
  }),
  codec(spec): Codec {
    const parents = parentsOf(spec.given.relations)
    return {
      ...termCodec(spec),
      analysis: keywordAnalysis(spec),
      takesObjects: true,
      // No relation has this name, so a null fails.
      nullValue: spec.flavor === 'opensearch' ? {} : undefined,
      createLog: () => new ValueLog<Link>(),
      write(value, log: ValueLog<Link>, entry, document) {
        if (log.endsWith(entry)) throw new IndexingError(`The join field [${spec.name}] takes one value a document`)
        log.add(entry, readLink(value, parents, document))
      },
      select: ({ name, ids }: Link, key) =>
        key === undefined ? name : ids.find(([relation]) => relation === key)?.[1],
      fetcher: fixedFetcher(spec, plainCopy),
    }
  },
}
