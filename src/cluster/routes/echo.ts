import { nestSettings, type SettingValue } from '../../engine/store/settings/flat-settings.js'
import type { JsonObject } from '../../json/json.js'
import type { RestRequest } from '../rest/request.js'
import type { ClusterIndex } from '../state/cluster-index.js'

/** An object with one member for each index, in which `describe` gives something. */
export function byIndex(
  indices: readonly ClusterIndex[],
  describe: (index: ClusterIndex) => JsonObject | undefined,
): JsonObject {
  for (const index of indices) index.checkBlocks('metadata_read')
  return Object.fromEntries(indices.map((index) => [index.name, describe(index)]))
}

/** A null only asked for the default, and is left out. */
export function settingsEcho(settings: ReadonlyMap<string, SettingValue | null>, { params }: RestRequest): JsonObject {
  const given = [...settings].filter((entry): entry is [string, SettingValue] => entry[1] !== null)
  return params.boolean('flat_settings') ? (Object.fromEntries(given) as JsonObject) : nestSettings(given)
}
