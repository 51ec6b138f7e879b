import type { Path } from '../../errors.js'
import { doubleText } from '../../java/number-text.js'
import { SpelledNumber, isJsonNumber, type JsonScalar } from '../../json/json.js'
import { illegalArgument, unsupported } from '../errors.js'
import { BOOLEAN_FORMAT, IP_FORMAT, RAW_FORMAT, dateValueFormat, decimalFormat } from '../formats/formats.js'
import type { ValueFormat } from '../formats/value-format.js'
import { parsePoint, roundToGrid } from '../geo/point.js'
import { Input } from '../input.js'
import type { Options } from '../options.js'
import { parseScript, type Script } from '../scripting/script.js'
import { scriptColumn } from '../scripting/search-scripts.js'
import type { Part } from '../search/corpus.js'
import { joinColumns, type Piece } from '../search/join-columns.js'
import type { Column, NumberColumn, PointColumn, TermColumn } from '../store/columns.js'
import type { Family, Field } from '../store/field.js'
import { parseZone } from '../time/zone.js'
import type { Scope } from './aggregation.js'
import type { Groups } from './groups.js'
import { fillNumbers, fillPoints, fillTerms } from './missing-values.js'

/** Where an aggregation takes its values from, as the request says it. */
export interface ValueSourceRequest {
  readonly path: Path
  readonly field?: string
  readonly script?: Script
  readonly missing?: JsonScalar
  readonly pattern?: string
  readonly timeZone?: string
  readonly valueType?: ValueType
}

/** Which of the shared options a kind takes. Unless given: all but `time_zone`, and it needs a field or a script. */
export interface SourceOptions {
  readonly script?: boolean
  readonly missing?: boolean
  readonly format?: boolean
  readonly timeZone?: boolean
  readonly valueType?: boolean
  readonly required?: boolean
}

export interface SourceNeeds {
  /** The families that the kind works on. Text with fielddata and binary values count as `keyword`. */
  readonly accepts: readonly Family[]
  /** What a script or an unmapped field is taken for, where there is no `value_type`. */
  readonly otherwise: Family
}

export interface ValueSource {
  readonly family: Family
  /** False for an unmapped field with no `missing`: then the column is empty, and a server builds an empty result. */
  readonly mapped: boolean
  /** Whether numbers are longs, not doubles. */
  readonly integral: boolean
  /** The mapped field, of the first index that has it. */
  readonly field: Field | undefined
  readonly format: ValueFormat
  /** Covers the groups' documents, with the script and `missing` applied. A plain field gives the same object each time. */
  column(groups: Groups): Column
  /** The same column, where `family` tells which kind it is. */
  numbers(groups: Groups): NumberColumn
  terms(groups: Groups): TermColumn
  points(groups: Groups): PointColumn
}

export const NUMERIC_FAMILIES = ['number', 'date', 'boolean'] as const satisfies readonly Family[]

const VALUE_TYPES = {
  string: 'keyword',
  double: 'number',
  float: 'number',
  number: 'number',
  numeric: 'number',
  long: 'number',
  integer: 'number',
  short: 'number',
  byte: 'number',
  unsigned_long: 'number',
  date: 'date',
  ip: 'ip',
  boolean: 'boolean',
} as const satisfies Record<string, Family>

export type ValueType = keyof typeof VALUE_TYPES

/** Kinds to which it is all one what type each index takes a value for. */
const ONLY_COUNTING = ['missing', 'value_count']

const COLUMN_KINDS: Record<Family, Column['kind']> = {
  keyword: 'terms',
  text: 'terms',
  ip: 'terms',
  binary: 'terms',
  number: 'numbers',
  date: 'numbers',
  boolean: 'numbers',
  point: 'points',
  range: 'ranges',
  histogram: 'histogram',
}

export function readValueSource(options: Options, takes: SourceOptions = {}): ValueSourceRequest {
  const { script = true, missing = true, format = true, timeZone = false, valueType = true, required = true } = takes
  const request: ValueSourceRequest = {
    path: options.path,
    field: options.string('field'),
    script: script ? options.get('script', parseScript) : undefined,
    missing: missing ? options.get('missing', (input) => input.scalar()) : undefined,
    pattern: format ? options.string('format') : undefined,
    timeZone: timeZone ? options.get('time_zone', readTimeZone) : undefined,
    valueType: valueType
      ? (options.get('value_type', readValueType) ?? options.get('valueType', readValueType))
      : undefined,
  }
  options.afterwards(() => {
    if (!required || request.field !== undefined || request.script) return
    const names = script ? 'field, script' : 'field'
    throw illegalArgument(`Required one of fields [${names}], but none were specified.`, options.path)
  })
  return request
}

function readValueType(input: Input): ValueType {
  const name = input.string()
  const isKnown = name === 'unsigned_long' ? input.flavor === 'opensearch' : Object.hasOwn(VALUE_TYPES, name)
  if (!isKnown) throw illegalArgument(`Unknown value type [${name}]`, input.path)
  return name as ValueType
}

/** A zone's name, or a number of hours east of Greenwich. */
function readTimeZone(input: Input): string {
  const hours = isJsonNumber(input.value) ? input.int({ min: -18, max: 18 }) : undefined
  const name =
    hours === undefined ? input.string() : `${hours < 0 ? '-' : '+'}${String(Math.abs(hours)).padStart(2, '0')}:00`
  parseZone(new Input(name, input.flavor, input.path))
  return name
}

export function bindValueSource(request: ValueSourceRequest, scope: Scope, needs: SourceNeeds): ValueSource {
  const { corpus } = scope
  const fields = corpus.parts.map(({ shard }) => (request.field === undefined ? undefined : shard.field(request.field)))
  const present = fields.filter((field) => field !== undefined)
  const field: Field | undefined = present[0]
  const readsIds = request.field === '_id' && corpus.environment.setting('indices.id_field_data.enabled') === 'true'
  if (!readsIds) for (const each of present) each.requireDocValues()
  const family = familyOf(request, present, needs, scope)
  const format = field?.format(request) ?? formatOf(family, request, scope)
  const hasValues = field !== undefined || request.field === undefined
  const mapped = hasValues || request.missing !== undefined
  if (mapped && !needs.accepts.includes(family)) {
    const unmapped = `unmapped field${scope.flavor === 'elasticsearch' ? ` with value source type [${family}]` : ''}`
    const fieldless = request.field === undefined ? `Script yielding [${request.valueType ?? family}]` : unmapped
    const subject = field ? `Field [${field.name}] of type [${field.type}]` : fieldless
    throw illegalArgument(`${subject} is not supported for aggregation [${scope.node.kind}]`, request.path)
  }

  const kind = COLUMN_KINDS[family]
  const fillsAnIndex = request.missing !== undefined && field !== undefined && present.length < fields.length
  const readsOtherwise = COLUMN_KINDS[needs.otherwise] !== kind || family === 'ip' || field?.family === 'binary'
  if (fillsAnIndex && request.valueType === undefined && readsOtherwise && !ONLY_COUNTING.includes(scope.node.kind)) {
    throw unsupported(
      '[missing] with no [value_type] on a field that only some of the searched indices have',
      request.path,
    )
  }
  if (request.valueType === 'unsigned_long' && !field && (request.script || typeof request.missing === 'bigint')) {
    throw unsupported('[value_type: unsigned_long] with a script, or with a [missing] beyond 2^53', request.path)
  }
  if (request.valueType === 'ip' && request.script && scope.flavor === 'opensearch')
    throw unsupported(
      'a script with [value_type: ip], whose text OpenSearch takes for the bytes of an address',
      request.path,
    )
  const scripted = request.script !== undefined && hasValues
  const missing =
    request.missing === undefined ? undefined : bindMissing(request.missing, request.path, kind, format, scope)
  const longScript = !field && request.valueType !== undefined && !['double', 'float'].includes(request.valueType)
  const integral = (scripted ? longScript : present.every((each) => each.integral)) && (missing?.integral ?? true)
  const readers = corpus.parts.flatMap((part, position) =>
    request.field === undefined || fields[position]
      ? [pieceReader(request, scope, part, fields[position], kind, longScript)]
      : [],
  )
  const build = (groups: Groups): Column => {
    const joined = joinColumns(
      readers.map((read) => read(groups)),
      corpus.docCount,
      kind,
    )
    return missing?.fill(joined) ?? joined
  }
  let stored: Column | undefined
  const fixed = !scripted && !present.some((each) => each.computed)
  const column = (groups: Groups): Column =>
    fixed ? (stored ??= build(groups)) : groups.shared(build, () => build(groups))
  return {
    family,
    mapped,
    integral,
    field,
    format,
    column,
    numbers: column as ValueSource['numbers'],
    terms: column as ValueSource['terms'],
    points: column as ValueSource['points'],
  }
}

function familyOf(
  { valueType, path }: ValueSourceRequest,
  fields: readonly Field[],
  needs: SourceNeeds,
  { flavor, node }: Scope,
): Family {
  const hinted: Family | undefined = valueType && VALUE_TYPES[valueType]
  if (fields.length === 0) return hinted ?? needs.otherwise
  const [own, ...others] = fields.map(({ family }) => (family === 'text' || family === 'binary' ? 'keyword' : family))
  if (others.some((other) => other !== own) || mixesNumbers(fields, node.kind, flavor))
    throw unsupported('a field that has unlike types in the searched indices', path)
  if (hinted === undefined || hinted === own) return own
  const [{ name, type }] = fields
  if (flavor === 'elasticsearch')
    throw illegalArgument(`Field type [${type}] is incompatible with specified value_type [${valueType}]`, path)
  if (COLUMN_KINDS[hinted] === COLUMN_KINDS[own]) return hinted
  if (COLUMN_KINDS[hinted] === 'numbers')
    throw illegalArgument(`Expected numeric type on field [${name}], but got [${type}]`, path)
  if (!needs.accepts.includes(hinted)) return hinted
  throw unsupported(`[value_type: ${valueType}] on a field of type [${type}]`, path)
}

/** Whether the indices hold numbers of sorts that a server, under this kind, tells apart or fails to compare. */
function mixesNumbers(fields: readonly Field[], kind: string, flavor: Scope['flavor']): boolean {
  const isStrict = kind === 'cardinality' || kind === 'composite' || (kind === 'multi_terms' && flavor === 'opensearch')
  const isUnsigned = ({ type }: Field): boolean => type === 'unsigned_long'
  const mixesSigns = fields.some(isUnsigned) && !fields.every(isUnsigned)
  if (isStrict) return mixesSigns || fields.some(({ integral }) => integral !== fields[0].integral)
  return mixesSigns && kind === 'terms' && flavor === 'opensearch'
}

function formatOf(family: Family, { pattern, timeZone }: ValueSourceRequest, { flavor }: Scope): ValueFormat {
  if (family === 'date') return dateValueFormat(pattern ?? 'strict_date_optional_time||epoch_millis', timeZone, flavor)
  if (family === 'number' && pattern !== undefined) return decimalFormat(pattern)
  return family === 'boolean' ? BOOLEAN_FORMAT : family === 'ip' ? IP_FORMAT : RAW_FORMAT
}

function pieceReader(
  { script, path }: ValueSourceRequest,
  { corpus }: Scope,
  part: Part,
  field: Field | undefined,
  kind: Column['kind'],
  longScript: boolean,
): (groups: Groups) => Piece {
  const { base, shard } = part
  if (!script) {
    if (!field) throw illegalArgument('An aggregation needs a field or a script', path)
    return ({ docs }) => ({ base, column: field.column(field.computed ? corpus.localDocs(part, docs) : docs) })
  }
  if (kind === 'ranges' || kind === 'histogram') throw unsupported(`a value script on a field of ${kind}`, path)
  const run = scriptColumn(
    script,
    shard,
    kind === 'terms' ? 'string' : kind === 'points' ? 'point' : longScript ? 'long' : 'double',
    field,
  )
  return ({ docs, origin }) => ({
    base,
    column: run(corpus.localDocs(part, docs), (doc) => origin.scoreOf(base + doc)),
  })
}

function bindMissing(
  missing: JsonScalar,
  sourcePath: Path,
  kind: Column['kind'],
  format: ValueFormat,
  { corpus, flavor }: Scope,
): { integral: boolean; fill(column: Column): Column } {
  const path = [...sourcePath, 'missing']
  if (kind === 'terms') {
    const isDouble = missing instanceof SpelledNumber || (typeof missing === 'number' && !Number.isInteger(missing))
    const term = format.parseTerm(isDouble ? doubleText(new Input(missing, flavor).double()) : missing)
    return { integral: false, fill: (column) => fillTerms(column as TermColumn, term) }
  }
  if (kind === 'points') {
    const given = parsePoint(missing, { path })
    const point = flavor === 'elasticsearch' ? roundToGrid(given) : given
    return { integral: false, fill: (column) => fillPoints(column as PointColumn, point) }
  }
  if (kind !== 'numbers') throw illegalArgument(`A field of ${kind} takes no [missing] value`, path)
  const isRaw = flavor === 'elasticsearch' && format.kind === 'boolean' && isJsonNumber(missing)
  const value = (isRaw ? RAW_FORMAT : format).parseDouble(missing, { now: corpus.environment.now })
  const whole = flavor === 'elasticsearch' && typeof missing === 'bigint' ? missing : value
  return { integral: Number.isInteger(value), fill: (column) => fillNumbers(column as NumberColumn, whole) }
}
