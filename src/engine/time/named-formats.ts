import type { Flavor } from '../../flavor.js'
import { literal, longest, optional, sequence, type Element } from '../../java/time/format/element.js'
import { fraction, number } from '../../java/time/format/numbers.js'
import { offset } from '../../java/time/format/offsets.js'
import type { ResolverStyle } from '../../java/time/format/resolve.js'
import { zoneOrOffsetId } from '../../java/time/format/zones.js'
import { getMember } from '../../json/json.js'
import { warn } from '../warnings.js'
import { anyNumber, decimals, formatParts, type Parts } from './format-parts.js'

interface NamedFormat {
  readonly printer: Element
  readonly parser: Element
  readonly style: ResolverStyle
  /** Whether a text is read in UTC, whatever zone the request names. */
  readonly ignoresZone: boolean
}

type Layout = (parts: Parts) => readonly (Element | string)[]

const dateTime: Layout = (p) => [p.date, 'T', p.seconds, p.millis, p.zone]

/** These have a twin whose name starts with `strict_`. */
const LAYOUTS: Record<string, Layout> = {
  date_optional_time: dateTime,
  date: (p) => [p.date],
  date_hour: (p) => [p.date, 'T', p.hour],
  date_hour_minute: (p) => [p.date, 'T', p.minutes],
  date_hour_minute_second: (p) => [p.date, 'T', p.seconds],
  date_hour_minute_second_fraction: (p) => [p.date, 'T', p.seconds, p.millis],
  date_hour_minute_second_millis: (p) => [p.date, 'T', p.seconds, p.millis],
  date_time: dateTime,
  date_time_no_millis: (p) => [p.date, 'T', p.seconds, p.isoZone],
  hour: (p) => [p.hour],
  hour_minute: (p) => [p.minutes],
  hour_minute_second: (p) => [p.seconds],
  hour_minute_second_fraction: (p) => [p.seconds, p.millis],
  hour_minute_second_millis: (p) => [p.seconds, p.millis],
  ordinal_date: (p) => [p.ordinalDate],
  ordinal_date_time: (p) => [p.ordinalDate, 'T', p.seconds, p.millis, p.zone],
  ordinal_date_time_no_millis: (p) => [p.ordinalDate, 'T', p.seconds, p.zone],
  time: (p) => [p.seconds, p.millis, p.zone],
  time_no_millis: (p) => [p.seconds, p.zone],
  t_time: (p) => ['T', p.seconds, p.millis, p.zone],
  t_time_no_millis: (p) => ['T', p.seconds, p.zone],
  week_date: (p) => [p.weekDate],
  week_date_time: (p) => [p.weekDate, 'T', p.seconds, p.millis, p.zone],
  week_date_time_no_millis: (p) => [p.weekDate, 'T', p.seconds, p.zone],
  weekyear: (p) => [p.weekYear],
  weekyear_week: (p) => [p.weekYear, '-W', number('week', 2)],
  weekyear_week_day: (p) => [p.weekYear, '-W', number('week', 2), '-', anyNumber('dayOfWeek')],
  year: (p) => [p.year],
  year_month: (p) => [p.year, '-', p.month],
  year_month_day: (p) => [p.fullDate],
  basic_week_date: (p) => [p.basicWeekDate],
  basic_week_date_time: (p) => [p.basicWeekDate, 'T', p.basicTime, p.millis, p.zone],
  basic_week_date_time_no_millis: (p) => [p.basicWeekDate, 'T', p.basicTime, p.zone],
}

/** These have no twin. */
const STRICT_LAYOUTS: Record<string, Layout> = {
  iso8601: dateTime,
  rfc3339_lenient: dateTime,
  strict_date_optional_time_nanos: dateTime,
  basic_date: (p) => [p.basicDate],
  basic_date_time: (p) => [p.basicDate, 'T', p.basicTime, p.millis, p.zone],
  basic_date_time_no_millis: (p) => [p.basicDate, 'T', p.basicTime, p.zone],
  basic_ordinal_date: (p) => [p.basicOrdinalDate],
  basic_ordinal_date_time: (p) => [p.basicOrdinalDate, 'T', p.basicTime, p.millis, p.zone],
  basic_ordinal_date_time_no_millis: (p) => [p.basicOrdinalDate, 'T', p.basicTime, p.zone],
  basic_time: (p) => [p.basicTime, p.millis, p.zone],
  basic_time_no_millis: (p) => [p.basicTime, p.zone],
  basic_t_time: (p) => ['T', p.basicTime, p.millis, p.zone],
  basic_t_time_no_millis: (p) => ['T', p.basicTime, p.zone],
}

/** The formats that print in another way than their layout says. */
const PRINTERS: Record<string, Layout> = {
  strict_date_optional_time_nanos: (p) => [p.date, 'T', p.seconds, decimals(3, 9), p.zone],
  strict_date_time: (p) => [p.date, 'T', p.seconds, decimals(3, 9), p.zone],
  ordinal_date_time: (p) => [p.ordinalDate, 'T', p.seconds, decimals(3, 9), p.zone],
  strict_ordinal_date_time: (p) => [p.ordinalDate, 'T', p.seconds, decimals(3, 9), p.zone],
  date_time_no_millis: (p) => [p.date, 'T', p.seconds, zoneOrOffsetId()],
  year: () => [anyNumber('year')],
  weekyear: () => [anyNumber('weekBasedYear')],
  basic_week_date_time: (p) => [p.basicWeekDate, 'T', p.basicTime, p.millis, offset('+HHmm', 'Z')],
  strict_basic_week_date_time: (p) => [p.basicWeekDate, 'T', p.basicTime, p.millis, offset('+HHmm', 'Z')],
  basic_week_date_time_no_millis: (p) => [p.basicWeekDate, 'T', p.basicTime, offset('+HHmm', 'Z')],
}

const isoFraction = (): Element => sequence(optional(decimals(1, 9)), optional(',', fraction(1, 9)))
const isoSeconds = (p: Parts): Element => optional(':', p.second, isoFraction())
const isoTime = (p: Parts): Element => sequence(p.hour, optional(':', p.minute, isoSeconds(p)))
const withOptionalTime = (p: Parts, ...time: Element[]): Element[] => [
  longest(p.partialDate, sequence(p.date, 'T', ...time)),
]

/** The formats that parse in another way than their layout says. */
const PARSERS: Record<string, Layout> = {
  strict_date_optional_time: (p) => withOptionalTime(p, optional(isoTime(p), optional(p.isoZone))),
  iso8601: (p) => withOptionalTime(p, optional(isoTime(p)), optional(p.isoZone)),
  strict_date_optional_time_nanos: (p) => withOptionalTime(p, p.seconds, isoFraction(), optional(p.isoZone)),
  date_optional_time: (p) =>
    withOptionalTime(p, optional(p.hour, optional(':', p.minute, isoSeconds(p), optional(p.zone)))),
  rfc3339_lenient: (p) => [
    longest(
      p.partialDate,
      sequence(
        p.fullDate,
        longest(...['T', 't', ' '].map(literal)),
        p.minutes,
        isoSeconds(p),
        longest(offset('+HH:MM', 'Z'), offset('+HH:MM', 'z')),
      ),
    ),
  ],
  strict_date: () => [number('year', 4, 10, 'exceedsPad'), '-', number('month', 2), '-', number('dayOfMonth', 2)],
  strict_date_hour: (p) => [p.fullDate, 'T', p.hour],
  strict_date_hour_minute: (p) => [p.fullDate, 'T', p.minutes],
  strict_date_hour_minute_second: (p) => [p.fullDate, 'T', p.seconds],
  date_hour_minute_second_millis: (p) => [p.date, 'T', p.seconds, decimals(1, 3)],
  hour_minute_second_millis: (p) => [p.seconds, decimals(1, 3)],
  date_time: (p) => [p.date, 'T', p.minutes, optional(':', p.second, p.millis), p.offset],
  strict_date_time: (p) => [p.date, 'T', p.seconds, optional(p.millis), p.isoZone],
  date_time_no_millis: (p) => [p.date, 'T', p.minutes, optional(':', p.second), optional(p.zone)],
  ordinal_date_time: (p) => [p.ordinalDate, 'T', p.minutes, optional(':', p.second, p.millis), p.zone],
  strict_ordinal_date_time: (p) => [p.ordinalDate, 'T', p.minutes, optional(':', p.second, p.millis), p.zone],
  weekyear: () => [anyNumber('weekBasedYear')],
  weekyear_week: () => [anyNumber('weekBasedYear'), '-W', anyNumber('week')],
  weekyear_week_day: () => [anyNumber('weekBasedYear'), '-W', anyNumber('week'), '-', anyNumber('dayOfWeek')],
  year: () => [anyNumber('year')],
  year_month: () => [anyNumber('year'), '-', anyNumber('month')],
  year_month_day: () => [anyNumber('year'), '-', anyNumber('month'), '-', anyNumber('dayOfMonth')],
  strict_year_month_day: (p) => [p.partialDate],
}

/** Despite its name, `strict_date` takes 30 February for a day in March. */
const STYLES: Record<string, ResolverStyle> = {
  strict_date: 'lenient',
  strict_date_hour: 'smart',
  strict_hour: 'smart',
}

/** A built-in format such as `strict_date_time`, or undefined for any other text. */
export function namedFormat(given: string, flavor: Flavor): NamedFormat | undefined {
  const name = flavor === 'opensearch' ? modernName(given) : given
  const twinned = getMember(LAYOUTS, name.replace(/^strict_/, ''))
  const layout = twinned ?? getMember(STRICT_LAYOUTS, name)
  if (!layout || (name === 'rfc3339_lenient' && flavor !== 'opensearch')) return undefined
  if (name !== given) warn(deprecationOf(given, name))
  const use = twinned && !name.startsWith('strict_') ? 'lenient' : 'strict'
  return {
    printer: sequence(...(getMember(PRINTERS, name) ?? layout)(formatParts('print', flavor))),
    parser: sequence(...(getMember(PARSERS, name) ?? layout)(formatParts(use, flavor))),
    style: getMember(STYLES, name) ?? 'strict',
    ignoresZone: name === 'basic_date' || name === 'rfc3339_lenient',
  }
}

/** OpenSearch still takes the names in camel case. */
function modernName(name: string): string {
  if (name === 'week_year') return 'weekyear'
  return name.includes('_') ? name : name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
}

function deprecationOf(given: string, name: string): string {
  const fate = 'is deprecated and will be removed in a future version'
  return given === 'week_year'
    ? `Format name "${given}" ${fate}. Use "${name}" format instead`
    : `Camel case format name ${given} ${fate}. Use snake case name ${name} instead.`
}
