import type { Flavor } from '../../../flavor.js'
import type { JsonObject } from '../../../json/json.js'
import { flattenSettings, type SettingValue, type Settings } from './flat-settings.js'

export interface UpdateOptions {
  /** Whether the index is closed, so that static settings may change. */
  readonly closed?: boolean
  readonly preserveExisting?: boolean
}

export function createSettings(json: JsonObject, flavor: Flavor): Settings {
  return updatedSettings(new Map(), json, flavor, {})
}

export function updatedSettings(old: Settings, json: JsonObject, _flavor: Flavor, _options: UpdateOptions): Settings {
  const settings = new Map<string, SettingValue>(old)
  for (const [name, value] of flattenSettings(json)) {
    if (value === null) settings.delete(name)
    else settings.set(name, value)
  }
  return settings
}
