import { civilDateOf, plusMonths } from '../../../java/time/calendar.js'
import { zoneOfOffset } from '../../../java/time/zone.js'
import { exactLong } from '../../runtime/long.js'
import type { Long } from '../../runtime/object.js'
import { JavaEnum, displayName } from '../enums.js'
import { NANOS_A_DAY, dateTimeError, notSupported, type Moment } from './moment.js'

type Measure = 'nanos' | 'days' | 'months'

const NANOS_A_MONTH = 2_629_746_000_000_000n

export class Unit extends JavaEnum {
  /** An estimate, for days and longer units. */
  readonly nanos: bigint

  constructor(
    name: string,
    ordinal: number,
    readonly measure: Measure,
    readonly size: number,
  ) {
    super('ChronoUnit', name, ordinal)
    this.nanos = BigInt(size) * { nanos: 1n, days: NANOS_A_DAY, months: NANOS_A_MONTH }[measure]
  }

  suits({ className, epochDay, nanoOfDay }: Moment): boolean {
    if (className === 'Instant') return this.nanos <= NANOS_A_DAY
    if (className === 'Year' || className === 'YearMonth') {
      return this.measure === 'months' && (className === 'YearMonth' || this.size >= 12)
    }
    return (this.measure === 'nanos' ? nanoOfDay : epochDay) !== undefined
  }

  add(moment: Moment, amount: Long): Moment {
    this.require(moment)
    if (this.measure === 'nanos') return moment.plusNanos(BigInt(amount) * this.nanos)
    const count = Number(amount) * this.size
    if (Math.abs(count) > 1e12) throw dateTimeError('The date is out of range')
    return moment.withLocal({ epochDay: this.measure === 'days' ? moment.day + count : plusMonths(moment.day, count) })
  }

  /** Whole units from one moment to another of the same kind. Days and months go by the clocks at the start. */
  between(start: Moment, end: Moment): Long {
    this.require(start)
    if (this.measure === 'nanos') return exactLong((end.epochNanos - start.epochNanos) / this.nanos)
    const local = start.offset === undefined ? end : end.inZone(start.zone ?? zoneOfOffset(start.offset))
    const direction = Math.sign(local.day - start.day)
    const lastDay = local.day - (Math.sign(local.nanos - start.nanos) === -direction ? direction : 0)
    const count = this.measure === 'days' ? lastDay - start.day : monthsBetween(start.day, lastDay)
    return Math.trunc(count / this.size) + 0
  }

  truncate(moment: Moment): Moment {
    if (this.nanos > NANOS_A_DAY) throw notSupported('Unit is too large to be used for truncation')
    return moment.withLocal({ nanoOfDay: moment.nanos - (moment.nanos % Number(this.nanos)) })
  }

  override toString(): string {
    return displayName(this.name)
  }

  private require(moment: Moment): void {
    if (!this.suits(moment)) throw notSupported(`Unsupported unit: ${this.toString()}`)
  }
}

export function monthsBetween(startDay: number, endDay: number): number {
  const [start, end] = [startDay, endDay].map(civilDateOf).map(({ year, month, day }) => (year * 12 + month) * 32 + day)
  return Math.trunc((end - start) / 32) + 0
}

export const UNITS = {
  NANOS: new Unit('NANOS', 0, 'nanos', 1),
  MICROS: new Unit('MICROS', 1, 'nanos', 1e3),
  MILLIS: new Unit('MILLIS', 2, 'nanos', 1e6),
  SECONDS: new Unit('SECONDS', 3, 'nanos', 1e9),
  MINUTES: new Unit('MINUTES', 4, 'nanos', 6e10),
  HOURS: new Unit('HOURS', 5, 'nanos', 3.6e12),
  HALF_DAYS: new Unit('HALF_DAYS', 6, 'nanos', 4.32e13),
  DAYS: new Unit('DAYS', 7, 'days', 1),
  WEEKS: new Unit('WEEKS', 8, 'days', 7),
  MONTHS: new Unit('MONTHS', 9, 'months', 1),
  YEARS: new Unit('YEARS', 10, 'months', 12),
  DECADES: new Unit('DECADES', 11, 'months', 120),
  CENTURIES: new Unit('CENTURIES', 12, 'months', 1200),
  MILLENNIA: new Unit('MILLENNIA', 13, 'months', 12_000),
}

export const QUARTER_YEARS = new Unit('QUARTER_YEARS', 1, 'months', 3)
