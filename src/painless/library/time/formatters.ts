import { JavaError } from '../../../java/java-error.js'
import { epochDayOf } from '../../../java/time/calendar.js'
import { checkField } from '../../../java/time/fields.js'
import { Formatter, standardFormatter } from '../../../java/time/formatter.js'
import { UTC, type Zone } from '../../../java/time/zone.js'
import { Unimplemented } from '../../failures.js'
import { allocateText, spend } from '../../runtime/budget.js'
import { Thrown, javaError } from '../../runtime/exceptions.js'
import type { Lambda } from '../../runtime/lambda.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { toText } from '../../runtime/values.js'
import { membersFor, type ClassDefinition } from '../definition.js'
import type { Locale } from '../util/locale.js'
import { convertTo } from './conversions.js'
import { Moment, notSupported, type MomentType } from './moment.js'
import { ZoneId } from './zones.js'

const STANDARD_NAMES = `BASIC_ISO_DATE ISO_DATE ISO_DATE_TIME ISO_INSTANT ISO_LOCAL_DATE ISO_LOCAL_DATE_TIME
  ISO_LOCAL_TIME ISO_OFFSET_DATE ISO_OFFSET_DATE_TIME ISO_OFFSET_TIME ISO_ORDINAL_DATE ISO_TIME ISO_WEEK_DATE
  ISO_ZONED_DATE_TIME RFC_1123_DATE_TIME`

/** Reading a pattern, or printing or parsing with one, costs this much for each of its letters. */
const STEPS_A_LETTER = 10

interface Settings {
  /** What it costs to use once. */
  readonly steps: number
  readonly zone?: Zone
  readonly printsUtc?: boolean
}

export class DateTimeFormatter extends JavaObject {
  readonly className = 'DateTimeFormatter'

  constructor(
    readonly formatter: Formatter,
    readonly settings: Settings,
  ) {
    super()
  }

  static ofPattern(pattern: string, locale?: Locale): DateTimeFormatter {
    const steps = STEPS_A_LETTER * pattern.length
    spend(steps)
    return new DateTimeFormatter(Formatter.ofPattern(pattern, locale?.dates()), { steps })
  }

  static standard(name: string): DateTimeFormatter {
    const formatter = standardFormatter(name)
    if (!formatter) throw new Unimplemented(`[DateTimeFormatter.${name}]`)
    return new DateTimeFormatter(formatter, { steps: 25 * STEPS_A_LETTER, printsUtc: name === 'ISO_INSTANT' })
  }

  print(source: Value): string {
    if (!(source instanceof Moment)) throw new Unimplemented('formatting a month or a day of the week on its own')
    spend(this.settings.steps)
    const zone = this.settings.printsUtc ? UTC : this.settings.zone
    if (source.className === 'Instant' && !zone) throw notSupported('Unsupported field: an Instant needs a zone')
    const shown =
      zone && source.offset !== undefined ? source.inZone(zone) : { ...source, zone: source.zone ?? this.settings.zone }
    const text = this.formatter.print(shown)
    allocateText(text.length)
    return text
  }

  parse(text: string, type: MomentType = 'TemporalAccessor'): Moment {
    spend(this.settings.steps + text.length)
    const parsed = this.formatter.parse(text)
    const moment = new Moment('TemporalAccessor', { ...parsed, zone: parsed.zone ?? this.settings.zone })
    const { year = parsed.fields.yearOfEra, month } = parsed.fields
    try {
      if (year !== undefined && (type === 'Year' || (type === 'YearMonth' && month !== undefined))) {
        return new Moment(type, {
          epochDay: epochDayOf(year, type === 'Year' ? 1 : checkField('month', month ?? 1), 1),
        })
      }
      if (type === 'TemporalAccessor' && moment.epochDay === undefined && moment.nanoOfDay === undefined) {
        throw new Unimplemented('parsing text that gives neither a whole date nor a time')
      }
      return convertTo(type, moment)
    } catch (error) {
      if (!(error instanceof Thrown || error instanceof JavaError)) throw error
      throw javaError('DateTimeParseException', `Text '${text}' could not be parsed: ${error.message}`)
    }
  }
}

export const formatterClass = (): ClassDefinition => ({
  name: 'java.time.format.DateTimeFormatter',
  members: {
    ...membersFor(STANDARD_NAMES.split(/\s+/), (name) => ({
      [`static DateTimeFormatter ${name}`]: () => DateTimeFormatter.standard(name),
    })),
    'static DateTimeFormatter ofPattern(String)': DateTimeFormatter.ofPattern,
    'static DateTimeFormatter ofPattern(String, Locale)': DateTimeFormatter.ofPattern,
    'String format(TemporalAccessor)': (self: DateTimeFormatter, source: Value) => self.print(source),
    'TemporalAccessor parse(CharSequence)': (self: DateTimeFormatter, text: Value) => self.parse(toText(text)),
    'def parse(CharSequence, TemporalQuery)': (self: DateTimeFormatter, text: Value, query: Lambda) =>
      query.call(self.parse(toText(text))),
    'ZoneId getZone()': ({ settings }: DateTimeFormatter) => settings.zone && new ZoneId(settings.zone),
    'DateTimeFormatter withLocale(Locale)': (self: DateTimeFormatter, locale: Locale) =>
      new DateTimeFormatter(self.formatter.withLocale(locale.dates()), self.settings),
    'DateTimeFormatter withZone(ZoneId?)': (self: DateTimeFormatter, zone: ZoneId | null) =>
      new DateTimeFormatter(self.formatter, { ...self.settings, zone: zone?.zone }),
  },
})
