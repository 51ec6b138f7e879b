import { JavaError } from '../java-error.js'
import { DAY, HOUR, MINUTE, SECOND } from './calendar.js'
import { YEAR_1800, YEAR_2100, regionRules, type Transition, type ZoneRules } from './zone-rules.js'

const MAX_OFFSET = 18 * HOUR
const YEAR = 366 * DAY

/**
 * Java's `ZoneId` with its rules. Instants are epoch milliseconds, offsets are milliseconds east of UTC, and a local
 * time is an instant plus its offset.
 */
export class Zone {
  constructor(
    readonly id: string,
    private readonly rules: ZoneRules | number,
  ) {}

  /** The offset, if it never changes. */
  get fixedOffset(): number | undefined {
    return typeof this.rules === 'number' ? this.rules : undefined
  }

  /** Whether Java would hold it as a `ZoneOffset`: `Z` and `+01:00`, but not `UTC`. */
  get isOffset(): boolean {
    return isOffsetId(this.id)
  }

  offsetAt(instant: number): number {
    return typeof this.rules === 'number' ? this.rules : this.rules.offsetAt(instant)
  }

  /** The clock changes later than `after` and no later than `until`, in order. */
  transitions(after: number, until: number): Transition[] {
    return typeof this.rules === 'number' ? [] : this.rules.transitions(after, until)
  }

  /** The first of `transitions(after, until)`, found without listing the rest. */
  firstTransition(after: number, until: number): Transition | undefined {
    for (let from = after; from < until && typeof this.rules !== 'number'; from = Math.max(from + YEAR, YEAR_1800)) {
      const [first] = this.transitions(from, Math.min(until, from + YEAR))
      if (first || from > YEAR_2100) return first
    }
    return undefined
  }

  /** The last of `transitions(after, until)`, found without listing the rest. */
  lastTransition(after: number, until: number): Transition | undefined {
    for (
      let to = until;
      to > Math.max(after, YEAR_1800) && typeof this.rules !== 'number';
      to = Math.min(to - YEAR, YEAR_2100)
    ) {
      const last = this.transitions(Math.max(after, to - YEAR), to).at(-1)
      if (last) return last
    }
    return undefined
  }

  /** The clock change that skips or repeats a local time, if one does. */
  transitionAround(local: number): Transition | undefined {
    return this.transitions(local - DAY, local + DAY).find(
      ({ at, before, after }) => local >= at + Math.min(before, after) && local < at + Math.max(before, after),
    )
  }

  /** The offsets under which clocks show a local time: none in a gap; two in an overlap, the earlier instant's first. */
  validOffsets(local: number): number[] {
    if (typeof this.rules === 'number') return [this.rules]
    let offset = this.offsetAt(local - DAY)
    for (const { at, before, after } of this.transitions(local - DAY, local + DAY)) {
      if (local < at + Math.min(before, after)) break
      if (local < at + Math.max(before, after)) return after > before ? [] : [before, after]
      offset = after
    }
    return [offset]
  }

  /** As `ZonedDateTime.ofLocal`: a gap moves the time on by its length; an overlap takes `preferred`, or else the earlier. */
  toInstant(local: number, preferred?: number): number {
    if (typeof this.rules === 'number') return local - this.rules
    const offsets = this.validOffsets(local)
    if (preferred !== undefined && offsets.includes(preferred)) return local - preferred
    return local - (offsets[0] ?? this.transitionAround(local)?.before)
  }

  /** As `LocalDate.atStartOfDay`: where midnight is skipped, the moment that the gap ends. */
  startOfDay(epochDay: number): number {
    const local = epochDay * DAY
    const transition = this.transitionAround(local)
    return transition && transition.after > transition.before ? transition.at : this.toInstant(local)
  }
}

export const UTC = new Zone('Z', 0)

function isOffsetId(id: string): boolean {
  return id.length <= 1 || id[0] === '+' || id[0] === '-'
}

/** `Z`, `+01:00` or `-04:56:02`. */
export function offsetId(offset: number): string {
  if (offset === 0) return 'Z'
  const size = Math.abs(offset)
  const parts = [Math.floor(size / HOUR), Math.floor(size / MINUTE) % 60, (size / SECOND) % 60]
  const shown = parts[2] === 0 ? parts.slice(0, 2) : parts
  return (offset < 0 ? '-' : '+') + shown.map((part) => String(part).padStart(2, '0')).join(':')
}

export function zoneOfOffset(offset: number): Zone {
  if (Math.abs(offset) > MAX_OFFSET) {
    throw new JavaError('DateTimeException', 'Zone offset not in valid range: -18:00 to +18:00')
  }
  return offset === 0 ? UTC : new Zone(offsetId(offset), offset)
}

/** As `ZoneOffset.of`: `Z`, `+1`, `+01`, `+0130`, `+01:30`, `+013015` or `+01:30:15`. */
export function parseOffsetId(id: string): number {
  if (id === 'Z') return 0
  const match = /^([+-])(?:(\d)|(\d\d)(?:(:?)([0-5]\d)(?:\4([0-5]\d))?)?)$/.exec(id)
  if (!match) throw new JavaError('DateTimeException', `Invalid ID for ZoneOffset, invalid format: ${id}`)
  const [, sign, hour, hours = hour, , minutes = 0, seconds = 0] = match
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND
  return zoneOfOffset(sign === '-' ? 0 - size : size).offsetAt(0)
}

/** As `ZoneId.of`. */
export function zoneOf(id: string): Zone {
  if (isOffsetId(id)) return zoneOfOffset(parseOffsetId(id))
  const [, prefix, suffix] = /^(UTC|GMT|UT)([+-].*)?$/s.exec(id) ?? []
  if (prefix) {
    const offset = suffix ? parseOffsetId(suffix) : 0
    return new Zone(offset === 0 ? prefix : prefix + offsetId(offset), offset)
  }
  if (!/^[A-Za-z][A-Za-z0-9~/._+-]+$/.test(id)) {
    throw new JavaError('DateTimeException', `Invalid ID for region-based ZoneId, invalid format: ${id}`)
  }
  const zone = regionZone(id)
  if (!zone) throw new JavaError('ZoneRulesException', `Unknown time-zone ID: ${id}`)
  return zone
}

/** A zone of the tz database, by its exact name. */
export function regionZone(id: string): Zone | undefined {
  const rules = regionRules(id)
  return rules === undefined ? undefined : new Zone(id, rules)
}
