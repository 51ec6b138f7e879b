import type { Flavor } from '../../flavor.js'
import { Formatter } from '../../java/time/formatter.js'
import type { DateLocale } from '../../java/time/locale.js'
import { ISO_WEEKS } from '../../java/time/weeks.js'
import { UTC, type Zone } from '../../java/time/zone.js'
import { ServerError, illegalArgument, isRejection, rethrowing } from '../errors.js'
import { calendarNotation } from './calendar-format.js'
import { epochNotation } from './epoch-format.js'
import { NANOS_PER_MILLI, epochNanos, instantOfNanos, type Instant } from './instant.js'
import { parseCommonIsoDate } from './iso-date.js'
import { fromJava } from './java-errors.js'
import { parseLocale } from './locale.js'
import { namedFormat } from './named-formats.js'
import type { DateParsing, Notation } from './notation.js'

export const DEFAULT_DATE_FORMAT = 'strict_date_optional_time||epoch_millis'
export const DEFAULT_NANOS_FORMAT = 'strict_date_optional_time_nanos||epoch_millis'

const ISO_FIRST = /^(strict_date_optional_time(_nanos)?|date_optional_time|iso8601)($|\|\|)/

/** A date field's `format`: alternatives that are tried in turn, of which the first prints. */
export class DateFormat {
  private readonly isoFirst: boolean

  constructor(
    readonly pattern: string,
    readonly flavor: Flavor,
    private readonly notations: readonly Notation[],
  ) {
    this.isoFirst = ISO_FIRST.test(pattern)
  }

  /** Epoch milliseconds. Throws an `illegal_argument_exception` for a text that does not fit. */
  parse(text: string, parsing?: DateParsing): number {
    if (this.isoFirst && !parsing?.zone && !parsing?.roundUp) {
      const millis = parseCommonIsoDate(text)
      if (!Number.isNaN(millis)) return millis
    }
    return this.parseInstant(text, parsing).millis
  }

  parseNanos(text: string, parsing?: DateParsing): bigint {
    return epochNanos(this.parseInstant(text, parsing))
  }

  parseInstant(text: string, parsing: DateParsing = {}): Instant {
    const instant = this.read(text, parsing)
    if (instant) return instant
    if (text === '') throw illegalArgument('cannot parse empty datetime')
    throw new ServerError(
      'illegal_argument_exception',
      `failed to parse date field [${text}] with format [${this.pattern}]`,
      { cause: new ServerError('date_time_parse_exception', 'Failed to parse with all enclosed parsers') },
    )
  }

  /** Epoch milliseconds, or undefined for a text that is no such date. */
  tryParse(text: string): number | undefined {
    const millis = this.isoFirst ? parseCommonIsoDate(text) : NaN
    if (!Number.isNaN(millis)) return millis
    try {
      return this.read(text, {})?.millis
    } catch (error) {
      if (isRejection(error)) return undefined
      throw error
    }
  }

  print(millis: number | bigint, zone: Zone = UTC): string {
    if (typeof millis === 'bigint') return this.printNanos(millis * NANOS_PER_MILLI, zone)
    return fromJava(() => this.notations[0].print({ millis, nanos: 0 }, zone))
  }

  printNanos(nanos: bigint, zone: Zone = UTC): string {
    return fromJava(() => this.notations[0].print(instantOfNanos(nanos), zone))
  }

  private read(text: string, parsing: DateParsing): Instant | undefined {
    if (text === '') return undefined
    return fromJava(() => {
      for (const notation of this.notations) {
        const instant = notation.parse(text, parsing)
        if (instant) return instant
      }
      return undefined
    })
  }
}

/** Reads a `format` such as `yyyy/MM/dd||epoch_millis`. Throws an `illegal_argument_exception` for a bad one. */
export function dateFormat(pattern: string, flavor: Flavor, locale?: string): DateFormat {
  if (pattern === '') throw illegalArgument('No date pattern provided')
  const names = parseLocale(locale, flavor)
  const format = pattern.replace(/^8/, '')
  const alternatives = format.split('||')
  if (alternatives.some((alternative) => alternative.trim() === '')) {
    throw illegalArgument(`Cannot have empty element in multi date format pattern: ${format}`)
  }
  const notations = alternatives.map((alternative) =>
    rethrowing(
      () => fromJava(() => notationOf(alternative, flavor, names)),
      (cause) => new ServerError(cause.type, `Invalid format: [${alternative}]: ${cause.reason}`, { cause }),
    ),
  )
  return new DateFormat(format, flavor, notations)
}

function notationOf(format: string, flavor: Flavor, locale: DateLocale): Notation {
  if (format === 'epoch_second') return epochNotation(9, flavor)
  if (format === 'epoch_millis') return epochNotation(6, flavor)
  if (format === 'epoch_micros' && flavor === 'opensearch') return epochNotation(3, flavor)
  const named = namedFormat(format, flavor)
  if (!named) {
    const formatter = Formatter.ofPattern(format, locale, 'strict')
    // Rounding up, Elasticsearch still rejects a 53rd week that the year lacks.
    const roundUpStyle = flavor === 'elasticsearch' && format.includes('w') ? 'strict' : 'smart'
    return calendarNotation({ printer: formatter, parser: formatter, roundUpStyle }, flavor)
  }
  const iso = { ...locale, weeks: ISO_WEEKS }
  const [printer, parser] = [named.printer, named.parser].map((element) => new Formatter(element, iso, named.style))
  return calendarNotation({ printer, parser, roundUpStyle: 'smart', ignoresZone: named.ignoresZone }, flavor)
}
