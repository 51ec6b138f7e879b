import type { Path } from '../../errors.js'
import { doubleText } from '../../java/number-text.js'
import { SpelledNumber, isJsonNumber, scalarText, type JsonScalar } from '../../json/json.js'
import { docValuesOf } from '../doc-values.js'
import { ServerError, illegalArgument, rethrowing, unsupported } from '../errors.js'
import { BOOLEAN_FORMAT, IP_FORMAT, RAW_FORMAT, dateValueFormat, decimalFormat } from '../formats/formats.js'
import type { ValueFormat } from '../formats/value-format.js'
import { parsePoint, roundToGrid } from '../geo/point.js'
import { followed, readGeometry } from '../geo/read-geometry.js'
import { Input } from '../input.js'
import { compileScript } from '../scripting/compile-script.js'
import { scriptColumn } from '../scripting/search-scripts.js'
import type { Part } from '../search/corpus.js'
import { joinColumns } from '../search/join-columns.js'
import type { Column, NumberColumn, PointColumn, ShapeColumn, TermColumn } from '../store/columns.js'
import type { Family, Field } from '../store/field.js'
import { ID_FIELDDATA, warn } from '../warnings.js'
import type { Scope } from './aggregation.js'
import type { Groups } from './groups.js'
import { fillNumbers, fillPoints, fillShapes, fillTerms } from './missing-values.js'
import type { SourceNeeds, ValueSourceRequest } from './value-source.js'
import { VALUE_TYPES } from './value-type.js'

/** What one index makes of an aggregation's field, script and `missing`. The members are those of a `ValueSource`. */
export interface Reading {
  readonly part: Part
  readonly family: Family
  readonly kind: Column['kind']
  readonly mapped: boolean
  readonly integral: boolean
  readonly field: Field | undefined
  readonly format: ValueFormat
  /** Whether the column is the same for any groups. */
  readonly isStored: boolean
  /** By the index's own document numbers. */
  column(groups: Groups): Column
}

const COLUMN_KINDS: Record<Family, Column['kind']> = {
  keyword: 'terms',
  text: 'terms',
  ip: 'terms',
  binary: 'terms',
  number: 'numbers',
  date: 'numbers',
  boolean: 'numbers',
  point: 'points',
  shape: 'shapes',
  range: 'ranges',
  histogram: 'histogram',
}

export function readIndex(request: ValueSourceRequest, scope: Scope, needs: SourceNeeds, part: Part): Reading {
  const { corpus } = scope
  const given = request.field === undefined ? undefined : part.shard.field(request.field)
  const readsIds = request.field === '_id' && corpus.environment.setting('indices.id_field_data.enabled') === 'true'
  const field = given && !readsIds ? docValuesOf(given, part.shard) : given
  if (field?.name === '_id') warn(ID_FIELDDATA)
  const family = familyOf(request, field, needs, scope)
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
  const read = hasValues
    ? columnReader(request, scope, part, field, kind, longScript)
    : () => joinColumns([], part.shard.reader.docCount, kind)
  return {
    part,
    family,
    kind,
    mapped,
    integral: (scripted ? longScript : (field?.integral ?? true)) && (missing?.integral ?? true),
    field,
    format,
    isStored: !scripted && !field?.computed,
    column: missing ? (groups) => missing.fill(read(groups)) : read,
  }
}

function familyOf(
  { valueType, path }: ValueSourceRequest,
  field: Field | undefined,
  needs: SourceNeeds,
  { flavor }: Scope,
): Family {
  const hinted: Family | undefined = valueType && VALUE_TYPES[valueType]
  if (!field) return hinted ?? needs.otherwise
  const { name, type, family } = field
  const own = family === 'text' || family === 'binary' ? 'keyword' : family
  if (hinted === undefined || hinted === own) return own
  if (flavor === 'elasticsearch')
    throw illegalArgument(`Field type [${type}] is incompatible with specified value_type [${valueType}]`, path)
  if (COLUMN_KINDS[hinted] === COLUMN_KINDS[own]) return hinted
  if (COLUMN_KINDS[hinted] === 'numbers')
    throw illegalArgument(`Expected numeric type on field [${name}], but got [${type}]`, path)
  if (!needs.accepts.includes(hinted)) return hinted
  throw unsupported(`[value_type: ${valueType}] on a field of type [${type}]`, path)
}

function formatOf(family: Family, { pattern, timeZone }: ValueSourceRequest, { flavor }: Scope): ValueFormat {
  if (family === 'date') return dateValueFormat(pattern ?? 'strict_date_optional_time||epoch_millis', timeZone, flavor)
  if (family === 'number' && pattern !== undefined) return decimalFormat(pattern)
  return family === 'boolean' ? BOOLEAN_FORMAT : family === 'ip' ? IP_FORMAT : RAW_FORMAT
}

function columnReader(
  { script, path }: ValueSourceRequest,
  { corpus, flavor }: Scope,
  part: Part,
  field: Field | undefined,
  kind: Column['kind'],
  longScript: boolean,
): (groups: Groups) => Column {
  const { base, shard } = part
  if (!script) {
    if (!field) throw illegalArgument('An aggregation needs a field or a script', path)
    return ({ docs }) => field.column(field.computed ? corpus.localDocs(part, docs) : docs)
  }
  // OpenSearch compiles a script beside a field of points, and never runs it.
  if (kind === 'points' && field && flavor === 'opensearch') {
    compileScript(script, 'aggs', shard.environment)
    return ({ docs }) => field.column(corpus.localDocs(part, docs))
  }
  if (kind === 'ranges' || kind === 'shapes' || kind === 'histogram')
    throw unsupported(`a value script on a field of ${kind}`, path)
  const run = scriptColumn(
    script,
    shard,
    kind === 'terms' ? 'string' : kind === 'points' ? 'point' : longScript ? 'long' : 'double',
    field,
  )
  return ({ docs, origin }) => run(corpus.localDocs(part, docs), (doc) => origin.scoreOf(base + doc))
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
  if (kind === 'shapes') {
    const unreadable = (cause: ServerError): ServerError =>
      new ServerError(
        'parse_exception',
        `Unable to parse the missing value [${scalarText(missing)}] provided in the input.`,
        { path, cause },
      )
    const shape = followed(rethrowing(() => readGeometry(scalarText(missing)), unreadable))
    return { integral: false, fill: (column) => fillShapes(column as ShapeColumn, shape) }
  }
  if (kind !== 'numbers') throw illegalArgument(`Can't apply missing values on a field of ${kind}`, path)
  // Elasticsearch takes a number as it stands: on a date, for epoch milliseconds whatever the format.
  const isRaw = flavor === 'elasticsearch' && format.kind !== 'unsigned_long' && isJsonNumber(missing)
  const value = (isRaw ? RAW_FORMAT : format).parseDouble(missing, { now: corpus.environment.now })
  const given = flavor === 'elasticsearch' && typeof missing === 'bigint' ? missing : value
  // OpenSearch casts it to a signed long.
  const whole = flavor === 'opensearch' && format.kind === 'unsigned_long' && value >= 2 ** 63 ? 2n ** 63n - 1n : given
  return { integral: Number.isInteger(value), fill: (column) => fillNumbers(column as NumberColumn, whole) }
}
