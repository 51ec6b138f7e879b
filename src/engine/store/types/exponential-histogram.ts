import { plainCopy } from '../../../json/copy.js'
import { isJsonNumber, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, rethrowing, unsupported } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import {
  MAX_SCALE,
  ascending,
  barsOf,
  boundedBarsOf,
  countOf,
  fromBars,
  withEstimates,
} from '../exponential-buckets.js'
import type { Buckets, ExponentialHistogram, Side } from '../exponential-buckets.js'
import { ValueLog } from '../logs.js'
import { summaryColumn, type Summary } from './aggregate-metric.js'
import { coerces, fixedFetcher, fixedFormat, ignoresMalformed, requireOneValue } from './field-type.js'
import type { Codec, FieldType } from './field-type.js'
import { HISTOGRAM, histogramColumn, readBars, readMembers, readNumbers } from './histogram.js'
import { readDoubleValue } from './number-values.js'

const MIN_SCALE = -11

function readNumber(object: JsonObject, key: string): number | undefined {
  const value = object[key]
  if (value === undefined || (value === null && (key === 'min' || key === 'max'))) return undefined
  if (!isJsonNumber(value)) throw illegalArgument(`[${key}] must be a number`)
  return readDoubleValue(value, false)
}

function readZero(value: Json = {}): Buckets['zero'] {
  const zero = readMembers(value, ['threshold', 'count'])
  const [threshold, count] = [readNumber(zero, 'threshold') ?? 0, Math.trunc(readNumber(zero, 'count') ?? 0)]
  if (threshold < 0 || count < 0) throw illegalArgument('[zero.threshold] and [zero.count] must not be negative')
  return { threshold, count }
}

function readSide(histogram: JsonObject, key: string): Side {
  const side = { indices: [], counts: [], ...readMembers(histogram[key] ?? {}, ['indices', 'counts']) }
  const [indices, counts] = ['indices', 'counts'].map((list) => readNumbers(side, list).map(Math.trunc))
  if (indices.length !== counts.length) {
    throw illegalArgument(
      `expected same length from [${key}.indices] and [${key}.counts] but got [${indices.length} != ${counts.length}]`,
    )
  }
  if (counts.some((count) => count < 0)) throw illegalArgument(`[${key}.counts] must not be negative`)
  if (indices.some((index) => Math.abs(index) > 2 ** 62))
    throw illegalArgument(`[${key}.indices] must lie within ±(2^62 - 1)`)
  if (!indices.every(Number.isSafeInteger))
    throw unsupported(`an exponential histogram with [${key}.indices] beyond 2^53`)
  if (counts.includes(0)) throw unsupported(`an exponential histogram with a 0 in [${key}.counts]`)
  if (new Set(indices).size < indices.length) throw illegalArgument(`[${key}.indices] must not repeat`)
  return new Map(indices.map((index, at) => [index, counts[at]]))
}

function readHistogram(value: Json, coerce: boolean): ExponentialHistogram {
  if (coerce && isJsonObject(value) && ['values', 'counts'].includes(Object.keys(value)[0]))
    return fromBars(readBars(value))
  const given = readMembers(value, ['scale', 'sum', 'min', 'max', 'zero', 'positive', 'negative'])
  const scale = readNumber(given, 'scale')
  if (scale === undefined) throw illegalArgument('expected field called [scale]')
  if (scale < MIN_SCALE || scale > MAX_SCALE)
    throw illegalArgument(`[scale] must be in range [${MIN_SCALE}, ${MAX_SCALE}] but got ${scale}`)
  const [negative, positive] = [readSide(given, 'negative'), readSide(given, 'positive')]
  const estimated = withEstimates({ scale: Math.trunc(scale), negative, zero: readZero(given.zero), positive })
  const [sum, min, max] = ['sum', 'min', 'max'].map((key) => readNumber(given, key))
  if (barsOf(estimated).length === 0 && (sum || (min ?? max) !== undefined))
    throw illegalArgument('an empty histogram has no [min] or [max], and a [sum] of 0')
  return { ...estimated, sum: sum ?? estimated.sum, min: min ?? estimated.min, max: max ?? estimated.max }
}

/** Beyond the range of a double, a server's figures depend on the order of its arithmetic. */
function requireFinite(histogram: ExponentialHistogram): ExponentialHistogram {
  if (barsOf(histogram).every(({ value }) => Number.isFinite(value)) && histogram.scale >= -9) return histogram
  throw unsupported('an exponential histogram whose buckets reach beyond the range of a double')
}

function summaryOf(histogram: ExponentialHistogram): Summary {
  const { min, max, sum } = histogram
  const count = countOf(barsOf(histogram))
  return count > 0 ? { min, max, sum, value_count: count } : {}
}

function rebuilt(histogram: ExponentialHistogram): Json {
  const { scale, zero, positive, negative } = histogram
  const { sum, min, max } = summaryOf(histogram)
  const lists = (side: Side): JsonObject | undefined =>
    side.size > 0
      ? { indices: ascending(side).map(([index]) => index), counts: ascending(side).map(([, count]) => count) }
      : undefined
  const nearZero =
    zero.count || zero.threshold
      ? { count: zero.count || undefined, threshold: zero.threshold || undefined }
      : undefined
  return plainCopy({ scale, sum, min, max, zero: nearZero, positive: lists(positive), negative: lists(negative) })
}

export const EXPONENTIAL_HISTOGRAM: FieldType = {
  params: HISTOGRAM.params,
  codec(spec): Codec<ValueLog<ExponentialHistogram>> {
    const read = (value: Json): ExponentialHistogram =>
      rethrowing(
        () => requireFinite(readHistogram(value, coerces(spec))),
        ({ reason }) => illegalArgument(`error parsing field [${spec.name}], ${reason}`),
      )
    return {
      family: 'histogram',
      docValues: true,
      forgives: ignoresMalformed(spec) ? () => true : undefined,
      takesObjects: true,
      createLog: () => new ValueLog(),
      write(value, log, entry) {
        const histogram = read(value)
        requireOneValue(spec, log, entry)
        log.add(entry, histogram)
      },
      column({ values }, placement) {
        const { starts, positions } = placement
        return {
          ...histogramColumn(values.map(boundedBarsOf), placement),
          exponential: (doc) => (starts[doc] < starts[doc + 1] ? values[positions[starts[doc]]] : undefined),
        }
      },
      summary: (log, placement, part) => summaryColumn(log.values.map(summaryOf), placement, part),
      format: fixedFormat(spec, RAW_FORMAT),
      fetcher: fixedFetcher(spec, plainCopy),
      rebuild: (value) => rebuilt(read(value)),
    }
  },
}
