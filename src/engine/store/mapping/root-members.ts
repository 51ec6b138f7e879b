import type { Flavor } from '../../../flavor.js'
import { plainCopy } from '../../../json/copy.js'
import { getMember, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { stringifyJson } from '../../../json/stringify.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { Input } from '../../input.js'
import { checkRuntimeFields } from '../../scripting/open-shard.js'
import { dateFormat } from '../../time/date-format.js'
import { mappingError } from './nodes.js'
import { flag, oneOf, readBoolean, valueText, type Param, type ParamTable } from './params.js'

/** A member of a mapping's root that is neither a property nor a parameter that any object has. */
interface RootMember {
  /** Checks it, and gives it in the form that is echoed. */
  read(value: Json, name: string, flavor: Flavor): Json
  /** What an update makes of it. By default the update replaces it. */
  merge?(old: Json | undefined, update: Json, name: string): Json
}

function requireObject(value: Json, name: string): JsonObject {
  if (!isJsonObject(value)) throw mappingError(`[${name}] config must be an object`)
  return value
}

/** A meta field's parameters, none of which may change. */
function metaField(params: ParamTable): RootMember {
  return {
    read(value, name) {
      const echo: JsonObject = {}
      for (const [key, given] of Object.entries(requireObject(value, name))) {
        const param = getMember(params, key)
        if (!param) throw mappingError(`unknown parameter [${key}] on metadata field [${name}]`)
        const read = param.read(given ?? null, key)
        if (stringifyJson(read) !== stringifyJson(param.default) && param.echo !== 'never') echo[key] = read
      }
      return echo
    },
    merge(old = {}, update, name) {
      const [from, to] = [old, update].map((echo) => stringifyJson(Object.entries(requireObject(echo, name)).sort()))
      if (from === to) return update
      throw illegalArgument(
        `Mapper for [${name}] conflicts with existing mapper: Cannot update from ${stringifyJson(old)} to ${stringifyJson(update)}`,
      )
    },
  }
}

const NOT_CONFIGURABLE: RootMember = {
  read(_value, name) {
    throw mappingError(`${name} is not configurable`)
  },
}

const PATTERNS: Param = {
  default: [],
  read(value, name) {
    if (!Array.isArray(value)) throw mappingError(`[${name}] must be an array of patterns`)
    return value.map(valueText)
  },
}

const SOURCE_MODE: Param = {
  echo: 'never',
  read: (value, name) =>
    oneOf(undefined, ['stored', 'synthetic', 'disabled']).read(valueText(value).toLowerCase(), name),
}

const SOURCE_PARAMS = { enabled: flag(true), includes: PATTERNS, excludes: PATTERNS }

/** Fields that scripts compute. An update adds to them, and removes one by giving null. */
const RUNTIME_FIELDS: RootMember = {
  read(value, name, flavor) {
    const fields = requireObject(value, name)
    const defined = Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== null))
    checkRuntimeFields(new Input(defined, flavor, [name]))
    return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, echoRuntimeField(field ?? null)]))
  },
  merge(old = {}, update, name) {
    const fields = Object.entries({ ...requireObject(old, name), ...requireObject(update, name) })
    return Object.fromEntries(fields.filter(([, field]) => field !== null))
  },
}

function echoRuntimeField(field: Json): Json {
  if (!isJsonObject(field) || field.script === undefined) return plainCopy(field)
  const script = isJsonObject(field.script) ? field.script : { source: field.script }
  return plainCopy({
    ...field,
    script: script.id === undefined ? { ...script, lang: script.lang ?? 'painless' } : script,
  })
}

const DATE_FORMATS: RootMember = {
  read(value, _name, flavor) {
    const patterns = value === 'none' ? [] : [value].flat().map(valueText)
    for (const pattern of patterns) {
      if (pattern.startsWith('epoch_') && Array.isArray(value)) {
        throw mappingError(`Epoch [${pattern}] is not supported as dynamic date format`)
      }
      dateFormat(pattern, flavor)
    }
    return patterns
  },
}

const refusedMember: RootMember = {
  read(_value, name) {
    throw unsupported(`[${name}] in a mapping`)
  },
}

const SHARED: Readonly<Record<string, RootMember>> = {
  date_detection: { read: readBoolean },
  numeric_detection: { read: readBoolean },
  dynamic_date_formats: DATE_FORMATS,
  _meta: { read: (value, name) => plainCopy(requireObject(value, name)) },
  _routing: metaField({ required: flag(false) }),
  _data_stream_timestamp: refusedMember,
  _id: NOT_CONFIGURABLE,
  _index: NOT_CONFIGURABLE,
  _version: NOT_CONFIGURABLE,
  _seq_no: NOT_CONFIGURABLE,
  _ignored: NOT_CONFIGURABLE,
  _doc_count: NOT_CONFIGURABLE,
}

export const ROOT_MEMBERS: Readonly<Record<Flavor, Readonly<Record<string, RootMember>>>> = {
  elasticsearch: {
    ...SHARED,
    runtime: RUNTIME_FIELDS,
    _source: metaField({ ...SOURCE_PARAMS, mode: SOURCE_MODE }),
    _field_names: metaField({}),
    _id: metaField({}),
    _data_stream_timestamp: { read: metaField({ enabled: flag(false) }).read },
  },
  opensearch: {
    ...SHARED,
    derived: RUNTIME_FIELDS,
    _source: metaField({ ...SOURCE_PARAMS, recovery_source_includes: PATTERNS, recovery_source_excludes: PATTERNS }),
    _field_names: metaField({ enabled: flag(true) }),
    // Only a new index takes it: see `parseWithStarTrees`.
    composite: refusedMember,
  },
}

export function mergeRootMembers(old: JsonObject, update: JsonObject, flavor: Flavor): JsonObject {
  const merged = { ...old }
  for (const [name, value = null] of Object.entries(update)) {
    merged[name] = ROOT_MEMBERS[flavor][name].merge?.(old[name], value, name) ?? value
  }
  return merged
}

/** Meta fields at their defaults and empty lists of runtime fields are not echoed. */
export function echoRootMembers(members: JsonObject): JsonObject {
  const entries = Object.entries(members).map(([name, value = null]): [string, Json] =>
    name === 'runtime' || name === 'derived' ? [name, RUNTIME_FIELDS.merge?.({}, value, name) ?? value] : [name, value],
  )
  return Object.fromEntries(
    entries.filter(([name, value]) => name === '_meta' || !isJsonObject(value) || Object.keys(value).length > 0),
  )
}
