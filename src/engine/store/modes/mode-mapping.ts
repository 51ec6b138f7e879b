import { isJsonObject, type JsonObject } from '../../../json/json.js'
import { matchesPattern } from '../../../name-pattern.js'
import { illegalArgument, unsupported } from '../../errors.js'
import type { FieldRole } from '../field.js'
import type { Mapping } from '../mapping/mapping.js'
import { expandsDots, mappingError, type FieldMapping } from '../mapping/nodes.js'
import type { IndexReader } from '../reader.js'
import { settingList, type Settings } from '../settings/flat-settings.js'
import { HOST_NAME, ROUTING_PATH, SORTS_ON_HOST, TIMESTAMP, TIME_SERIES_MODE } from './mode-settings.js'
import { indexMode, rebuildsSource } from './mode-settings.js'

const ADDS_HOST = 'index.logsdb.add_host_name_field'
const SERIES_PARAMS = ['time_series_dimension', 'time_series_metric']
const DATES = /^date(_nanos)?$/

/** The types that a time series index searches by their doc values alone. */
const UNINDEXED = /^(keyword|byte|short|integer|(unsigned_)?long|(half_|scaled_)?float|double|ip|boolean)$/

export const ROUTING_FORBIDDEN = `routing is forbidden on CRUD operations that target indices in ${TIME_SERIES_MODE}`

export const isDimension = ({ given }: FieldMapping): boolean => given.time_series_dimension === true

export function seriesRole(
  { given: { time_series_metric: metric } }: FieldMapping,
  settings: Settings,
): FieldRole | undefined {
  return (metric === 'counter' || metric === 'position') && indexMode(settings) === 'time_series' ? metric : undefined
}

const hasTimestamp = (settings: Settings): boolean => ['time_series', 'logsdb'].includes(indexMode(settings))

/** The mapping that lies under the templates' and the request's own. */
export function modeMappings(settings: Settings): JsonObject[] {
  if (!hasTimestamp(settings)) return []
  const host = settings.has(ADDS_HOST) && { [HOST_NAME]: { type: 'keyword', ignore_above: 1024 } }
  return [{ _data_stream_timestamp: { enabled: true }, properties: { [TIMESTAMP]: { type: 'date' }, ...host } }]
}

/** A `logsdb` index forgives malformed values, but not in its timestamp. */
export function withStrictTimestamp(json: JsonObject, settings: Settings): JsonObject {
  const { properties } = json
  if (indexMode(settings) !== 'logsdb' || !isJsonObject(properties)) return json
  const field = properties[TIMESTAMP]
  if (!isJsonObject(field) || !DATES.test(String(field.type))) return json
  return { ...json, properties: { ...properties, [TIMESTAMP]: { ignore_malformed: false, ...field } } }
}

/** The settings by which a `logsdb` index with no sort of its own comes to sort by host, where its mapping allows it. */
export function hostSettings({ context, directory, root }: Mapping, given: Settings): [string, string][] {
  if (indexMode(context.settings) !== 'logsdb' || given.has('index.sort.field')) return []
  const codec = directory.fields.get(HOST_NAME)?.node.codec
  if (codec) return codec.docValues && ['keyword', 'number'].includes(codec.family) ? [[SORTS_ON_HOST, 'true']] : []
  const isTaken = directory.objects.has(HOST_NAME) || (directory.fields.has('host') && expandsDots(root.params))
  return isTaken ? [] : [SORTS_ON_HOST, ADDS_HOST].map((name) => [name, 'true'])
}

/** The parameters of a field whose defaults the index's mode changes. */
export function modeParams(type: string, settings: Settings): JsonObject | undefined {
  const mode = indexMode(settings)
  if (type === 'binary') return rebuildsSource(settings) ? { doc_values: true } : undefined
  if (type === 'text') return hasTimestamp(settings) ? { norms: false } : undefined
  if (mode === 'logsdb') return DATES.test(type) ? { ignore_malformed: true } : undefined
  const skips = settings.get('index.mapping.use_doc_values_skipper') !== 'false'
  return mode === 'time_series' && skips && UNINDEXED.test(type) ? { index: false } : undefined
}

export function checkModeMapping(mapping: Mapping): void {
  const { settings } = mapping.context
  for (const { node, nestedPath } of mapping.directory.fields.values()) {
    if (isDimension(node) && nestedPath !== '')
      throw illegalArgument(`time_series_dimension can't be configured in nested field [${node.name}]`)
  }
  const source = isJsonObject(mapping.members._source) ? mapping.members._source : {}
  if (hasTimestamp(settings)) {
    if (source.enabled === false)
      throw mappingError(`_source can not be disabled in index using [${indexMode(settings)}] index mode`)
    checkTimestamp(mapping.directory.fields.get(TIMESTAMP)?.node)
  } else if (mapping.members._data_stream_timestamp) throw unsupported('[_data_stream_timestamp] in a mapping')
  if (rebuildsSource(settings) && Object.keys(source).length > 0)
    throw unsupported('[_source] options in the mapping of an index with synthetic source')
  if (indexMode(settings) === 'time_series') checkTimeSeries(mapping)
}

/** The rules for dimensions and metrics, which hold in any mode. */
export function checkSeriesParams(given: JsonObject): void {
  const [role, other] = SERIES_PARAMS.filter((key) => given[key])
  if (!role) return
  if (other) throw illegalArgument(`Field [${role}] cannot be set in conjunction with field [${other}]`)
  if (given.doc_values === false) throw illegalArgument(`Field [${role}] requires that [doc_values] is true`)
  if (given.normalizer) throw illegalArgument(`Field [normalizer] cannot be set in conjunction with field [${role}]`)
}

function checkTimestamp(field: FieldMapping | undefined): void {
  const subject = `data stream timestamp field [${TIMESTAMP}]`
  if (!field) throw illegalArgument(`${subject} does not exist`)
  if (field.codec.family !== 'date')
    throw illegalArgument(`${subject} is of type [${field.type}], but [date,date_nanos] is expected`)
  const { index, doc_values, store, ignore_malformed, null_value } = field.given
  const extras = [
    index === false && 'index',
    doc_values === false && 'doc_values',
    store && 'store',
    ignore_malformed && 'ignore_malformed',
    null_value !== undefined && 'null_value',
    field.copyTo.length > 0 && 'copy_to',
    field.multiFields.size > 0 && 'fields',
  ].filter(Boolean)
  if (extras.length > 0) throw illegalArgument(`${subject} has disallowed attributes: [${extras.join(', ')}]`)
}

function checkTimeSeries(mapping: Mapping): void {
  const { fields, objects } = mapping.directory
  const { _routing: routing } = mapping.members
  if (isJsonObject(routing) && routing.required) throw illegalArgument(ROUTING_FORBIDDEN)
  const computed = Object.keys(mapping.runtimeFields)
  for (const name of computed) checkNotShadowed(name, fields.get(name)?.node.given)
  if (computed.includes(TIMESTAMP)) throw mappingError(`runtime field [${TIMESTAMP}] shadows an index sort field`)
  for (const { node } of fields.values()) {
    if (node.given.time_series_dimensions !== undefined || (isDimension(node) && /float|double/.test(node.type)))
      throw unsupported(`the dimension [${node.name}] of type [${node.type}]`)
  }
  const rule = 'All fields that match routing_path must be'
  for (const pattern of settingList(mapping.context.settings, ROUTING_PATH) ?? []) {
    const plain = [...fields.values()].filter(({ node }) => !isDimension(node)).map(({ node }) => node.name)
    const other = [...computed, ...plain].find((name) => matchesPattern(pattern, name))
    if (other !== undefined) {
      throw illegalArgument(
        `${rule} configured with [time_series_dimension: true] or flattened fields with a list of dimensions in [time_series_dimensions] and without the [script] parameter. [${other}] was not a dimension.`,
      )
    }
    if (objects.has(pattern)) throw illegalArgument(`${rule} flattened fields. [${pattern}] was [object].`)
  }
}

/** In a time series index, a request's runtime field may not hide a dimension or a metric. */
export function checkRuntimeName(name: string, reader: IndexReader): void {
  const patterns = reader.settingList(ROUTING_PATH)
  if (!patterns?.length) return
  if (patterns.some((pattern) => matchesPattern(pattern, name)))
    throw illegalArgument(`runtime fields may not match [routing_path] but [${name}] matched`)
  if (!reader.lackingType(name)) checkNotShadowed(name, reader.field(name)?.params)
}

function checkNotShadowed(name: string, params: JsonObject | undefined): void {
  const role = SERIES_PARAMS.find((key) => params?.[key])
  if (role) throw mappingError(`Field [${name}] attempted to shadow a ${role}`)
}
