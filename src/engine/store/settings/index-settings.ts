import type { Flavor } from '../../../flavor.js'
import type { JsonObject } from '../../../json/json.js'
import { ServerError, illegalArgument, validationError } from '../../errors.js'
import { matchesPattern } from '../../../name-pattern.js'
import { checkModeSettings } from '../modes/mode-settings.js'
import {
  flattenSettings,
  settingGroups,
  settingList,
  settingNumber,
  settingText,
  withoutNulls,
  type Settings,
} from './flat-settings.js'
import { knownSetting, type KnownSetting } from './known-settings.js'

export interface UpdateOptions {
  /** Whether the index is closed, so that static settings may change. */
  readonly closed?: boolean
  readonly preserveExisting?: boolean
}

function requireKnown(name: string, flavor: Flavor): KnownSetting {
  const known = knownSetting(name, flavor)
  if (known) return known
  throw settingsError(
    `unknown setting [${name}] please check that any required plugins are installed, or check the breaking changes documentation for removed settings`,
    flavor,
  )
}

function settingsError(reason: string, flavor: Flavor): ServerError {
  return flavor === 'opensearch' ? new ServerError('settings_exception', reason) : illegalArgument(reason)
}

function checkValues(settings: Settings, flavor: Flavor): void {
  for (const name of settings.keys()) {
    const { check, isList } = requireKnown(name, flavor)
    for (const value of isList ? (settingList(settings, name) ?? []) : [settingText(settings, name) ?? ''])
      check(value, name)
  }
}

export function createSettings(json: JsonObject, flavor: Flavor): Settings {
  const given = flattenSettings(json)
  for (const name of given.keys()) {
    if (requireKnown(name, flavor).changes !== 'private') continue
    const reason = `Validation Failed: 1: private index setting [${name}] can not be set explicitly;`
    const hidden = name === 'index.provided_name' || (flavor === 'elasticsearch' && !name.startsWith('index.version.'))
    throw hidden ? settingsError(reason, flavor) : new ServerError('validation_exception', reason)
  }
  const settings = withoutNulls(given)
  checkValues(settings, flavor)
  checkRoutingShards(settings)
  checkSimilarities(settings)
  checkModeSettings(settings)
  return settings
}

function checkRoutingShards(settings: Settings): void {
  const shards = settingNumber(settings, 'index.number_of_shards', 1)
  const routingShards = settingNumber(settings, 'index.number_of_routing_shards', shards)
  if (routingShards % shards !== 0)
    throw illegalArgument(`the number of source shards [${shards}] must be a factor of [${routingShards}]`)
}

const SIMILARITIES = ['BM25', 'boolean', 'DFR', 'DFI', 'IB', 'LMDirichlet', 'LMJelinekMercer', 'scripted', 'LegacyBM25']

function checkSimilarities(settings: Settings): void {
  for (const [name, own] of settingGroups(settings, 'index.similarity.')) {
    const type = settingText(own, 'type')
    if (type === undefined) throw illegalArgument(`Similarity [${name}] must have an associated type`)
    if (!SIMILARITIES.includes(type)) throw illegalArgument(`Unknown Similarity type [${type}] for [${name}]`)
  }
}

export function updatedSettings(old: Settings, json: JsonObject, flavor: Flavor, options: UpdateOptions): Settings {
  const changes = flattenSettings(json)
  if (changes.size === 0) throw validationError('no settings to update')
  checkValues(withoutNulls(changes), flavor)
  const settings = new Map(old)
  for (const [pattern, value] of changes) {
    const wildcard = value === null && pattern.endsWith('*')
    const names = wildcard ? [...old.keys()].filter((name) => matchesPattern(pattern, name)) : [pattern]
    for (const name of names) {
      if (wildcard && requireKnown(name, flavor).changes !== 'open') continue
      checkChangeable(name, flavor, options)
      if (options.preserveExisting && old.has(name)) continue
      if (value === null) settings.delete(name)
      else settings.set(name, value)
    }
  }
  checkModeSettings(settings, old)
  return settings
}

function checkChangeable(name: string, flavor: Flavor, { closed }: UpdateOptions): void {
  const { changes } = requireKnown(name, flavor)
  if (changes === 'private')
    throw settingsError(`can not update private setting [${name}]; this setting is managed by the server`, flavor)
  if (changes !== 'open' && !closed)
    throw illegalArgument(`Can't update non dynamic settings [[${name}]] for open indices`)
  if (changes === 'never') throw settingsError(`final index setting [${name}], not updateable`, flavor)
}
