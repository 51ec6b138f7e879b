import type { Flavor } from '../../../flavor.js'
import type { Json } from '../../../json/json.js'
import { illegalArgument } from '../../errors.js'
import { dateValueFormat } from '../../formats/formats.js'
import { DEFAULT_DATE_FORMAT, DEFAULT_NANOS_FORMAT, dateFormat, type DateFormat } from '../../time/date-format.js'
import { NANOS_PER_MILLI } from '../../time/instant.js'
import { numberColumn } from '../column-builders.js'
import type { NumberColumn } from '../columns.js'
import { NumberLog, ValueLog } from '../logs.js'
import { columnParams, flag, leniency, only, scriptParams, text, type ParamTable } from '../mapping/params.js'
import { sortPlacement, type Placement } from '../placement.js'
import {
  hasDocValues,
  ignoresMalformed,
  readableNullValue,
  type Codec,
  type FieldSpec,
  type FieldType,
} from './field-type.js'
import { termText } from './keywords.js'

const LAST_NANO = 2n ** 63n - 1n

const defaultPattern = (type: string, flavor: Flavor): string =>
  type === 'date_nanos' && flavor === 'elasticsearch' ? DEFAULT_NANOS_FORMAT : DEFAULT_DATE_FORMAT

export function dateFormatParams(flavor: Flavor, type = 'date'): ParamTable {
  return {
    format: text(defaultPattern(type, flavor)),
    locale: { read: (value) => localeName(termText(value)), default: flavor === 'opensearch' ? '' : 'en' },
  }
}

/** A locale as Java prints it. */
function localeName(given: string): string {
  if (given.toUpperCase() === 'ROOT') return ''
  const [language, country, ...rest] = given.split(/[-_]/)
  if (language.length > 3) throw illegalArgument(`Unknown language: ${language}`)
  return [language.toLowerCase(), country?.toUpperCase(), ...rest].filter(Boolean).join('_')
}

export interface FieldDates {
  /** The field's own format, or another in the field's locale. */
  parser(pattern?: string): DateFormat
  readonly format: Codec['format']
}

export function fieldDates({ type, given, flavor }: FieldSpec): FieldDates {
  const own = typeof given.format === 'string' ? given.format : defaultPattern(type, flavor)
  const locale = typeof given.locale === 'string' ? given.locale || 'ROOT' : undefined
  const printed = typeof given.print_format === 'string' ? `${given.print_format}||${own}` : own
  return {
    parser: (pattern = own) => dateFormat(pattern, flavor, locale),
    format: ({ pattern = printed, timeZone }) => dateValueFormat(pattern, timeZone, flavor, locale),
  }
}

function dateParams(flavor: Flavor, type: string): ParamTable {
  return {
    ...columnParams(flavor),
    ...scriptParams(flavor),
    ...dateFormatParams(flavor, type),
    ...only('opensearch', flavor, { print_format: text(undefined, { nullable: true }), skip_list: flag(false) }),
    ignore_malformed: flavor === 'opensearch' ? leniency() : flag(false, { updatable: true }),
    null_value: text(undefined, { nullable: true }),
  }
}

type DateBasics = Omit<Codec, 'createLog' | 'write' | 'column' | 'fetcher'>

function dateBasics(spec: FieldSpec, dates: FieldDates, read: (value: Json) => unknown): DateBasics {
  const nullValue = readableNullValue(spec, read)
  const forgives = ignoresMalformed(spec) ? () => true : undefined
  return { family: 'date', integral: true, docValues: hasDocValues(spec), nullValue, forgives, format: dates.format }
}

export const DATE: FieldType = {
  params: (flavor) => dateParams(flavor, 'date'),
  codec(spec) {
    const dates = fieldDates(spec)
    const parser = dates.parser()
    const read = (value: Json): number => parser.parse(termText(value))
    const codec: Codec<NumberLog> = {
      ...dateBasics(spec, dates, read),
      createLog: () => new NumberLog(),
      write: (value, log, entry) => log.add(entry, read(value)),
      column: numberColumn,
      fetcher(pattern) {
        const format = dates.format({ pattern })
        return (value) => format.long(read(value))
      },
    }
    return codec
  },
}

export const DATE_NANOS: FieldType = {
  params: (flavor) => dateParams(flavor, 'date_nanos'),
  codec(spec) {
    const dates = fieldDates(spec)
    const parser = dates.parser()
    const read = (value: Json): bigint => {
      const nanos = parser.parseNanos(termText(value))
      if (nanos >= 0n && nanos <= LAST_NANO) return nanos
      const side = nanos < 0n ? 'before the epoch in 1970' : 'after 2262-04-11T23:47:16.854775807'
      throw illegalArgument(`date[${termText(value)}] is ${side} and cannot be stored in nanosecond resolution`)
    }
    const codec: Codec<ValueLog<bigint>> = {
      ...dateBasics(spec, dates, read),
      createLog: () => new ValueLog(),
      write: (value, log, entry) => log.add(entry, read(value)),
      column: (log, placement) => nanosColumn(log.values, placement),
      fetcher(pattern) {
        const printer = dates.parser(pattern)
        return (value) => printer.printNanos(read(value))
      },
    }
    return codec
  },
}

function nanosColumn(logged: readonly bigint[], placement: Placement): NumberColumn {
  const { starts, dense, positions } = sortPlacement(placement, (left, right) => Number(logged[left] - logged[right]))
  const nanos = BigInt64Array.from(positions, (position) => logged[position])
  const values = Float64Array.from(nanos, (value) => Number(value / NANOS_PER_MILLI))
  return { kind: 'numbers', starts, dense, values, nanos }
}
