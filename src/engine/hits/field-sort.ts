import { shortestFloat } from '../../java/number-text.js'
import { narrowLong, scalarText, wireDouble, type JsonScalar } from '../../json/json.js'
import { NO_DOCS } from '../doc-set.js'
import { ServerError, illegalArgument, queryShardError, unsupported } from '../errors.js'
import { RAW_FORMAT } from '../formats/formats.js'
import type { ValueFormat } from '../formats/value-format.js'
import { Input } from '../input.js'
import type { Options } from '../options.js'
import { docValuesOf } from '../doc-values.js'
import { VERSION_FORMAT } from '../formats/version.js'
import type { Shard } from '../shard.js'
import type { NumberColumn, TermColumn } from '../store/columns.js'
import type { Field } from '../store/field.js'
import { versionKeys } from '../store/types/version.js'
import { NANOS_PER_MILLI } from '../time/instant.js'
import type { SortClause, SortKey, SortType, Sorter } from './sort-key.js'
import { SORT_MODES, bindLenders, checkNestedMode, pickLong, pickNumber, readNestedSort } from './sort-values.js'
import type { NestedSort, SortMode } from './sort-values.js'

export interface FieldSort {
  readonly name: string
  readonly descending: boolean
  readonly missing?: JsonScalar
  readonly mode?: SortMode
  readonly unmappedType?: string
  readonly numericType?: 'long' | 'double' | 'date' | 'date_nanos'
  readonly pattern?: string
  readonly nested?: NestedSort
}

const SORT_TYPES = new Map<string, SortType>([
  ...['byte', 'short', 'integer', 'token_count'].map((type) => [type, 'int'] as const),
  ...['long', 'unsigned_long', 'date', 'date_nanos', 'boolean'].map((type) => [type, 'long'] as const),
  ...['float', 'half_float'].map((type) => [type, 'float'] as const),
  ...['double', 'scaled_float', 'aggregate_metric_double'].map((type) => [type, 'double'] as const),
  ...['keyword', 'ip'].map((type) => [type, 'string'] as const),
])
const LIMITS = {
  int: [-(2 ** 31), 2 ** 31 - 1],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
  unsigned: [0, 2n ** 64n - 1n],
  float: [-Infinity, Infinity],
  double: [-Infinity, Infinity],
} as const

export function readFieldSort(name: string, descending: boolean, options: Options): FieldSort {
  return {
    name,
    descending,
    missing: options.get('missing', (input) => input.scalar()),
    mode: options.choice('mode', SORT_MODES),
    unmappedType: options.string('unmapped_type'),
    numericType: options.choice('numeric_type', ['long', 'double', 'date', 'date_nanos']),
    pattern: options.flavor === 'elasticsearch' ? options.string('format') : undefined,
    nested: readNestedSort(options),
  }
}

export interface FieldSortClause extends SortClause {
  readonly options: FieldSort
}

export const isFieldSort = (clause: SortClause | undefined): clause is FieldSortClause =>
  clause !== undefined && 'options' in clause

export function fieldSortClause(sort: FieldSort): FieldSortClause {
  return {
    options: sort,
    name: sort.name,
    descending: sort.descending,
    bind: (shard, nestedPath) => bindFieldSort(sort, shard, nestedPath),
  }
}

function bindFieldSort(sort: FieldSort, shard: Shard, nestedPath: string): Sorter {
  const { name, mode, numericType } = sort
  const mapped = shard.field(name)
  const mappingType = mapped?.type ?? sort.unmappedType
  if (mappingType === undefined) throw queryShardError(`No mapping found for [${name}] in order to sort on`)
  const readsIds = name === '_id' && shard.environment.setting('indices.id_field_data.enabled') === 'true'
  const field = mapped && !readsIds ? docValuesOf(mapped, shard) : mapped
  if (field?.family === 'range' && shard.flavor === 'opensearch')
    throw unsupported(`sorting by the range field [${name}]`)
  if (
    field &&
    ['point', 'shape', 'range', 'histogram', ...(shard.flavor === 'opensearch' ? ['binary'] : [])].includes(
      field.family,
    )
  )
    throw illegalArgument(
      field.type.startsWith('geo_')
        ? `can't sort on ${field.type} field without using specific sorting feature, like geo_distance: [${name}]`
        : `can't sort on the [${field.type}] field [${name}]`,
    )
  if (field?.computed && shard.flavor === 'opensearch')
    throw unsupported(`sorting by the derived field [${name}], which a server takes for empty`)
  const ownType = sortTypeOf(mappingType, field, shard)
  if (!ownType) throw unsupported(`[unmapped_type: ${mappingType}] in a sort`)
  if (field?.nestedPath && !sort.nested && shard.flavor === 'elasticsearch' && nestedPath === '') {
    throw queryShardError(`it is mandatory to set the [nested] option on the nested sort field: [${name}].`)
  }
  if (ownType !== 'string')
    return numberSorter(
      sort,
      field,
      numericType ? (numericType === 'double' ? 'double' : 'long') : ownType,
      shard,
      nestedPath,
    )
  if (mode && mode !== 'min' && mode !== 'max')
    throw queryShardError('we only support AVG, MEDIAN and SUM on number based fields')
  if (numericType)
    throw queryShardError(`[numeric_type] option cannot be set on a non-numeric field, got ${mappingType}`)
  return termSorter(sort, field, shard, nestedPath)
}

function sortTypeOf(mappingType: string, field: Field | undefined, { flavor }: Shard): SortType | undefined {
  if (mappingType === 'boolean' && flavor === 'opensearch') return 'int'
  if (mappingType === 'string' && flavor === 'opensearch') return 'string'
  return SORT_TYPES.get(mappingType) ?? (field && (field.family === 'number' ? 'long' : 'string'))
}

function termSorter(sort: FieldSort, field: Field | undefined, shard: Shard, nestedPath: string): Sorter {
  const isVersion = field?.type === 'version' && shard.flavor === 'elasticsearch'
  const own = field?.format({ pattern: sort.pattern }) ?? RAW_FORMAT
  const format = isVersion ? VERSION_FORMAT : own
  const lendersOf = bindLenders(field && sort.nested, shard, nestedPath)
  const missing = sort.missing === undefined ? '_last' : scalarText(sort.missing)
  const standIn = missing === '_first' || missing === '_last' ? null : format.parseTerm(missing)
  if (standIn !== null && format.kind !== 'raw')
    throw unsupported(`a [missing] value in a sort on the ${field?.type} field [${sort.name}]`)
  const wantsMax = (sort.mode ?? (sort.descending ? 'max' : 'min')) === 'max'
  return {
    type: 'string',
    format,
    nullsFirst: missing === '_first',
    keys(docs) {
      const lenders = lendersOf(docs)
      const stored = field?.column(lenders.all) as TermColumn | undefined
      const column = stored && isVersion ? versionKeys(stored) : stored
      return Array.from(docs, (_, position) => {
        if (!column) return standIn
        let best = -1
        for (let [at, end] = lenders.span(position); at < end; at++) {
          const [from, to] = [column.starts[lenders.all[at]], column.starts[lenders.all[at] + 1]]
          if (from === to) continue
          const ordinal = column.ordinals[wantsMax ? to - 1 : from]
          if (best < 0 || ordinal > best === wantsMax) best = ordinal
        }
        return best < 0 ? standIn : column.terms[best]
      })
    },
    print: (key) => (key === null ? null : format.term(String(key))),
    parse: (value) => format.parseTerm(value),
  }
}

function numberSorter(
  sort: FieldSort,
  field: Field | undefined,
  type: Exclude<SortType, 'string'>,
  shard: Shard,
  nestedPath: string,
): Sorter {
  const mode = sort.mode ?? (sort.descending ? 'max' : 'min')
  const format: ValueFormat = field?.format({ pattern: sort.pattern }) ?? RAW_FORMAT
  if (format.kind === 'decimal') throw illegalArgument('require a date_time formatter; got [decimal]')
  const lendersOf = bindLenders(field && sort.nested, shard, nestedPath)
  const whole = type === 'int' || type === 'long'
  const inNanos = sort.numericType
    ? sort.numericType === 'date_nanos' || (sort.numericType !== 'date' && field?.type === 'date_nanos')
    : field?.type === 'date_nanos'
  const unsigned = field?.type === 'unsigned_long' && !sort.numericType
  // For the least of a document's several `unsigned_long` values, OpenSearch passes over a first 0.
  const skipsZero = unsigned && mode === 'min' && shard.flavor === 'opensearch'
  const standIn = missingNumber(sort, unsigned ? 'unsigned' : type, inNanos, shard)

  function exactValues(column: NumberColumn): ArrayLike<bigint> | undefined {
    if (!whole) return undefined
    if (!inNanos) return column.exact
    return column.nanos ?? BigInt64Array.from(column.values, (millis) => BigInt(Math.trunc(millis)) * NANOS_PER_MILLI)
  }

  return {
    type,
    format,
    missingKey: standIn,
    keys(docs) {
      const lenders = lendersOf(field ? docs : NO_DOCS)
      checkNestedMode(field && sort.nested, mode, docs, lenders, shard)
      const column = field?.column(lenders.all) as NumberColumn | undefined
      if (!column) return Array.from(docs, () => standIn)
      const { starts, values } = column
      const exact = exactValues(column)
      const narrow = whole ? Math.trunc : type === 'float' ? Math.fround : Number
      if (column.dense && !exact && !sort.nested) return Float64Array.from(docs).map((doc) => narrow(values[doc]))
      return Array.from(docs, (_, hit): SortKey => {
        const positions: number[] = []
        for (let [at, end] = lenders.span(hit); at < end; at++) {
          const [from, to] = [starts[lenders.all[at]], starts[lenders.all[at] + 1]]
          const skipsFirst = skipsZero && to - from > 1 && values[from] === 0 && values[to - 1] < 2 ** 63
          for (let position = from + Number(skipsFirst); position < to; position++) positions.push(position)
        }
        if (positions.length === 0) return standIn
        if (exact)
          return narrowLong(
            pickLong(
              positions.map((position) => exact[position]),
              mode,
            ),
          )
        return narrow(
          pickNumber(
            positions.map((position) => narrow(values[position])),
            mode,
            whole,
          ),
        )
      })
    },
    print(key) {
      if (!whole) return wireDouble(type === 'float' ? shortestFloat(Number(key)) : Number(key))
      const value = key as number | bigint
      if (sort.pattern === undefined || !format.nanos) return value
      if (value === LIMITS.long[0] || value === LIMITS.long[1]) return null
      return inNanos ? format.nanos.print(BigInt(value)) : format.long(value)
    },
    parse(value) {
      const { now } = shard.environment
      const input = new Input(value, shard.flavor)
      if (!whole) return type === 'float' ? input.float() : input.double()
      if (typeof value === 'boolean' && shard.flavor === 'elasticsearch') return Number(value)
      if (typeof value === 'string' && value.startsWith('now'))
        throw new ServerError('parse_exception', 'could not read the current timestamp')
      if (unsigned) return format.parseLong(value, { now })
      if (typeof value !== 'string' && sort.pattern === undefined) return input.long()
      return inNanos && format.nanos ? narrowLong(format.nanos.parse(value, { now })) : format.parseLong(value, { now })
    },
  }
}

function missingNumber(
  { missing = '_last', descending }: FieldSort,
  type: keyof typeof LIMITS,
  inNanos: boolean,
  { flavor }: Shard,
): number | bigint {
  if (missing === '_first' || missing === '_last') {
    const isHighest = (missing === '_last') !== descending
    // Nanoseconds cannot lie before 1970, so Elasticsearch takes that for the earliest.
    return !isHighest && inNanos && flavor === 'elasticsearch' ? 0 : LIMITS[type][Number(isHighest)]
  }
  const input = new Input(missing, flavor, ['sort', 'missing'])
  if (type === 'int') return Number(BigInt.asIntN(32, BigInt(input.long())))
  return type === 'float' ? input.float() : type === 'double' ? input.double() : input.long()
}
