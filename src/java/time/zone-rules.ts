import { DAY, DAYS_PER_400_YEARS, HOUR, MINUTE, SECOND } from './calendar.js'

/** A clock change: the instant, and the offsets on either side of it. */
export interface Transition {
  readonly at: number
  readonly before: number
  readonly after: number
}

interface Block {
  readonly offset: number
  readonly transitions: readonly Transition[]
}

/** No zone has changed its clocks and changed them back within this time, so sampling at this step misses nothing. */
const STEP = 4 * DAY
const BLOCK = 64 * STEP
/** No clock changed before 1800. */
export const YEAR_1800 = -5_364_662_400_000
const FIRST_BLOCK = Math.floor(YEAR_1800 / BLOCK)
/** From 2100 on only yearly rules apply, and those repeat with the calendar. */
export const YEAR_2100 = 4_102_444_800_000
const CYCLE = DAYS_PER_400_YEARS * DAY

/** The offsets of one region, found by asking `Intl`, a block of time at once, and kept. */
export class ZoneRules {
  private readonly blocks: (Block | undefined)[] = []

  constructor(private readonly clock: Intl.DateTimeFormat) {}

  offsetAt(instant: number): number {
    const folded = instant - cycleShift(instant)
    const block = this.block(Math.max(Math.floor(folded / BLOCK), FIRST_BLOCK))
    let { offset } = block
    for (const transition of block.transitions) if (transition.at <= folded) offset = transition.after
    return offset
  }

  transitions(after: number, until: number): Transition[] {
    const shift = cycleShift(after)
    const found: Transition[] = []
    const last = Math.floor((until - shift) / BLOCK)
    for (let index = Math.max(Math.floor((after - shift) / BLOCK), FIRST_BLOCK); index <= last; index++) {
      for (const transition of this.block(index).transitions) {
        const at = transition.at + shift
        if (at > after && at <= until) found.push({ ...transition, at })
      }
    }
    return found
  }

  private block(index: number): Block {
    return (this.blocks[index - FIRST_BLOCK] ??= this.survey(index * BLOCK))
  }

  private survey(start: number): Block {
    const offset = this.ask(start)
    const transitions: Transition[] = []
    for (let from = start, before = offset; from < start + BLOCK;) {
      const until = Math.min(from + STEP, start + BLOCK)
      if (this.ask(until) === before) from = until
      else {
        from = this.firstChange(from, until, before)
        transitions.push({ at: from, before, after: (before = this.ask(from)) })
      }
    }
    return { offset, transitions }
  }

  private firstChange(unchanged: number, changed: number, offset: number): number {
    while (changed - unchanged > SECOND) {
      const middle = unchanged + Math.floor((changed - unchanged) / (2 * SECOND)) * SECOND
      if (this.ask(middle) === offset) unchanged = middle
      else changed = middle
    }
    return changed
  }

  private ask(instant: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(this.clock.format(instant)) ?? []
    const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND
    return sign === '+' ? size : 0 - size
  }
}

function cycleShift(instant: number): number {
  return instant < YEAR_2100 + CYCLE ? 0 : Math.floor((instant - YEAR_2100) / CYCLE) * CYCLE
}

const known = new Map<string, ZoneRules | number>()

/** `Intl` takes abbreviations such as `PST`, which Java does not. These short names are true zones. */
const SHORT_NAMES = ['CET', 'EET', 'GB', 'GMT', 'MET', 'NZ', 'PRC', 'ROK', 'UCT', 'UTC', 'WET']

/** A region's rules, or its offset if that is fixed. Undefined for a name that Java lacks. */
export function regionRules(id: string): ZoneRules | number | undefined {
  const cached = known.get(id)
  if (cached !== undefined) return cached
  if (id.length <= 3 && !SHORT_NAMES.includes(id)) return undefined
  const clock = openClock(id)
  const canonical = clock?.resolvedOptions().timeZone
  if (!clock || !canonical || !isSpelledExactly(id, canonical)) return undefined
  const rules = new ZoneRules(clock)
  const found = /^(Etc\/|UTC$|GMT$)/.test(canonical) ? rules.offsetAt(0) : rules
  known.set(id, found)
  return found
}

function openClock(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset', weekday: 'narrow' })
  } catch {
    return undefined
  }
}

/** `Intl` ignores case and Java does not. An alias has no spelling to compare with, so it is held to the usual shape. */
function isSpelledExactly(id: string, canonical: string): boolean {
  if (id.toLowerCase() === canonical.toLowerCase()) return id === canonical
  return id === 'NZ-CHAT' || !/(^|\/)[a-z]|[A-Z]{4}/.test(id)
}
