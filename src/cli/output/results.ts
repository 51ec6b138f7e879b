import { TypedAggsError } from '../../errors.js'
import { isJsonObject, type JsonObject } from '../../json/json.js'
import { toGrid } from '../../tree/grid.js'
import { flatten, toCsv, walk } from '../../tree/index.js'
import type { AnyRow } from '../../tree/rows.js'
import type { RowOptions } from '../../../types/tree/row.js'
import { badUsage, plural, quote } from '../failure.js'
import { printableLines } from './printable.js'
import { renderTable, type TableStyle } from './table.js'

type Tree = Record<string, unknown>

/** What describes a bucket but would only crowd a table. */
const CLUTTER = /_(from|to|from_as_string|to_as_string|doc_count_error_upper_bound|is_ipv6|prefix_length)$/

/** The paths to the tips of a tree: one for each set of rows that it holds. */
function tipsOf(tree: Tree): string[] {
  const paths = new Set<string>()
  for (const { kind, path } of walk(tree)) if (kind !== 'metric') paths.add(path)
  return [...paths].filter((path) => ![...paths].some((other) => other.startsWith(`${path}>`)))
}

function rowsAt(tree: Tree, path: string, options: RowOptions = {}): AnyRow[] {
  try {
    return flatten(tree, path, options)
  } catch (error) {
    throw error instanceof TypedAggsError ? badUsage(`--path does not fit the response. ${error.message}`) : error
  }
}

function hitsOf({ hits }: JsonObject): { rows: AnyRow[]; total: string } {
  const { total, hits: list } = isJsonObject(hits) ? hits : {}
  const rows = (Array.isArray(list) ? list : []).filter(isJsonObject).map(({ _id, _source, fields }) => ({
    _id,
    ...(isJsonObject(fields) && fields),
    ...(isJsonObject(_source) && _source),
  }))
  if (!isJsonObject(total)) return { rows, total: plural(rows.length, 'hit') }
  return { rows, total: `${total.relation === 'gte' ? 'At least ' : ''}${plural(Number(total.value), 'hit')}` }
}

/** The rows of one path, as `toCsv(flatten(…))` gives them. With no aggregations, the hits. */
export function renderCsv(response: JsonObject, path: string | undefined): string {
  const tree = response.aggregations
  if (!isJsonObject(tree) && path === undefined) return printableLines(toCsv(hitsOf(response).rows))
  const aggregations = isJsonObject(tree) ? tree : {}
  const tips = path === undefined ? tipsOf(aggregations) : [path]
  if (tips.length > 1) throw badUsage(`CSV holds one table. Choose it with --path: ${tips.map(quote).join(', ')}`)
  return printableLines(toCsv(rowsAt(aggregations, tips[0] ?? '')))
}

/** A table for the root's metrics and one for each sibling tree. With no aggregations, one for the hits. */
export function renderTables(response: JsonObject, path: string | undefined, style: TableStyle): string {
  if (!isJsonObject(response.aggregations) && path === undefined) {
    const { rows, total } = hitsOf(response)
    return rows.length > 0 ? renderTable(total, toGrid(rows), () => true, style) : `${total}\n`
  }
  const tree: Tree = isJsonObject(response.aggregations) ? response.aggregations : {}
  const hasMetrics = Object.keys(rowsAt(tree, '')[0] ?? {}).length > 0
  const paths = path === undefined ? [...(hasMetrics ? [''] : []), ...tipsOf(tree)] : [path]
  return paths.map((each) => renderPath(tree, each, style)).join('\n')
}

function renderPath(tree: Tree, path: string, style: TableStyle): string {
  const levels = path.split('>')
  const [first = ''] = levels
  // The root's metrics have a table of their own, and need not be said again on every row.
  const subtree = Object.hasOwn(tree, first) ? { [first]: tree[first] } : tree
  const isKey = (name: string): boolean => levels.some((level) => name === level || name.startsWith(`${level}.`))
  const plain = new Set(rowsAt(subtree, path, { keepEmpty: true }).flatMap((row) => Object.keys(row)))
  const rows = rowsAt(subtree, path, { keepEmpty: true, details: true }).map((row) => {
    const columns = Object.entries(readable(row, isKey))
    return Object.fromEntries(columns.filter(([name]) => plain.has(name) || !CLUTTER.test(name)))
  })
  return renderTable(path, toGrid(rows), isKey, style)
}

/** Shows each value in its formatted spelling, where it has one, and not twice, and of `top_hits` only the documents. */
function readable(row: AnyRow, isKey?: (name: string) => boolean): AnyRow {
  const columns = Object.entries(row).flatMap(([name, value]) => {
    if (name.endsWith('_as_string') && Object.hasOwn(row, name.slice(0, -'_as_string'.length))) return []
    if (isJsonObject(value) && isJsonObject(value.hits)) return [[name, hitsOf(value).rows]]
    if (isJsonObject(value)) return [[name, readable(value)]]
    const spelling = row[`${name}_as_string`]
    // A server spells the mean of a boolean field `true`, whether it is 0.1 or 0.9.
    const misleads = /^(true|false)$/.test(String(spelling)) && !isKey?.(name)
    return [[name, spelling === undefined || misleads || Array.isArray(value) ? value : spelling]]
  })
  return Object.fromEntries(columns)
}
