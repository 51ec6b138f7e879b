import type { Flavor } from '../../flavor.js'
import { optional, sequence, type Element } from '../../java/time/format/element.js'
import { fraction, number } from '../../java/time/format/numbers.js'
import { offset } from '../../java/time/format/offsets.js'
import { compilePattern } from '../../java/time/format/pattern.js'
import { zoneOrOffsetId } from '../../java/time/format/zones.js'

/** A built-in format prints in one way, and may parse in several. */
export interface NamedFormat {
  readonly printer: Element
  readonly parsers: readonly Element[]
}

const DATE = 'uuuu-MM-dd'
const FULL = `${DATE}'T'HH:mm:ss.SSSXXX`

export function namedFormat(name: string, _flavor: Flavor): NamedFormat | undefined {
  if (!/^(strict_)?date_optional_time(_nanos)?$|^iso8601$/.test(name)) {
    const pattern = new Map([
      ['date', DATE],
      ['year_month_day', DATE],
      ['year_month', 'uuuu-MM'],
      ['year', 'uuuu'],
      ['basic_date', 'uuuuMMdd'],
      ['date_time', FULL],
      ['date_time_no_millis', `${DATE}'T'HH:mm:ssXXX`],
      ['date_hour_minute_second', `${DATE}'T'HH:mm:ss`],
    ]).get(name.replace(/^strict_/, ''))
    return pattern === undefined ? undefined : { printer: compilePattern(pattern), parsers: [compilePattern(pattern)] }
  }
  const seconds = optional(':', number('second', 2), optional('.', fraction(1, 9)), optional(',', fraction(1, 9)))
  const zone = sequence(optional(zoneOrOffsetId()), optional(offset('+HHmm', 'Z')))
  const time = optional('T', optional(number('hour', 2), optional(':', number('minute', 2), seconds), zone))
  const parser = sequence(
    number('year', 4, 4, 'exceedsPad'),
    optional('-', number('month', 2), optional('-', number('dayOfMonth', 2))),
    time,
  )
  const printer = name.endsWith('nanos')
    ? sequence(compilePattern(`${DATE}'T'HH:mm:ss.`), fraction(3, 9), offset('+HH:MM', 'Z'))
    : compilePattern(FULL)
  return { printer, parsers: [parser] }
}
