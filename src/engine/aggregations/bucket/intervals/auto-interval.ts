import { DAY } from '../../../../java/time/calendar.js'
import type { Zone } from '../../../../java/time/zone.js'
import { UNITS, type CalendarUnit } from '../../../time/calendar-units.js'
import { Rounding } from '../../../time/rounding.js'
import type { Scope } from '../../aggregation.js'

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
interface Rung extends Scale {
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

/** The first rung that a span of time fits, by its rough length. */
export function startingLevel(rungs: readonly Rung[], span: number): number {
  const level = rungs.findIndex(({ capacity, roughMillis }) => !(span > capacity * roughMillis))
  return level < 0 ? rungs.length - 1 : level
}

/** Buckets of so many units each. */
export interface AutoBuckets {
  readonly rung: Rung
  readonly run: number
  readonly keys: readonly number[]
}

const MAX_YEARS = 1_000_000

/** Follows dates as they arrive, and climbs to a coarser unit whenever their span or their units outgrow the present one. */
export class Climber {
  private earliest = Infinity
  private latest = -Infinity
  private minKey = Infinity
  private maxKey = -Infinity
  private keys = new Set<number>()
  private keyCount = 0
  /** Dates from `low` up to `high` are known to change nothing. */
  private low = Infinity
  private high = -Infinity

  /**
   * `isShared` says that a server runs the histogram in several buckets, where it keeps its books in another way.
   * `hasRepeats` says that a document may have several dates. Without either, the moment of a climb does not show.
   */
  constructor(
    private readonly rungs: readonly Rung[],
    private level: number,
    private readonly isShared: boolean,
    private readonly hasRepeats: boolean,
  ) {}

  get rung(): Rung {
    return this.rungs[this.level]
  }

  add(date: number): void {
    if (date < this.earliest) this.earliest = date
    if (date > this.latest) this.latest = date
    if (date >= this.low && date < this.high) return
    const key = this.rung.rounding.round(date)
    if (!this.keys.has(key)) this.addKey(key)
    if (this.isShared || this.hasRepeats) return
    const { rounding } = this.rung
    this.low = rounding.round(this.earliest)
    this.high = rounding.next(rounding.round(this.latest))
  }

  private addKey(key: number): void {
    this.keys.add(key)
    this.keyCount++
    this.minKey = Math.min(this.minKey, key)
    this.maxKey = Math.max(this.maxKey, key)
    const from = this.rung
    while (this.level < this.rungs.length - 1 && !this.fits()) this.climb()
    if (!this.isShared || this.rung === from) return
    this.minKey = this.rung.rounding.round(this.minKey)
    this.maxKey = this.rung.rounding.round(this.maxKey)
  }

  private fits(): boolean {
    const { capacity, roughMillis } = this.rung
    return this.keyCount <= capacity && this.maxKey - this.minKey <= capacity * roughMillis
  }

  /** Alone, a histogram joins its units at once. A shared one joins them at the end, and until then estimates their number. */
  private climb(): void {
    const [from, to] = [this.rung, this.rungs[++this.level]]
    if (!this.isShared) this.keys = new Set(Array.from(this.keys, (key) => to.rounding.round(key)))
    this.keyCount = this.isShared ? Math.ceil((this.keyCount * from.roughMillis) / to.roughMillis) : this.keys.size
  }

  /** Climbs on until the units fit, empty ones included, and joins them in the shortest runs that are few enough. */
  settle(target: number, scope: Scope): AutoBuckets {
    if (this.earliest > this.latest) return { rung: this.rung, run: 1, keys: [] }
    const { rung } = this
    const { rounding, capacity, runs } = rung
    if (this.latest - this.earliest > MAX_YEARS * SCALES[SCALES.length - 1].roughMillis) scope.reserveBuckets(Infinity)
    const units: number[] = []
    const last = rounding.round(this.latest)
    for (let key = rounding.round(this.earliest); key <= last; key = rounding.next(key)) units.push(key)
    if (units.length > capacity && this.level < this.rungs.length - 1) {
      this.level++
      return this.settle(target, scope)
    }
    const run = runs.find((length) => Math.ceil(units.length / length) <= target) ?? 1
    return { rung, run, keys: units.filter((_, unit) => unit % run === 0) }
  }
}
