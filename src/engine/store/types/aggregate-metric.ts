import { plainCopy } from '../../../json/copy.js'
import { isJsonNumber, isJsonObject, type Json } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { RAW_FORMAT, decimalFormat } from '../../formats/formats.js'
import type { NumberColumn } from '../columns.js'
import type { SummaryPart } from '../field.js'
import { ValueLog } from '../logs.js'
import { commonParams, leniency, oneOf, valueText, type Param } from '../mapping/params.js'
import type { Placement } from '../placement.js'
import { fixedFetcher, ignoresMalformed, refuseTimeZone, requireOneValue } from './field-type.js'
import type { Codec, FieldType } from './field-type.js'
import { readDoubleValue, readIntegerValue } from './number-values.js'

export type Summary = Partial<Record<SummaryPart, number>>

const PARTS: readonly SummaryPart[] = ['min', 'max', 'sum', 'value_count']

function readPart(value: Json): SummaryPart {
  const part = PARTS.find((name) => name === valueText(value))
  if (!part) throw illegalArgument(`Metric [${valueText(value)}] is not supported.`)
  return part
}

const METRICS: Param = {
  read(value) {
    const given = [value].flat().map(readPart)
    return PARTS.filter((part) => given.includes(part))
  },
}

/** One figure of each document that has it. */
export function summaryColumn(summaries: readonly Summary[], placement: Placement, part: SummaryPart): NumberColumn {
  const values: number[] = []
  const starts = new Int32Array(placement.starts.length)
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    for (let at = placement.starts[doc]; at < placement.starts[doc + 1]; at++) {
      const value = summaries[placement.positions[at]][part]
      if (value !== undefined) values.push(value)
    }
    starts[doc + 1] = values.length
  }
  return { kind: 'numbers', starts, dense: false, values: Float64Array.from(values) }
}

/** What queries, sorts and scripts see. */
function averages(summaries: readonly Summary[], placement: Placement, name: string): NumberColumn {
  const [sums, counts] = [
    summaryColumn(summaries, placement, 'sum'),
    summaryColumn(summaries, placement, 'value_count'),
  ]
  const values = sums.values.map((sum, at) => sum / counts.values[at])
  return counts.values.includes(0)
    ? withoutValues(sums, `the field [${name}], where its [value_count] is 0`)
    : { ...sums, values }
}

/** A column that still tells `exists` which documents have the field. */
const withoutValues = (column: NumberColumn, subject: string): NumberColumn => ({
  ...column,
  get values(): never {
    throw unsupported(`comparing or reading ${subject}`)
  },
})

function readSummary(value: Json, parts: readonly SummaryPart[], name: string): Summary {
  if (!isJsonObject(value)) throw illegalArgument(`Expected an object with [${parts.join(', ')}] in [${name}]`)
  const unknown = Object.keys(value).find((key) => !parts.some((part) => part === key))
  if (unknown !== undefined)
    throw illegalArgument(`Aggregate metric [${unknown}] does not exist in the mapping of field [${name}]`)
  const figures = parts.map((part) => {
    const figure = value[part]
    if (figure === undefined)
      throw illegalArgument(`Aggregate metric field [${name}] must contain all metrics [${parts.join(', ')}]`)
    if (!isJsonNumber(figure)) throw illegalArgument(`Aggregate metric [${part}] of field [${name}] must be a number`)
    if (part !== 'value_count') return [part, readDoubleValue(figure, false)]
    const count = Number(readIntegerValue(figure, 'integer', false))
    if (count < 0) throw illegalArgument(`Aggregate metric [${part}] of field [${name}] cannot be a negative number`)
    return [part, count]
  })
  return Object.fromEntries(figures)
}

export const AGGREGATE_METRIC_DOUBLE: FieldType = {
  params: (flavor) => ({
    ...commonParams(flavor),
    metrics: METRICS,
    default_metric: { read: readPart },
    ignore_malformed: leniency(),
    time_series_metric: oneOf(undefined, ['gauge'], { nullable: true }),
  }),
  codec(spec): Codec<ValueLog<Summary>> {
    const { name, given } = spec
    const parts = (given.metrics ?? []) as SummaryPart[]
    if (parts.length === 0) throw illegalArgument(`Property [metrics] is required for field [${name}].`)
    if (given.default_metric !== undefined && !parts.includes(readPart(given.default_metric)))
      throw illegalArgument(
        `Default metric [${valueText(given.default_metric)}] is not defined in the metrics of field [${name}].`,
      )
    return {
      family: 'number',
      role: 'aggregate_metric',
      docValues: true,
      forgives: ignoresMalformed(spec) ? () => true : undefined,
      takesObjects: true,
      createLog: () => new ValueLog(),
      write(value, log, entry) {
        requireOneValue(spec, log, entry)
        log.add(entry, readSummary(value, parts, name))
      },
      summary: (log, placement, part) => summaryColumn(log.values, placement, part),
      column(log, placement) {
        const column = summaryColumn(log.values, placement, parts[0])
        if (parts.length === 1) return column
        if (parts.includes('sum') && parts.includes('value_count')) return averages(log.values, placement, name)
        return withoutValues(column, `the field [${name}], whose metrics give no average`)
      },
      format(request) {
        refuseTimeZone(spec, request)
        return request.pattern === undefined ? RAW_FORMAT : decimalFormat(request.pattern)
      },
      fetcher: fixedFetcher(spec, plainCopy),
      rebuild: (value) => readSummary(value, parts, name),
    }
  },
}
