import type { Flavor } from '../../../flavor.js'
import { parseDouble } from '../../../java/parse-number.js'
import { plainCopy } from '../../../json/copy.js'
import { isJsonObject, isJsonScalar, scalarText, type Json } from '../../../json/json.js'
import { stringifyJson } from '../../../json/stringify.js'
import { illegalArgument, numberFormatError, unsupported } from '../../errors.js'
import { mappingError } from './nodes.js'

/** One parameter of a field type. */
export interface Param {
  /** Checks a given value, and converts it to the form that is echoed. */
  read(value: Json, name: string): Json
  readonly default?: Json
  /** When a server echoes it. By default, where it differs from the default. */
  readonly echo?: 'given' | 'always' | 'never'
  /** Whether a mapping update may change it. */
  readonly updatable?: boolean | ((from: Json | undefined, to: Json | undefined) => boolean)
  /** Whether null may be given, which is then the same as giving nothing. */
  readonly nullable?: boolean
}

export type ParamTable = Readonly<Record<string, Param | undefined>>
type Traits = Omit<Param, 'read' | 'default'>

export const valueText = (value: Json): string => (isJsonScalar(value) ? scalarText(value) : stringifyJson(value))

export function readBoolean(value: Json, name: string): boolean {
  const text = valueText(value)
  if (text === 'true' || text === 'false') return text === 'true'
  throw illegalArgument(`Failed to parse value [${text}] of [${name}] as only [true] or [false] are allowed.`)
}

export function readInteger(value: Json): number {
  const text = valueText(value)
  if (typeof value === 'string' ? /^[+-]?\d+$/.test(text) : Number.isFinite(Number(text)))
    return Math.trunc(Number(text))
  throw numberFormatError(text)
}

export function readDouble(value: Json): number {
  const number = parseDouble(valueText(value))
  if (number === undefined) throw numberFormatError(valueText(value))
  return number
}

export const flag = (fallback: boolean, traits?: Traits): Param => ({ read: readBoolean, default: fallback, ...traits })

export const text = (fallback?: string, traits?: Traits): Param => ({ read: valueText, default: fallback, ...traits })

export function integer(fallback: number | undefined, min: number, traits?: Traits): Param {
  const read = (value: Json, name: string): number => {
    const number = readInteger(value)
    if (number < min) throw illegalArgument(`[${name}] must be at least ${min}, but is [${number}]`)
    return number
  }
  return { read, default: fallback, ...traits }
}

export function oneOf(fallback: string | undefined, words: readonly string[], traits?: Traits): Param {
  const read = (value: Json, name: string): string => {
    const word = valueText(value)
    if (words.includes(word)) return word
    throw mappingError(`Unknown value [${word}] for field [${name}] - accepted values are [${words.join(', ')}]`)
  }
  return { read, default: fallback, ...traits }
}

/** A parameter that is echoed as it was given, and means nothing here. */
export const anything = (traits?: Traits): Param => ({ read: plainCopy, ...traits })

/** A parameter that a server has and we lack. */
const refused: Param = {
  read(_value, name) {
    throw unsupported(`the mapping parameter [${name}]`)
  },
}

const IGNORED: Param = anything({ echo: 'never', updatable: true, nullable: true })

const META_LIMITS = { entries: 5, key: 20, elasticsearch: 50, opensearch: Infinity }

function meta(flavor: Flavor): Param {
  const read = (value: Json): Json => {
    if (!isJsonObject(value)) throw mappingError(`[meta] must be an object, got [${valueText(value)}]`)
    const entries = Object.entries(value)
    if (entries.length > META_LIMITS.entries) throw mappingError(`[meta] can't have more than 5 entries`)
    for (const [key, entry] of entries) {
      if (key.length > META_LIMITS.key)
        throw mappingError(`[meta] keys can't be longer than 20 chars, but got [${key}]`)
      if (typeof entry !== 'string') throw mappingError(`[meta] values can only be strings, but [${key}] is not one`)
      if (entry.length > META_LIMITS[flavor]) {
        throw mappingError(`[meta] values can't be longer than ${META_LIMITS[flavor]} chars, but got [${entry}]`)
      }
    }
    return plainCopy(value)
  }
  return { read, default: {}, updatable: true }
}

/** What nearly every field type takes. OpenSearch also lets some old parameters pass on types that have no use for them. */
export function commonParams(flavor: Flavor): ParamTable {
  if (flavor === 'elasticsearch') {
    const keep = oneOf(undefined, ['none', 'arrays', 'all'], { updatable: true })
    return { meta: meta(flavor), synthetic_source_keep: keep }
  }
  return {
    meta: meta(flavor),
    boost: { read: readDouble, default: 1, updatable: true },
    index: IGNORED,
    store: IGNORED,
    doc_values: IGNORED,
    index_options: IGNORED,
    similarity: IGNORED,
  }
}

/** The parameters of a type that is indexed and has doc values by default. */
export function columnParams(flavor: Flavor): ParamTable {
  return { ...commonParams(flavor), index: flag(true), doc_values: flag(true), store: flag(false) }
}

/** Parameters of one flavor only. */
export const only = (wanted: Flavor, flavor: Flavor, params: ParamTable): ParamTable =>
  wanted === flavor ? params : {}

/** Elasticsearch's parameters for values that a script makes at index time. */
export function scriptParams(flavor: Flavor): ParamTable {
  return only('elasticsearch', flavor, { script: refused, on_script_error: oneOf('fail', ['fail']) })
}

export function dimensionParams(flavor: Flavor): ParamTable {
  return only('elasticsearch', flavor, { time_series_dimension: flag(false) })
}

/** `coerce` or `ignore_malformed`, whose default an index setting gives. */
export const leniency = (): Param => ({ read: readBoolean, echo: 'given', updatable: true })
