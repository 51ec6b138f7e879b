import { DAY } from '../../../java/time/calendar.js'
import { zoneOfOffset } from '../../../java/time/zone.js'
import type { Long, Value } from '../../runtime/object.js'
import { constants, type ClassDefinition, type Members } from '../definition.js'
import { asInstant, convertTo } from './conversions.js'
import { DateTimeFormatter } from './formatters.js'
import { atOffset, dateTimeOf, joined } from './local-classes.js'
import {
  DATE_UNITS,
  TIME_UNITS,
  arithmeticMembers,
  commonMembers,
  conversionMembers,
  dateMembers,
  timeMembers,
  weekdayOf,
} from './moment-members.js'
import { Moment, NANOS_A_MILLI, NANOS_A_SECOND } from './moment.js'
import { between } from './temporal-classes.js'
import { UNITS, type Unit } from './units.js'
import { ZoneId } from './zones.js'

export const instantOfMillis = (millis: Long): Moment => Moment.instant(BigInt(millis) * NANOS_A_MILLI)

const ofEpochSecond = (seconds: Long, nanos: Long = 0): Moment =>
  Moment.instant(BigInt(seconds) * NANOS_A_SECOND + BigInt(nanos))
const inZone = (moment: Moment, { zone }: ZoneId): Moment => moment.inZone(zone)
const placedIn = (moment: Moment, { zone }: ZoneId): Moment => moment.placedIn(zone, moment.offset)
const withOffsetIn = (moment: Moment, zone: ZoneId): Moment => convertTo('OffsetDateTime', inZone(moment, zone))

const instant = (): Members => ({
  ...commonMembers('Instant', [UNITS.SECONDS, UNITS.MILLIS, UNITS.NANOS], () =>
    DateTimeFormatter.standard('ISO_INSTANT'),
  ),
  ...constants('Instant', { EPOCH: Moment.instant(0n) }),
  'static Instant ofEpochMilli(long)': instantOfMillis,
  'static Instant ofEpochSecond(long)': ofEpochSecond,
  'static Instant ofEpochSecond(long, long)': ofEpochSecond,
  'OffsetDateTime atOffset(ZoneOffset)': withOffsetIn,
  'ZonedDateTime atZone(ZoneId)': inZone,
  'long getEpochSecond()': (self: Moment) => self.epochSeconds,
  'int getNano()': (self: Moment) => self.nanos % 1e9,
  'long toEpochMilli()': (self: Moment) => self.epochMillis,
  'Instant truncatedTo(TemporalUnit)': (self: Moment, unit: Unit) => unit.truncate(self),
})

type DateTimeParts = Parameters<typeof dateTimeOf>

/** What `ZonedDateTime` and `OffsetDateTime` share. `place` gives a local date and time its zone or offset. */
function placedMembers(type: 'ZonedDateTime' | 'OffsetDateTime', standard: string, place: typeof atOffset): Members {
  const where = type === 'ZonedDateTime' ? 'ZoneId' : 'ZoneOffset'
  return {
    ...commonMembers(type, [...DATE_UNITS, ...TIME_UNITS], () => DateTimeFormatter.standard(standard)),
    ...dateMembers(type),
    ...timeMembers(type),
    ...conversionMembers('LocalDate', 'LocalTime', 'LocalDateTime'),
    [`static ${type} of(LocalDateTime, ${where})`]: place,
    [`static ${type} of(LocalDate, LocalTime, ${where})`]: (date: Moment, time: Moment, zone: ZoneId) =>
      place(joined(date, time), zone),
    [`static ${type} of(int, int, int, int, int, int, int, ${where})`]: (...parts: Value[]) =>
      place(dateTimeOf(...(parts.slice(0, 7) as DateTimeParts)), parts[7] as ZoneId),
    'ZoneOffset getOffset()': (self: Moment) => ZoneId.ofOffset(self.offset ?? 0),
    'long toEpochSecond()': (self: Moment) => self.epochSeconds,
    'Instant toInstant()': asInstant,
  }
}

const zoneOf = (self: Moment): ZoneId => new ZoneId(self.zone ?? zoneOfOffset(self.offset ?? 0))

function atOverlap(self: Moment, pick: 0 | -1): Moment {
  const { zone } = zoneOf(self)
  return self.placedIn(zone, zone.validOffsets(self.day * DAY + Math.floor(self.nanos / 1e6)).at(pick))
}

const zonedDateTime = (): Members => ({
  ...placedMembers('ZonedDateTime', 'ISO_ZONED_DATE_TIME', placedIn),
  ...conversionMembers('OffsetDateTime'),
  'static ZonedDateTime ofInstant(Instant, ZoneId)': inZone,
  'static ZonedDateTime ofInstant(LocalDateTime, ZoneOffset, ZoneId)': (local: Moment, offset: ZoneId, zone: ZoneId) =>
    inZone(atOffset(local, offset), zone),
  'static ZonedDateTime ofLocal(LocalDateTime, ZoneId, ZoneOffset?)': (
    local: Moment,
    { zone }: ZoneId,
    preferred: ZoneId | null,
  ) => local.placedIn(zone, preferred?.offset),
  'DayOfWeek getDayOfWeekEnum()': weekdayOf,
  'ZoneId getZone()': zoneOf,
  'ZonedDateTime withEarlierOffsetAtOverlap()': (self: Moment) => atOverlap(self, 0),
  'ZonedDateTime withLaterOffsetAtOverlap()': (self: Moment) => atOverlap(self, -1),
  'ZonedDateTime withFixedOffsetZone()': (self: Moment) => self.inZone(zoneOfOffset(self.offset ?? 0)),
  'ZonedDateTime withZoneSameInstant(ZoneId)': inZone,
  'ZonedDateTime withZoneSameLocal(ZoneId)': placedIn,
})

const offsetDateTime = (): Members => ({
  ...placedMembers('OffsetDateTime', 'ISO_OFFSET_DATE_TIME', atOffset),
  ...conversionMembers('ZonedDateTime'),
  'static OffsetDateTime ofInstant(Instant, ZoneId)': withOffsetIn,
  'ZonedDateTime atZoneSameInstant(ZoneId)': inZone,
  'ZonedDateTime atZoneSimilarLocal(ZoneId)': placedIn,
  'OffsetDateTime withOffsetSameInstant(ZoneOffset)': withOffsetIn,
  'OffsetDateTime withOffsetSameLocal(ZoneOffset)': atOffset,
})

export const instantClasses = (): ClassDefinition[] => [
  {
    name: 'java.time.temporal.Temporal',
    extends: ['TemporalAccessor'],
    members: {
      ...arithmeticMembers('Temporal', []),
      'long until(Temporal, TemporalUnit)': (self: Moment, end: Moment, unit: Unit) => between(unit, self, end),
    },
  },
  { name: 'java.time.Instant', extends: ['Temporal', 'TemporalAdjuster', 'Comparable'], members: instant() },
  { name: 'java.time.ZonedDateTime', extends: ['Temporal', 'Comparable'], members: zonedDateTime() },
  {
    name: 'java.time.OffsetDateTime',
    extends: ['Temporal', 'TemporalAdjuster', 'Comparable'],
    members: offsetDateTime(),
  },
]
