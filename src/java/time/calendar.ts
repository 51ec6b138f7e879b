/** The proleptic Gregorian calendar. Months run from 1 to 12, and days of the week from 1 (Monday) to 7. */

export const SECOND = 1000
export const MINUTE = 60_000
export const HOUR = 3_600_000
export const DAY = 86_400_000
export const DAYS_PER_400_YEARS = 146_097

/** From 0000-03-01 to 1970-01-01. Counting years from March puts the leap day last. */
const DAYS_BEFORE_EPOCH = 719_468

interface CivilDate {
  readonly year: number
  readonly month: number
  readonly day: number
}

export function floorMod(value: number, divisor: number): number {
  const rest = value % divisor
  return rest < 0 ? rest + divisor : rest + 0
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
}

export function daysInYear(year: number): number {
  return isLeapYear(year) ? 366 : 365
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
}

function daysBeforeMarch(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400)
}

/** Days since 1970-01-01. */
export function epochDayOf(year: number, month: number, day: number): number {
  const monthsSinceMarch = month > 2 ? month - 3 : month + 9
  const daysSinceMarch = Math.floor((153 * monthsSinceMarch + 2) / 5) + day - 1
  return daysBeforeMarch(month > 2 ? year : year - 1) + daysSinceMarch - DAYS_BEFORE_EPOCH
}

export function civilDateOf(epochDay: number): CivilDate {
  const days = epochDay + DAYS_BEFORE_EPOCH
  let year = Math.floor(((days + 2) * 400) / DAYS_PER_400_YEARS)
  if (daysBeforeMarch(year) > days) year--
  const daysSinceMarch = days - daysBeforeMarch(year)
  const monthsSinceMarch = Math.floor((5 * daysSinceMarch + 2) / 153)
  const day = daysSinceMarch - Math.floor((153 * monthsSinceMarch + 2) / 5) + 1
  return monthsSinceMarch < 10
    ? { year, month: monthsSinceMarch + 3, day }
    : { year: year + 1, month: monthsSinceMarch - 9, day }
}

export function dayOfWeek(epochDay: number): number {
  return floorMod(epochDay + 3, 7) + 1
}

export function dayOfYear(epochDay: number): number {
  return epochDay - epochDayOf(civilDateOf(epochDay).year, 1, 1) + 1
}

/** The same day of another month, or that month's last day if it is shorter. */
export function plusMonths(epochDay: number, months: number): number {
  const date = civilDateOf(epochDay)
  const total = date.year * 12 + date.month - 1 + months
  const year = Math.floor(total / 12)
  const month = total - year * 12 + 1
  return epochDayOf(year, month, Math.min(date.day, daysInMonth(year, month)))
}
