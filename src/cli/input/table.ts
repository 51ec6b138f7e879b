import { pipeline } from 'node:stream/promises'
import { CsvError, parse } from 'csv-parse'
import { setMember, type JsonObject } from '../../json/json.js'
import { badData, badLine, describePlace, plural, quote } from '../failure.js'
import { readNumber } from '../fields/numbers.js'
import type { RequestNeeds } from '../fields/request-needs.js'
import type { Terminal } from '../terminal.js'
import type { DataFile, Entry, ReadOptions } from './data-file.js'
import { atLeast, countLineEnds, peek } from './streams.js'
import { detectLayout, filledCells, isDatum, parserOptions, rowNumberer, type Row } from './table-layout.js'

const SAMPLED_CHARACTERS = 1 << 16
const MOST_NAME_PARTS = 10
const UNCLOSED_QUOTE = 'a quote opens here and is not closed'

/** The last condition is for tables so wide that the first holds before their header ends. */
const isSample = (head: string[]): boolean => atLeast(SAMPLED_CHARACTERS)(head) && head.filter(countLineEnds).length > 1

/** Reads CSV or TSV. Every value stays text until the whole column has been seen. */
export async function readTable(
  text: AsyncIterable<string>,
  file: string,
  options: ReadOptions,
  terminal: Terminal,
): Promise<DataFile> {
  const [head, chunks] = await peek(text, isSample)
  const { delimiter, header, rowsAbove, top } = detectLayout(head.join(''), options)
  if (!header) throw badData(`${file} has no row of column names`)
  const headerPlace = { file, line: header.line }
  if (!options.headerLine && filledCells(header).every(isDatum)) {
    throw badLine(headerPlace, 'expected column names, but found values. Add a header, or name it with --header-line')
  }
  if (!options.headerLine && options.needs) checkHeader(header, top, options.needs, file)
  if (rowsAbove > 0) {
    terminal.say(`${describePlace(headerPlace)} is taken for the header, and what is above it is left out`)
  }

  const columns = columnNames(header.cells)
  for (const [position, name] of columns.entries()) {
    const cell = header.cells[position]
    if (cell && cell !== name) terminal.say(`${file}: the column ${quote(cell)} becomes the field ${quote(name)}`)
  }

  const entries: Entry[] = []
  await forEachRow(chunks, delimiter, file, (row) => {
    const isRepeatedHeader = columns.length > 1 && header.cells.every((name, at) => name === row.cells[at])
    if (row.line <= header.line || isRepeatedHeader || row.cells.every((cell) => cell === '')) return
    checkWidth(row, header, file)
    const body: JsonObject = {}
    for (const [position, name] of columns.entries()) {
      const cell = row.cells[position]
      if (cell) setMember(body, name, cell)
    }
    entries.push({ line: row.line, body })
    terminal.progress(() => `Reading ${file}: ${plural(entries.length, 'row')}`)
  })

  const last = entries.at(-1)
  if (last && isTotalOf(last, entries)) {
    terminal.say(`${describePlace({ file, line: last.line })} holds the totals, and is left out`)
    entries.pop()
  }
  return { name: file, table: { delimiter, columns: columns.filter((_, at) => header.cells[at]) }, entries }
}

/** A title as wide as the table passes for its header. The request shows it up, by naming the cells of another row. */
function checkHeader(header: Row, top: readonly Row[], needs: RequestNeeds, file: string): void {
  const supplied = needs.fieldsAmong(filledCells(header))
  for (const row of top) {
    const fields = needs.fieldsAmong(filledCells(row))
    // One name beside numbers is more likely a label in the data.
    if (fields.length <= supplied.length || (fields.length === 1 && row.cells.some(isDatum))) continue
    const cause = `this looks like the header, but line ${row.line} has the request's ${fields.map(quote).join(', ')}`
    const way = `Pass --header-line ${row.line} if that is the header, or else --header-line ${header.line}`
    throw badLine({ file, line: header.line }, `${cause}. ${way}`)
  }
}

async function forEachRow(
  chunks: AsyncIterable<string>,
  delimiter: string,
  file: string,
  visit: (row: Row) => void,
): Promise<void> {
  const numbered = rowNumberer()
  // An error in the parser's stream would overtake the rows before it, and its line number with them.
  const parser = parse({ ...parserOptions(delimiter), skip_records_with_error: true })
  let problem: CsvError | undefined
  parser.on('skip', (error: CsvError) => (problem ??= error))
  await pipeline(chunks, parser, async (records: AsyncIterable<string[]>) => {
    for await (const cells of records) {
      const row = numbered(cells)
      // The parser forgives a stray quote, as in 5" disk, by keeping it. One that swallows lines is a fault.
      if (cells.some((cell) => cell.startsWith('"') && cell.includes('\n') && hasLoneQuote(cell))) {
        throw badLine({ file, line: row.line }, UNCLOSED_QUOTE)
      }
      visit(row)
    }
  })
  if (problem) {
    const message = problem.code === 'CSV_QUOTE_NOT_CLOSED' ? UNCLOSED_QUOTE : problem.message
    throw badLine({ file, line: numbered([]).line }, message)
  }
}

/** The text from an opening quote to the next runs over a line end. */
const hasLoneQuote = (cell: string): boolean => /^"[^"]*\n/.test(cell)

function checkWidth({ line, cells }: Row, header: Row, file: string): void {
  if (cells.length === header.cells.length) return
  const [shorter, longer] = cells.length < header.cells.length ? [cells, header.cells] : [header.cells, cells]
  if (longer.slice(shorter.length).every((cell) => cell === '')) return
  const found = `found ${plural(cells.length, 'value')}, but the header on line ${header.line} has ${header.cells.length}`
  throw badLine({ file, line }, `${found}. If that is not the header, pass --header-line or --delimiter`)
}

/** A dot makes an object, which a server refuses if a part is empty, is a column itself, or lies too deep. */
function cannotNest(name: string, others: string[]): boolean {
  const parts = name.split('.')
  if (parts.length > MOST_NAME_PARTS || parts.some((part) => part.trim() === '')) return true
  return parts.length > 1 && others.some((other) => name.startsWith(`${other}.`))
}

/** Makes each name a field name of its own. */
function columnNames(cells: string[]): string[] {
  const names = new Set<string>()
  for (const [position, cell] of cells.entries()) {
    const base = (cannotNest(cell, cells) ? cell.replaceAll('.', '_') : cell) || `column_${position + 1}`
    let name = base
    for (let copy = 2; names.has(name) || (name !== cell && cells.includes(name)); copy++) name = `${base}_${copy}`
    names.add(name)
  }
  return [...names]
}

/** A row is a total if it says so and one of its numbers is the sum of those above. */
function isTotalOf({ body = {} }: Entry, entries: Entry[]): boolean {
  if (!Object.values(body).some((cell) => /^(grand )?(totals?|sum)\b/i.test(String(cell)))) return false
  return Object.keys(body).some((column) =>
    (['.', ','] as const).some((mark) => {
      const values = entries.map((entry) => Number(readNumber(String(entry.body?.[column]), mark) ?? 0))
      const total = values.pop() ?? 0
      const sum = values.reduce((partial, value) => partial + value, 0)
      return total !== 0 && values.length > 1 && Math.abs(sum - total) <= Math.abs(total) * 1e-6
    }),
  )
}
