import { DAY, civilDateOf, floorMod } from '../../java/time/calendar.js'
import { MAX_YEAR } from '../../java/time/fields.js'
import { UTC, type Zone } from '../../java/time/zone.js'
import { ServerError, numberFormatError, rethrowing } from '../errors.js'
import { firstDayOf, plusUnits, unitOfLetter, type CalendarUnit } from './calendar-units.js'
import type { DateFormat } from './date-format.js'
import type { Instant } from './instant.js'
import type { DateParsing } from './notation.js'

interface DateMathSettings extends DateParsing {
  /** Epoch milliseconds. */
  readonly now: number
}

function mathError(reason: string, cause?: ServerError): ServerError {
  return new ServerError('parse_exception', reason, { cause })
}

/** Reads a date, `now-1d/d` or `2024-03-01||+1M`. Throws a `parse_exception` for anything else. */
export function parseDateMath(text: string, format: DateFormat, settings: DateMathSettings): Instant {
  if (text.startsWith('now')) return applyMath({ millis: settings.now, nanos: 0 }, text.slice(3), settings)
  const split = text.indexOf('||')
  if (split < 0) return parseAnchor(text, format, settings)
  return applyMath(
    parseAnchor(text.slice(0, split), format, { ...settings, roundUp: false }),
    text.slice(split + 2),
    settings,
  )
}

function parseAnchor(text: string, format: DateFormat, parsing: DateParsing): Instant {
  if (text === '') throw mathError('cannot parse empty datetime')
  return rethrowing(
    () => format.parseInstant(text, parsing),
    (cause) =>
      cause.type === 'date_time_exception' && format.flavor === 'opensearch'
        ? cause
        : mathError(`failed to parse date field [${text}] with format [${format.pattern}]: [${cause.reason}]`, cause),
  )
}

function applyMath(anchor: Instant, math: string, { zone = UTC, roundUp }: DateParsing): Instant {
  let { millis, nanos } = anchor
  for (const [, operator, digits, letter] of math.matchAll(/([^])(\d*)([^]?)/g)) {
    if (!'/+-'.includes(operator)) throw mathError(`operator not supported for date math [${math}]`)
    if (letter === '') throw mathError(`truncated date math [${math}]`)
    const count = digits === '' ? 1 : Number(digits)
    if (count >= 2 ** 31) throw numberFormatError(digits)
    if (operator === '/' && count !== 1) {
      throw mathError(`rounding \`/\` can only be used on single unit types [${math}]`)
    }
    const unit = unitOfLetter(letter === 'H' ? 'h' : letter)
    if (!unit || letter === 'q') throw mathError(`unit [${letter}] not supported for date math [${math}]`)
    if (operator === '/') {
      millis = roundDown(millis, unit, zone)
      if (roundUp) millis = add(millis, 1, unit, zone) - 1
      nanos = 0
    } else millis = add(millis, operator === '-' ? -count : count, unit, zone)
  }
  return { millis, nanos }
}

/** Moves to another local time, keeping the offset where the clocks show that time twice. */
function adjust(millis: number, zone: Zone, change: (epochDay: number, time: number) => number): number {
  const offset = zone.offsetAt(millis)
  const time = floorMod(millis + offset, DAY)
  return zone.toInstant(change(Math.round((millis + offset - time) / DAY), time), offset)
}

function add(millis: number, count: number, unit: CalendarUnit, zone: Zone): number {
  if (unit.millis < DAY) return millis + count * unit.millis
  return adjust(millis, zone, (day, time) => {
    const moved = plusUnits(unit, day, count)
    if (Math.abs(civilDateOf(moved).year) <= MAX_YEAR) return moved * DAY + time
    throw new ServerError('date_time_exception', 'Invalid value for Year', { status: 500 })
  })
}

function roundDown(millis: number, unit: CalendarUnit, zone: Zone): number {
  if (unit.millis < DAY) return adjust(millis, zone, (day, time) => day * DAY + time - (time % unit.millis))
  const onFirstDay = adjust(millis, zone, (day, time) => firstDayOf(unit, day) * DAY + time)
  return adjust(onFirstDay, zone, (day) => day * DAY)
}
