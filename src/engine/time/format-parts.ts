import type { Flavor } from '../../flavor.js'
import type { DateField } from '../../java/time/fields.js'
import { longest, optional, sequence, type Element } from '../../java/time/format/element.js'
import { fraction, number } from '../../java/time/format/numbers.js'
import { offset } from '../../java/time/format/offsets.js'
import { zoneOrOffsetId } from '../../java/time/format/zones.js'

/** A named format is one layout of parts, which are stricter or looser by what it is doing. */
type Use = 'print' | 'strict' | 'lenient'

type DatePart = 'year' | 'weekYear' | 'month' | 'fullDate' | 'partialDate' | 'date' | 'ordinalDate' | 'weekDate'
type TimePart = 'hour' | 'minute' | 'second' | 'minutes' | 'seconds' | 'millis' | 'zone' | 'offset' | 'isoZone'
type BasicPart = 'basicDate' | 'basicOrdinalDate' | 'basicWeekDate' | 'basicTime'

export type Parts = Readonly<Record<DatePart | TimePart | BasicPart, Element>>

export const anyNumber = (field: DateField): Element => number(field, 1, 19, 'normal')
export const decimals = (min: number, max: number): Element => sequence('.', fraction(min, max))

export function formatParts(use: Use, flavor: Flavor): Parts {
  const isLenient = use === 'lenient'
  const isElasticsearch = flavor === 'elasticsearch'
  const padded = (field: DateField, width = 2): Element => number(field, isLenient ? 1 : width, width)
  const year = number('year', 4, use === 'strict' && isElasticsearch ? 4 : 10, 'exceedsPad')
  const weekYear = number('weekBasedYear', 4, 10, 'exceedsPad')
  const [month, day, hour, minute, second] = (['month', 'dayOfMonth', 'hour', 'minute', 'second'] as const).map(
    (field) => padded(field),
  )
  const leadingYear = isLenient ? number('year', 1, isElasticsearch ? 9 : 5, 'normal') : year
  const partialDate = sequence(leadingYear, optional('-', month, optional('-', day)))
  const fullDate = sequence(year, '-', month, '-', day)
  const widestBasicYear = use === 'print' && isElasticsearch ? 10 : 4
  const offsets = [offset('+HHmm', 'Z'), offset('+HH:MM', 'Z')]
  const zone = use === 'print' ? offset('+HH:MM', 'Z') : longest(zoneOrOffsetId(), offsets[0])
  // Elasticsearch reads the commonest ISO formats with a parser of its own, which wants a whole date before a time.
  const hasOwnIsoParser = use === 'strict' && isElasticsearch
  return {
    year,
    weekYear,
    month,
    hour,
    minute,
    second,
    fullDate,
    partialDate,
    /** The date before a time of day. */
    date: use === 'print' || hasOwnIsoParser ? fullDate : partialDate,
    ordinalDate: sequence(year, '-', padded('dayOfYear', 3)),
    weekDate: sequence(weekYear, '-W', padded('week'), '-', number('dayOfWeek', 1)),
    minutes: sequence(hour, ':', minute),
    seconds: sequence(hour, ':', minute, ':', second),
    millis: use === 'print' ? decimals(3, 3) : decimals(1, 9),
    zone,
    offset: use === 'print' ? zone : longest(...offsets),
    isoZone: hasOwnIsoParser ? longest(zone, offset('+HHMMss', 'Z')) : zone,
    basicDate: sequence(number('year', 4, widestBasicYear, 'normal'), number('month', 2), number('dayOfMonth', 2)),
    basicOrdinalDate: sequence(number('year', 4, 19, 'exceedsPad'), number('dayOfYear', 3)),
    basicWeekDate: sequence(
      isLenient
        ? anyNumber('weekBasedYear')
        : number('weekBasedYear', 4, widestBasicYear, widestBasicYear > 4 ? 'normal' : 'unsigned'),
      'W',
      number('week', use === 'print' ? 2 : 1, 2),
      anyNumber('dayOfWeek'),
    ),
    basicTime: sequence(number('hour', 2), number('minute', 2), number('second', 2)),
  }
}
