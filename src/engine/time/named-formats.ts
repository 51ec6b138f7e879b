import type { Flavor } from '../../flavor.js'
import type { DateField } from '../../java/time/fields.js'
import { optional, sequence, type Element } from '../../java/time/format/element.js'
import { fraction, number } from '../../java/time/format/numbers.js'
import { offset } from '../../java/time/format/offsets.js'
import { zoneOrOffsetId } from '../../java/time/format/zones.js'

/** A built-in format prints in one way, and may parse in several. */
export interface NamedFormat {
  readonly printer: Element
  readonly parsers: readonly Element[]
}

const two = (field: DateField): Element => number(field, 2)
const loose = (field: DateField): Element => number(field, 1, 2)
const year = (max: number): Element => number('year', 4, max, 'exceedsPad')
const decimals = (min: number, max: number): Element => sequence('.', fraction(min, max))
const shortOffset = (): Element => offset('+HHmm', 'Z')
const fullOffset = (): Element => offset('+HH:MM', 'Z')

const strictDate = (max: number): Element => sequence(year(max), '-', two('month'), '-', two('dayOfMonth'))
const partialDate = (max: number): Element =>
  sequence(year(max), optional('-', two('month'), optional('-', two('dayOfMonth'))))
const looseDate = (): Element =>
  sequence(number('year', 1, 9, 'normal'), optional('-', loose('month'), optional('-', loose('dayOfMonth'))))
const hms = (): Element => sequence(two('hour'), ':', two('minute'), ':', two('second'))
const hm = (): Element => sequence(two('hour'), ':', two('minute'))
const looseHm = (): Element => sequence(loose('hour'), ':', loose('minute'))
const looseHms = (): Element => sequence(looseHm(), ':', loose('second'))
const basicHms = (): Element => sequence(two('hour'), two('minute'), two('second'))
const dow = (): Element => number('dayOfWeek', 1, 19, 'normal')

function named(printer: Element, ...parsers: Element[]): NamedFormat {
  return { printer, parsers: parsers.length ? parsers : [printer] }
}
function zoned(printer: Element, parser: Element, zone = fullOffset()): NamedFormat {
  return named(sequence(printer, zone), sequence(parser, zoneOrOffsetId()), sequence(parser, shortOffset()))
}

export function namedFormat(name: string, flavor: Flavor): NamedFormat | undefined {
  const s = sequence
  const ms = decimals(3, 3)
  const frac = decimals(1, 9)
  const anyFrac = s(optional(frac), optional(',', fraction(1, 9)))
  const anyZone = s(optional(zoneOrOffsetId()), optional(shortOffset()))
  const fullPrinter = s(strictDate(9), 'T', hms(), ms, fullOffset())
  const y = flavor === 'elasticsearch' ? 4 : 4
  const basicDate = s(number('year', 4, 4, 'normal'), two('month'), two('dayOfMonth'))
  const basicOrd = s(year(19), number('dayOfYear', 3))
  const ord = s(year(10), '-', number('dayOfYear', 3))
  const looseOrd = s(year(10), '-', number('dayOfYear', 1, 3))
  const wy = number('weekBasedYear', 4, 10, 'exceedsPad')
  const week = s(wy, '-W', two('week'), '-', number('dayOfWeek', 1))
  const looseWeek = s(wy, '-W', loose('week'), '-', number('dayOfWeek', 1))
  const basicWeek = s(wy, 'W', two('week'), dow())
  const strictBasicWeek = s(number('weekBasedYear', 4), 'W', loose('week'), dow())
  const looseBasicWeek = s(number('weekBasedYear', 1, 19, 'normal'), 'W', loose('week'), dow())
  const plainYear = number('year', 1, 19, 'normal')
  switch (name) {
    case 'strict_date_optional_time':
      return named(
        fullPrinter,
        s(
          partialDate(y),
          optional(
            'T',
            optional(two('hour'), optional(':', two('minute'), optional(':', two('second'), anyFrac)), anyZone),
          ),
        ),
      )
    case 'iso8601':
      return named(
        fullPrinter,
        s(
          partialDate(y),
          optional(
            'T',
            optional(two('hour'), optional(':', two('minute'), optional(':', two('second'), anyFrac))),
            anyZone,
          ),
        ),
      )
    case 'strict_date_optional_time_nanos':
      return named(
        s(strictDate(9), 'T', hms(), decimals(3, 9), fullOffset()),
        s(partialDate(y), optional('T', hms(), anyFrac, anyZone)),
      )
    case 'date_optional_time':
      return named(
        fullPrinter,
        s(
          looseDate(),
          optional(
            'T',
            optional(loose('hour'), optional(':', loose('minute'), optional(':', loose('second'), anyFrac), anyZone)),
          ),
        ),
      )
    case 'basic_date':
      return named(basicDate, s(number('year', 1, 4, 'normal'), loose('month'), loose('dayOfMonth')))
    case 'basic_date_time':
      return zoned(s(basicDate, 'T', basicHms(), ms), s(basicDate, 'T', basicHms(), frac), shortOffset())
    case 'basic_date_time_no_millis':
      return zoned(s(basicDate, 'T', basicHms()), s(basicDate, 'T', basicHms()), shortOffset())
    case 'basic_ordinal_date':
      return named(basicOrd)
    case 'basic_ordinal_date_time':
      return zoned(s(basicOrd, 'T', basicHms(), ms), s(basicOrd, 'T', basicHms(), frac), shortOffset())
    case 'basic_ordinal_date_time_no_millis':
      return zoned(s(basicOrd, 'T', basicHms()), s(basicOrd, 'T', basicHms()))
    case 'basic_time':
      return zoned(s(basicHms(), ms), s(basicHms(), frac), shortOffset())
    case 'basic_time_no_millis':
      return zoned(basicHms(), basicHms(), shortOffset())
    case 'basic_t_time':
      return zoned(s('T', basicHms(), ms), s('T', basicHms(), frac), shortOffset())
    case 'basic_t_time_no_millis':
      return zoned(s('T', basicHms()), s('T', basicHms()), shortOffset())
    case 'basic_week_date':
      return named(basicWeek, looseBasicWeek)
    case 'strict_basic_week_date':
      return named(basicWeek, strictBasicWeek)
    case 'basic_week_date_time':
      return zoned(s(basicWeek, 'T', basicHms(), ms), s(looseBasicWeek, 'T', basicHms(), frac), shortOffset())
    case 'strict_basic_week_date_time':
      return zoned(s(basicWeek, 'T', basicHms(), ms), s(strictBasicWeek, 'T', basicHms(), frac), shortOffset())
    case 'basic_week_date_time_no_millis':
      return zoned(s(basicWeek, 'T', basicHms()), s(looseBasicWeek, 'T', basicHms()), shortOffset())
    case 'strict_basic_week_date_time_no_millis':
      return zoned(s(basicWeek, 'T', basicHms()), s(basicWeek, 'T', basicHms()))
    case 'date':
      return named(strictDate(10), looseDate())
    case 'strict_date':
      return named(strictDate(10))
    case 'date_hour':
      return named(s(strictDate(19), 'T', two('hour')), s(looseDate(), 'T', loose('hour')))
    case 'strict_date_hour':
      return named(s(strictDate(19), 'T', two('hour')))
    case 'date_hour_minute':
      return named(s(strictDate(19), 'T', hm()), s(looseDate(), 'T', looseHm()))
    case 'strict_date_hour_minute':
      return named(s(strictDate(19), 'T', hm()))
    case 'date_hour_minute_second':
      return named(s(strictDate(19), 'T', hms()), s(looseDate(), 'T', looseHms()))
    case 'strict_date_hour_minute_second':
      return named(s(strictDate(19), 'T', hms()))
    case 'date_hour_minute_second_fraction':
      return named(s(strictDate(9), 'T', hms(), ms), s(looseDate(), 'T', looseHms(), frac))
    case 'date_hour_minute_second_millis':
      return named(s(strictDate(9), 'T', hms(), ms), s(looseDate(), 'T', looseHms(), decimals(1, 3)))
    case 'strict_date_hour_minute_second_fraction':
    case 'strict_date_hour_minute_second_millis':
      return named(s(strictDate(9), 'T', hms(), ms), s(partialDate(y), 'T', hms(), frac))
    case 'date_time':
      return zoned(
        s(strictDate(9), 'T', hms(), decimals(3, 9)),
        s(looseDate(), 'T', looseHm(), optional(':', loose('second'), frac)),
      )
    case 'strict_date_time':
      return zoned(s(strictDate(9), 'T', hms(), decimals(3, 9)), s(partialDate(y), 'T', hms(), optional(frac)))
    case 'date_time_no_millis': {
      const p = s(looseDate(), 'T', looseHm(), optional(':', loose('second')))
      return named(
        s(strictDate(9), 'T', hms(), zoneOrOffsetId()),
        s(p, optional(zoneOrOffsetId())),
        s(p, optional(shortOffset())),
      )
    }
    case 'strict_date_time_no_millis':
      return zoned(s(strictDate(9), 'T', hms()), s(partialDate(y), 'T', hms()))
    case 'hour':
      return named(two('hour'), loose('hour'))
    case 'strict_hour':
      return named(two('hour'))
    case 'hour_minute':
      return named(hm(), looseHm())
    case 'strict_hour_minute':
      return named(hm())
    case 'hour_minute_second':
      return named(hms(), looseHms())
    case 'strict_hour_minute_second':
      return named(hms())
    case 'hour_minute_second_fraction':
      return named(s(hms(), ms), s(looseHms(), frac))
    case 'hour_minute_second_millis':
      return named(s(hms(), ms), s(looseHms(), decimals(1, 3)))
    case 'strict_hour_minute_second_fraction':
    case 'strict_hour_minute_second_millis':
      return named(s(hms(), ms), s(hms(), frac))
    case 'ordinal_date':
      return named(ord, looseOrd)
    case 'strict_ordinal_date':
      return named(ord)
    case 'ordinal_date_time':
      return zoned(
        s(ord, 'T', hms(), decimals(3, 9)),
        s(looseOrd, 'T', looseHm(), optional(':', loose('second'), frac)),
      )
    case 'strict_ordinal_date_time':
      return zoned(s(ord, 'T', hms(), decimals(3, 9)), s(ord, 'T', hm(), optional(':', two('second'), frac)))
    case 'ordinal_date_time_no_millis':
      return zoned(s(ord, 'T', hms()), s(looseOrd, 'T', looseHms()))
    case 'strict_ordinal_date_time_no_millis':
      return zoned(s(ord, 'T', hms()), s(ord, 'T', hms()))
    case 'time':
      return zoned(s(hms(), ms), s(looseHms(), frac))
    case 'strict_time':
      return zoned(s(hms(), ms), s(hms(), frac))
    case 'time_no_millis':
      return zoned(hms(), looseHms())
    case 'strict_time_no_millis':
      return zoned(hms(), hms())
    case 't_time':
      return zoned(s('T', hms(), ms), s('T', looseHms(), frac))
    case 'strict_t_time':
      return zoned(s('T', hms(), ms), s('T', hms(), frac))
    case 't_time_no_millis':
      return zoned(s('T', hms()), s('T', looseHms()))
    case 'strict_t_time_no_millis':
      return zoned(s('T', hms()), s('T', hms()))
    case 'week_date':
      return named(week, looseWeek)
    case 'strict_week_date':
      return named(week)
    case 'week_date_time':
      return zoned(s(week, 'T', hms(), ms), s(looseWeek, 'T', looseHms(), frac))
    case 'strict_week_date_time':
      return zoned(s(week, 'T', hms(), ms), s(week, 'T', hms(), frac))
    case 'week_date_time_no_millis':
      return zoned(s(week, 'T', hms()), s(looseWeek, 'T', looseHms()))
    case 'strict_week_date_time_no_millis':
      return zoned(s(week, 'T', hms()), s(week, 'T', hms()))
    case 'weekyear':
      return named(number('weekBasedYear', 1, 19, 'normal'))
    case 'strict_weekyear':
      return named(wy)
    case 'weekyear_week':
      return named(
        s(wy, '-W', two('week')),
        s(number('weekBasedYear', 1, 19, 'normal'), '-W', number('week', 1, 19, 'normal')),
      )
    case 'strict_weekyear_week':
      return named(s(wy, '-W', two('week')))
    case 'weekyear_week_day':
      return named(
        s(wy, '-W', two('week'), '-', number('localDayOfWeek', 1, 19, 'normal')),
        s(number('weekBasedYear', 1, 19, 'normal'), '-W', number('week', 1, 19, 'normal'), '-', dow()),
      )
    case 'strict_weekyear_week_day':
      return named(s(wy, '-W', two('week'), '-', dow()))
    case 'year':
      return named(plainYear)
    case 'strict_year':
      return named(year(10))
    case 'year_month':
      return named(s(year(10), '-', two('month')), s(plainYear, '-', number('month', 1, 19, 'normal')))
    case 'strict_year_month':
      return named(s(year(10), '-', two('month')))
    case 'year_month_day':
      return named(
        strictDate(9),
        s(
          plainYear,
          optional('-', number('month', 1, 19, 'normal'), optional('-', number('dayOfMonth', 1, 19, 'normal'))),
        ),
      )
    case 'strict_year_month_day':
      return named(strictDate(9), partialDate(y))
  }
  return undefined
}
