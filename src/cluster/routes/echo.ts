import { nestSettings, type Settings } from '../../engine/store/settings/flat-settings.js'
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

export function settingsEcho(settings: Settings, { params }: RestRequest): JsonObject {
  return params.boolean('flat_settings') ? (Object.fromEntries(settings) as JsonObject) : nestSettings(settings)
}
