import { DAY } from '../../../../java/time/calendar.js'
import type { Zone } from '../../../../java/time/zone.js'
import { UNITS, type CalendarUnit } from '../../../time/calendar-units.js'
import { Rounding } from '../../../time/rounding.js'

/** A unit that `auto_date_histogram` may choose, and the runs of it that may form one bucket. */
interface Scale {
  readonly unit: CalendarUnit
  readonly letter: string
  readonly roughMillis: number
  readonly runs: readonly number[]
}

export const SCALES: readonly Scale[] = [
  { unit: UNITS.second, letter: 's', roughMillis: UNITS.second.millis, runs: [1, 5, 10, 30] },
  { unit: UNITS.minute, letter: 'm', roughMillis: UNITS.minute.millis, runs: [1, 5, 10, 30] },
  { unit: UNITS.hour, letter: 'h', roughMillis: UNITS.hour.millis, runs: [1, 3, 12] },
  { unit: UNITS.day, letter: 'd', roughMillis: DAY, runs: [1, 7] },
  { unit: UNITS.month, letter: 'M', roughMillis: 30 * DAY, runs: [1, 3] },
  { unit: UNITS.year, letter: 'y', roughMillis: 365 * DAY, runs: [1, 5, 10, 20, 50, 100] },
]

/** A scale in a zone, with the most units that the wanted number of buckets can hold. */
export interface Rung extends Scale {
  readonly rounding: Rounding
  readonly capacity: number
}

export function ladder(scales: readonly Scale[], zone: Zone, target: number): Rung[] {
  return scales.map((scale) => ({
    ...scale,
    rounding: new Rounding(scale.unit, zone),
    capacity: target * Math.max(...scale.runs),
  }))
}

/** Follows dates as they arrive, and climbs to a coarser unit whenever their span outgrows the present one. */
export class Climber {
  level = 0
  private earliest = Infinity
  private latest = -Infinity
  /** Dates from `low` up to `high` fall between buckets that exist already. */
  private low = Infinity
  private high = -Infinity
  private minKey = Infinity
  private maxKey = -Infinity

  constructor(private readonly rungs: readonly Rung[]) {}

  add(date: number): void {
    if (date < this.earliest) this.earliest = date
    if (date > this.latest) this.latest = date
    if (date >= this.low && date < this.high) return
    const key = this.rungs[this.level].rounding.round(date)
    this.minKey = Math.min(this.minKey, key)
    this.maxKey = Math.max(this.maxKey, key)
    const outgrows = ({ capacity, roughMillis }: Rung): boolean => this.maxKey - this.minKey > capacity * roughMillis
    while (this.level < this.rungs.length - 1 && outgrows(this.rungs[this.level])) this.level++
    const { rounding } = this.rungs[this.level]
    this.low = rounding.round(this.earliest)
    this.high = rounding.next(rounding.round(this.latest))
  }

  /** The first rung from the present one whose units, empty ones included, fit; and the starts of those units. */
  settle(reserve: (count: number) => void): { rung: Rung; keys: number[] } {
    for (let level = this.level; ; level++) {
      const rung = this.rungs[level]
      const { rounding, capacity } = rung
      const isLast = level === this.rungs.length - 1
      const last = rounding.round(this.latest)
      if (isLast) reserve((last - this.earliest) / rung.roughMillis)
      const keys: number[] = []
      for (let key = rounding.round(this.earliest); key <= last; key = rounding.next(key)) keys.push(key)
      if (isLast || keys.length <= capacity) return { rung, keys }
    }
  }
}
