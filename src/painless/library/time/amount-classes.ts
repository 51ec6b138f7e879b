import { arithmeticError } from '../../runtime/exceptions.js'
import { exactLong } from '../../runtime/long.js'
import type { Long, Value } from '../../runtime/object.js'
import { toText } from '../../runtime/values.js'
import { constants, membersFor, type ClassDefinition } from '../definition.js'
import { Duration, Period, type Amount } from './amounts.js'
import { convertTo } from './conversions.js'
import { NANOS_A_SECOND, dateTimeError, notSupported, type Moment } from './moment.js'
import { UNITS, type Unit } from './units.js'

export const SIGNS = [
  ['plus', 1],
  ['minus', -1],
] as const

const DURATION_UNITS = [UNITS.DAYS, UNITS.HOURS, UNITS.MINUTES, UNITS.SECONDS, UNITS.MILLIS, UNITS.NANOS]

function durationBetween(start: Moment, end: Value): Duration {
  if (!UNITS.SECONDS.suits(start)) throw notSupported('Unsupported unit: Seconds')
  return new Duration(convertTo(start.className, end).epochNanos - start.epochNanos)
}

const durationClass = (): ClassDefinition => ({
  name: 'java.time.Duration',
  extends: ['TemporalAmount', 'Comparable'],
  members: {
    ...constants('Duration', { ZERO: new Duration(0n) }),
    ...membersFor(DURATION_UNITS, (unit) => ({
      [`static Duration of${unit}(long)`]: (amount: Long) => Duration.of(amount, unit),
      ...(unit !== UNITS.SECONDS && { [`long to${unit}()`]: (self: Duration) => exactLong(self.nanos / unit.nanos) }),
    })),
    ...membersFor(SIGNS, ([verb, sign]) => {
      const add = (self: Duration, other: Duration): Duration => new Duration(self.nanos + BigInt(sign) * other.nanos)
      return {
        [`Duration ${verb}(Duration)`]: add,
        [`Duration ${verb}(long, TemporalUnit)`]: (self: Duration, amount: Long, unit: Unit) =>
          add(self, Duration.of(amount, unit)),
        ...membersFor(DURATION_UNITS, (unit) => ({
          [`Duration ${verb}${unit}(long)`]: (self: Duration, amount: Long) => add(self, Duration.of(amount, unit)),
        })),
      }
    }),
    'static Duration between(Temporal, Temporal)': durationBetween,
    'static Duration of(long, TemporalUnit)': Duration.of,
    'static Duration ofSeconds(long, long)': (seconds: Long, nanos: Long) =>
      new Duration(BigInt(seconds) * NANOS_A_SECOND + BigInt(nanos)),
    'static Duration parse(CharSequence)': (text: Value) => Duration.parse(toText(text)),
    'Duration abs()': (self: Duration) => (self.nanos < 0n ? new Duration(-self.nanos) : self),
    'Duration negated()': (self: Duration) => new Duration(-self.nanos),
    'Duration multipliedBy(long)': (self: Duration, factor: Long) => new Duration(self.nanos * BigInt(factor)),
    'Duration dividedBy(long)': (self: Duration, divisor: Long) => {
      if (divisor === 0) throw arithmeticError('Cannot divide by zero')
      return new Duration(self.nanos / BigInt(divisor))
    },
    'int compareTo(Duration)': (self: Duration, other: Duration) => self.compareTo(other),
    'int getNano()': (self: Duration) => self.nano,
    'long getSeconds()': (self: Duration) => self.seconds,
    'boolean isNegative()': (self: Duration) => self.nanos < 0n,
    'boolean isZero()': (self: Duration) => self.nanos === 0n,
  },
})

function asPeriod(amount: Amount): Period {
  if (amount instanceof Period) return amount
  throw dateTimeError('Unit must be Years, Months or Days, but was Seconds')
}

const PERIOD_PARTS = [
  ['Years', 'years'],
  ['Months', 'months'],
  ['Days', 'days'],
] as const

function withPart(period: Period, part: 'years' | 'months' | 'days', value: number): Period {
  const [years, months, days] = PERIOD_PARTS.map(([, name]) => (name === part ? value : period[name]))
  return new Period(years, months, days)
}

const periodClass = (): ClassDefinition => ({
  name: 'java.time.Period',
  extends: ['TemporalAmount'],
  members: {
    ...constants('Period', { ZERO: new Period(0, 0, 0) }),
    ...membersFor(PERIOD_PARTS, ([word, part]) => ({
      [`static Period of${word}(int)`]: (value: number) => withPart(new Period(0, 0, 0), part, value),
      [`int get${word}()`]: (self: Period) => self[part],
      [`Period with${word}(int)`]: (self: Period, value: number) => withPart(self, part, value),
      ...membersFor(SIGNS, ([verb, sign]) => ({
        [`Period ${verb}${word}(long)`]: (self: Period, amount: Long) =>
          withPart(self, part, self[part] + sign * Number(amount)),
      })),
    })),
    ...membersFor(SIGNS, ([verb, sign]) => ({
      [`Period ${verb}(TemporalAmount)`]: (self: Period, other: Amount) => self.plus(asPeriod(other).times(sign)),
    })),
    'static Period between(LocalDate, LocalDate)': Period.between,
    'static Period of(int, int, int)': (years: number, months: number, days: number) => new Period(years, months, days),
    'static Period ofWeeks(int)': (weeks: number) => new Period(0, 0, weeks * 7),
    'static Period parse(CharSequence)': (text: Value) => Period.parse(toText(text)),
    'boolean isNegative()': (self: Period) => Math.min(self.years, self.months, self.days) < 0,
    'boolean isZero()': (self: Period) => !self.years && !self.months && !self.days,
    'Period multipliedBy(int)': (self: Period, factor: number) => self.times(factor),
    'Period negated()': (self: Period) => self.times(-1),
    'Period normalized()': (self: Period) => Period.ofMonths(self.totalMonths, self.days),
    'long toTotalMonths()': (self: Period) => self.totalMonths,
  },
})

export const amountClasses = (): ClassDefinition[] => [
  {
    name: 'java.time.temporal.TemporalAmount',
    members: {
      'Temporal addTo(Temporal)': (self: Amount, moment: Moment) => self.addTo(moment, 1),
      'Temporal subtractFrom(Temporal)': (self: Amount, moment: Moment) => self.addTo(moment, -1),
    },
  },
  durationClass(),
  periodClass(),
]
