import type { Flavor } from '../../../flavor.js'
import { isJsonScalar, type Json, type JsonObject, type JsonScalar } from '../../../json/json.js'
import { ServerError, illegalArgument, isRejection } from '../../errors.js'
import type { FormatRequest, ValueFormat } from '../../formats/value-format.js'
import type { Column, NumberColumn } from '../columns.js'
import type { Family, FieldAnalysis, FieldRole, SummaryPart } from '../field.js'
import type { Log } from '../logs.js'
import type { MappingContext } from '../mapping/nodes.js'
import { valueText, type ParamTable } from '../mapping/params.js'
import type { Placement } from '../placement.js'

/** A field as its mapping describes it. */
export interface FieldSpec extends MappingContext {
  readonly name: string
  readonly type: string
  /** The parameters that were given, each as its `Param` read it. */
  readonly given: JsonObject
}

export interface FieldType {
  /** Undefined where any parameter is taken and echoed. */
  params(flavor: Flavor): ParamTable | undefined
  /** Throws where the parameters do not fit together. */
  codec(spec: FieldSpec): Codec
  /** Changes the echo, where it does not follow from the parameters one by one. */
  adjustEcho?(echo: JsonObject, flavor: Flavor): void
}

/** The top-level document that is being written. */
export interface DocumentInfo {
  readonly id: string
  readonly routing: string | undefined
}

/** The values that `write` would log as they are, or rounded to a float. The writer takes a short cut for them. */
export type PlainValues =
  | { readonly kind: 'text'; readonly maxLength: number }
  | { readonly kind: 'double' | 'float' | 'whole'; readonly min: number; readonly max: number }

/** How the values of one field get from a document into its log, and from there into a column and a response. */
export interface Codec<FieldLog extends Log = Log> {
  readonly family: Family
  readonly role?: FieldRole
  readonly integral?: boolean
  readonly docValues: boolean
  readonly plain?: PlainValues
  /** What stands in for an explicit null. */
  readonly nullValue?: Json
  /** Which values that `write` rejects are left out, in place of failing the document. */
  readonly forgives?: (value: Json) => boolean
  /** Whether an array is one value, as `[lon, lat]` is. */
  readonly isOneValue?: (array: readonly Json[]) => boolean
  /** Whether a value may be an object. */
  readonly takesObjects?: boolean
  /** What the field's multi-fields are given in place of a value. */
  readonly multiFieldValue?: (value: Json) => Json
  readonly analysis?: FieldAnalysis
  readonly positionGap?: number
  /** What to name when a request needs a field whose type we lack. */
  readonly lacking?: string
  /** The names under the field that it makes by itself, where they can be listed. */
  readonly keys?: readonly string[]
  /** How a name under the field differs from the field. Undefined where there is no such name. */
  keyCodec?(key: string): Partial<Codec> | undefined
  /** Throws where the doc values cannot be read, for a reason of the type's own. */
  checkDocValues?(): void
  createLog(): FieldLog
  /** Whether a value is to be left out, and the field listed in `_ignored`. */
  ignores?(value: Json): boolean
  /** Adds a value that is not null. */
  write(value: Json, log: FieldLog, entry: number, document: DocumentInfo): void
  /** For a field with keys of its own: the term that a logged value gives the field itself, or one of its keys. */
  select?(logged: unknown, key: string | undefined): string | undefined
  column(log: FieldLog, placement: Placement): Column
  summary?(log: FieldLog, placement: Placement, part: SummaryPart): NumberColumn
  format(request: FormatRequest): ValueFormat
  /** For a value that is an object: what a synthetic source makes of it. */
  readonly rebuild?: (value: Json) => Json
  /** For the `fields` option: turns one value of `_source` into what is sent. It may leave the value out, or reject it. */
  fetcher(format: string | undefined): (value: Json) => Json | undefined
}

export function requireScalar(value: Json): JsonScalar {
  if (isJsonScalar(value)) return value
  throw illegalArgument(`Expected a string, a number or a boolean, but found ${valueText(value).slice(0, 200)}`)
}

export function requireOneValue({ name, type }: FieldSpec, log: Log, entry: number): void {
  if (!log.endsWith(entry)) return
  throw illegalArgument(
    `Field [${name}] of type [${type}] doesn't support indexing multiple values for the same field in the same document`,
  )
}

export const hasDocValues = ({ given }: FieldSpec): boolean => given.doc_values !== false

export function coerces({ given, settings }: FieldSpec): boolean {
  return given.coerce === undefined ? settings.get('index.mapping.coerce') !== 'false' : given.coerce === true
}

export function ignoresMalformed({ given, settings }: FieldSpec): boolean {
  const own = given.ignore_malformed
  return own === undefined ? settings.get('index.mapping.ignore_malformed') === 'true' : own === true
}

/** `ignore_malformed` as most types have it: under Elasticsearch, an object still fails the document. */
export function forgivesScalars(spec: FieldSpec): Codec['forgives'] {
  return ignoresMalformed(spec) ? (value) => spec.flavor === 'opensearch' || isJsonScalar(value) : undefined
}

/** A `null_value` that the field cannot read fails the mapping under Elasticsearch, and is dropped by OpenSearch. */
export function readableNullValue(
  { name, given, flavor }: FieldSpec,
  read: (value: Json) => unknown,
): Json | undefined {
  try {
    if (given.null_value !== undefined) read(given.null_value)
    return given.null_value
  } catch (error) {
    if (!isRejection(error)) throw error
    if (flavor === 'opensearch') return undefined
    throw illegalArgument(`Error parsing [null_value] on field [${name}]: ${error.reason}`)
  }
}

/** A fault that a server finds only once it has parsed the document, and so does not report as a parsing error. */
export class IndexingError extends ServerError {
  constructor(reason: string) {
    super('illegal_argument_exception', reason)
  }
}

export function refuseTimeZone({ name, type }: FieldSpec, { timeZone }: FormatRequest): void {
  if (timeZone !== undefined)
    throw illegalArgument(`Field [${name}] of type [${type}] does not support custom time zones`)
}

/** The `format` of a type that takes neither a pattern nor a time zone. */
export function fixedFormat(spec: FieldSpec, format: ValueFormat): Codec['format'] {
  return (request) => {
    if (request.pattern !== undefined) {
      throw illegalArgument(`Field [${spec.name}] of type [${spec.type}] does not support custom formats`)
    }
    refuseTimeZone(spec, request)
    return format
  }
}

/** The `fetcher` of a type that takes no format. */
export function fixedFetcher(spec: FieldSpec, fetch: (value: Json) => Json | undefined): Codec['fetcher'] {
  return (format) => {
    if (format !== undefined)
      throw illegalArgument(`Field [${spec.name}] of type [${spec.type}] doesn't support formats.`)
    return fetch
  }
}
