import { illegalArgument, unsupported } from '../../errors.js'
import { settingList, settingText, type SettingValue, type Settings } from '../settings/flat-settings.js'

export type IndexMode = 'standard' | 'lookup' | 'time_series' | 'logsdb'

export const TIMESTAMP = '@timestamp'
export const SERIES_ID = '_tsid'
export const HOST_NAME = 'host.name'
export const ROUTING_PATH = 'index.routing_path'
export const SORTS_ON_HOST = 'index.logsdb.sort_on_host_name'
export const TIME_SERIES_MODE = '[index.mode=time_series]'

const [START, END] = ['index.time_series.start_time', 'index.time_series.end_time']

export const indexMode = (settings: Settings): IndexMode =>
  (settingText(settings, 'index.mode')?.toLowerCase() ?? 'standard') as IndexMode

/** Whether the index keeps no `_source`, and rebuilds it from the fields' values. */
export const rebuildsSource = (settings: Settings): boolean =>
  settingText(settings, 'index.mapping.source.mode')?.toLowerCase() === 'synthetic'

/** The given settings, over the defaults that the index's mode brings. */
export function withModeDefaults(given: Settings): Settings {
  const mode = indexMode(given)
  if (mode !== 'time_series' && mode !== 'logsdb') return given
  const first = mode === 'time_series' ? [SERIES_ID] : given.get(SORTS_ON_HOST) === 'true' ? [HOST_NAME] : []
  const sort = { 'sort.field': [...first, TIMESTAMP], 'sort.order': [...first.map(() => 'asc'), 'desc'] }
  const defaults: Record<string, SettingValue> = {
    'mapping.source.mode': 'synthetic',
    ...(!given.has('index.sort.field') && sort),
    ...(mode === 'logsdb' && {
      'mapping.ignore_above': '8191',
      'mapping.ignore_malformed': 'true',
      'mapping.synthetic_source_keep': 'arrays',
      'mapping.total_fields.ignore_dynamic_beyond_limit': 'true',
    }),
  }
  return new Map([...Object.entries(defaults).map(([name, value]) => [`index.${name}`, value] as const), ...given])
}

/** A moment in a setting, as epoch milliseconds. */
export function parseInstant(text: string): number {
  if (/^\d+$/.test(text)) return Number(text)
  const isInstant = /^[+-]?\d{4,}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{0,9})?(Z|[+-]\d\d:\d\d)$/.test(text)
  const millis = isInstant ? Date.parse(text.replace(/^-(\d{4})-/, '-00$1-')) : NaN
  if (Number.isNaN(millis)) throw unsupported(`[${text}] as a bound of a time series index: write an ISO instant`)
  return millis
}

/** The moments that a time series index takes: from `start` up to, but without, `end`. */
export function timeBounds(settings: Settings): { start: number; end: number } {
  return {
    start: parseInstant(settingText(settings, START) ?? '-9999-01-01T00:00:00Z'),
    end: parseInstant(settingText(settings, END) ?? '9999-12-31T23:59:59.999Z'),
  }
}

/** Checks the given settings against the mode. `old` are those before an update. */
export function checkModeSettings(settings: Settings, old?: Settings): void {
  const isRouted = Boolean(settingList(settings, ROUTING_PATH)?.length)
  const { start, end } = timeBounds(settings)
  if (start > end) throw illegalArgument(`${END} must be larger than ${START}`)
  if (indexMode(settings) !== 'time_series') {
    if (isRouted) throw illegalArgument(`[${ROUTING_PATH}] requires ${TIME_SERIES_MODE}`)
    return
  }
  const isPartitioned = Number(settings.get('index.routing_partition_size') ?? 1) !== 1
  const clash = isPartitioned
    ? 'index.routing_partition_size'
    : [...settings.keys()].find((name) => name.startsWith('index.sort.'))
  if (clash) throw illegalArgument(`${TIME_SERIES_MODE} is incompatible with [${clash}]`)
  if (!isRouted) throw illegalArgument(`${TIME_SERIES_MODE} requires a non-empty [${ROUTING_PATH}]`)
  const codec = settingText(settings, 'index.codec') ?? 'default'
  if (codec !== 'default' && codec !== 'best_compression')
    throw unsupported(`the codec [${codec}] in a time series index, which gives documents other ids`)
  if (old && end < timeBounds(old).end) {
    throw illegalArgument(
      `${END} must be larger than current value [${timeBounds(old).end}] but was [${settingText(settings, END)}]`,
    )
  }
}
