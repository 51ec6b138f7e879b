import { JavaError } from '../java-error.js'
import { DAY, SECOND, civilDateOf, dayOfWeek, dayOfYear, floorMod } from './calendar.js'
import { localDayOfWeek, weekBasedYear, weekOfMonth, weekOfWeekBasedYear, type WeekRules } from './weeks.js'
import type { Zone } from './zone.js'

/** Any of java.time's values: a `LocalDate` has only `epochDay`, a `ZonedDateTime` has everything. */
export interface Temporal {
  /** The local date. */
  readonly epochDay?: number
  /** The local time. */
  readonly nanoOfDay?: number
  /** Milliseconds east of UTC. */
  readonly offset?: number
  readonly zone?: Zone
}

/** An instant as the clocks of a zone show it. `nanos` is the part below a millisecond. */
export function zonedTemporal(millis: number, nanos: number, zone: Zone): Required<Temporal> {
  const offset = zone.offsetAt(millis)
  // The day is split off first, so that the time stays exact where the milliseconds lie beyond 2^53.
  const utcTime = floorMod(millis, DAY)
  const localNanos = (utcTime + offset) * 1e6 + nanos
  const days = Math.floor(localNanos / (DAY * 1e6))
  return {
    epochDay: Math.round((millis - utcTime) / DAY) + days,
    nanoOfDay: localNanos - days * DAY * 1e6,
    offset,
    zone,
  }
}

interface FieldRule {
  readonly min: number
  readonly max: number
  /** The part of a temporal that the field is read from. */
  readonly part: 'epochDay' | 'nanoOfDay'
  read(part: number, weeks: WeekRules): number
}

const ofDate = (min: number, max: number, read: FieldRule['read']): FieldRule => ({ min, max, part: 'epochDay', read })
const ofTime = (min: number, max: number, read: FieldRule['read']): FieldRule => ({ min, max, part: 'nanoOfDay', read })
const yearOf = (day: number): number => civilDateOf(day).year
const hourOf = (nanos: number): number => Math.floor(nanos / 3.6e12)

export const MAX_YEAR = 999_999_999

const FIELDS = {
  era: ofDate(0, 1, (day) => (yearOf(day) > 0 ? 1 : 0)),
  year: ofDate(-MAX_YEAR, MAX_YEAR, yearOf),
  yearOfEra: ofDate(1, MAX_YEAR + 1, (day) => Math.max(yearOf(day), 1 - yearOf(day))),
  quarter: ofDate(1, 4, (day) => Math.ceil(civilDateOf(day).month / 3)),
  month: ofDate(1, 12, (day) => civilDateOf(day).month),
  dayOfMonth: ofDate(1, 31, (day) => civilDateOf(day).day),
  dayOfYear: ofDate(1, 366, dayOfYear),
  dayOfWeek: ofDate(1, 7, dayOfWeek),
  alignedWeekOfMonth: ofDate(1, 5, (day) => Math.ceil(civilDateOf(day).day / 7)),
  modifiedJulianDay: ofDate(-365_243_178_575, 365_241_821_058, (day) => day + 40_587),
  localDayOfWeek: ofDate(1, 7, localDayOfWeek),
  weekBasedYear: ofDate(-MAX_YEAR, MAX_YEAR, weekBasedYear),
  week: ofDate(1, 53, weekOfWeekBasedYear),
  weekOfMonth: ofDate(0, 6, weekOfMonth),
  amPm: ofTime(0, 1, (nanos) => Math.floor(hourOf(nanos) / 12)),
  hour: ofTime(0, 23, hourOf),
  clockHour: ofTime(1, 24, (nanos) => hourOf(nanos) || 24),
  hourOfAmPm: ofTime(0, 11, (nanos) => hourOf(nanos) % 12),
  clockHourOfAmPm: ofTime(1, 12, (nanos) => hourOf(nanos) % 12 || 12),
  minute: ofTime(0, 59, (nanos) => Math.floor(nanos / 6e10) % 60),
  second: ofTime(0, 59, (nanos) => Math.floor(nanos / 1e9) % 60),
  nano: ofTime(0, 999_999_999, (nanos) => nanos % 1e9),
  milliOfDay: ofTime(0, DAY - 1, (nanos) => Math.floor(nanos / 1e6)),
  nanoOfDay: ofTime(0, DAY * SECOND * SECOND - 1, (nanos) => nanos),
}

/** The quantities that a pattern can print and parse. */
export type DateField = keyof typeof FIELDS

/** Undefined where the temporal lacks the field, as a date lacks hours. */
export function fieldValue(temporal: Temporal, field: DateField, weeks: WeekRules): number | undefined {
  const rule = FIELDS[field]
  const part = temporal[rule.part]
  return part === undefined ? undefined : rule.read(part, weeks)
}

export function lowestValue(field: DateField): number {
  return FIELDS[field].min
}

export function checkField(field: DateField, value: number): number {
  const { min, max } = FIELDS[field]
  if (value >= min && value <= max) return value
  throw new JavaError('DateTimeException', `Invalid value for ${field} (valid values ${min} - ${max}): ${value}`)
}
