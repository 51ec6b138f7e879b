import { DAY, HOUR, MINUTE, SECOND, civilDateOf, dayOfWeek, epochDayOf, plusMonths } from '../../java/time/calendar.js'

export interface CalendarUnit {
  readonly name: string
  /** Its length in milliseconds; for months and more, the shortest that it can be. */
  readonly millis: number
  /** Its length in months, for those units whose days vary. */
  readonly months?: number
}

export const UNITS = {
  second: { name: 'second', millis: SECOND },
  minute: { name: 'minute', millis: MINUTE },
  hour: { name: 'hour', millis: HOUR },
  day: { name: 'day', millis: DAY },
  week: { name: 'week', millis: 7 * DAY },
  month: { name: 'month', millis: 28 * DAY, months: 1 },
  quarter: { name: 'quarter', millis: 90 * DAY, months: 3 },
  year: { name: 'year', millis: 365 * DAY, months: 12 },
} as const satisfies Record<string, CalendarUnit>

/** The Gregorian calendar's average. */
const AVERAGE_MONTH = (365.2425 * DAY) / 12

export const averageMillis = ({ millis, months }: CalendarUnit): number =>
  months ? Math.round(months * AVERAGE_MONTH) : millis

/** The unit that a letter of date math stands for, or `q`. */
export function unitOfLetter(letter: string): CalendarUnit | undefined {
  return Object.values(UNITS).find(({ name }) => letter === (name === 'month' ? 'M' : name[0]))
}

/** A unit by its name, such as `month`, or in the form `1M`. */
export function calendarUnit(text: string): CalendarUnit | undefined {
  return text[0] === '1' ? unitOfLetter(text.slice(1)) : Object.values(UNITS).find(({ name }) => name === text)
}

/** For a unit of a day or more: the first day of the one that holds a day. Weeks start on Monday. */
export function firstDayOf({ name, months }: CalendarUnit, epochDay: number): number {
  if (!months) return name === 'week' ? epochDay - dayOfWeek(epochDay) + 1 : epochDay
  const { year, month } = civilDateOf(epochDay)
  return epochDayOf(year, month - ((month - 1) % months), 1)
}

/** For a unit of a day or more: so many of them after a day. */
export function plusUnits({ millis, months }: CalendarUnit, epochDay: number, count: number): number {
  return months ? plusMonths(epochDay, count * months) : epochDay + (count * millis) / DAY
}
