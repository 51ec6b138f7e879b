import { daysInMonth, dayOfYear, epochDayOf, floorMod } from '../../../java/time/calendar.js'
import { spend } from '../../runtime/budget.js'
import { remainderOfLongs } from '../../runtime/long.js'
import type { Long, Value } from '../../runtime/object.js'
import type { ClassDefinition, Members } from '../definition.js'
import { enumMembers, enumOf, type JavaEnum } from '../enums.js'
import type { Locale } from '../util/locale.js'
import { FIELDS, type Field } from './fields.js'
import { Moment, dateTimeError } from './moment.js'

export const DAYS_OF_WEEK = enumOf('DayOfWeek', 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY'.split(' '))
export const MONTHS = enumOf(
  'Month',
  'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER'.split(' '),
)

/** The one field that a `DayOfWeek` or a `Month` has. */
export const fieldOf = ({ className }: JavaEnum): Field =>
  className === 'Month' ? FIELDS.MONTH_OF_YEAR : FIELDS.DAY_OF_WEEK

function cycleMembers(values: readonly JavaEnum[], named: 'dayOfWeek' | 'month'): Members {
  const type = values[0].className
  const field = fieldOf(values[0])
  const shifted = (sign: number) => (self: JavaEnum, amount: Long) =>
    values[floorMod(self.ordinal + sign * Number(remainderOfLongs(amount, values.length)), values.length)]
  return {
    ...enumMembers(values),
    [`static ${type} of(int)`]: (value: number) => values[field.check(value) - 1],
    [`static ${type} from(TemporalAccessor)`]: (source: Value) => {
      const found =
        source instanceof Moment && field.suits(source)
          ? values[field.get(source) - 1]
          : values.find((value) => value === source)
      if (!found) throw dateTimeError(`Unable to obtain ${type} from TemporalAccessor`)
      return found
    },
    'int getValue()': (self: JavaEnum) => self.ordinal + 1,
    [`${type} plus(long)`]: shifted(1),
    [`${type} minus(long)`]: shifted(-1),
    'String getDisplayName(TextStyle, Locale)': (self: JavaEnum, { name }: JavaEnum, locale: Locale) => {
      spend(20)
      const style = name.startsWith('FULL') ? 'long' : name.startsWith('SHORT') ? 'short' : 'narrow'
      return locale.dates().names(named, style, name.endsWith('STANDALONE'))[self.ordinal]
    },
  }
}

const yearThatIs = (leap: boolean): number => (leap ? 2000 : 2001)
const monthLength = (self: JavaEnum, leap: boolean): number => daysInMonth(yearThatIs(leap), self.ordinal + 1)

export const namedUnitClasses = (): ClassDefinition[] => [
  {
    name: 'java.time.DayOfWeek',
    extends: ['Enum', 'TemporalAccessor', 'TemporalAdjuster'],
    members: cycleMembers(DAYS_OF_WEEK, 'dayOfWeek'),
  },
  {
    name: 'java.time.Month',
    extends: ['Enum', 'TemporalAccessor', 'TemporalAdjuster'],
    members: {
      ...cycleMembers(MONTHS, 'month'),
      'int firstDayOfYear(boolean)': (self: JavaEnum, leap: boolean) =>
        dayOfYear(epochDayOf(yearThatIs(leap), self.ordinal + 1, 1)),
      'Month firstMonthOfQuarter()': (self: JavaEnum) => MONTHS[self.ordinal - (self.ordinal % 3)],
      'int length(boolean)': monthLength,
      'int maxLength()': (self: JavaEnum) => monthLength(self, true),
      'int minLength()': (self: JavaEnum) => monthLength(self, false),
    },
  },
  {
    name: 'java.time.format.TextStyle',
    extends: ['Enum'],
    members: enumMembers(
      enumOf(
        'TextStyle',
        ['FULL', 'SHORT', 'NARROW'].flatMap((name) => [name, `${name}_STANDALONE`]),
      ),
    ),
  },
]
