import { isJsonNumber, scalarText, SpelledNumber, type Json, type JsonScalar } from '../../json/json.js'
import { plural, quote } from '../failure.js'
import type { InputOptions } from '../input/data-file.js'
import { NUMBERED_DATES, readDate, type DateOrder } from './dates.js'
import { cite, nearDuplicate, whyText } from './doubts.js'
import { readNumber, type DecimalMark } from './numbers.js'
import type { FieldValues } from './survey.js'

/** How one file's values of one field are to be understood. */
export interface Reading {
  /** Absent where there are no values to go by. */
  readonly type?: 'boolean' | 'long' | 'double' | 'date' | 'keyword'
  readonly convert?: (value: JsonScalar) => Json
  /** What the user should know if the field is used. */
  readonly note?: string
  /** Why the field cannot be used until the user says how it is written. */
  readonly ambiguity?: string
}

/** What people and spreadsheets put where a number or a date is missing. In a column of text these are text. */
const PLACEHOLDER = /^(|-+|–|—|\?|n\/?a|nan|null|none|nil|\\N|#[a-z/0]+[!?]?)$/i
/** 192.168.100.200 would pass for a number with its thousands grouped by dots. */
const IP_ADDRESS = /^([12]?\d?\d\.){3}[12]?\d?\d$/
const BOOLEAN = /^(true|false)$/i

export const isPlaceholder = (value: JsonScalar): boolean => typeof value === 'string' && PLACEHOLDER.test(value)

/** What is known of a field besides its values. */
interface Clues extends InputOptions {
  /** The decimal mark that the file's other columns show. */
  readonly fileMark: DecimalMark | undefined
  readonly isUsedAsNumber: boolean
}

/** Picks a field's type from all its values. */
export function readField(field: FieldValues, clues: Clues): Reading {
  if (field.values.length === 0) return {}
  const present = field.values.filter((value) => !isPlaceholder(value))
  if (present.length === 0) return { type: 'keyword' }
  const reading = asBooleans(field, present) ?? asNumbers(field, present, clues) ?? asDates(field, present, clues)
  if (!reading) return { type: 'keyword', note: whyText(field, present) ?? nearDuplicate(field) }

  const { convert } = reading
  const placeholder = field.values.find(isPlaceholder)
  if (placeholder === undefined || !convert) return reading
  const count = plural(field.values.length - present.length, 'such value')
  return {
    ...reading,
    convert: (value) => (isPlaceholder(value) ? null : convert(value)),
    note: `${cite(field, placeholder)} is read as missing (${count} in all)`,
  }
}

function asBooleans({ file }: FieldValues, present: JsonScalar[]): Reading | undefined {
  const isBoolean = (value: JsonScalar): boolean =>
    typeof value === 'boolean' || (file.table !== undefined && BOOLEAN.test(scalarText(value)))
  if (!present.every(isBoolean)) return undefined
  return { type: 'boolean', convert: (value) => scalarText(value).toLowerCase() === 'true' }
}

function toNumber(value: JsonScalar, mark: DecimalMark): number | bigint | undefined {
  if (typeof value === 'string') return readNumber(value, mark)
  return value instanceof SpelledNumber ? value.value : typeof value === 'boolean' ? undefined : value
}

const allNumbers = (values: JsonScalar[], mark: DecimalMark): boolean =>
  values.every((value) => toNumber(value, mark) !== undefined)

/** The decimal mark that a column proves, by having a fraction that the other mark cannot explain. */
export function provenMark({ values }: FieldValues): DecimalMark | undefined {
  const present = values.filter((value) => !isPlaceholder(value))
  return (['.', ','] as const).find(
    (mark) =>
      allNumbers(present, mark) &&
      present.some((value) => scalarText(value).includes(mark) && toNumber(value, otherMark(mark)) === undefined),
  )
}

const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.')

function asNumbers(field: FieldValues, present: JsonScalar[], clues: Clues): Reading | undefined {
  const { table } = field.file
  // JSON has numbers of its own, so digits that are always in quotes are most likely meant as text.
  if (!table && !clues.isUsedAsNumber && !present.some(isJsonNumber)) return undefined
  if (present.every((value) => IP_ADDRESS.test(scalarText(value)))) return undefined
  const stated = table ? (clues.decimal ?? provenMark(field) ?? clues.fileMark) : '.'
  const mark = stated ?? (table?.delimiter === ';' ? ',' : '.')
  if (!allNumbers(present, mark)) return undefined

  // With no proof, `1,234` beside semicolons is a fraction, and so is `1.234` elsewhere. The other way round, who knows?
  const grouped = stated ? undefined : present.find((value) => scalarText(value).includes(otherMark(mark)))
  if (grouped !== undefined && allNumbers(present, otherMark(mark))) {
    const ambiguity = `${cite(field, grouped)} could be a fraction or thousands. Pass --decimal point or --decimal comma`
    return { type: 'keyword', ambiguity }
  }
  const numbers = present.map((value) => toNumber(value, mark))
  if (numbers.some((value) => typeof value === 'bigint' && BigInt.asIntN(64, value) !== value)) return undefined
  const isWhole = (value: JsonScalar, at: number): boolean =>
    (typeof numbers[at] === 'bigint' || Number.isSafeInteger(numbers[at])) && !scalarText(value).includes(mark)
  return { type: present.every(isWhole) ? 'long' : 'double', convert: (value) => toNumber(value, mark) ?? null }
}

function asDates(field: FieldValues, present: JsonScalar[], { dateOrder }: InputOptions): Reading | undefined {
  const candidates: DateOrder[] = dateOrder ? [dateOrder] : ['dmy', 'mdy']
  const read = (value: JsonScalar, order: DateOrder): string | undefined => readDate(scalarText(value), order)
  const [order, other] = candidates.filter((each) => present.every((value) => read(value, each)))
  if (!order) return undefined
  const twoWays = other && present.find((value) => read(value, order) !== read(value, other))
  if (twoWays !== undefined) {
    const way = 'Pass --date-order dmy or --date-order mdy'
    return { type: 'keyword', ambiguity: `${cite(field, twoWays)} is ambiguous: day first, or month first? ${way}` }
  }
  return { type: 'date', convert: (value) => read(value, order) ?? null }
}

/** Reads numbers as the dates that a request takes them for. */
export function asNumberedDates(field: FieldValues, { convert = (value) => value }: Reading): Reading | undefined {
  const numbers = field.values.map(convert).filter((value) => value !== null)
  const way = NUMBERED_DATES.find(({ read }) => numbers.every((value) => read(Number(value)) !== undefined))
  if (!way) return undefined
  return {
    type: 'date',
    convert: (value) => way.read(Number(convert(value))) ?? null,
    note: `${field.file.name}: the numbers in ${quote(field.path)} are read as ${way.name}`,
  }
}
