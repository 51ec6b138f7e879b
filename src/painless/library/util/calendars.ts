import { JavaError } from '../../../java/java-error.js'
import { civilDateOf, epochDayOf, plusMonths } from '../../../java/time/calendar.js'
import { fieldValue, type DateField } from '../../../java/time/fields.js'
import { SUNDAY_WEEKS } from '../../../java/time/weeks.js'
import { offsetId, zoneOf, type Zone } from '../../../java/time/zone.js'
import { Unimplemented } from '../../failures.js'
import { spend } from '../../runtime/budget.js'
import { compareLongs, longHash } from '../../runtime/long.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import { constants, type ClassDefinition } from '../definition.js'
import { DateTimeFormatter } from '../time/formatters.js'
import { instantOfMillis } from '../time/instant-classes.js'
import { Moment } from '../time/moment.js'
import { DAYS_OF_WEEK, MONTHS } from '../time/named-units.js'
import { UNITS, type Unit } from '../time/units.js'
import { ZoneId } from '../time/zones.js'

const GREGORIAN_START = Date.UTC(1583, 0, 1)

/** `Date` and `Calendar`: an instant that can be changed. The server's own zone is taken to be UTC. */
export class MutableDate extends JavaObject {
  /** Java works out the instant from fields that were set only when it is next needed, in the zone of that time. */
  hasSetFields = false

  constructor(
    public millis: Long,
    readonly className: 'Date' | 'GregorianCalendar' = 'Date',
    public zone: Zone = zoneOf('UTC'),
  ) {
    super()
  }

  /** These classes switch to the Julian calendar before 1583. */
  moment(zone = this.zone): Moment {
    if (this.millis < GREGORIAN_START) throw new Unimplemented('a [Date] or [Calendar] before the year 1583')
    return Moment.zoned(Number(this.millis), 0, zone)
  }

  override equals(other: Value): boolean {
    return other instanceof MutableDate && other.className === this.className && other.millis === this.millis
  }

  override hashCode(): number {
    return longHash(this.millis)
  }

  override compareTo(other: MutableDate): number {
    return compareLongs(this.millis, other.millis)
  }

  override toString(): string {
    if (this.className !== 'Date') throw new Unimplemented('printing a [Calendar]')
    return DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss 'UTC' yyyy").print(this.moment())
  }
}

interface CalendarField {
  readonly names: readonly string[]
  readonly field: DateField
  readonly unit: Unit
  /** Turns the field's value into the calendar's. */
  readonly shown?: (value: number) => number
}

const CALENDAR_FIELDS = new Map<number, CalendarField>([
  [1, { names: ['YEAR'], field: 'year', unit: UNITS.YEARS }],
  [2, { names: ['MONTH'], field: 'month', unit: UNITS.MONTHS, shown: (month) => month - 1 }],
  [3, { names: ['WEEK_OF_YEAR'], field: 'week', unit: UNITS.WEEKS }],
  [4, { names: ['WEEK_OF_MONTH'], field: 'weekOfMonth', unit: UNITS.WEEKS }],
  [5, { names: ['DATE', 'DAY_OF_MONTH'], field: 'dayOfMonth', unit: UNITS.DAYS }],
  [6, { names: ['DAY_OF_YEAR'], field: 'dayOfYear', unit: UNITS.DAYS }],
  [7, { names: ['DAY_OF_WEEK'], field: 'localDayOfWeek', unit: UNITS.DAYS }],
  [9, { names: ['AM_PM'], field: 'amPm', unit: UNITS.HALF_DAYS }],
  [10, { names: ['HOUR'], field: 'hourOfAmPm', unit: UNITS.HOURS }],
  [11, { names: ['HOUR_OF_DAY'], field: 'hour', unit: UNITS.HOURS }],
  [12, { names: ['MINUTE'], field: 'minute', unit: UNITS.MINUTES }],
  [13, { names: ['SECOND'], field: 'second', unit: UNITS.SECONDS }],
  [14, { names: ['MILLISECOND'], field: 'nano', unit: UNITS.MILLIS, shown: (nano) => nano / 1e6 }],
])

function calendarField(code: number): CalendarField {
  const field = CALENDAR_FIELDS.get(code)
  if (!field) throw new Unimplemented(`the field [${code}] of a [Calendar]`)
  return field
}

function get(self: MutableDate, code: number): number {
  const { field, shown = Number } = calendarField(code)
  return shown(fieldValue(self.moment(), field, SUNDAY_WEEKS) ?? 0)
}

function moveTo(self: MutableDate, moment: Moment): void {
  self.millis = moment.epochMillis
  self.hasSetFields = true
  self.moment()
}

function setTimeZone(self: MutableDate, { zone }: ZoneId): void {
  if (self.hasSetFields) throw new Unimplemented('changing the zone of a [Calendar] after setting its fields')
  self.zone = zone
}

/** A calendar is lenient: the 32nd of January is the 1st of February. */
function set(self: MutableDate, code: number, value: number): void {
  const { unit } = calendarField(code)
  const moment = self.moment()
  const local = new Moment('LocalDateTime', { epochDay: moment.day, nanoOfDay: moment.nanos })
  const change = value - get(self, code)
  const lastDay = plusMonths(moment.day, change * unit.size)
  if (unit.measure === 'months' && civilDateOf(lastDay).day !== civilDateOf(moment.day).day) {
    throw new Unimplemented('setting a [Calendar] to a month that lacks its day')
  }
  moveTo(self, unit.add(local, change).placedIn(self.zone))
}

function setDate(self: MutableDate, year: number, month: number, day: number, ...clock: number[]): void {
  const epochDay = plusMonths(epochDayOf(year, 1, 1), month) + day - 1
  moveTo(self, self.moment().withLocal({ epochDay }))
  clock.forEach((value, position) => set(self, 11 + position, value))
}

const calendar = (zone?: ZoneId): MutableDate => new MutableDate(Date.now(), 'GregorianCalendar', zone?.zone)

function calendarAt(...parts: [number, number, number]): MutableDate {
  const self = new MutableDate(0, 'GregorianCalendar')
  setDate(self, ...parts)
  return self
}

/** An unknown name gives GMT, not an error. */
function timeZone(id: string): ZoneId {
  spend(100 + id.length)
  if (/^(?!UTC|GMT|CET|EET|MET|WET)[A-Z]{3}$/.test(id)) throw new Unimplemented(`the time zone [${id}]`)
  const [, sign, hours, minutes = '00'] = /^GMT([+-])(\d\d?):?(\d\d)?$/.exec(id) ?? []
  try {
    const name = sign ? `GMT${offsetId(Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000)}` : id
    return new ZoneId(zoneOf(/^[Z+-]|^UTC?[+-]/.test(id) ? 'GMT' : name), 'TimeZone')
  } catch (error) {
    if (!(error instanceof JavaError)) throw error
    return new ZoneId(zoneOf('GMT'), 'TimeZone')
  }
}

const INTS = [3, 5, 6].map((count) => Array(count).fill('int').join(', '))

export const calendarClasses = (): ClassDefinition[] => [
  {
    name: 'java.util.Date',
    extends: ['Comparable'],
    members: {
      'new()': () => new MutableDate(Date.now()),
      'new(long)': (millis: Long) => new MutableDate(millis),
      'static Date from(Instant)': (instant: Moment) => new MutableDate(instant.epochMillis),
      'boolean after(Date)': (self: MutableDate, other: MutableDate) => self.millis > other.millis,
      'boolean before(Date)': (self: MutableDate, other: MutableDate) => self.millis < other.millis,
      'def clone()': (self: MutableDate) => new MutableDate(self.millis),
      'long getTime()': (self: MutableDate) => self.millis,
      'void setTime(long)': (self: MutableDate, millis: Long) => void (self.millis = millis),
    },
  },
  {
    name: 'java.util.Calendar',
    extends: ['Comparable'],
    members: {
      ...constants('int', {
        ...Object.fromEntries([...CALENDAR_FIELDS].flatMap(([code, { names }]) => names.map((name) => [name, code]))),
        ...Object.fromEntries(MONTHS.map(({ name, ordinal }) => [name, ordinal])),
        ...Object.fromEntries(DAYS_OF_WEEK.map(({ name, ordinal }) => [name, ((ordinal + 1) % 7) + 1])),
        AM: 0,
        PM: 1,
      }),
      ...Object.fromEntries(INTS.map((parameters) => [`void set(${parameters})`, setDate])),
      'static Calendar getInstance()': calendar,
      'static Calendar getInstance(TimeZone)': calendar,
      'void add(int, int)': (self: MutableDate, code: number, amount: number) =>
        void (self.millis = calendarField(code).unit.add(self.moment(), amount).epochMillis),
      'boolean after(Object)': (self: MutableDate, other: Value) =>
        other instanceof MutableDate && self.millis > other.millis,
      'boolean before(Object)': (self: MutableDate, other: Value) =>
        other instanceof MutableDate && self.millis < other.millis,
      'def clone()': (self: MutableDate) => new MutableDate(self.millis, self.className, self.zone),
      'int get(int)': get,
      'void set(int, int)': set,
      'Date getTime()': (self: MutableDate) => new MutableDate(self.millis),
      'long getTimeInMillis()': (self: MutableDate) => self.millis,
      'TimeZone getTimeZone()': (self: MutableDate) => new ZoneId(self.zone, 'TimeZone'),
      'void setTime(Date)': (self: MutableDate, date: MutableDate) => void (self.millis = date.millis),
      'void setTimeInMillis(long)': (self: MutableDate, millis: Long) => void (self.millis = millis),
      'void setTimeZone(TimeZone)': setTimeZone,
      'Instant toInstant()': (self: MutableDate) => instantOfMillis(self.millis),
    },
  },
  {
    name: 'java.util.GregorianCalendar',
    extends: ['Calendar'],
    members: {
      ...Object.fromEntries(INTS.map((parameters) => [`new(${parameters})`, calendarAt])),
      'new()': calendar,
      'new(TimeZone)': calendar,
      'ZonedDateTime toZonedDateTime()': (self: MutableDate) => self.moment(),
    },
  },
  {
    name: 'java.util.TimeZone',
    members: {
      'static TimeZone getDefault()': () => timeZone('UTC'),
      'static TimeZone getTimeZone(String)': timeZone,
      'String getID()': (self: ZoneId) => self.zone.id,
      'int getOffset(long)': (self: ZoneId, millis: Long) => self.zone.offsetAt(Number(millis)),
      'ZoneId toZoneId()': (self: ZoneId) => new ZoneId(self.zone),
    },
  },
]
