import { getMember, isJsonObject, isJsonScalar, scalarText, setMember } from '../../../json/json.js'
import type { Json, JsonObject } from '../../../json/json.js'
import { ServerError } from '../../errors.js'

export type SettingValue = string | readonly string[]

/** Settings by their full dotted names. */
export type Settings = ReadonlyMap<string, SettingValue>

/** Settings as a request gives them, where null asks for the default. */
export type SettingChanges = Map<string, SettingValue | null>

const MAX_DEPTH = 100

/** Reads settings, nested or dotted. Each name gains the prefix unless it has it or is a pattern. */
export function flattenSettings(json: JsonObject, prefix = 'index.'): SettingChanges {
  const flat: SettingChanges = new Map()
  const visit = (object: JsonObject, path: string, depth: number): void => {
    if (depth > MAX_DEPTH) throw settingsError(`Settings nest deeper than ${MAX_DEPTH} levels`)
    for (const [key, value] of Object.entries(object)) {
      const name = path + key
      if (isJsonObject(value)) visit(value, `${name}.`, depth + 1)
      else if (value !== undefined)
        flat.set(name.startsWith(prefix) || name.endsWith('*') ? name : prefix + name, settingValue(name, value))
    }
  }
  visit(json, '', 1)
  return flat
}

function settingValue(name: string, value: Json): SettingValue | null {
  if (isJsonScalar(value)) return scalarText(value)
  if (!Array.isArray(value)) return null
  return value.map((item) => {
    if (isJsonScalar(item)) return scalarText(item)
    throw settingsError(`Failed to load setting [${name}]: only value lists are allowed in serialized settings`)
  })
}

const settingsError = (reason: string): ServerError => new ServerError('settings_exception', reason)

/** Settings as a server prints them. Where a name is also the start of longer ones, those keep their last dots. */
export function nestSettings(settings: Iterable<readonly [string, SettingValue]>): JsonObject {
  const root: JsonObject = {}
  for (const [name, value] of [...settings].sort(([left], [right]) => (left < right ? -1 : 1))) {
    const [first, ...steps] = name.split('.')
    let holder = root
    let key = first
    for (const step of steps) {
      const inner = getMember(holder, key) ?? {}
      if (isJsonObject(inner)) {
        setMember<Json | undefined>(holder, key, inner)
        holder = inner
        key = step
      } else key += `.${step}`
    }
    setMember<Json | undefined>(holder, key, typeof value === 'string' ? value : [...value])
  }
  return root
}

export function settingText(settings: Settings, name: string): string | undefined {
  const value = settings.get(name)
  return typeof value === 'object' ? `[${value.join(', ')}]` : value
}

/** A list may also be written as one string with commas. */
export function settingList(settings: Settings, name: string): readonly string[] | undefined {
  const value = settings.get(name)
  if (typeof value !== 'string') return value
  return value === '' ? [] : value.split(',').map((item) => item.trim())
}

export function settingNumber(settings: Settings, name: string, fallback: number): number {
  return Number(settings.get(name) ?? fallback)
}

/** The settings under a prefix, by the next step of their names and then by the rest. */
export function settingGroups(settings: Settings, prefix: string): Map<string, Settings> {
  const groups = new Map<string, Map<string, SettingValue>>()
  for (const [name, value] of settings) {
    const dot = name.startsWith(prefix) ? name.indexOf('.', prefix.length) : -1
    if (dot < 0) continue
    const group = name.slice(prefix.length, dot)
    groups.set(group, (groups.get(group) ?? new Map<string, SettingValue>()).set(name.slice(dot + 1), value))
  }
  return groups
}

export function withoutNulls(changes: SettingChanges): Map<string, SettingValue> {
  const settings = new Map<string, SettingValue>()
  for (const [name, value] of changes) if (value !== null) settings.set(name, value)
  return settings
}
