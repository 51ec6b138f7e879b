import type { Flavor } from '../../flavor.js'
import { JavaError } from '../../java/java-error.js'
import { DAY, floorMod } from '../../java/time/calendar.js'
import { checkField, zonedTemporal } from '../../java/time/fields.js'
import type { ParsedFields } from '../../java/time/format/element.js'
import { checkedDayOfYear, checkedEpochDay, type Parsed, type ResolverStyle } from '../../java/time/format/resolve.js'
import type { Formatter } from '../../java/time/formatter.js'
import { weekYearStart, type WeekRules } from '../../java/time/weeks.js'
import { UTC, zoneOfOffset, type Zone } from '../../java/time/zone.js'
import type { Instant } from './instant.js'
import type { Notation } from './notation.js'

interface CalendarFormat {
  readonly printer: Formatter
  readonly parser: Formatter
  /** How the fields combine once the time of day has been filled in for rounding up. */
  readonly roundUpStyle: ResolverStyle
  readonly ignoresZone?: boolean
}

/** A pattern or a named format. */
export function calendarNotation(
  { printer, parser, roundUpStyle, ignoresZone }: CalendarFormat,
  flavor: Flavor,
): Notation {
  const attempt = (text: string, roundUp = false): Parsed | undefined => {
    try {
      const found = parser.scan(text)
      if (!found || !roundUp) return found && parser.resolve(found)
      fillInLastMoment(found.fields, flavor)
      return parser.resolve(found, roundUpStyle)
    } catch (error) {
      if (error instanceof JavaError) return undefined
      throw error
    }
  }
  return {
    print: ({ millis, nanos }, zone) => printer.print(zonedTemporal(millis, nanos, zone)),
    parse(text, { zone = UTC, forcesZone, roundUp }) {
      const parsed = attempt(text, roundUp)
      return parsed && toInstant(parsed, parser.locale.weeks, ignoresZone && !forcesZone ? UTC : zone, forcesZone)
    },
  }
}

/** Rounding up completes the time of day alone: `2024-03` stands for the end of 1 March. */
function fillInLastMoment(fields: ParsedFields, flavor: Flavor): void {
  const isElasticsearch = flavor === 'elasticsearch'
  if (fields.dayOfYear === undefined && !(isElasticsearch && (fields.weekBasedYear ?? fields.week) !== undefined)) {
    fields.month ??= 1
    fields.dayOfMonth ??= 1
  }
  if (isElasticsearch && (fields.clockHourOfAmPm ?? fields.hourOfAmPm) !== undefined) fields.amPm ??= 1
  else fields.hour ??= 23
  fields.minute ??= 59
  fields.second ??= 59
  fields.nano ??= 999_999_999
}

function toInstant(parsed: Parsed, weeks: WeekRules, fallback: Zone, forcesZone = false): Instant {
  const { nanoOfDay = 0, offset } = parsed
  const zone = parsed.zone ?? (offset === undefined ? fallback : zoneOfOffset(offset))
  const epochDay = parsed.epochDay ?? impliedDay(parsed, weeks)
  // A text with no zone is first read in UTC and then moved, so in London it means the later of a repeated hour.
  const preferred = parsed.zone || forcesZone ? undefined : 0
  return {
    millis: zone.toInstant(epochDay * DAY + Math.floor(nanoOfDay / 1e6), preferred),
    nanos: floorMod(nanoOfDay, 1e6),
  }
}

/** The day that a server takes a partial date for. */
function impliedDay({ fields, nanoOfDay }: Parsed, weeks: WeekRules): number {
  const year = fields.year ?? fields.yearOfEra
  if (year !== undefined && fields.month !== undefined)
    return checkedEpochDay(year, fields.month, fields.dayOfMonth ?? 1)
  if (year !== undefined && fields.dayOfYear !== undefined) return checkedDayOfYear(year, fields.dayOfYear)
  if (year !== undefined && nanoOfDay === undefined) return checkedEpochDay(year, 1, 1)
  if (fields.weekBasedYear !== undefined)
    return weekYearStart(fields.weekBasedYear, weeks) + (checkField('week', fields.week ?? 1) - 1) * 7
  if (fields.month !== undefined) return checkedEpochDay(1970, fields.month, fields.dayOfMonth ?? 1)
  if (nanoOfDay !== undefined) return 0
  throw new JavaError('IllegalArgumentException', 'the text holds too little to be converted to zoned date time')
}
