import { UTC, parseOffsetId, zoneOf, zoneOfOffset, type Zone } from '../../../java/time/zone.js'
import { HOUR, MINUTE, SECOND } from '../../../java/time/calendar.js'
import { spend } from '../../runtime/budget.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { hashOf } from '../../runtime/values.js'
import { constants, type ClassDefinition } from '../definition.js'
import { Moment, dateTimeError } from './moment.js'

export class ZoneId extends JavaObject {
  readonly className: string

  constructor(
    readonly zone: Zone,
    className?: 'ZoneRules' | 'TimeZone',
  ) {
    super()
    this.className = className ?? (zone.isOffset ? 'ZoneOffset' : 'ZoneId')
  }

  static ofOffset(offset: number): ZoneId {
    return new ZoneId(zoneOfOffset(offset))
  }

  /** Milliseconds east of UTC, for a `ZoneOffset`. */
  get offset(): number {
    return this.zone.fixedOffset ?? 0
  }

  override equals(other: Value): boolean {
    return other instanceof ZoneId && other.zone.id === this.zone.id
  }

  override hashCode(): number {
    return this.zone.isOffset ? this.offset / SECOND : hashOf(this.zone.id)
  }

  override toString(): string {
    return this.className === 'ZoneRules' || this.className === 'TimeZone' ? super.toString() : this.zone.id
  }
}

function ofParts(hours: number, minutes = 0, seconds = 0): ZoneId {
  const parts = [hours, minutes, seconds]
  if (Math.max(Math.abs(minutes), Math.abs(seconds)) > 59 || (Math.min(...parts) < 0 && Math.max(...parts) > 0)) {
    throw dateTimeError('Zone offset minutes and seconds must be in range, and have the sign of the hours')
  }
  return ZoneId.ofOffset(hours * HOUR + minutes * MINUTE + seconds * SECOND)
}

function offsetOf(moment: Value): ZoneId {
  if (moment instanceof Moment && moment.offset !== undefined && moment.className !== 'Instant') {
    return ZoneId.ofOffset(moment.offset)
  }
  throw dateTimeError('Unable to obtain a zone from TemporalAccessor')
}

export const zoneClasses = (): ClassDefinition[] => [
  {
    name: 'java.time.ZoneId',
    members: {
      'static ZoneId of(String)': (id: string) => {
        spend(20 + id.length)
        return new ZoneId(zoneOf(id))
      },
      'static ZoneId from(TemporalAccessor)': (moment: Value) =>
        moment instanceof Moment && moment.zone ? new ZoneId(moment.zone) : offsetOf(moment),
      'static ZoneId systemDefault()': () => new ZoneId(zoneOf('UTC')),
      'String getId()': (self: ZoneId) => self.zone.id,
      'ZoneRules getRules()': (self: ZoneId) => new ZoneId(self.zone, 'ZoneRules'),
      'ZoneId normalized()': (self: ZoneId) =>
        self.zone.fixedOffset === undefined ? self : ZoneId.ofOffset(self.offset),
    },
  },
  {
    name: 'java.time.ZoneOffset',
    extends: ['ZoneId'],
    members: {
      ...constants('ZoneOffset', { UTC: new ZoneId(UTC), MAX: ofParts(18), MIN: ofParts(-18) }),
      'static ZoneOffset from(TemporalAccessor)': offsetOf,
      'static ZoneOffset of(String)': (id: string) => ZoneId.ofOffset(parseOffsetId(id)),
      'static ZoneOffset ofHours(int)': ofParts,
      'static ZoneOffset ofHoursMinutes(int, int)': ofParts,
      'static ZoneOffset ofHoursMinutesSeconds(int, int, int)': ofParts,
      'static ZoneOffset ofTotalSeconds(int)': (seconds: number) => ZoneId.ofOffset(seconds * SECOND),
      'int getTotalSeconds()': (self: ZoneId) => self.offset / SECOND,
    },
  },
  {
    name: 'java.time.zone.ZoneRules',
    members: {
      'ZoneOffset getOffset(Instant)': (self: ZoneId, at: Moment) =>
        ZoneId.ofOffset(self.zone.offsetAt(Number(at.epochMillis))),
      'boolean isFixedOffset()': (self: ZoneId) => self.zone.fixedOffset !== undefined,
    },
  },
]
