import { DecimalFormat } from '../../../java/decimal-format.js'
import { epochDayOf, plusMonths } from '../../../java/time/calendar.js'
import { zoneOf } from '../../../java/time/zone.js'
import { Unimplemented } from '../../failures.js'
import { spend } from '../../runtime/budget.js'
import { illegalArgument, javaError } from '../../runtime/exceptions.js'
import { BigNumber, boxDouble, boxLong, isNumber, numberValue, unbox } from '../../runtime/numbers.js'
import { JavaObject, type Long, type Value } from '../../runtime/object.js'
import { membersFor, type ClassDefinition } from '../definition.js'
import { BigInteger } from '../math/big-integer.js'
import { DateTimeFormatter } from '../time/formatters.js'
import { Moment } from '../time/moment.js'
import { ZoneId } from '../time/zones.js'
import { MutableDate } from '../util/calendars.js'
import type { Locale } from '../util/locale.js'

/** The letters that mean the same to `SimpleDateFormat` as to `DateTimeFormatter`, and any quoted or plain text. */
const SHARED_PATTERN =
  /^(?:'[^']*'|y+|M{1,4}|dd?|D|E{1,4}|a|HH?|hh?|kk?|KK?|mm?|ss?|SSS|ww?|Y+|X{1,3}|Z|z|[^a-zA-Z'[\]{}#])$/

class SimpleDateFormat extends JavaObject {
  readonly className = 'SimpleDateFormat'
  zone = zoneOf('UTC')
  private readonly formatter: DateTimeFormatter

  constructor(
    readonly pattern: string,
    locale?: Locale,
  ) {
    super()
    const odd = pattern.match(/'[^']*'|([a-zA-Z])\1*|./gs)?.find((part) => !SHARED_PATTERN.test(part))
    if (odd !== undefined) throw new Unimplemented(`[${odd}] in the pattern of a [SimpleDateFormat]`)
    this.formatter = DateTimeFormatter.ofPattern(pattern, locale)
  }

  format(value: Value): string {
    const date = isNumber(value) ? new MutableDate(numberValue(value, 'long')) : value
    if (!(date instanceof MutableDate) || date.className !== 'Date')
      throw illegalArgument('Cannot format given Object as a Date')
    return this.formatter.print(date.moment(this.zone))
  }

  /** Java is lenient here, in ways that are not copied: only text that fits the pattern exactly is read. */
  parse(text: string): MutableDate {
    spend(this.formatter.settings.steps)
    const found = this.formatter.formatter.scan(text)
    if (!found && /\d/.test(text)) throw new Unimplemented(`parsing [${text}] leniently with a [SimpleDateFormat]`)
    if (!found) throw javaError('ParseException', `Unparseable date: "${text}"`)
    const { yearOfEra = 1970, month = 1, dayOfMonth = 1, dayOfWeek: _, offset, ...clock } = found.fields
    const {
      amPm = 0,
      clockHourOfAmPm = 0,
      hour = amPm * 12 + (clockHourOfAmPm % 12),
      minute = 0,
      second = 0,
      nano = 0,
      ...rest
    } = clock
    if (Object.keys(rest).length > 0 || found.zone || /(?<!y)yy(?!y)/.test(this.pattern)) {
      throw new Unimplemented(`parsing with the [SimpleDateFormat] pattern [${this.pattern}]`)
    }
    const epochDay = plusMonths(epochDayOf(yearOfEra, 1, 1), month - 1) + dayOfMonth - 1
    const midnight = new Moment('LocalDateTime', { epochDay, nanoOfDay: 0, offset })
    const moment = midnight.plusNanos(BigInt(((hour * 60 + minute) * 60 + second) * 1e9 + nano))
    const standardOffset = this.zone.validOffsets(Number(moment.epochMillis)).at(-1)
    return new MutableDate((offset === undefined ? moment.placedIn(this.zone, standardOffset) : moment).epochMillis)
  }
}

class NumberFormat extends JavaObject {
  readonly className = 'DecimalFormat'
  private readonly decimalFormat: DecimalFormat

  constructor(
    private readonly pattern: string,
    private readonly locale?: Locale,
  ) {
    super()
    spend(50 + pattern.length)
    this.decimalFormat = new DecimalFormat(pattern)
  }

  format(value: Value): string {
    if (!isNumber(value)) throw illegalArgument('Cannot format given Object as a Number')
    if (value instanceof BigNumber && !(value instanceof BigInteger))
      throw new Unimplemented('formatting a [BigDecimal]')
    spend(100 + this.pattern.length)
    const text = this.decimalFormat.format(value instanceof BigInteger ? value.value : (unbox(value) as Long))
    const symbols = this.locale?.numberSymbols()
    return symbols ? text.replace(/[,.]/g, (mark) => (mark === ',' ? symbols.group : symbols.decimal)) : text
  }

  parse(text: string): Value {
    spend(100 + text.length)
    if (this.locale && this.locale.numberSymbols().decimal !== '.')
      throw new Unimplemented('parsing numbers in other locales')
    const value = this.decimalFormat.parse(text)
    if (value === undefined) throw javaError('ParseException', `Unparseable number: "${text}"`)
    return Number.isSafeInteger(value) && !Object.is(value, -0) ? boxLong(value) : boxDouble(value)
  }
}

const STANDARD_PATTERNS = { '': '#,##0.###', Number: '#,##0.###', Integer: '#,##0' }

export const formatClasses = (): ClassDefinition[] => [
  {
    name: 'java.text.Format',
    members: { 'String format(Object)': (self: SimpleDateFormat | NumberFormat, value: Value) => self.format(value) },
  },
  {
    name: 'java.text.DateFormat',
    extends: ['Format'],
    members: {
      'TimeZone getTimeZone()': (self: SimpleDateFormat) => new ZoneId(self.zone, 'TimeZone'),
      'void setTimeZone(TimeZone)': (self: SimpleDateFormat, { zone }: ZoneId) => void (self.zone = zone),
      'Date parse(String)': (self: SimpleDateFormat, text: string) => self.parse(text),
    },
  },
  {
    name: 'java.text.SimpleDateFormat',
    extends: ['DateFormat'],
    members: {
      'new(String)': (pattern: string) => new SimpleDateFormat(pattern),
      'new(String, Locale)': (pattern: string, locale: Locale) => new SimpleDateFormat(pattern, locale),
      'String toPattern()': (self: SimpleDateFormat) => self.pattern,
    },
  },
  {
    name: 'java.text.NumberFormat',
    extends: ['Format'],
    members: {
      ...membersFor(Object.entries(STANDARD_PATTERNS), ([kind, pattern]) => ({
        [`static NumberFormat get${kind}Instance()`]: () => new NumberFormat(pattern),
        [`static NumberFormat get${kind}Instance(Locale)`]: (locale: Locale) => new NumberFormat(pattern, locale),
      })),
      'static NumberFormat getPercentInstance()': () => new NumberFormat('#,##0%'),
      'Number parse(String)': (self: NumberFormat, text: string) => self.parse(text),
    },
  },
  {
    name: 'java.text.DecimalFormat',
    extends: ['NumberFormat'],
    members: {
      'new()': () => new NumberFormat('#,##0.###'),
      'new(String)': (pattern: string) => new NumberFormat(pattern),
    },
  },
]
