import type { Flavor } from '../../flavor.js'
import { plainCopy } from '../../json/copy.js'
import { isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'
import { illegalArgument } from '../errors.js'
import type { Input } from '../input.js'
import { matchesPattern } from '../../name-pattern.js'
import { readOptions } from '../options.js'

/** Dotted paths with wildcards. No includes means everything. */
export interface SourceFilter {
  readonly includes: readonly string[]
  readonly excludes: readonly string[]
}

export const WHOLE_SOURCE: SourceFilter = { includes: [], excludes: [] }

/** Reads a `_source` option. */
export function parseSourceFilter(input: Input): SourceFilter | false {
  if (typeof input.value === 'boolean') return input.value && WHOLE_SOURCE
  if (!isJsonObject(input.value)) return { includes: patterns(input), excludes: [] }
  return readOptions(input, '_source', 'custom', (options) => {
    if (input.flavor === 'elasticsearch') options.hints('exclude_vectors')
    const includes = options.get('includes', patterns) ?? options.get('include', patterns) ?? []
    const excludes = options.get('excludes', patterns) ?? options.get('exclude', patterns) ?? []
    const both = input.flavor === 'opensearch' ? includes.find((pattern) => excludes.includes(pattern)) : undefined
    if (both !== undefined)
      throw illegalArgument(`The same entry [${both}] cannot be both included and excluded in _source.`, input.path)
    return { includes, excludes }
  })
}

function patterns(input: Input): string[] {
  return input.oneOrMany().map((item) => {
    if (typeof item.value !== 'string')
      throw item.error('[_source] takes a boolean, an object, or one or more field names')
    return item.value
  })
}

/** Whether a pattern fits a path or one above it, name by name. Only `**` stands for several names. */
function coversByName(pattern: string, path: string): boolean {
  const names = path.split('.')
  let reached = [0]
  for (const part of pattern.split('.')) {
    if (reached.length === 0) return false
    if (part === '**') reached = [...names.keys(), names.length].slice(reached[0])
    else reached = reached.filter((at) => at < names.length && matchesPattern(part, names[at])).map((at) => at + 1)
  }
  return reached.length > 0
}

/** A fresh copy of what a filter keeps of a document. `isParsed` says that the server has read it for another purpose. */
export function filterSource(
  source: JsonObject,
  { includes, excludes }: SourceFilter,
  flavor: Flavor,
  isParsed = false,
): JsonObject {
  const whole = plainCopy(source) as JsonObject
  if (includes.length === 0 && excludes.length === 0) return whole
  // Unless an exclude has a wildcard, Elasticsearch filters an unread source as a stream, which drops whatever it
  // empties, and in which `*` stays within one name.
  const streams = flavor === 'elasticsearch' && !isParsed && !excludes.some((pattern) => pattern.includes('*'))
  const covers = (list: readonly string[], path: string): boolean =>
    list.some((pattern) =>
      streams ? coversByName(pattern, path) : matchesPattern(pattern, path) || matchesPattern(`${pattern}.*`, path),
    )
  const mayExcludeBelow = (path: string): boolean =>
    excludes.some((pattern) => {
      const [fixed] = pattern.split('*')
      return fixed.startsWith(`${path}.`) || (fixed !== pattern && `${path}.`.startsWith(fixed))
    })

  function keepMembers(object: JsonObject, prefix: string): JsonObject {
    const kept: JsonObject = {}
    for (const [key, value = null] of Object.entries(object)) {
      const path = prefix + key
      if (covers(excludes, path)) continue
      const included = includes.length === 0 || covers(includes, path)
      const part = included && !mayExcludeBelow(path) ? value : keepValue(value, path, included, true)
      if (part !== undefined) setMember(kept, key, part)
    }
    return kept
  }

  function keepValue(value: Json, path: string, included: boolean, isMember: boolean): Json | undefined {
    const keepsEmpty = included && (streams ? Object.keys(value ?? {}).length === 0 : isMember)
    if (Array.isArray(value)) {
      const items = value.map((item) => keepValue(item, path, included, false)).filter((item) => item !== undefined)
      return items.length > 0 || keepsEmpty ? items : undefined
    }
    if (!isJsonObject(value)) return included ? value : undefined
    const members = keepMembers(value, `${path}.`)
    return Object.keys(members).length > 0 || keepsEmpty ? members : undefined
  }

  return keepMembers(whole, '')
}
