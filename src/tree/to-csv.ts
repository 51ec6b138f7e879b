import type { CsvOptions } from '../../types/tree/csv.js'
import { toGrid } from './grid.js'

/** Spreadsheets run text that starts like this, some of them after trimming it or folding full-width signs. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/
/** Semicolons and tabs are quoted too, since a spreadsheet may split on them and find a formula behind. */
const NEEDS_QUOTES = /[",;\t\r\n]/

function field(value: unknown): string {
  if (value == null) return ''
  if (value instanceof Date) return value.toJSON() ?? ''
  if (typeof value !== 'string') return String(value)
  const text = FORMULA.test(value) ? `'${value}` : value
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** Readers skip a blank line, so a record of one empty field is quoted. */
function record(values: readonly unknown[]): string {
  return `${values.map(field).join(',') || '""'}\r\n`
}

/**
 * Writes rows as CSV (RFC 4180), with a header. Nested values become dotted columns, such as `price.avg`, and `null`
 * an empty field. Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers never do.
 *
 * @example
 * toCsv(flatten(response.aggregations, 'by_type'), { columns: ['by_type', 'price.avg'] })
 */
export function toCsv<Row extends object>(rows: Iterable<Row>, options: NoInfer<CsvOptions<Row>> = {}): string {
  const { header, cells } = toGrid([...rows], options.columns)
  return header.length === 0 ? '' : [header, ...cells].map(record).join('')
}
