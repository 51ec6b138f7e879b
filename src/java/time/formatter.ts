import { JavaError } from '../java-error.js'
import type { Temporal } from './fields.js'
import { Findings, NO_MATCH, optional, sequence, type Element } from './format/element.js'
import { number, optionalFraction } from './format/numbers.js'
import { offset } from './format/offsets.js'
import { compilePattern } from './format/pattern.js'
import { resolve, type Parsed, type ResolverStyle } from './format/resolve.js'
import { named } from './format/texts.js'
import { regionId } from './format/zones.js'
import { ENGLISH, type DateLocale } from './locale.js'
import { ISO_WEEKS } from './weeks.js'

/** Java's `DateTimeFormatter`. */
export class Formatter {
  constructor(
    private readonly element: Element,
    readonly locale: DateLocale,
    private readonly style: ResolverStyle,
  ) {}

  static ofPattern(pattern: string, locale: DateLocale = ENGLISH, style: ResolverStyle = 'smart'): Formatter {
    return new Formatter(compilePattern(pattern), locale, style)
  }

  withLocale(locale: DateLocale): Formatter {
    return new Formatter(this.element, locale, this.style)
  }

  print(temporal: Temporal): string {
    const text = this.element.print(temporal, this.locale)
    if (text !== undefined) return text
    throw new JavaError('UnsupportedTemporalTypeException', 'Unsupported field: the value lacks a part of the pattern')
  }

  parse(text: string): Parsed {
    let reason = ''
    try {
      const found = this.scan(text)
      if (found) return this.resolve(found)
    } catch (error) {
      if (!(error instanceof JavaError)) throw error
      reason = `: ${error.message}`
    }
    throw new JavaError('DateTimeParseException', `Text '${text}' could not be parsed${reason}`)
  }

  /** The fields as the text spells them, or undefined if it does not fit the format to its end. */
  scan(text: string): Findings | undefined {
    const found = new Findings()
    const end = this.element.parse(text, 0, found, this.locale)
    return end !== NO_MATCH && end === text.length ? found : undefined
  }

  resolve(found: Findings, style = this.style): Parsed {
    return resolve(found, this.locale.weeks, style)
  }
}

/** One of the constants of `DateTimeFormatter`, by its name. `ISO_INSTANT` wants its value in UTC. */
export function standardFormatter(name: string): Formatter | undefined {
  const year = number('year', 4, 10, 'exceedsPad')
  const date = sequence(year, '-', number('month', 2), '-', number('dayOfMonth', 2))
  const minutes = sequence(number('hour', 2), ':', number('minute', 2))
  const time = sequence(minutes, optional(':', number('second', 2), optional(optionalFraction())))
  const shift = offset('+HH:MM:ss', 'Z')
  const region = optional('[', regionId(), ']')
  const elements = new Map([
    ['ISO_LOCAL_DATE', date],
    ['ISO_OFFSET_DATE', sequence(date, shift)],
    ['ISO_DATE', sequence(date, optional(shift))],
    ['ISO_LOCAL_TIME', time],
    ['ISO_OFFSET_TIME', sequence(time, shift)],
    ['ISO_TIME', sequence(time, optional(shift))],
    ['ISO_LOCAL_DATE_TIME', sequence(date, 'T', time)],
    ['ISO_OFFSET_DATE_TIME', sequence(date, 'T', time, shift)],
    ['ISO_ZONED_DATE_TIME', sequence(date, 'T', time, shift, region)],
    ['ISO_DATE_TIME', sequence(date, 'T', time, optional(shift, region))],
    ['ISO_INSTANT', sequence(date, 'T', minutes, ':', number('second', 2), groupedFraction(), shift)],
    ['ISO_ORDINAL_DATE', sequence(year, '-', number('dayOfYear', 3), optional(shift))],
    ['ISO_WEEK_DATE', sequence(compilePattern("YYYY-'W'ww-e"), optional(shift))],
    ['BASIC_ISO_DATE', sequence(number('year', 4), compilePattern('MMdd'), optional(offset('+HHMMss', 'Z')))],
    [
      'RFC_1123_DATE_TIME',
      sequence(
        optional(named('dayOfWeek', 'short'), ', '),
        number('dayOfMonth', 1, 2),
        compilePattern(' MMM '),
        number('year', 4),
        compilePattern(' HH:mm[:ss] '),
        offset('+HHMM', 'GMT'),
      ),
    ],
  ])
  const element = elements.get(name)
  return element && new Formatter(element, { ...ENGLISH, weeks: ISO_WEEKS }, 'strict')
}

/** Prints no, three, six or nine digits. */
function groupedFraction(): Element {
  const digits = optionalFraction()
  return {
    parse: digits.parse,
    print(temporal, locale) {
      const text = digits.print(temporal, locale)
      return text && text.padEnd(1 + Math.ceil((text.length - 1) / 3) * 3, '0')
    },
  }
}
