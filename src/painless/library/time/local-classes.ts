import { epochDayOf, isLeapYear } from '../../../java/time/calendar.js'
import { MAX_YEAR } from '../../../java/time/fields.js'
import { checkedEpochDay } from '../../../java/time/format/resolve.js'
import type { Long } from '../../runtime/object.js'
import { constants, membersFor, type ClassDefinition, type Members } from '../definition.js'
import { Period } from './amounts.js'
import { asInstant, convertTo } from './conversions.js'
import { FIELDS, lengthOfMonth, lengthOfYear } from './fields.js'
import { DateTimeFormatter } from './formatters.js'
import {
  DATE_UNITS,
  TIME_UNITS,
  commonMembers,
  conversionMembers,
  dateMembers,
  isLeap,
  lengthMembers,
  monthMembers,
  timeMembers,
} from './moment-members.js'
import { Moment, NANOS_A_SECOND } from './moment.js'
import { UNITS } from './units.js'
import type { ZoneId } from './zones.js'

const LAST_NANO = 86_399_999_999_999

function nanoOfDayOf(hour: number, minute: number, second = 0, nano = 0): number {
  const minutes = FIELDS.HOUR_OF_DAY.check(hour) * 60 + FIELDS.MINUTE_OF_HOUR.check(minute)
  return (minutes * 60 + FIELDS.SECOND_OF_MINUTE.check(second)) * 1e9 + FIELDS.NANO_OF_SECOND.check(nano)
}

const date = (epochDay: number): Moment => new Moment('LocalDate', { epochDay })
const time = (nanoOfDay: number): Moment => new Moment('LocalTime', { nanoOfDay })
const dateTime = (epochDay: number, nanoOfDay: number): Moment => new Moment('LocalDateTime', { epochDay, nanoOfDay })

export const joined = (day: Moment, clock: Moment): Moment => dateTime(day.day, clock.nanos)

export function dateTimeOf(year: number, month: number, day: number, ...clock: [number, number]): Moment {
  return dateTime(checkedEpochDay(year, month, day), nanoOfDayOf(...clock))
}

export function atOffset({ epochDay, nanoOfDay }: Moment, { offset }: ZoneId): Moment {
  return new Moment('OffsetDateTime', { epochDay, nanoOfDay, offset })
}

/** One method, for each of several numbers of `int` parameters. */
function withInts(head: string, counts: readonly number[], implementation: Members[string]): Members {
  return membersFor(counts, (count) => ({ [`${head}(${Array(count).fill('int').join(', ')})`]: implementation }))
}

const PARENTS = ['Temporal', 'TemporalAdjuster', 'Comparable']

const localDate = (): Members => ({
  ...commonMembers('LocalDate', DATE_UNITS, () => DateTimeFormatter.standard('ISO_LOCAL_DATE')),
  ...dateMembers('LocalDate'),
  ...lengthMembers(),
  ...constants('LocalDate', { MIN: date(epochDayOf(-MAX_YEAR, 1, 1)), MAX: date(epochDayOf(MAX_YEAR, 12, 31)) }),
  ...withInts('LocalDateTime atTime', [2, 3, 4], (self: Moment, ...clock: [number, number]) =>
    dateTime(self.day, nanoOfDayOf(...clock)),
  ),
  'static LocalDate of(int, int, int)': (year: number, month: number, day: number) =>
    date(checkedEpochDay(year, month, day)),
  'static LocalDate ofEpochDay(long)': (day: Long) => date(FIELDS.EPOCH_DAY.check(day)),
  'static LocalDate ofYearDay(int, int)': (year: number, day: number) =>
    FIELDS.DAY_OF_YEAR.set(date(checkedEpochDay(year, 1, 1)), day),
  'LocalDateTime atStartOfDay()': (self: Moment) => dateTime(self.day, 0),
  'ZonedDateTime atStartOfDay(ZoneId)': (self: Moment, { zone }: ZoneId) =>
    Moment.zoned(zone.startOfDay(self.day), 0, zone),
  'LocalDateTime atTime(LocalTime)': joined,
  'long toEpochDay()': (self: Moment) => self.day,
  'Period until(LocalDate)': Period.between,
})

const localTime = (): Members => ({
  ...commonMembers('LocalTime', TIME_UNITS, () => DateTimeFormatter.standard('ISO_LOCAL_TIME')),
  ...timeMembers('LocalTime'),
  ...constants('LocalTime', { MIN: time(0), MIDNIGHT: time(0), NOON: time(nanoOfDayOf(12, 0)), MAX: time(LAST_NANO) }),
  ...withInts('static LocalTime of', [2, 3, 4], (...clock: [number, number]) => time(nanoOfDayOf(...clock))),
  'static LocalTime ofNanoOfDay(long)': (nanos: Long) => time(FIELDS.NANO_OF_DAY.check(nanos)),
  'static LocalTime ofSecondOfDay(long)': (seconds: Long) => time(FIELDS.SECOND_OF_DAY.check(seconds) * 1e9),
  'LocalDateTime atDate(LocalDate)': (self: Moment, day: Moment) => joined(day, self),
  'long toNanoOfDay()': (self: Moment) => self.nanos,
  'int toSecondOfDay()': (self: Moment) => Math.floor(self.nanos / 1e9),
})

const localAt = (instant: Moment, { zone }: ZoneId): Moment => convertTo('LocalDateTime', instant.inZone(zone))

const localDateTime = (): Members => ({
  ...commonMembers('LocalDateTime', [...DATE_UNITS, ...TIME_UNITS], () =>
    DateTimeFormatter.standard('ISO_LOCAL_DATE_TIME'),
  ),
  ...dateMembers('LocalDateTime'),
  ...timeMembers('LocalDateTime'),
  ...conversionMembers('LocalDate', 'LocalTime'),
  ...constants('LocalDateTime', {
    MIN: dateTime(epochDayOf(-MAX_YEAR, 1, 1), 0),
    MAX: dateTime(epochDayOf(MAX_YEAR, 12, 31), LAST_NANO),
  }),
  ...withInts('static LocalDateTime of', [5, 6, 7], dateTimeOf),
  'static LocalDateTime of(LocalDate, LocalTime)': joined,
  'static LocalDateTime ofEpochSecond(long, int, ZoneOffset)': (seconds: Long, nano: number, offset: ZoneId) =>
    localAt(Moment.instant(BigInt(seconds) * NANOS_A_SECOND + BigInt(FIELDS.NANO_OF_SECOND.check(nano))), offset),
  'static LocalDateTime ofInstant(Instant, ZoneId)': localAt,
  'OffsetDateTime atOffset(ZoneOffset)': atOffset,
  'ZonedDateTime atZone(ZoneId)': (self: Moment, { zone }: ZoneId) => self.placedIn(zone),
  'long toEpochSecond(ZoneOffset)': (self: Moment, offset: ZoneId) => atOffset(self, offset).epochSeconds,
  'Instant toInstant(ZoneOffset)': (self: Moment, offset: ZoneId) => asInstant(atOffset(self, offset)),
})

const yearMonthOf = (year: number, month: number): Moment =>
  new Moment('YearMonth', { epochDay: checkedEpochDay(year, month, 1) })

const yearMonth = (): Members => ({
  ...commonMembers('YearMonth', [UNITS.YEARS, UNITS.MONTHS], () => DateTimeFormatter.ofPattern('uuuu-MM')),
  ...monthMembers('YearMonth'),
  ...lengthMembers(),
  'static YearMonth of(int, int)': yearMonthOf,
  'LocalDate atDay(int)': (self: Moment, day: number) => FIELDS.DAY_OF_MONTH.set(date(self.day), day),
  'LocalDate atEndOfMonth()': (self: Moment) => date(self.day + lengthOfMonth(self.day) - 1),
  'boolean isValidDay(int)': (self: Moment, day: number) => day >= 1 && day <= lengthOfMonth(self.day),
})

const year = (): Members => ({
  ...commonMembers('Year', [UNITS.YEARS], () => DateTimeFormatter.ofPattern('u')),
  ...constants('int', { MIN_VALUE: -MAX_YEAR, MAX_VALUE: MAX_YEAR }),
  'static Year of(int)': (value: number) => new Moment('Year', { epochDay: checkedEpochDay(value, 1, 1) }),
  'static boolean isLeap(long)': (value: Long) => isLeapYear(Number(value)),
  'LocalDate atDay(int)': (self: Moment, day: number) => FIELDS.DAY_OF_YEAR.set(date(self.day), day),
  'YearMonth atMonth(int)': (self: Moment, month: number) => yearMonthOf(FIELDS.YEAR.get(self), month),
  'int getValue()': (self: Moment) => FIELDS.YEAR.get(self),
  'boolean isLeap()': isLeap,
  'int length()': (self: Moment) => lengthOfYear(self.day),
})

export const localClasses = (): ClassDefinition[] => [
  { name: 'java.time.LocalDate', extends: PARENTS, members: localDate() },
  { name: 'java.time.LocalTime', extends: PARENTS, members: localTime() },
  { name: 'java.time.LocalDateTime', extends: PARENTS, members: localDateTime() },
  { name: 'java.time.YearMonth', extends: PARENTS, members: yearMonth() },
  { name: 'java.time.Year', extends: PARENTS, members: year() },
]
