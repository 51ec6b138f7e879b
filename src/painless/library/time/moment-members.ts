import { civilDateOf, isLeapYear } from '../../../java/time/calendar.js'
import type { Lambda } from '../../runtime/lambda.js'
import { subtractLongs } from '../../runtime/long.js'
import type { Long, Value } from '../../runtime/object.js'
import { toText } from '../../runtime/values.js'
import type { Type } from '../../types.js'
import { membersFor, type Members } from '../definition.js'
import { SIGNS } from './amount-classes.js'
import type { Amount } from './amounts.js'
import { convertTo } from './conversions.js'
import { FIELDS, lengthOfMonth, lengthOfYear, type Field } from './fields.js'
import type { DateTimeFormatter } from './formatters.js'
import type { Moment, MomentType } from './moment.js'
import { DAYS_OF_WEEK, MONTHS } from './named-units.js'
import { adjust } from './temporal-classes.js'
import { UNITS, type Unit } from './units.js'

// The groups of methods that java.time's classes share, each returning the class's own type.

const signed = (amount: Long, sign: number): Long => (sign > 0 ? amount : subtractLongs(0, amount))

export function arithmeticMembers(type: Type, units: readonly Unit[]): Members {
  return {
    ...membersFor(SIGNS, ([verb, sign]) => ({
      [`${type} ${verb}(TemporalAmount)`]: (self: Moment, amount: Amount) => amount.addTo(self, sign),
      [`${type} ${verb}(long, TemporalUnit)`]: (self: Moment, amount: Long, unit: Unit) =>
        unit.add(self, signed(amount, sign)),
      ...membersFor(units, (unit) => ({
        [`${type} ${verb}${unit}(long)`]: (self: Moment, amount: Long) => unit.add(self, signed(amount, sign)),
      })),
    })),
    [`${type} with(TemporalAdjuster)`]: (self: Moment, adjuster: Lambda) => adjust(self, adjuster),
    [`${type} with(TemporalField, long)`]: (self: Moment, field: Field, value: Long) => field.set(self, value),
  }
}

/** `standard` gives the formatter that reads what `toString` prints. */
export function commonMembers(type: MomentType, units: readonly Unit[], standard: () => DateTimeFormatter): Members {
  let formatter: DateTimeFormatter | undefined
  return {
    ...arithmeticMembers(type, units),
    [`static ${type} from(TemporalAccessor)`]: (source: Value) => convertTo(type, source),
    [`static ${type} parse(CharSequence)`]: (text: Value) => (formatter ??= standard()).parse(toText(text), type),
    [`int compareTo(${type})`]: (self: Moment, other: Moment) => self.compareTo(other),
    [`boolean isAfter(${type})`]: (self: Moment, other: Moment) => self.compareInstant(other) > 0,
    [`boolean isBefore(${type})`]: (self: Moment, other: Moment) => self.compareInstant(other) < 0,
    ...(type !== 'Instant' && {
      [`static ${type} parse(CharSequence, DateTimeFormatter)`]: (text: Value, given: DateTimeFormatter) =>
        given.parse(toText(text), type),
      'String format(DateTimeFormatter)': (self: Moment, given: DateTimeFormatter) => given.print(self),
    }),
  }
}

function fieldMembers(type: MomentType, fields: Readonly<Record<string, Field>>): Members {
  return membersFor(Object.entries(fields), ([word, field]) => ({
    [`int get${word === 'Month' ? 'MonthValue' : word}()`]: (self: Moment) => field.rule.read(self),
    [`${type} with${word}(int)`]: (self: Moment, value: number) => field.set(self, value),
  }))
}

export const DATE_UNITS = [UNITS.YEARS, UNITS.MONTHS, UNITS.WEEKS, UNITS.DAYS]
export const TIME_UNITS = [UNITS.HOURS, UNITS.MINUTES, UNITS.SECONDS, UNITS.NANOS]

export const monthMembers = (type: MomentType): Members => ({
  ...fieldMembers(type, { Year: FIELDS.YEAR, Month: FIELDS.MONTH_OF_YEAR }),
  'Month getMonth()': (self: Moment) => MONTHS[civilDateOf(self.day).month - 1],
})

export const weekdayOf = (self: Moment): Value => DAYS_OF_WEEK[FIELDS.DAY_OF_WEEK.rule.read(self) - 1]

export const dateMembers = (type: MomentType): Members => ({
  ...monthMembers(type),
  ...fieldMembers(type, { DayOfMonth: FIELDS.DAY_OF_MONTH, DayOfYear: FIELDS.DAY_OF_YEAR }),
  'DayOfWeek getDayOfWeek()': weekdayOf,
  [`boolean isEqual(${type})`]: (self: Moment, other: Moment) => self.compareInstant(other) === 0,
})

export const timeMembers = (type: MomentType): Members => ({
  ...fieldMembers(type, {
    Hour: FIELDS.HOUR_OF_DAY,
    Minute: FIELDS.MINUTE_OF_HOUR,
    Second: FIELDS.SECOND_OF_MINUTE,
    Nano: FIELDS.NANO_OF_SECOND,
  }),
  [`${type} truncatedTo(TemporalUnit)`]: (self: Moment, unit: Unit) => unit.truncate(self),
})

export const isLeap = (self: Moment): boolean => isLeapYear(civilDateOf(self.day).year)

export const lengthMembers = (): Members => ({
  'boolean isLeapYear()': isLeap,
  'int lengthOfMonth()': (self: Moment) => lengthOfMonth(self.day),
  'int lengthOfYear()': (self: Moment) => lengthOfYear(self.day),
})

/** `toLocalDate` and its like. */
export const conversionMembers = (...types: MomentType[]): Members =>
  membersFor(types, (type) => ({ [`${type} to${type}()`]: (self: Moment) => convertTo(type, self) }))
