import { illegalArgument, unsupported } from '../../engine/errors.js'
import { matchesPattern } from '../../name-pattern.js'
import type { Params } from '../rest/params.js'
import { Reply } from '../rest/route.js'

/** Null is a value that the server leaves blank. */
export type Row = Record<string, string | number | null>

export const CAT_PARAMS = ['v', 'h', 's', 'bytes', 'time', 'local', 'master_timeout', 'cluster_manager_timeout']

/** Prints a `_cat` table as aligned text or as JSON. Each column is its name and then its short names, as in `index i idx`. */
export function catTable(columns: readonly string[], rows: readonly Row[], params: Params): Reply {
  const namings = columns.map((column) => column.split(' '))
  const columnOf = (label: string): string | undefined => namings.find((names) => names.includes(label))?.[0]
  const labels = (params.list('h') ?? ['*']).flatMap((label) =>
    label.includes('*') ? namings.map(([name]) => name).filter((name) => matchesPattern(label, name)) : [label],
  )
  const shown = labels.map((label) => columnOf(label) ?? refuse(label))
  const sorted = (params.list('s') ?? []).reduceRight((list, order) => {
    const column = columnOf(order.replace(/:(asc|desc)$/, ''))
    if (column === undefined) throw illegalArgument(`Unable to sort by unknown sort key \`${order}\``)
    return list.toSorted((a, b) => compare(a[column], b[column]) * (order.endsWith(':desc') ? -1 : 1))
  }, rows)
  const cells = sorted.map((row) => shown.map((column) => row[column]?.toString() ?? null))
  if (params.string('format') === 'json')
    return new Reply(
      200,
      cells.map((row) => Object.fromEntries(row.map((cell, at) => [labels[at], cell]))),
    )

  const header = params.boolean('v') ? [labels] : []
  const widths = shown.map((_, at) =>
    [...header, ...cells].reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
  )
  const line = (row: readonly (string | null)[], numbers?: Row): string =>
    row
      .map((cell, at) => {
        if (typeof numbers?.[shown[at]] === 'number') return (cell ?? '').padStart(widths[at])
        return at === row.length - 1 ? (cell ?? '') : (cell ?? '').padEnd(widths[at])
      })
      .join(' ')
  const lines = [...header.map((row) => line(row)), ...cells.map((row, at) => line(row, sorted[at]))]
  return new Reply(200, lines.map((text) => `${text}\n`).join(''))
}

function compare(a: Row[string], b: Row[string]): number {
  return a === b ? 0 : a === null || (b !== null && a < b) ? -1 : 1
}

function refuse(label: string): never {
  throw unsupported(`the column [${label}]`)
}
