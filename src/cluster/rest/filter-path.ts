import { matchesPattern } from '../../engine/name-pattern.js'
import { isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'

/** What is left of a dotted pattern, in which `*` stands for part of a name and `**` for any number of names. */
type Pattern = readonly string[]

/** Applies the `filter_path` parameter: first the patterns that start with `-`, then the others. */
export function filterPath(body: Json, filters: readonly string[]): Json {
  const split = (filter: string): Pattern => filter.split(/(?<!\\)\./).map((name) => name.replaceAll('\\.', '.'))
  const trimmed = filters.map((filter) => filter.trim()).filter(Boolean)
  const excludes = trimmed.filter((filter) => filter.startsWith('-')).map((filter) => split(filter.slice(1)))
  const includes = trimmed.filter((filter) => !filter.startsWith('-')).map(split)
  const rest = excludes.length > 0 ? select(body, excludes, false) : body
  return (rest !== undefined && includes.length > 0 ? select(rest, includes, true) : rest) ?? {}
}

/** Keeps what the patterns match, or what they do not. A container that is left empty goes too. */
function select(value: Json, patterns: readonly Pattern[], keepMatches: boolean): Json | undefined {
  if (patterns.some((pattern) => pattern.length === 0)) return keepMatches ? value : undefined
  if (patterns.length === 0) return keepMatches ? undefined : value
  if (Array.isArray(value)) {
    const items = value.map((item) => select(item, patterns, keepMatches)).filter((item) => item !== undefined)
    return items.length > 0 ? items : undefined
  }
  if (!isJsonObject(value)) return keepMatches ? undefined : value
  let kept: JsonObject | undefined
  for (const [name, member] of Object.entries(value)) {
    const selected = member === undefined ? undefined : select(member, descend(patterns, name), keepMatches)
    if (selected !== undefined) setMember((kept ??= {}), name, selected)
  }
  return kept
}

function descend(patterns: readonly Pattern[], name: string): Pattern[] {
  const rests = new Map<string, Pattern>()
  const add = (rest: Pattern): unknown => rests.set(rest.join('\n'), rest)
  for (const pattern of patterns) {
    const at = pattern.findIndex((step) => step !== '**')
    if (at !== 0) add(at < 0 ? [] : pattern)
    if (at >= 0 && matchesPattern(pattern[at], name)) add(pattern.slice(at + 1))
  }
  return [...rests.values()]
}
