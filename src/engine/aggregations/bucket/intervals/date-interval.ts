import { UTC } from '../../../../java/time/zone.js'
import { illegalArgument, rethrowing } from '../../../errors.js'
import type { Input } from '../../../input.js'
import type { Options } from '../../../options.js'
import { calendarUnit } from '../../../time/calendar-units.js'
import { parseDuration } from '../../../time/duration.js'
import { Rounding, type DateInterval } from '../../../time/rounding.js'
import { zoneNamed } from '../../../time/zone.js'
import type { Aggregation } from '../../aggregation.js'
import type { ValueSourceRequest } from '../../value-source.js'

/** How a date histogram, or such a source of a composite, cuts time. */
export interface DateIntervalRequest {
  /** Text is OpenSearch's legacy `interval`, which it reads only on the shard. */
  readonly interval: DateInterval | string | undefined
  readonly field: string | undefined
  readonly offset: number
  readonly timeZone: string | undefined
}

/** An aggregation whose buckets span a length of time, which `rate` divides by. */
export interface DatedAggregation extends Aggregation {
  /** A composite has one for each of its date histogram sources. */
  readonly dateIntervals: readonly DateIntervalRequest[]
}

export function isDated(aggregation: Aggregation): aggregation is DatedAggregation {
  return 'dateIntervals' in aggregation
}

export function readDateInterval(options: Options, { field, timeZone }: ValueSourceRequest): DateIntervalRequest {
  let interval: DateIntervalRequest['interval']
  let given: string | undefined
  const readers = new Map<string, (input: Input) => DateInterval | string>([
    ['calendar_interval', readCalendarInterval],
    ['fixed_interval', readFixedInterval],
    ['interval', readLegacyInterval],
  ])
  for (const [key, read] of readers) {
    options.get(key, (input) => {
      const others =
        key === 'interval'
          ? '[fixed_interval] or [calendar_interval] configuration options'
          : `[${given}] configuration option`
      if (given) throw illegalArgument(`Cannot use [${key}] with ${others}.`, input.path)
      interval = read(input)
      given = key
    })
  }
  return { field, interval, timeZone, offset: options.get('offset', readOffset) ?? 0 }
}

function readCalendarInterval(input: Input): DateInterval {
  const unit = calendarUnit(input.string())
  if (unit) return unit
  throw illegalArgument(
    `The supplied interval [${input.string()}] could not be parsed as a calendar interval.`,
    input.path,
  )
}

function readFixedInterval(input: Input): DateInterval {
  return Math.trunc(parseDuration(input.string(), 'date_histogram.fixedInterval', input.path))
}

function readLegacyInterval(input: Input): DateInterval | string {
  if (input.flavor === 'elasticsearch') {
    throw illegalArgument(
      '[date_histogram] unknown field [interval] did you mean [fixed_interval] or [calendar_interval]?',
      input.path,
    )
  }
  if (typeof input.value !== 'string') return Number(input.long({ min: 1 }))
  if (input.value === '') throw illegalArgument('[interval] must not be empty', input.path)
  return input.value
}

/** Milliseconds, or a duration with a sign. */
function readOffset(input: Input): number {
  if (typeof input.value !== 'string') return Number(input.long())
  const size = Math.trunc(parseDuration(input.value.replace(/^[+-]/, ''), 'offset', input.path))
  return input.value[0] === '-' ? 0 - size : size
}

function parseLegacyInterval(text: string): DateInterval {
  return (
    calendarUnit(text) ??
    rethrowing(
      () => Math.trunc(parseDuration(text, 'interval')),
      (cause) => illegalArgument(`Unable to parse interval [${text}]: ${cause.reason}`),
    )
  )
}

export function bindRounding({ offset, timeZone, ...request }: DateIntervalRequest): Rounding {
  const interval = typeof request.interval === 'string' ? parseLegacyInterval(request.interval) : request.interval
  if (interval === undefined) throw illegalArgument('Invalid interval specified, must be non-null and non-empty')
  if (typeof interval === 'number' && interval < 1)
    throw illegalArgument('Zero or negative time interval not supported')
  return new Rounding(interval, timeZone === undefined ? UTC : zoneNamed(timeZone), offset)
}
