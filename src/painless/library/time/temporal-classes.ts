import { civilDateOf, dayOfWeek, epochDayOf, floorMod, plusMonths } from '../../../java/time/calendar.js'
import { ISO_WEEKS, SUNDAY_WEEKS, type WeekRules } from '../../../java/time/weeks.js'
import { Unimplemented } from '../../failures.js'
import { classCast, illegalArgument } from '../../runtime/exceptions.js'
import { Lambda } from '../../runtime/lambda.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import { constants, membersFor, type ClassDefinition, type Members } from '../definition.js'
import { JavaEnum, enumMembers } from '../enums.js'
import type { Locale } from '../util/locale.js'
import { Duration } from './amounts.js'
import { convertTo } from './conversions.js'
import { FIELDS, Field, isoFields, lengthOfMonth, weekFields } from './fields.js'
import { Moment, notSupported } from './moment.js'
import { DAYS_OF_WEEK, fieldOf } from './named-units.js'
import { QUARTER_YEARS, UNITS, type Unit } from './units.js'

type Accessor = Moment | JavaEnum

function read(self: Accessor, field: Field, how: 'get' | 'getInt'): number {
  if (self instanceof Moment) return field[how](self)
  if (fieldOf(self) !== field) throw notSupported(`Unsupported field: ${field.toString()}`)
  return self.ordinal + 1
}

/** `moment.with(adjuster)`. A date, a time, a month and a day of the week are adjusters too. */
export function adjust(moment: Moment, adjuster: Accessor | Lambda): Moment {
  if (adjuster instanceof JavaEnum) return fieldOf(adjuster).set(moment, adjuster.ordinal + 1)
  if (adjuster instanceof Lambda) {
    const adjusted = adjuster.call(moment)
    if (adjusted instanceof Moment && adjusted.className === moment.className) return adjusted
    throw classCast(`The adjuster gave no ${moment.className}`)
  }
  const { className, epochDay, nanoOfDay } = adjuster
  if (className === moment.className) return adjuster
  if (className === 'Instant' && moment.zone) return adjuster.inZone(moment.zone)
  if (adjuster.offset !== undefined) throw new Unimplemented(`adjusting a [${moment.className}] with a [${className}]`)
  if (className === 'Year' || className === 'YearMonth') {
    const field = className === 'Year' ? FIELDS.YEAR : FIELDS.PROLEPTIC_MONTH
    return field.set(moment, field.get(adjuster))
  }
  if (epochDay !== undefined) FIELDS.EPOCH_DAY.get(moment)
  if (nanoOfDay !== undefined) FIELDS.NANO_OF_DAY.get(moment)
  return moment.withLocal({ epochDay, nanoOfDay })
}

const dateAdjuster = (move: (day: number) => number): Lambda =>
  new Lambda('TemporalAdjuster', (value) => {
    const moment = value as Moment
    return moment.withLocal({ epochDay: move(FIELDS.EPOCH_DAY.get(moment)) })
  })

const monthStart = (day: number): number => day - civilDateOf(day).day + 1
const monthEnd = (day: number): number => monthStart(day) + lengthOfMonth(day) - 1
const yearStart = (day: number, ahead = 0): number => epochDayOf(civilDateOf(day).year + ahead, 1, 1)
const onOrAfter = (day: number, { ordinal }: JavaEnum): number => day + floorMod(ordinal + 1 - dayOfWeek(day), 7)
const onOrBefore = (day: number, weekday: JavaEnum): number => onOrAfter(day - 6, weekday)

function inMonth(day: number, ordinal: number, weekday: JavaEnum): number {
  return ordinal >= 0
    ? onOrAfter(monthStart(day), weekday) + (ordinal - 1) * 7
    : onOrBefore(monthEnd(day), weekday) + (ordinal + 1) * 7
}

const DATE_MOVES: Readonly<Record<string, (day: number) => number>> = {
  firstDayOfMonth: monthStart,
  firstDayOfNextMonth: (day) => plusMonths(monthStart(day), 1),
  firstDayOfNextYear: (day) => yearStart(day, 1),
  firstDayOfYear: yearStart,
  lastDayOfMonth: monthEnd,
  lastDayOfYear: (day) => yearStart(day, 1) - 1,
}

const WEEKDAY_MOVES: Readonly<Record<string, (day: number, weekday: JavaEnum) => number>> = {
  firstInMonth: (day, weekday) => inMonth(day, 1, weekday),
  lastInMonth: (day, weekday) => inMonth(day, -1, weekday),
  next: (day, weekday) => onOrAfter(day + 1, weekday),
  nextOrSame: onOrAfter,
  previous: (day, weekday) => onOrBefore(day - 1, weekday),
  previousOrSame: onOrBefore,
}

const adjusterMembers = (): Members => ({
  ...membersFor(Object.entries(DATE_MOVES), ([name, move]) => ({
    [`static TemporalAdjuster ${name}()`]: () => dateAdjuster(move),
  })),
  ...membersFor(Object.entries(WEEKDAY_MOVES), ([name, move]) => ({
    [`static TemporalAdjuster ${name}(DayOfWeek)`]: (weekday: JavaEnum) => dateAdjuster((day) => move(day, weekday)),
  })),
  'static TemporalAdjuster dayOfWeekInMonth(int, DayOfWeek)': (ordinal: number, weekday: JavaEnum) =>
    dateAdjuster((day) => inMonth(day, ordinal, weekday)),
})

class WeekFields extends JavaObject {
  readonly className = 'WeekFields'

  constructor(readonly rules: WeekRules) {
    super()
    if (rules.minimalDays < 1 || rules.minimalDays > 7) throw illegalArgument('Minimal number of days is invalid')
  }
}

const weekFieldMembers = (): Members => ({
  ...constants('WeekFields', { ISO: new WeekFields(ISO_WEEKS), SUNDAY_START: new WeekFields(SUNDAY_WEEKS) }),
  ...membersFor(Object.keys(weekFields(ISO_WEEKS)), (name) => ({
    [`TemporalField ${name}()`]: (self: WeekFields) => weekFields(self.rules)[name],
  })),
  'static WeekFields of(Locale)': (locale: Locale) => new WeekFields(locale.dates().weeks),
  'static WeekFields of(DayOfWeek, int)': (first: JavaEnum, minimalDays: number) =>
    new WeekFields({ firstDay: first.ordinal + 1, minimalDays }),
  'DayOfWeek getFirstDayOfWeek()': (self: WeekFields) => DAYS_OF_WEEK[self.rules.firstDay - 1],
  'int getMinimalDaysInFirstWeek()': (self: WeekFields) => self.rules.minimalDays,
})

export const between = (unit: Unit, start: Moment, end: Value): Long =>
  unit.between(start, convertTo(start.className, end))

const temporal = (name: string, rest: Omit<ClassDefinition, 'name'>): ClassDefinition => ({
  name: `java.time.temporal.${name}`,
  ...rest,
})

export const temporalClasses = (): ClassDefinition[] => [
  temporal('TemporalAccessor', {
    members: {
      'int get(TemporalField)': (self: Accessor, field: Field) => read(self, field, 'getInt'),
      'long getLong(TemporalField)': (self: Accessor, field: Field) => read(self, field, 'get'),
      'boolean isSupported(TemporalField?)': (self: Accessor, field: Value) =>
        field instanceof Field && (self instanceof Moment ? field.suits(self) : fieldOf(self) === field),
      'def query(TemporalQuery)': (self: Accessor, query: Lambda) => query.call(self),
    },
  }),
  temporal('TemporalQuery', { functional: 'def queryFrom(TemporalAccessor)' }),
  temporal('TemporalAdjuster', {
    functional: 'Temporal adjustInto(Temporal)',
    members: { 'Temporal adjustInto(Temporal)': (self: Lambda, moment: Moment) => adjust(moment, self) },
  }),
  temporal('TemporalAdjusters', { members: adjusterMembers() }),
  temporal('TemporalField', {
    members: {
      'long getFrom(TemporalAccessor)': (self: Field, source: Accessor) => read(source, self, 'get'),
      'boolean isDateBased()': (self: Field) => self.rule.unit.measure !== 'nanos',
      'boolean isTimeBased()': (self: Field) => self.rule.unit.measure === 'nanos' && !self.name.endsWith('_SECONDS'),
    },
  }),
  temporal('TemporalUnit', {
    members: {
      'Temporal addTo(Temporal, long)': (self: Unit, moment: Moment, amount: Long) => self.add(moment, amount),
      'long between(Temporal, Temporal)': between,
      'Duration getDuration()': (self: Unit) => new Duration(self.nanos),
      'boolean isDateBased()': (self: Unit) => self.measure !== 'nanos',
      'boolean isDurationEstimated()': (self: Unit) => self.measure !== 'nanos',
      'boolean isSupportedBy(Temporal)': (self: Unit, moment: Moment) => self.suits(moment),
      'boolean isTimeBased()': (self: Unit) => self.measure === 'nanos',
    },
  }),
  temporal('ChronoField', { extends: ['TemporalField', 'Enum'], members: enumMembers(Object.values(FIELDS)) }),
  temporal('ChronoUnit', { extends: ['TemporalUnit', 'Enum'], members: enumMembers(Object.values(UNITS)) }),
  temporal('IsoFields', {
    members: { ...constants('TemporalField', isoFields()), ...constants('TemporalUnit', { QUARTER_YEARS }) },
  }),
  temporal('WeekFields', { members: weekFieldMembers() }),
]
