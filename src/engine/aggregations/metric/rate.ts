import { illegalArgument } from '../../errors.js'
import { RAW_FORMAT } from '../../formats/formats.js'
import type { ValueFormat } from '../../formats/value-format.js'
import type { Input } from '../../input.js'
import { readOptions } from '../../options.js'
import { calendarUnit, type CalendarUnit } from '../../time/calendar-units.js'
import type { Rounding } from '../../time/rounding.js'
import type { Aggregation, Collector, Kind, Scope } from '../aggregation.js'
import { bindRounding, isDated } from '../bucket/intervals/date-interval.js'
import { bucketKeysOf } from '../bucket/intervals/series.js'
import type { Groups } from '../groups.js'
import { bindCounterRate } from '../time-series/counter-rate.js'
import { bindValueSource, readValueSource, type ValueSourceRequest } from '../value-source.js'
import { measurements } from './group-values.js'
import { SingleValue } from './single-value.js'
import { summarize } from './summary.js'

interface RateRequest {
  readonly source: ValueSourceRequest
  readonly unit: CalendarUnit | undefined
  readonly mode: 'sum' | 'value_count' | undefined
}

class Rate extends SingleValue {
  constructor(value: number, format: ValueFormat) {
    super('rate', value, format, true)
  }

  scaled(factor: number): Rate {
    return new Rate(this.value * factor, this.format)
  }
}

export const RATE: Kind = {
  only: 'elasticsearch',
  parse: (input) =>
    readOptions(input, 'rate', 'declared', (options): Aggregation => {
      const request: RateRequest = {
        source: readValueSource(options, { required: false }),
        unit: options.get('unit', readUnit),
        mode: options.choice('mode', ['sum', 'value_count']),
      }
      return { shape: 'metric', orderBy: 'value', bind: (scope) => bindRate(request, scope) }
    }),
}

function readUnit(input: Input): CalendarUnit {
  const unit = calendarUnit(input.string())
  if (!unit) throw illegalArgument(`Unsupported unit ${input.string()}`, input.path)
  return unit
}

function bindRate({ source: request, unit, mode }: RateRequest, scope: Scope): Collector {
  const hasValues = request.field !== undefined || request.script !== undefined
  if (mode && !hasValues)
    throw illegalArgument('The mode parameter is only supported with field or script', request.path)
  const source = hasValues
    ? bindValueSource(request, scope, { accepts: ['number', 'histogram'], otherwise: 'number' })
    : undefined
  if (source?.readings.some(({ field }) => field?.role === 'counter')) return bindCounterRate(source, unit, scope)
  // A server heeds `format` only beside a field or a script.
  const format = source?.format ?? RAW_FORMAT
  const { rounding, isParent } = enclosingRounding(scope)
  const totals = (groups: Groups): ((group: number) => number) => {
    if (!source) return (group) => groups.docCount(group)
    const totalsOf = summarize(groups, measurements(source, groups))
    return (group) => totalsOf(group)[mode === 'value_count' ? 'count' : 'sum']
  }
  return (groups) => {
    const totalOf = totals(groups)
    const keyOf = bucketKeysOf(groups)
    return (group) => {
      const isIdle = !unit || groups.origin.filler || source?.mapped === false
      const units = isIdle ? 1 : unitsInBucket(rounding, unit, isParent ? keyOf(group) : undefined)
      return new Rate(totalOf(group) / units, format)
    }
  }
}

/** Without its offset: a server measures a bucket from its key up to the next start of a month. */
function enclosingRounding(scope: Scope): { rounding: Rounding; isParent: boolean } {
  for (let { parent } = scope; parent; parent = parent.parent) {
    const { body, name } = parent.node
    if (!isDated(body)) continue
    if (body.dateIntervals.length === 1)
      return { rounding: bindRounding({ ...body.dateIntervals[0], offset: 0 }), isParent: parent === scope.parent }
    throw illegalArgument(
      `aggregation [${name}] does not have exactly one date_histogram value source; exactly one is required when using with rate aggregation`,
      scope.node.path,
    )
  }
  throw illegalArgument(
    'The rate aggregation can only be used inside a date histogram aggregation or composite aggregation with one date histogram value source',
    scope.node.path,
  )
}

/** Months have no fixed length, so they are measured in days or less only where the bucket's own start is known. */
function unitsInBucket(rounding: Rounding, unit: CalendarUnit, key: number | undefined): number {
  const { interval } = rounding
  const months = typeof interval === 'number' ? undefined : interval.months
  if (months && unit.months) return months / unit.months
  if (!months && !unit.months) return rounding.length / unit.millis
  if (months && key !== undefined) return (rounding.next(key) - key) / unit.millis
  const allowed = months ? 'month, quarter and year' : 'week, day, hour, minute and second'
  const histogram =
    typeof interval === 'number'
      ? 'fixed interval based histogram,'
      : `${months ? '' : 'non-month based '}calendar interval histogram [${interval.name}]`
  throw illegalArgument(
    `Cannot use ${months ? 'non ' : ''}month-based rate unit [${unit.name}] with ${histogram} only ${allowed} are supported for this histogram`,
  )
}
