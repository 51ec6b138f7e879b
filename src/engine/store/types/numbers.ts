import type { Flavor } from '../../../flavor.js'
import { shortestFloat } from '../../../java/number-text.js'
import { scalarText, type Json } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { RAW_FORMAT, UNSIGNED_LONG_FORMAT, decimalFormat } from '../../formats/formats.js'
import { numberColumn } from '../column-builders.js'
import { NumberLog } from '../logs.js'
import { mappingError } from '../mapping/nodes.js'
import { columnParams, dimensionParams, flag, leniency, oneOf, only } from '../mapping/params.js'
import { readDouble, readInteger, scriptParams, text, type ParamTable } from '../mapping/params.js'
import { coerces, fixedFetcher, forgivesScalars, hasDocValues, refuseTimeZone, requireScalar } from './field-type.js'
import type { Codec, FieldSpec, FieldType } from './field-type.js'
import { INTEGER_BOUNDS, halfFloat, readDoubleValue, readIntegerValue, type IntegerType } from './number-values.js'
import { namedAnalyzer } from './text-analysis.js'

type NumberCodec = Codec<NumberLog>

function numberParams(flavor: Flavor, readNull: (value: Json) => Json): ParamTable {
  return {
    ...columnParams(flavor),
    ...scriptParams(flavor),
    ...dimensionParams(flavor),
    ...only('elasticsearch', flavor, {
      time_series_metric: oneOf(undefined, ['gauge', 'counter'], { nullable: true }),
    }),
    ...only('opensearch', flavor, { skip_list: flag(false) }),
    coerce: leniency(),
    ignore_malformed: leniency(),
    null_value: { read: readNull, nullable: true },
  }
}

/** `read` gives the value to keep, and `show` what the `fields` option sends. */
function numberCodec(spec: FieldSpec, read: (value: Json) => number | bigint, show = read): NumberCodec {
  const nullValue = spec.given.null_value
  const emptyIsNull = coerces(spec)
  const orNull = (value: Json): Json | undefined => (value === '' && emptyIsNull ? nullValue : value)
  return {
    family: 'number',
    docValues: hasDocValues(spec),
    nullValue,
    forgives: forgivesScalars(spec),
    createLog: () => new NumberLog(),
    write(given, log, entry) {
      const value = orNull(given)
      if (value !== undefined) log.addExact(entry, read(value))
    },
    column: numberColumn,
    format(request) {
      refuseTimeZone(spec, request)
      if (request.pattern !== undefined) return decimalFormat(request.pattern)
      return spec.type === 'unsigned_long' ? UNSIGNED_LONG_FORMAT : RAW_FORMAT
    },
    fetcher: fixedFetcher(spec, (given) => {
      const value = orNull(given)
      return value === undefined ? undefined : show(value)
    }),
  }
}

export function integerType(type: IntegerType): FieldType {
  return {
    params: (flavor) => numberParams(flavor, (value) => readNullInteger(value, type)),
    codec(spec) {
      const coerce = coerces(spec)
      const min = Math.max(Number(INTEGER_BOUNDS[type][0]), Number.MIN_SAFE_INTEGER)
      const max = Math.min(Number(INTEGER_BOUNDS[type][1]), Number.MAX_SAFE_INTEGER)
      const read = (value: Json): number | bigint =>
        typeof value === 'number' && value >= min && value <= max && (coerce || Number.isInteger(value))
          ? Math.trunc(value) + 0
          : readIntegerValue(value, type, coerce)
      return { ...numberCodec(spec, read), integral: true, plain: { kind: 'whole', min, max } }
    },
  }
}

function readNullInteger(value: Json, type: IntegerType): Json {
  if (!Number.isInteger(readDouble(value))) throw illegalArgument(`Value [${readDouble(value)}] has a decimal part`)
  return readIntegerValue(value, type, true)
}

const FLOAT_MAX = 3.4028234663852886e38

function finite(value: number, type: string): number {
  if (Number.isFinite(value)) return value
  throw illegalArgument(`[${type}] supports only finite values, but got [${value}]`)
}

export function floatingType(type: 'double' | 'float' | 'half_float'): FieldType {
  const narrow = type === 'double' ? (value: number) => value : type === 'float' ? Math.fround : halfFloat
  const shown = (value: number, flavor: Flavor): number =>
    type === 'double' ? value : shortestFloat(flavor === 'opensearch' ? Math.fround(value) : narrow(value))
  return {
    params: (flavor) => numberParams(flavor, (value) => shown(readDouble(value), flavor)),
    codec(spec) {
      const coerce = coerces(spec)
      const read = (value: Json): number => finite(narrow(readDoubleValue(value, coerce)), type)
      if (spec.given.null_value !== undefined) read(spec.given.null_value)
      const codec = numberCodec(spec, read, (value) => shown(finite(readDoubleValue(value, coerce), type), spec.flavor))
      const max = type === 'double' ? Number.MAX_VALUE : FLOAT_MAX
      return type === 'half_float' ? codec : { ...codec, plain: { kind: type, min: -max, max } }
    },
  }
}

const LONG_LIMIT = 2 ** 63

export const SCALED_FLOAT: FieldType = {
  params: (flavor) => ({ ...numberParams(flavor, readDouble), scaling_factor: { read: readDouble } }),
  codec(spec) {
    const factor = spec.given.scaling_factor
    if (typeof factor !== 'number') throw illegalArgument('Field [scaling_factor] is required')
    if (!(factor > 0 && Number.isFinite(factor))) {
      throw illegalArgument(`[scaling_factor] must be a positive number, got [${factor}]`)
    }
    const coerce = coerces(spec)
    const scaled = (value: Json): number => {
      const rounded = Math.round(finite(readDoubleValue(value, coerce), spec.type) * factor) + 0
      return Math.max(-LONG_LIMIT, Math.min(LONG_LIMIT, rounded))
    }
    // Doc values are multiplied by the inverse, which can differ from dividing in the last digit.
    const inverse = 1 / factor
    return numberCodec(
      spec,
      (value) => scaled(value) * inverse,
      (value) => scaled(value) / factor,
    )
  },
}

export const TOKEN_COUNT: FieldType = {
  params: (flavor) => ({
    ...columnParams(flavor),
    ...only('opensearch', flavor, { skip_list: flag(false) }),
    analyzer: text(undefined, { updatable: true }),
    enable_position_increments: flag(true),
    null_value: { read: readInteger, nullable: true },
  }),
  codec(spec) {
    const analyzer = namedAnalyzer(spec, 'analyzer')
    if (!analyzer) throw mappingError(`Analyzer must be set for field [${spec.name}] but wasn't.`)
    const count = (value: Json): number => {
      const { tokens, positions } = analyzer.stream(scalarText(requireScalar(value)))
      return spec.given.enable_position_increments === false
        ? new Set(tokens.map((token) => token.position)).size
        : positions
    }
    // A stand-in that no document can hold, since the null value is a count and not a text to be counted.
    const nullValue = spec.given.null_value === undefined ? undefined : {}
    const read = (value: Json): number => (value === nullValue ? Number(spec.given.null_value) : count(value))
    const codec: NumberCodec = {
      ...numberCodec(spec, read),
      integral: true,
      nullValue,
      forgives: undefined,
      write: (value, log, entry) => log.add(entry, read(value)),
      fetcher: fixedFetcher(spec, read),
    }
    return codec
  },
}
