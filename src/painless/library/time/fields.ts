import { civilDateOf, dayOfYear, daysInMonth, daysInYear, epochDayOf } from '../../../java/time/calendar.js'
import { MAX_YEAR, fieldValue, type DateField } from '../../../java/time/fields.js'
import { ISO_WEEKS, firstWeekStart, weekBasedYear, weeksInYear, type WeekRules } from '../../../java/time/weeks.js'
import { Unimplemented } from '../../failures.js'
import type { Long } from '../../runtime/object.js'
import { JavaEnum, displayName } from '../enums.js'
import { dateTimeError, notSupported, type Moment } from './moment.js'
import { QUARTER_YEARS, UNITS, type Unit } from './units.js'

type Range = readonly [min: number, max: number]

interface Rule {
  /** What the field counts, which also says which moments have it. */
  readonly unit: Unit
  readonly range: Range
  read(moment: Moment): number
  /** The highest value at one date, where that varies. */
  highest?(day: number): number
  /** How `with` sets it: by adding the difference, unless given. */
  readonly setting?: 'resets smaller units' | 'wraps' | 'unimplemented'
}

export class Field extends JavaEnum {
  constructor(
    name: string,
    ordinal: number,
    readonly rule: Rule,
    className = 'ChronoField',
  ) {
    super(className, name, ordinal)
  }

  suits(moment: Moment): boolean {
    const { name } = this
    if (name === 'INSTANT_SECONDS') return moment.offset !== undefined && moment.epochDay !== undefined
    if (moment.className === 'Instant') return name.endsWith('_OF_SECOND')
    return name === 'OFFSET_SECONDS' ? moment.offset !== undefined : this.rule.unit.suits(moment)
  }

  get(moment: Moment): number {
    if (!this.suits(moment)) throw notSupported(`Unsupported field: ${this.toString()}`)
    return this.rule.read(moment)
  }

  getInt(moment: Moment): number {
    if (this.rule.range[1] < 2 ** 31) return this.get(moment)
    throw notSupported(`Invalid field '${this.toString()}' for get() method, use getLong() instead`)
  }

  rangeAt(moment: Moment): Range {
    const [min, max] = this.rule.range
    return [min, this.rule.highest?.(moment.day) ?? max]
  }

  check(value: Long, [min, max] = this.rule.range): number {
    if (value >= min && value <= max) return Number(value)
    throw dateTimeError(`Invalid value for ${this.toString()} (valid values ${min} - ${max}): ${value}`)
  }

  set(moment: Moment, value: Long): Moment {
    const { unit, setting, range } = this.rule
    if (setting === 'unimplemented') throw new Unimplemented(`setting the field [${this.toString()}]`)
    const [wanted, old] = [this.check(value, this.rangeAt(moment)), this.get(moment)]
    const change = setting === 'wraps' ? (wanted % range[1]) - (old % range[1]) : wanted - old
    if (unit.measure !== 'nanos') return unit.add(moment, change)
    const smaller = setting === 'resets smaller units' ? moment.nanos % unit.size : 0
    return moment.withLocal({ nanoOfDay: moment.nanos + change * unit.size - smaller })
  }

  override toString(): string {
    return displayName(this.name).replace('Ampm', 'AmPm')
  }
}

const shared =
  (field: DateField, weeks = ISO_WEEKS) =>
  (moment: Moment) =>
    fieldValue(moment, field, weeks) ?? 0

/** A count of one unit of time within a longer one. */
function ofTime(unit: Unit, within: Unit, setting?: Rule['setting']): Rule {
  const span = Number(within.nanos)
  return {
    unit,
    range: [0, span / unit.size - 1],
    read: ({ nanos }) => Math.floor((nanos % span) / unit.size),
    setting,
  }
}

const aligned = (unit: Unit, max: number, read: (day: number) => number): Rule => ({
  unit,
  range: [1, max],
  read: ({ day }) => read(day),
})
const dayOfMonth = (day: number): number => civilDateOf(day).day
const YEARS: Range = [-MAX_YEAR, MAX_YEAR]

export function lengthOfMonth(day: number): number {
  const { year, month } = civilDateOf(day)
  return daysInMonth(year, month)
}

export const lengthOfYear = (day: number): number => daysInYear(civilDateOf(day).year)

const RULES = {
  NANO_OF_SECOND: ofTime(UNITS.NANOS, UNITS.SECONDS),
  NANO_OF_DAY: ofTime(UNITS.NANOS, UNITS.DAYS),
  MICRO_OF_SECOND: ofTime(UNITS.MICROS, UNITS.SECONDS, 'resets smaller units'),
  MICRO_OF_DAY: ofTime(UNITS.MICROS, UNITS.DAYS, 'resets smaller units'),
  MILLI_OF_SECOND: ofTime(UNITS.MILLIS, UNITS.SECONDS, 'resets smaller units'),
  MILLI_OF_DAY: ofTime(UNITS.MILLIS, UNITS.DAYS, 'resets smaller units'),
  SECOND_OF_MINUTE: ofTime(UNITS.SECONDS, UNITS.MINUTES),
  SECOND_OF_DAY: ofTime(UNITS.SECONDS, UNITS.DAYS),
  MINUTE_OF_HOUR: ofTime(UNITS.MINUTES, UNITS.HOURS),
  MINUTE_OF_DAY: ofTime(UNITS.MINUTES, UNITS.DAYS),
  HOUR_OF_AMPM: ofTime(UNITS.HOURS, UNITS.HALF_DAYS),
  CLOCK_HOUR_OF_AMPM: { unit: UNITS.HOURS, range: [1, 12], read: shared('clockHourOfAmPm'), setting: 'wraps' },
  HOUR_OF_DAY: ofTime(UNITS.HOURS, UNITS.DAYS),
  CLOCK_HOUR_OF_DAY: { unit: UNITS.HOURS, range: [1, 24], read: shared('clockHour'), setting: 'wraps' },
  AMPM_OF_DAY: ofTime(UNITS.HALF_DAYS, UNITS.DAYS),
  DAY_OF_WEEK: { unit: UNITS.DAYS, range: [1, 7], read: shared('dayOfWeek') },
  ALIGNED_DAY_OF_WEEK_IN_MONTH: aligned(UNITS.DAYS, 7, (day) => ((dayOfMonth(day) - 1) % 7) + 1),
  ALIGNED_DAY_OF_WEEK_IN_YEAR: aligned(UNITS.DAYS, 7, (day) => ((dayOfYear(day) - 1) % 7) + 1),
  DAY_OF_MONTH: { unit: UNITS.DAYS, range: [1, 31], read: shared('dayOfMonth'), highest: lengthOfMonth },
  DAY_OF_YEAR: { unit: UNITS.DAYS, range: [1, 366], read: shared('dayOfYear'), highest: lengthOfYear },
  EPOCH_DAY: { unit: UNITS.DAYS, range: [-365_243_219_162, 365_241_780_471], read: ({ day }) => day },
  ALIGNED_WEEK_OF_MONTH: aligned(UNITS.WEEKS, 5, (day) => Math.ceil(dayOfMonth(day) / 7)),
  ALIGNED_WEEK_OF_YEAR: aligned(UNITS.WEEKS, 53, (day) => Math.ceil(dayOfYear(day) / 7)),
  MONTH_OF_YEAR: { unit: UNITS.MONTHS, range: [1, 12], read: shared('month') },
  PROLEPTIC_MONTH: {
    unit: UNITS.MONTHS,
    range: [-12 * MAX_YEAR, 12 * MAX_YEAR + 11],
    read: ({ day }) => civilDateOf(day).year * 12 + civilDateOf(day).month - 1,
  },
  YEAR_OF_ERA: { unit: UNITS.YEARS, range: [1, MAX_YEAR + 1], read: shared('yearOfEra') },
  YEAR: { unit: UNITS.YEARS, range: YEARS, read: shared('year') },
  ERA: { unit: UNITS.YEARS, range: [0, 1], read: shared('era'), setting: 'unimplemented' },
  INSTANT_SECONDS: {
    unit: UNITS.SECONDS,
    range: [-Infinity, Infinity],
    read: (moment) => moment.epochSeconds,
    setting: 'unimplemented',
  },
  OFFSET_SECONDS: {
    unit: UNITS.SECONDS,
    range: [-64_800, 64_800],
    read: ({ offset = 0 }) => offset / 1000,
    setting: 'unimplemented',
  },
} satisfies Record<string, Rule>

type FieldName = keyof typeof RULES

export const FIELDS = Object.fromEntries(
  Object.entries(RULES).map(([name, rule], ordinal) => [name, new Field(name, ordinal, rule)]),
) as Record<FieldName, Field>

const otherField = (name: string, rule: Rule): Field => new Field(name, 0, rule, 'TemporalField')

function weekOfYear(day: number, weeks: WeekRules): number {
  return Math.floor((day - firstWeekStart(epochDayOf(civilDateOf(day).year, 1, 1), weeks)) / 7) + 1
}

/** The fields of a `WeekFields`, by the names of its methods. */
export function weekFields(weeks: WeekRules): Record<string, Field> {
  const weeksThatYear = (day: number): number => weeksInYear(weekBasedYear(day, weeks), weeks)
  return {
    dayOfWeek: otherField('DAY_OF_WEEK', { unit: UNITS.DAYS, range: [1, 7], read: shared('localDayOfWeek', weeks) }),
    weekOfMonth: otherField('WEEK_OF_MONTH', { unit: UNITS.WEEKS, range: [0, 6], read: shared('weekOfMonth', weeks) }),
    weekOfYear: otherField('WEEK_OF_YEAR', {
      unit: UNITS.WEEKS,
      range: [0, 54],
      read: ({ day }) => weekOfYear(day, weeks),
    }),
    weekOfWeekBasedYear: otherField('WEEK_OF_WEEK_BASED_YEAR', {
      unit: UNITS.WEEKS,
      range: [1, 53],
      read: shared('week', weeks),
      highest: weeksThatYear,
    }),
    weekBasedYear: otherField('WEEK_BASED_YEAR', {
      unit: UNITS.WEEKS,
      range: YEARS,
      read: shared('weekBasedYear', weeks),
      setting: 'unimplemented',
    }),
  }
}

function dayOfQuarter({ day }: Moment): number {
  const { year, month } = civilDateOf(day)
  return day - epochDayOf(year, month - ((month - 1) % 3), 1) + 1
}

export const isoFields = (): Record<string, Field> => ({
  DAY_OF_QUARTER: otherField('DAY_OF_QUARTER', { unit: UNITS.DAYS, range: [1, 92], read: dayOfQuarter }),
  QUARTER_OF_YEAR: otherField('QUARTER_OF_YEAR', { unit: QUARTER_YEARS, range: [1, 4], read: shared('quarter') }),
  WEEK_OF_WEEK_BASED_YEAR: weekFields(ISO_WEEKS).weekOfWeekBasedYear,
  WEEK_BASED_YEAR: weekFields(ISO_WEEKS).weekBasedYear,
})
