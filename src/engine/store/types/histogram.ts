import { plainCopy } from '../../../json/copy.js'
import { isJsonNumber, isJsonObject, type Json, type JsonObject } from '../../../json/json.js'
import { illegalArgument, rethrowing, unsupported } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import type { HistogramColumn } from '../columns.js'
import type { Bar } from '../exponential-buckets.js'
import { ValueLog } from '../logs.js'
import { commonParams, leniency, oneOf } from '../mapping/params.js'
import type { Placement } from '../placement.js'
import {
  coerces,
  fixedFetcher,
  fixedFormat,
  ignoresMalformed,
  requireOneValue,
  type Codec,
  type FieldType,
} from './field-type.js'
import { readDoubleValue } from './number-values.js'

export function readMembers(value: Json, known: readonly string[]): JsonObject {
  if (!isJsonObject(value)) throw illegalArgument(`expected an object with [${known.join(', ')}]`)
  const unknown = Object.keys(value).find((key) => !known.includes(key))
  if (unknown !== undefined) throw illegalArgument(`with unknown parameter [${unknown}]`)
  return value
}

export function readNumbers(histogram: JsonObject, key: string): number[] {
  const list = histogram[key]
  if (list === undefined) throw illegalArgument(`expected field called [${key}]`)
  if (!Array.isArray(list) || !list.every(isJsonNumber)) throw illegalArgument(`[${key}] must be an array of numbers`)
  return list.map((item) => readDoubleValue(item, false))
}

/** The bars that count anything. */
export function readBars(value: Json): Bar[] {
  const histogram = readMembers(value, ['values', 'counts'])
  const values = readNumbers(histogram, 'values')
  const counts = readNumbers(histogram, 'counts').map(Math.trunc)
  if (values.length !== counts.length) {
    throw illegalArgument(
      `expected same length from [values] and [counts] but got [${values.length} != ${counts.length}]`,
    )
  }
  const bars = values.map((value, at) => {
    if (value < values[at - 1]) {
      throw illegalArgument(
        `[values] values must be in increasing order, got [${value}] but previous value was [${values[at - 1]}]`,
      )
    }
    if (counts[at] < 0) throw illegalArgument(`[counts] elements must be >= 0 but got ${counts[at]}`)
    return { value, count: counts[at] }
  })
  return bars.filter((bar) => bar.count > 0)
}

export function histogramColumn(histograms: readonly Bar[][], placement: Placement): HistogramColumn {
  const bars: Bar[] = []
  const starts = new Int32Array(placement.starts.length)
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    for (let at = placement.starts[doc]; at < placement.starts[doc + 1]; at++) {
      for (const bar of histograms[placement.positions[at]]) bars.push(bar)
    }
    starts[doc + 1] = bars.length
  }
  const values = Float64Array.from(bars, (bar) => bar.value)
  return {
    kind: 'histogram',
    starts,
    dense: false,
    values,
    counts: Float64Array.from(bars, (bar) => bar.count),
    isHeldBy: (doc) => placement.starts[doc] < placement.starts[doc + 1],
  }
}

export const HISTOGRAM: FieldType = {
  params: (flavor) => ({
    ...commonParams(flavor),
    coerce: leniency(),
    ignore_malformed: leniency(),
    time_series_metric: oneOf(undefined, ['histogram']),
  }),
  codec: (spec): Codec<ValueLog<Bar[]>> => ({
    family: 'histogram',
    docValues: true,
    forgives: ignoresMalformed(spec) ? () => true : undefined,
    takesObjects: true,
    createLog: () => new ValueLog(),
    write(value, log, entry) {
      if (isJsonObject(value) && value.scale !== undefined && coerces(spec))
        throw unsupported(`an exponential histogram as a value of the [histogram] field [${spec.name}]`)
      const bars = rethrowing(
        () => readBars(value),
        ({ reason }) => illegalArgument(`error parsing field [${spec.name}], ${reason}`),
      )
      requireOneValue(spec, log, entry)
      log.add(entry, bars)
    },
    column: (log, placement) => histogramColumn(log.values, placement),
    format: fixedFormat(spec, RAW_FORMAT),
    fetcher: fixedFetcher(spec, plainCopy),
    rebuild(histogram) {
      const bars = readBars(histogram)
      return { values: bars.map(({ value }) => value), counts: bars.map(({ count }) => count) }
    },
  }),
}
