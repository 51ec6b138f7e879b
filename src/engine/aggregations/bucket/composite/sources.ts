import { isJsonNumber, narrowLong, scalarText, wireDouble, type JsonScalar } from '../../../../json/json.js'
import { ServerError, illegalArgument, parsingError, unsupported } from '../../../errors.js'
import { RAW_FORMAT } from '../../../formats/formats.js'
import type { ValueFormat } from '../../../formats/value-format.js'
import { MAX_ZOOM, parseTile } from '../../../geo/geotile.js'
import { Input } from '../../../input.js'
import { readOptions, type Options } from '../../../options.js'
import type { Column } from '../../../store/columns.js'
import type { Scope } from '../../aggregation.js'
import { bindValueSource, readValueSource } from '../../value-source.js'
import type { ValueSource } from '../../value-source.js'
import { GEOTILE_GRID } from '../geo/geotile-grid.js'
import { cellFinder, readBounds } from '../geo/grid.js'
import { bindRounding, readDateInterval } from '../intervals/date-interval.js'
import { readInterval } from '../intervals/histogram.js'
import { isSingleValued } from '../intervals/index-shortcut.js'
import { keyDates, keyNumbers, wholeNumbers } from '../intervals/keying.js'
import { gather } from '../intervals/placements.js'
import { TERM_FAMILIES, termCodes } from '../terms/term-codes.js'
import type { BoundSource, Dimension, Source } from './source.js'

type SourceKind = (options: Options) => Pick<Source, 'bind' | 'dated'>

const SOURCE_KINDS = new Map<string, SourceKind>([
  ['terms', termsSource],
  ['histogram', histogramSource],
  ['date_histogram', dateHistogramSource],
  ['geotile_grid', geotileSource],
])

const MISSING_ORDER_ALONE = {
  elasticsearch: 'missingOrder can only be set if missingBucket is true',
  opensearch: 'missing_order require missing_bucket is true',
}

/** Reads `{ name: { kind: options } }`. */
export function parseSource(input: Input): Source {
  const [name, definition] = onlyEntry(input)
  const [kind, body] = onlyEntry(definition)
  const read = SOURCE_KINDS.get(kind)
  if (!read) throw parsingError(`invalid source type: ${kind}`, body.path)
  return readOptions(body, kind, 'declared', (options) => {
    const descending = options.choice('order', ['asc', 'desc']) === 'desc'
    const hasMissing = options.boolean('missing_bucket') ?? false
    const order = options.choice('missing_order', ['default', 'first', 'last']) ?? 'default'
    const place = order !== 'default' ? order : descending ? 'last' : 'first'
    const { bind, dated } = read(options)
    return {
      name,
      descending,
      missing: hasMissing ? place : undefined,
      dated,
      bind(scope) {
        if (!options.has('field') && !options.has('script')) {
          const type = scope.flavor === 'opensearch' ? 'illegal_state_exception' : 'null_pointer_exception'
          throw new ServerError(
            type,
            `value source config is invalid; must have either a field or a script: [${name}]`,
            {
              status: 500,
              path: body.path,
            },
          )
        }
        if (hasMissing || order === 'default') return bind({ ...scope, node: { ...scope.node, kind } })
        throw illegalArgument(MISSING_ORDER_ALONE[scope.flavor], body.path)
      },
    }
  })
}

function onlyEntry(input: Input): [string, Input] {
  const [first, ...rest] = new Input(input.value, input.flavor, input.path, 'custom').entries()
  if (first && rest.length === 0) return first
  throw parsingError('A source is an object with one member, as in { "name": { "terms": {…} } }', input.path)
}

function dimension({ starts, dense }: Column, encode: Dimension['encode']): Dimension {
  return { starts, dense, encode }
}

/** The `after` key has no present moment. */
function withoutNow(value: JsonScalar, format: ValueFormat): JsonScalar {
  if (format.kind !== 'date' || !scalarText(value).startsWith('now')) return value
  throw new ServerError(
    'parse_exception',
    'could not read the current timestamp: now() is not supported in [after] key',
  )
}

function longKeys(format: ValueFormat): Omit<BoundSource, 'read'> {
  return {
    show: (part) => format.long(part as number | bigint),
    parse: (value) => format.parseLong(withoutNow(value, format), { now: 0 }),
  }
}

function doubleKeys(format: ValueFormat): Omit<BoundSource, 'read'> {
  return {
    show: (part) => (format.kind === 'raw' ? wireDouble(Number(part)) : format.double(Number(part))),
    parse: (value) => (isJsonNumber(value) ? RAW_FORMAT : format).parseDouble(withoutNow(value, format), { now: 0 }),
  }
}

function javaTypeOf(value: JsonScalar): string {
  if (typeof value === 'boolean') return 'Boolean'
  return /^-?\d{1,9}$/.test(scalarText(value)) ? 'Integer' : /^-?\d+$/.test(scalarText(value)) ? 'Long' : 'Double'
}

function termKeys({ format, mapped }: ValueSource, { flavor }: Scope): Omit<BoundSource, 'read'> {
  return {
    show: (part) => format.term(String(part)),
    parse(value) {
      if (typeof value === 'string' || (!mapped && flavor === 'elasticsearch')) return format.parseTerm(value)
      throw illegalArgument(`invalid value, expected string, got ${javaTypeOf(value)}`)
    },
  }
}

/** Codes for whole numbers that a double cannot tell apart. */
function keyExactly(values: readonly (bigint | undefined)[]): ReturnType<Dimension['encode']> {
  const distinct = [...new Set(values)]
    .filter((value) => value !== undefined)
    .sort((left, right) => (left < right ? -1 : 1))
  const codes = new Map<unknown, number>(distinct.map((value, code) => [value, code]))
  return { keys: distinct.map(narrowLong), codes: Int32Array.from(values, (value) => codes.get(value) ?? -1) }
}

function termsSource(options: Options): ReturnType<SourceKind> {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  return {
    bind(scope: Scope) {
      const source = bindValueSource(request, scope, {
        accepts: TERM_FAMILIES,
        otherwise: 'keyword',
      })
      const fields = scope.corpus.parts.map(({ shard }) =>
        request.field === undefined ? undefined : shard.field(request.field),
      )
      if (!source.integral && !request.script && fields.some((field) => field?.integral)) {
        throw unsupported(
          'a source whose field is whole in some indices and fractional in others; a server fails on it',
          request.path,
        )
      }
      const format = source.family === 'date' ? RAW_FORMAT : source.format
      const isText = source.family === 'keyword' || source.family === 'ip'
      return {
        ...(isText ? termKeys(source, scope) : source.integral ? longKeys(format) : doubleKeys(format)),
        field: request.script ? undefined : source.field,
        read(groups) {
          const { starts, dense, codes, keys } = termCodes(source, groups)
          return { starts, dense, encode: (positions) => ({ keys, codes: gather(codes, positions) }) }
        },
      }
    },
  }
}

function histogramSource(options: Options): ReturnType<SourceKind> {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  const interval = options.get('interval', (input) => readInterval(input, '[histogram] source')) ?? 0
  return {
    bind(scope) {
      const source = bindValueSource(request, scope, { accepts: ['number', 'date'], otherwise: 'number' })
      return {
        ...doubleKeys(source.format),
        read(groups) {
          const column = source.numbers(groups)
          return dimension(column, (positions) => keyNumbers(column, positions, interval, 0))
        },
      }
    },
  }
}

function dateHistogramSource(options: Options): ReturnType<SourceKind> {
  const request = readValueSource(options, { missing: false, timeZone: true, required: false })
  const cut = readDateInterval(options, request)
  return {
    dated: cut,
    bind(scope) {
      const source = bindValueSource(request, scope, { accepts: ['date', 'number'], otherwise: 'date' })
      const rounding = bindRounding(cut)
      return {
        ...longKeys(request.pattern === undefined ? RAW_FORMAT : source.format),
        field: request.script ? undefined : source.field,
        read(groups) {
          const column = wholeNumbers(source.numbers(groups), source.integral)
          return dimension(column, (positions) => keyDates(column, positions, rounding))
        },
      }
    },
  }
}

/** A tile compares as its zoom, then its column, then its row. */
function tileNumber(key: string): bigint {
  const tile = parseTile(key)
  if (!tile)
    throw illegalArgument(`Invalid geotile_grid hash string of ${key}. Must be three integers in a form "zoom/x/y".`)
  return [tile.zoom, tile.x, tile.y].reduce((packed, part) => (packed << BigInt(MAX_ZOOM)) + BigInt(part), 0n)
}

function geotileSource(options: Options): ReturnType<SourceKind> {
  const request = readValueSource(options, { missing: false, format: false, required: false })
  const precision = options.get('precision', GEOTILE_GRID.readPrecision) ?? 7
  const bounds = options.get('bounds', readBounds)
  return {
    bind(scope) {
      const source = bindValueSource(request, scope, { accepts: ['point'], otherwise: 'point' })
      const tileOf = cellFinder(GEOTILE_GRID, { precision, bounds }, scope.flavor)
      return {
        show: (part) =>
          [2, 1, 0].map((place) => BigInt.asUintN(MAX_ZOOM, BigInt(part) >> BigInt(place * MAX_ZOOM))).join('/'),
        parse: (value) => tileNumber(scalarText(value)),
        read(groups) {
          const column = source.points(groups)
          const numberAt = (at: number): bigint | undefined => {
            const tile = tileOf(column.lats[at], column.lons[at])
            return tile === undefined ? undefined : tileNumber(tile)
          }
          const tiles = dimension(column, (positions) => keyExactly(Array.from(positions, numberAt)))
          return {
            ...tiles,
            admits: bounds && ((at) => numberAt(at) !== undefined),
            outsideIsMissing: scope.flavor === 'elasticsearch' && isSingleValued(column),
          }
        },
      }
    },
  }
}
