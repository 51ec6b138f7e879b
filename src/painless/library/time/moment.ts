import { DAY, civilDateOf } from '../../../java/time/calendar.js'
import { checkField, zonedTemporal, type Temporal } from '../../../java/time/fields.js'
import { UTC, offsetId, type Zone } from '../../../java/time/zone.js'
import { Unimplemented } from '../../failures.js'
import { spend } from '../../runtime/budget.js'
import { javaError, type Thrown } from '../../runtime/exceptions.js'
import { compareLongs, exactLong, longHash } from '../../runtime/long.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import { compareStrings, hashOf } from '../../runtime/values.js'

export type MomentType =
  | 'Instant'
  | 'LocalDate'
  | 'LocalDateTime'
  | 'LocalTime'
  | 'OffsetDateTime'
  | 'Year'
  | 'YearMonth'
  | 'ZonedDateTime'
  /** What a formatter has parsed: it has whichever parts the text gave. */
  | 'TemporalAccessor'

export const NANOS_A_MILLI = 1_000_000n
export const NANOS_A_SECOND = 1_000_000_000n
export const NANOS_A_DAY = 86_400n * NANOS_A_SECOND

export const dateTimeError = (message: string): Thrown => javaError('DateTimeException', message)
export const notSupported = (what: string): Thrown => javaError('UnsupportedTemporalTypeException', what)

export function floorDivide(dividend: bigint, divisor: bigint): [quotient: bigint, rest: bigint] {
  const rest = ((dividend % divisor) + divisor) % divisor
  return [(dividend - rest) / divisor, rest]
}

/** Any of java.time's dates and times. An `Instant` is held as its time in UTC, a `Year` or `YearMonth` as its first day. */
export class Moment extends JavaObject implements Temporal {
  readonly epochDay: number | undefined
  readonly nanoOfDay: number | undefined
  readonly offset: number | undefined
  readonly zone: Zone | undefined

  constructor(
    readonly className: MomentType,
    { epochDay, nanoOfDay, offset, zone }: Temporal,
  ) {
    super()
    spend(4)
    if (epochDay !== undefined && Math.abs(epochDay) > 3e11) checkField('year', civilDateOf(epochDay).year)
    this.epochDay = epochDay
    this.nanoOfDay = nanoOfDay
    this.offset = offset
    this.zone = zone
  }

  static zoned(millis: number, nanos = 0, zone = UTC): Moment {
    return new Moment('ZonedDateTime', zonedTemporal(millis, nanos, zone))
  }

  static instant(epochNanos: bigint): Moment {
    return new Moment('Instant', { ...splitNanos(epochNanos), offset: 0 })
  }

  /** Only for a moment that has a date. */
  get day(): number {
    return this.epochDay ?? 0
  }

  get nanos(): number {
    return this.nanoOfDay ?? 0
  }

  get localNanos(): bigint {
    return BigInt(this.day) * NANOS_A_DAY + BigInt(this.nanos)
  }

  /** For a moment with no offset, as if it were in UTC. */
  get epochNanos(): bigint {
    return this.localNanos - BigInt(this.offset ?? 0) * NANOS_A_MILLI
  }

  get epochMillis(): Long {
    const millis = this.day * DAY + Math.floor(this.nanos / 1e6) - (this.offset ?? 0)
    return Number.isSafeInteger(millis) ? millis : exactLong(floorDivide(this.epochNanos, NANOS_A_MILLI)[0])
  }

  get epochSeconds(): number {
    return this.day * 86_400 + Math.floor(this.nanos / 1e9) - (this.offset ?? 0) / 1000
  }

  /** The same instant on the clocks of a zone. */
  inZone(zone: Zone): Moment {
    const offset = zone.offsetAt(Number(this.epochMillis))
    const nanos = this.nanos + (offset - (this.offset ?? 0)) * 1e6
    const days = Math.floor(nanos / (DAY * 1e6))
    return new Moment('ZonedDateTime', { epochDay: this.day + days, nanoOfDay: nanos - days * DAY * 1e6, offset, zone })
  }

  /** The same clock time in a zone. A gap moves it on; in an overlap `preferred` picks the offset. */
  placedIn(zone: Zone, preferred?: number): Moment {
    const local = this.day * DAY + Math.floor(this.nanos / 1e6)
    const offset = zone.fixedOffset ?? local - zone.toInstant(local, preferred)
    return new Moment('OffsetDateTime', { epochDay: this.day, nanoOfDay: this.nanos, offset }).inZone(zone)
  }

  /** The same kind of moment at another date or time of day. */
  withLocal({ epochDay = this.epochDay, nanoOfDay = this.nanoOfDay }: Temporal): Moment {
    const { className, offset, zone } = this
    const moved = new Moment(className, {
      epochDay: this.epochDay === undefined ? undefined : epochDay,
      nanoOfDay,
      offset,
    })
    return zone ? moved.placedIn(zone, offset) : moved
  }

  /** Moves along the time line, whatever the clocks do. */
  plusNanos(nanos: bigint): Moment {
    const { className, offset, zone } = this
    const { epochDay, nanoOfDay } = splitNanos(this.localNanos + nanos)
    const moved = new Moment(className, {
      epochDay: this.epochDay === undefined ? undefined : epochDay,
      nanoOfDay,
      offset,
    })
    return zone ? moved.inZone(zone) : moved
  }

  compareInstant(other: Moment): number {
    return Math.sign(this.epochSeconds - other.epochSeconds || (this.nanos % 1e9) - (other.nanos % 1e9))
  }

  /** Java's `compareTo` gives differences of years, months and days, not just their sign. */
  override compareTo(other: Moment): number {
    if (this.offset !== undefined) {
      const tie =
        compareLongs(this.offset, other.offset ?? 0) || compareStrings(this.zone?.id ?? '', other.zone?.id ?? '')
      const nanos =
        this.className === 'OffsetDateTime' || this.epochSeconds !== other.epochSeconds
          ? 0
          : (this.nanos % 1e9) - (other.nanos % 1e9)
      return nanos || this.compareInstant(other) || tie
    }
    const [left, right] = [civilDateOf(this.day), civilDateOf(other.day)]
    return (
      left.year - right.year || left.month - right.month || left.day - right.day || Math.sign(this.nanos - other.nanos)
    )
  }

  override equals(other: Value): boolean {
    return other instanceof Moment && other.className === this.className && this.compareTo(other) === 0
  }

  override hashCode(): number {
    return hashMoment(this)
  }

  override toString(): string {
    spend(20)
    return momentText(this)
  }
}

function splitNanos(nanos: bigint): { epochDay: number; nanoOfDay: number } {
  const [epochDay, nanoOfDay] = floorDivide(nanos, NANOS_A_DAY).map(Number)
  return { epochDay, nanoOfDay }
}

/** As Java's, since dates are common as the keys of a `HashMap`, whose order shows. */
function hashMoment(moment: Moment): number {
  const { className, epochDay, nanos, offset = 0, zone } = moment
  const { year, month, day } = civilDateOf(moment.day)
  if (className === 'Instant') return (longHash(moment.epochSeconds) + Math.imul(51, nanos % 1e9)) | 0
  if (className === 'Year' || className === 'YearMonth') return className === 'Year' ? year : year ^ (month << 27)
  const date = epochDay === undefined ? 0 : (year & 0xfffff800) ^ ((year << 11) + (month << 6) + day)
  const zoneHash = !zone ? 0 : zone.isOffset ? offset / 1000 : hashOf(zone.id)
  return date ^ longHash(nanos) ^ (offset / 1000) ^ ((zoneHash << 3) | (zoneHash >>> 29))
}

const padded = (value: number, width = 2): string => String(value).padStart(width, '0')

/** Seconds are left out where they are zero, except from an `Instant`. */
function momentText({ className, epochDay, nanoOfDay, offset, zone }: Moment): string {
  if (className === 'TemporalAccessor') throw new Unimplemented('printing what a formatter has parsed')
  const { year, month, day } = civilDateOf(epochDay ?? 0)
  if (className === 'Year') return String(year)
  const yearMonth = `${year < 0 ? '-' : year > 9999 && className !== 'YearMonth' ? '+' : ''}${padded(Math.abs(year), 4)}-${padded(month)}`
  if (className === 'YearMonth') return yearMonth
  const date = epochDay === undefined ? [] : [`${yearMonth}-${padded(day)}`]
  const time = nanoOfDay === undefined ? [] : [timeText(nanoOfDay, className === 'Instant')]
  const place = (offset === undefined ? '' : offsetId(offset)) + (zone && !zone.isOffset ? `[${zone.id}]` : '')
  return [...date, ...time].join('T') + place
}

function timeText(nanoOfDay: number, withSeconds: boolean): string {
  const seconds = Math.floor(nanoOfDay / 1e9)
  const minutes = `${padded(Math.floor(seconds / 3600))}:${padded(Math.floor(seconds / 60) % 60)}`
  const fraction = padded(nanoOfDay % 1e9, 9).replace(/(000)+$/, '')
  return withSeconds || nanoOfDay % 6e10 > 0
    ? `${minutes}:${padded(seconds % 60)}${fraction && `.${fraction}`}`
    : minutes
}
