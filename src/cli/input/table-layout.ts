import { parse, type Options } from 'csv-parse/sync'
import { looksLikeDate } from '../fields/dates.js'
import { looksNumeric } from '../fields/numbers.js'
import { isPlaceholder } from '../fields/reading.js'
import type { InputOptions } from './data-file.js'
import { countLineEnds } from './streams.js'

export interface Row {
  readonly line: number
  readonly cells: string[]
}

interface Layout {
  readonly delimiter: string
  readonly header: Row | undefined
  /** How many rows with content stand above the header. */
  readonly rowsAbove: number
  /** The first rows with content, among which the header was sought. */
  readonly top: readonly Row[]
}

/** Where two split a file equally well the earlier wins, since commas also occur in numbers and in prose. */
const DELIMITERS = ['\t', ';', '|', ',']
const SAMPLED_ROWS = 200
const MOST_ROWS_ABOVE_HEADER = 30

export function parserOptions(delimiter: string): Options {
  return { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, ltrim: true }
}

/** Gives the rows that the parser returns their line numbers, one after another. */
export function rowNumberer(): (cells: string[]) => Row {
  let next = 1
  return (cells) => {
    const line = next++
    for (const cell of cells) next += countLineEnds(cell)
    return { line, cells: cells.map((cell) => cell.trim().normalize()) }
  }
}

export const filledCells = ({ cells }: Row): string[] => cells.filter((cell) => cell !== '')
export const isDatum = (cell: string): boolean => looksNumeric(cell) || looksLikeDate(cell)

/** Finds a table's delimiter and header from the start of its text. */
export function detectLayout(sample: string, options: InputOptions): Layout {
  const given = options.delimiter ?? /^"?sep=(.)"?\n/i.exec(sample)?.[1]
  const [best] = (given ? [given] : DELIMITERS)
    .map((delimiter) => split(sample, delimiter, options.headerLine))
    .sort((one, other) => other.score - one.score)
  if (best && (best.width > 1 || given)) {
    const position = options.headerLine ? 0 : headerPosition(best.rows, best.width)
    const header = best.rows[position]
    // One column of numbers with decimal commas also splits evenly, but leaves no names for its halves.
    const isOneColumn = !given && position === 1 && best.rows[0]?.cells.length === 1 && header?.cells.every(isDigits)
    return isOneColumn ? layoutOf(';', best.rows, 0) : layoutOf(best.delimiter, best.rows, position)
  }
  // No delimiter splits most rows. If one splits the first, that is the header of a table with broken lines.
  const splits = DELIMITERS.map((delimiter) => split(sample, delimiter, options.headerLine))
  const { delimiter, rows } =
    splits.find(({ rows }) => rows[0]?.cells.length !== 1) ?? split(sample, '\t', options.headerLine)
  return layoutOf(delimiter, rows, 0)
}

function layoutOf(delimiter: string, rows: Row[], rowsAbove: number): Layout {
  return { delimiter, header: rows[rowsAbove], rowsAbove, top: rows.slice(0, MOST_ROWS_ABOVE_HEADER) }
}

const isDigits = (cell: string): boolean => /^-?[\d.]+$/.test(cell)

interface Split {
  delimiter: string
  rows: Row[]
  /** The most common number of cells. */
  width: number
  score: number
}

function split(sample: string, delimiter: string, firstLine = 1): Split {
  const records = parse(sample, {
    ...parserOptions(delimiter),
    skip_records_with_error: true,
    to: firstLine + SAMPLED_ROWS,
  })
  const rows = records.map(rowNumberer()).filter((row) => row.line >= firstLine && filledCells(row).length > 0)
  const counts = new Map<number, number>()
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1)
  // Rows of one cell lose a tie: they may be titles.
  const weight = ([width, count]: [number, number]): number => (width === 1 ? count - 0.5 : count)
  const [[width, count] = [1, 0]] = [...counts].sort((one, other) => weight(other) - weight(one))
  return { delimiter, rows, width, score: width > 1 ? count : 0 }
}

/** Looks past a title, the details of an export, or a row of group names. */
function headerPosition(rows: Row[], width: number): number {
  const top = rows.slice(0, MOST_ROWS_ABOVE_HEADER)
  const used = Math.max(...rows.filter((row) => row.cells.length === width).map((row) => filledCells(row).length))
  // A header may leave its first cell empty, above row labels.
  const isFull = (row: Row): boolean => filledCells(row).length + (row.cells[0] === '' ? 1 : 0) >= used
  const isTitle = (row: Row): boolean => !isFull(row) && filledCells(row).length * 2 <= used

  const firstFull = top.findIndex((row) => isFull(row) && row.cells.length <= width)
  const [names, values] = [rows[firstFull], rows[firstFull + 1]]
  if (names && !names.cells.some(isDatum) && values?.cells.some(isDatum)) return firstFull
  // A title may be as wide as the table. Then an empty row sets it apart, and names stand right above the first values.
  const isSetApart = names && values && values.line > names.line + 1 && !names.cells.some((cell) => cell.includes('\n'))
  if (isSetApart && isFull(values) && headsValues(values, rows[firstFull + 2])) return firstFull + 1
  const afterTitles = top.findIndex((row) => !isTitle(row))
  if (afterTitles <= 0) return 0
  // Names right above values are a header whose rows are too long, which must be reported and not skipped.
  const above = filledCells(top[afterTitles - 1])
  const areNames = above.length > 1 && !above.some(isDatum) && top[afterTitles].cells.some(isDatum)
  return areNames ? afterTitles - 1 : afterTitles
}

function headsValues({ line, cells }: Row, next: Row | undefined): boolean {
  const areNames = !cells.some((cell) => isDatum(cell) || isPlaceholder(cell))
  return areNames && next?.line === line + 1 && next.cells.some(isDatum)
}
