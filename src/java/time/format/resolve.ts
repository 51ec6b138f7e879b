import { JavaError } from '../../java-error.js'
import { HOUR, daysInMonth, daysInYear, epochDayOf, floorMod, plusMonths } from '../calendar.js'
import { checkField, fieldValue, type DateField, type Temporal } from '../fields.js'
import { firstWeekStart, weekYearStart, weeksInYear, type WeekRules } from '../weeks.js'
import type { Findings, ParsedFields } from './element.js'

/** Java's `ResolverStyle`. A smart parse takes `yyyy` without an era, 24:00, and 30 February as its last day. */
export type ResolverStyle = 'strict' | 'smart' | 'lenient'

/** A parsed text: the date and the time where it gave enough for them, and the fields that went into neither. */
export interface Parsed extends Temporal {
  readonly fields: ParsedFields
}

function conflict(reason: string): JavaError {
  return new JavaError('DateTimeException', reason)
}

/** Removes a field and checks its range. */
function take(fields: ParsedFields, field: DateField): number {
  const value = checkField(field, fields[field] ?? NaN)
  fields[field] = undefined
  return value
}

function derive(fields: ParsedFields, field: DateField, value: number): void {
  if ((fields[field] ??= value) !== value)
    throw conflict(`Conflict found: ${field} ${fields[field]} differs from ${value}`)
}

/** The epoch day of a date, which must exist. */
export function checkedEpochDay(year: number, month: number, day: number): number {
  if (checkField('dayOfMonth', day) > daysInMonth(checkField('year', year), checkField('month', month))) {
    throw conflict(`Invalid date: month ${month} of ${year} has no day ${day}`)
  }
  return epochDayOf(year, month, day)
}

export function checkedDayOfYear(year: number, day: number): number {
  if (checkField('dayOfYear', day) <= daysInYear(year)) return epochDayOf(year, 1, 1) + day - 1
  throw conflict(`Invalid date 'DayOfYear 366' as '${year}' is not a leap year`)
}

/** Combines fields into a date and a time, and checks that the rest agree with them. */
export function resolve({ fields, zone }: Findings, weeks: WeekRules, style: ResolverStyle): Parsed {
  resolveYear(fields, style)
  if (fields.localDayOfWeek !== undefined) {
    derive(fields, 'dayOfWeek', floorMod(take(fields, 'localDayOfWeek') + weeks.firstDay - 2, 7) + 1)
  }
  let epochDay = resolveDate(fields, weeks, style) ?? resolveWeekDate(fields, weeks, style)
  resolveHour(fields, style)
  const endOfDay = style === 'smart' && fields.hour === 24 && !fields.minute && !fields.second && !fields.nano
  if (endOfDay) fields.hour = 0
  const nanoOfDay = resolveTime(fields)
  crossCheck(fields, { epochDay, nanoOfDay }, weeks)
  if (endOfDay && epochDay !== undefined) epochDay++
  if (Math.abs(fields.offset ?? 0) > 18 * HOUR) throw conflict('Zone offset not in valid range: -18:00 to +18:00')
  return { epochDay, nanoOfDay, offset: fields.offset, zone, fields }
}

function resolveYear(fields: ParsedFields, style: ResolverStyle): void {
  if (fields.yearOfEra === undefined) return
  checkField('yearOfEra', fields.yearOfEra)
  if (fields.era === undefined && fields.year === undefined && style === 'strict') return
  const isCommonEra = fields.era === undefined ? (fields.year ?? 1) > 0 : take(fields, 'era') === 1
  const yearOfEra = take(fields, 'yearOfEra')
  derive(fields, 'year', isCommonEra ? yearOfEra : 1 - yearOfEra)
}

function resolveDate(fields: ParsedFields, weeks: WeekRules, style: ResolverStyle): number | undefined {
  if (fields.year !== undefined && fields.month !== undefined && fields.dayOfMonth !== undefined) {
    if (style === 'lenient') return overflowDate(fields)
    const [year, month, day] = [take(fields, 'year'), take(fields, 'month'), take(fields, 'dayOfMonth')]
    return checkedEpochDay(year, month, style === 'smart' ? Math.min(day, daysInMonth(year, month)) : day)
  }
  if (fields.year !== undefined && fields.month !== undefined && fields.dayOfWeek !== undefined) {
    const day = resolveWeekOfMonth(fields, weeks, style)
    if (day !== undefined) return day
  }
  if (fields.year !== undefined && fields.dayOfYear !== undefined) {
    return checkedDayOfYear(take(fields, 'year'), take(fields, 'dayOfYear'))
  }
  return fields.modifiedJulianDay === undefined ? undefined : take(fields, 'modifiedJulianDay') - 40_587
}

/** Months past December, and days past a month's end, run on into the next. */
function overflowDate(fields: ParsedFields): number {
  const { month = 1, dayOfMonth = 1 } = fields
  fields.month = fields.dayOfMonth = undefined
  return plusMonths(epochDayOf(take(fields, 'year'), 1, 1), month - 1) + dayOfMonth - 1
}

function resolveWeekOfMonth(fields: ParsedFields, weeks: WeekRules, style: ResolverStyle): number | undefined {
  const aligned = fields.alignedWeekOfMonth !== undefined
  if (!aligned && fields.weekOfMonth === undefined) return undefined
  const [year, month] = [take(fields, 'year'), take(fields, 'month')]
  const first = epochDayOf(year, month, 1)
  const week = take(fields, aligned ? 'alignedWeekOfMonth' : 'weekOfMonth')
  const weekStart = (aligned ? first : firstWeekStart(first, weeks)) + (week - 1) * 7
  const day = weekStart + floorMod(take(fields, 'dayOfWeek') - (weekStart + 4), 7)
  if (style === 'strict' && (day < first || day >= first + daysInMonth(year, month))) {
    throw conflict('Strict mode rejected resolved date as it is in a different month')
  }
  return day
}

function resolveWeekDate(fields: ParsedFields, weeks: WeekRules, style: ResolverStyle): number | undefined {
  if (fields.weekBasedYear === undefined || fields.week === undefined || fields.dayOfWeek === undefined)
    return undefined
  const year = take(fields, 'weekBasedYear')
  const given = take(fields, 'week')
  const week = Math.min(given, weeksInYear(year, weeks))
  if (week < given && style === 'strict') throw conflict(`Invalid week ${given} of ${year}`)
  return weekYearStart(year, weeks) + (week - 1) * 7 + floorMod(take(fields, 'dayOfWeek') - weeks.firstDay, 7)
}

function resolveHour(fields: ParsedFields, style: ResolverStyle): void {
  if (style === 'smart' && fields.clockHour === 0) fields.clockHour = 24
  if (style === 'smart' && fields.clockHourOfAmPm === 0) fields.clockHourOfAmPm = 12
  if (fields.clockHour !== undefined) derive(fields, 'hour', take(fields, 'clockHour') % 24)
  if (fields.clockHourOfAmPm !== undefined) derive(fields, 'hourOfAmPm', take(fields, 'clockHourOfAmPm') % 12)
  if (fields.amPm !== undefined && fields.hourOfAmPm !== undefined) {
    derive(fields, 'hour', take(fields, 'amPm') * 12 + take(fields, 'hourOfAmPm'))
  }
  if (fields.nanoOfDay !== undefined) spreadTime(fields, take(fields, 'nanoOfDay'))
  if (fields.milliOfDay !== undefined) {
    spreadTime(fields, take(fields, 'milliOfDay') * 1e6 + ((fields.nano ?? 0) % 1e6))
  }
}

function spreadTime(fields: ParsedFields, nanoOfDay: number): void {
  derive(fields, 'hour', Math.floor(nanoOfDay / 3.6e12))
  derive(fields, 'minute', Math.floor(nanoOfDay / 6e10) % 60)
  derive(fields, 'second', Math.floor(nanoOfDay / 1e9) % 60)
  derive(fields, 'nano', nanoOfDay % 1e9)
}

/** The smaller units are 0 unless given, but none may be skipped. */
function resolveTime(fields: ParsedFields): number | undefined {
  const { hour, minute, second, nano } = fields
  for (const field of ['hour', 'minute', 'second', 'nano'] as const) checkField(field, fields[field] ?? 0)
  if (hour === undefined) return undefined
  if ((minute === undefined && (second ?? nano) !== undefined) || (second === undefined && nano !== undefined)) {
    return undefined
  }
  fields.minute ??= 0
  fields.second ??= 0
  fields.nano ??= 0
  return (
    ((take(fields, 'hour') * 60 + take(fields, 'minute')) * 60 + take(fields, 'second')) * 1e9 + take(fields, 'nano')
  )
}

function crossCheck(fields: ParsedFields, resolved: Temporal, weeks: WeekRules): void {
  for (const field of Object.keys(fields) as (keyof ParsedFields)[]) {
    if (field === 'offset' || fields[field] === undefined) continue
    const actual = fieldValue(resolved, field, weeks)
    if (actual === undefined) continue
    derive(fields, field, actual)
    fields[field] = undefined
  }
}
