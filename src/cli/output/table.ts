import stringWidth from 'string-width'
import type { Grid } from '../../tree/grid.js'
import { printable } from './printable.js'

export interface TableStyle {
  /** The width of the terminal. Without one there are no bars. */
  readonly width: number | undefined
  readonly color: boolean
}

interface Column {
  readonly name: string
  readonly texts: string[]
  readonly width: number
  readonly isNumeric: boolean
}

const GAP = '  '
const EIGHTHS = ' ▏▎▍▌▋▊▉'
const [SHORTEST_BAR, LONGEST_BAR] = [5, 24]
const [BOLD, DIM, CYAN] = [1, 2, 36]
const MISSING = '-'
const SIGNIFICANT_DIGITS = 4
const MOST_DECIMALS = 10

/** The fewest decimals that show a column exactly, or else enough for four digits of its smallest number. */
function decimalsFor(numbers: number[]): number {
  const fractions = numbers.filter((value) => !Number.isInteger(value))
  const smallest = fractions.reduce((least, value) => Math.min(least, Math.abs(value)), Infinity)
  const enough = Math.min(MOST_DECIMALS, Math.max(2, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(smallest))))
  const isExactAt = (decimals: number): boolean =>
    fractions.every((value) => Math.abs(Number(value.toFixed(decimals)) - value) <= Math.abs(value) * 1e-12)
  let decimals = 0
  while (decimals < enough && !isExactAt(decimals)) decimals++
  return decimals
}

/** Metrics are rounded to line up. Keys never are, since two could then look alike. */
function toColumn(name: string, values: unknown[], isKey: boolean): Column {
  const numbers = values.filter((value) => typeof value === 'number')
  const decimals = decimalsFor(numbers)
  const texts = values.map((value) => {
    if (typeof value !== 'number' || isKey) return value == null ? MISSING : printable(String(value))
    return value !== 0 && Math.abs(value) < 10 ** -decimals
      ? value.toPrecision(SIGNIFICANT_DIGITS)
      : value.toFixed(decimals)
  })
  const width = texts.reduce((widest, text) => Math.max(widest, stringWidth(text)), stringWidth(printable(name)))
  return {
    name: printable(name),
    texts,
    width,
    isNumeric: numbers.length > 0 || values.some((value) => typeof value === 'bigint'),
  }
}

function barsFor(counts: number[], width: number): Column {
  const most = counts.reduce((largest, count) => Math.max(largest, count), 1)
  const texts = counts.map((count) => {
    const eighths = count > 0 ? Math.max(1, Math.round((count / most) * width * 8)) : 0
    return '█'.repeat(eighths >> 3) + EIGHTHS.charAt(eighths & 7).trim()
  })
  return { name: '', texts, width, isNumeric: false }
}

/** Lays a grid out in aligned columns. On a terminal, a bar stands beside each `doc_count`. */
export function renderTable(title: string, grid: Grid, isKey: (name: string) => boolean, style: TableStyle): string {
  const paint = (code: number, text: string): string => (style.color && text ? `\x1b[${code}m${text}\x1b[0m` : text)
  const heading = title ? `${paint(BOLD, printable(title))}\n` : ''
  if (grid.cells.length === 0) return `${heading}(no buckets)\n`

  const valuesAt = (position: number): unknown[] => grid.cells.map((row) => row[position])
  const columns = grid.header.map((name, position) => toColumn(name, valuesAt(position), isKey(name)))
  const countsAt = grid.header.indexOf('doc_count')
  let bars: Column | undefined
  if (style.width !== undefined && countsAt >= 0) {
    const room = style.width - columns.reduce((sum, { width }) => sum + width + GAP.length, 0)
    bars = barsFor(valuesAt(countsAt).map(Number), Math.min(LONGEST_BAR, Math.max(SHORTEST_BAR, room)))
    columns.splice(countsAt + 1, 0, bars)
  }

  const line = (textOf: (column: Column) => string, code?: number): string => {
    const cells = columns.map((column) => {
      const text = textOf(column)
      const padding = ' '.repeat(column.width - stringWidth(text))
      const color = column === bars ? CYAN : code
      const painted = color === undefined ? text : paint(color, text)
      return column.isNumeric ? padding + painted : painted + padding
    })
    return `${cells.join(GAP).trimEnd()}\n`
  }
  return [
    heading,
    line(({ name }) => name, BOLD),
    line((column) => (column === bars ? '' : '─'.repeat(column.width)), DIM),
    ...grid.cells.map((_, row) => line(({ texts }) => texts[row] ?? '')),
  ].join('')
}
