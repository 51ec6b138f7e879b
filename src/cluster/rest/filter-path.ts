import { matchesPattern } from '../../name-pattern.js'
import type { Flavor } from '../../flavor.js'
import { isJsonObject, setMember, type Json, type JsonObject } from '../../json/json.js'

/** What is left of a dotted pattern, in which `*` stands for part of a name and `**` for any number of names. */
type Pattern = readonly string[]

/** Applies the `filter_path` parameter: first the patterns that start with `-`, then the others. */
export function filterPath(body: Json, filters: readonly string[], flavor: Flavor): Json {
  const split = (filter: string): Pattern => filter.split(/(?<!\\)\./).map((name) => name.replaceAll('\\.', '.'))
  const trimmed = filters.map((filter) => filter.trim()).filter(Boolean)
  const excludes = trimmed.filter((filter) => filter.startsWith('-')).map((filter) => split(filter.slice(1)))
  const includes = trimmed.filter((filter) => !filter.startsWith('-')).map(split)
  const exclusion = { keepsMatches: false, keepsEmpty: flavor === 'elasticsearch' }
  const rest = select(body, excludes, exclusion)
  if (rest === undefined || includes.length === 0) return rest ?? {}
  return select(rest, includes, { keepsMatches: true, keepsEmpty: false }) ?? {}
}

interface Rule {
  /** Whether what the patterns match is kept, or all else. */
  readonly keepsMatches: boolean
  /** Whether a container that was empty to begin with stays. One that the filter empties never does. */
  readonly keepsEmpty: boolean
}

function select(value: Json, patterns: readonly Pattern[], rule: Rule): Json | undefined {
  if (patterns.some((pattern) => pattern.length === 0)) return rule.keepsMatches ? value : undefined
  if (patterns.length === 0 || !(Array.isArray(value) || isJsonObject(value)))
    return rule.keepsMatches ? undefined : value
  if (rule.keepsEmpty && Object.keys(value).length === 0) return value
  if (Array.isArray(value)) {
    const items = value.map((item) => select(item, patterns, rule)).filter((item) => item !== undefined)
    return items.length > 0 ? items : undefined
  }
  let kept: JsonObject | undefined
  for (const [name, member] of Object.entries(value)) {
    const selected = member === undefined ? undefined : select(member, descend(patterns, name), rule)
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
