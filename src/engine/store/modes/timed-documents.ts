import { isJsonObject, isJsonScalar, scalarText, type Json } from '../../../json/json.js'
import { matchesPattern } from '../../../name-pattern.js'
import { illegalArgument, rethrowing, unsupported, type ServerError } from '../../errors.js'
import { NANOS_PER_MILLI } from '../../time/instant.js'
import type { Contents } from '../contents.js'
import { NumberLog } from '../logs.js'
import type { Mapping } from '../mapping/mapping.js'
import { childName, type FieldMapping } from '../mapping/nodes.js'
import { settingList } from '../settings/flat-settings.js'
import { documentError } from '../write/document-rules.js'
import { deepJson } from '../write/plain-values.js'
import { isDimension } from './mode-mapping.js'
import { ROUTING_PATH, SERIES_ID, TIMESTAMP, indexMode, timeBounds } from './mode-settings.js'
import { documentId, routingHash, seriesId, type DimensionValue, type Dimensions } from './series-id.js'

/** Beyond a page of memory, a server's hash of a value depends on how it was stored. */
const MAX_DIMENSION_LENGTH = 4000

const SERIES_FIELDS = [SERIES_ID, '_ts_routing_hash']

export interface TimedWrite {
  readonly index: string
  readonly source: unknown
  /** The id that was asked for. */
  readonly id: string | undefined
  readonly routing: string | undefined
  /** Logs the document's values, and gives the mapping with what the document added to it. */
  log(): Mapping
}

export const notInTimeSeries = (operation: string, index: string): ServerError =>
  illegalArgument(`${operation} is not supported because the destination index [${index}] is in time_series mode`)

/** Writes to an index whose documents need a `@timestamp`. A time series index also makes the id, which this then gives. */
export function writeTimed(write: TimedWrite, { context }: Mapping, contents: Contents): string | undefined {
  const { settings, flavor } = context
  const failed = (cause: ServerError): ServerError => documentError(flavor, `failed to parse: ${cause.reason}`, cause)
  const patterns = indexMode(settings) === 'time_series' ? settingList(settings, ROUTING_PATH) : undefined
  if (patterns && write.routing !== undefined) throw notInTimeSeries('specifying routing', write.index)
  const routed = patterns && routingValues(deepJson(write.source) ?? null, '', patterns)
  if (routed?.length === 0) throw illegalArgument("Error extracting routing: source didn't contain any routing fields")
  const entry = contents.entryCount
  const mapping = write.log()
  return rethrowing(() => {
    const timestamp = timestampAt(entry, mapping, contents)
    if (!routed) return undefined
    const reserved = SERIES_FIELDS.find((name) => mapping.root.properties.has(name))
    if (reserved)
      throw illegalArgument(`Field [${reserved}] is a metadata field and cannot be added inside a document.`)
    const id = documentId(seriesId(dimensionsAt(entry, mapping, contents)), timestamp, routingHash(routed))
    if (write.id === undefined || write.id === id) return id
    throw illegalArgument(
      `_id must be unset or set to [${id}] but was [${write.id}] because [${write.index}] is in time_series mode`,
    )
  }, failed)
}

function routingValues(value: Json, path: string, patterns: readonly string[]): [name: string, text: string][] {
  if (Array.isArray(value)) return value.flatMap((item) => routingValues(item, path, patterns))
  if (isJsonObject(value))
    return Object.entries(value).flatMap(([key, inner]) => routingValues(inner ?? null, childName(path, key), patterns))
  const isRouted = patterns.some((pattern) => matchesPattern(pattern, path) || matchesPattern(`${pattern}.*`, path))
  return isRouted && isJsonScalar(value) ? [[path, scalarText(value)]] : []
}

/** What a field has logged since a document began. */
function loggedSince(entry: number, { name }: FieldMapping, { logs }: Contents): unknown[] {
  const log = logs.get(name)
  if (!log) return []
  const start = log.countBefore(entry)
  return Array.from({ length: log.length - start }, (_, at) =>
    log instanceof NumberLog ? (log.exact?.get(start + at) ?? BigInt(log.values[start + at])) : log.values[start + at],
  )
}

/** In the field's own unit: milliseconds or nanoseconds. */
function timestampAt(entry: number, { directory, context }: Mapping, contents: Contents): bigint {
  const field = directory.fields.get(TIMESTAMP)?.node
  const [timestamp, second] = field ? (loggedSince(entry, field, contents) as bigint[]) : []
  const subject = `data stream timestamp field [${TIMESTAMP}]`
  if (timestamp === undefined) throw illegalArgument(`${subject} is missing`)
  if (second !== undefined) throw illegalArgument(`${subject} encountered multiple values`)
  if (indexMode(context.settings) !== 'time_series') return timestamp
  const millis = Number(field?.type === 'date_nanos' ? timestamp / NANOS_PER_MILLI : timestamp)
  const { start, end } = timeBounds(context.settings)
  if (millis >= start && millis < end) return timestamp
  const show = (moment: number): string => new Date(moment).toISOString().replace('.000', '')
  const limit = millis < start ? `larger than ${show(start)}` : `smaller than ${show(end)}`
  throw illegalArgument(`time series index @timestamp value [${show(millis)}] must be ${limit}`)
}

function dimensionsAt(entry: number, { directory }: Mapping, contents: Contents): Dimensions {
  return [...directory.fields.values()]
    .filter(({ node }) => isDimension(node))
    .map(({ node }) => [node.name, loggedSince(entry, node, contents).map((value) => dimension(value, node))] as const)
    .filter(([, values]) => values.length > 0)
}

function dimension(logged: unknown, { name, codec }: FieldMapping): DimensionValue {
  if (typeof logged === 'bigint') return codec.family === 'boolean' ? logged === 1n : logged
  const text = codec.format({}).term(String(logged))
  if (text.length <= MAX_DIMENSION_LENGTH) return text
  throw unsupported(`a value of more than ${MAX_DIMENSION_LENGTH} characters in the dimension [${name}]`)
}
