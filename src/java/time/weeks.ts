import { civilDateOf, dayOfWeek, epochDayOf, floorMod } from './calendar.js'

/** Java's `WeekFields`: the day that starts a week, and how many of its days a period's first week must hold. */
export interface WeekRules {
  readonly firstDay: number
  readonly minimalDays: number
}

export const ISO_WEEKS: WeekRules = { firstDay: 1, minimalDays: 4 }
export const SUNDAY_WEEKS: WeekRules = { firstDay: 7, minimalDays: 1 }

/** From 1, on the day that starts the week, to 7. */
export function localDayOfWeek(epochDay: number, rules: WeekRules): number {
  return floorMod(dayOfWeek(epochDay) - rules.firstDay, 7) + 1
}

/** The day on which week 1 starts, in the year or month that begins on `periodStart`. */
export function firstWeekStart(periodStart: number, rules: WeekRules): number {
  const daysBefore = localDayOfWeek(periodStart, rules) - 1
  return periodStart - daysBefore + (7 - daysBefore < rules.minimalDays ? 7 : 0)
}

export function weekYearStart(year: number, rules: WeekRules): number {
  return firstWeekStart(epochDayOf(year, 1, 1), rules)
}

export function weekBasedYear(epochDay: number, rules: WeekRules): number {
  const { year } = civilDateOf(epochDay)
  if (epochDay < weekYearStart(year, rules)) return year - 1
  return epochDay < weekYearStart(year + 1, rules) ? year : year + 1
}

export function weekOfWeekBasedYear(epochDay: number, rules: WeekRules): number {
  return Math.floor((epochDay - weekYearStart(weekBasedYear(epochDay, rules), rules)) / 7) + 1
}

export function weeksInYear(year: number, rules: WeekRules): number {
  return (weekYearStart(year + 1, rules) - weekYearStart(year, rules)) / 7
}

/** 0 for the days before the month's first week. */
export function weekOfMonth(epochDay: number, rules: WeekRules): number {
  return Math.floor((epochDay - firstWeekStart(epochDay - civilDateOf(epochDay).day + 1, rules)) / 7) + 1
}
