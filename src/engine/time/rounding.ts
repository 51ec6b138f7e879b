import { DAY, floorMod } from '../../java/time/calendar.js'
import type { Zone } from '../../java/time/zone.js'
import { illegalArgument, unsupported } from '../errors.js'
import { firstDayOf, plusUnits, type CalendarUnit } from './calendar-units.js'

/** A calendar unit, or a fixed number of milliseconds. */
export type DateInterval = CalendarUnit | number

const MAX_CLOCK_CHANGES = 5000

/** Cuts time into buckets that start when the clocks of a zone show a round time, all moved by an offset. */
export class Rounding {
  /** About the length of a bucket. */
  readonly length: number
  /** The unit, if its buckets start at midnight. */
  private readonly wholeDays: CalendarUnit | undefined

  constructor(
    readonly interval: DateInterval,
    private readonly zone: Zone,
    readonly offset = 0,
  ) {
    this.length = typeof interval === 'number' ? interval : interval.millis
    this.wholeDays = typeof interval !== 'number' && interval.millis >= DAY ? interval : undefined
  }

  /** The start of the bucket that holds an instant. */
  round(instant: number): number {
    if (!(Math.abs(instant - this.offset) <= Number.MAX_SAFE_INTEGER)) {
      throw unsupported(`buckets for a date 2^53 ms or more from 1970, as [${instant}] is`)
    }
    return this.start(instant - this.offset) + this.offset
  }

  /** The start of the bucket after the one that starts at `key`. */
  next(key: number): number {
    return this.following(key - this.offset) + this.offset
  }

  /**
   * A later instant, before which `round` gives nothing new. That may be sooner than `next`: where clocks go back across
   * midnight, the hour after the change belongs to the day before.
   */
  steadyUntil(instant: number): number {
    const time = instant - this.offset
    const edge = this.edgeOnThisClock(time)
    return (this.zone.firstTransition(time, edge)?.at ?? edge) + this.offset
  }

  private start(instant: number): number {
    const { zone, wholeDays } = this
    if (wholeDays) return zone.startOfDay(firstDayOf(wholeDays, this.localDay(instant)))
    if (this.length === 1) return instant
    for (let time = instant, changes = 0; changes < MAX_CLOCK_CHANGES; changes++) {
      const edge = time - floorMod(time + zone.offsetAt(time), this.length)
      const change = zone.lastTransition(edge, time)
      if (!change) return edge
      // A fixed interval whose start the clocks skipped begins with the change. A calendar unit joins the one before.
      const skipped = edge + change.after >= change.at + change.before
      if (skipped && typeof this.interval === 'number') return change.at
      time = change.at - 1
    }
    throw illegalArgument(`An interval of ${this.length} ms spans too many clock changes in [${zone.id}]`)
  }

  private following(start: number): number {
    const { zone, wholeDays, length } = this
    if (wholeDays) return zone.startOfDay(plusUnits(wholeDays, firstDayOf(wholeDays, this.localDay(start)), 1))
    if (typeof this.interval !== 'number') {
      const next = this.start(start + length)
      return next > start ? next : this.start(start + 2 * length)
    }
    for (let time = start; ;) {
      const edge = this.edgeOnThisClock(time)
      const change = zone.firstTransition(time, edge)
      if (!change) return edge
      time = change.at
      if (this.start(time) > start) return time
    }
  }

  /** When the next bucket would start if the clocks did not change. */
  private edgeOnThisClock(instant: number): number {
    const { wholeDays, length } = this
    const offset = this.zone.offsetAt(instant)
    if (!wholeDays) return instant - floorMod(instant + offset, length) + length
    return plusUnits(wholeDays, firstDayOf(wholeDays, this.localDay(instant)), 1) * DAY - offset
  }

  private localDay(instant: number): number {
    return Math.floor((instant + this.zone.offsetAt(instant)) / DAY)
  }
}
