import { TypedAggsError } from '../errors.js'
import { getMember } from '../json/json.js'
import type { Node } from './node.js'

/** Rows with their nested values spread out. A cell that its row lacks is `undefined`. */
export interface Grid {
  header: string[]
  cells: unknown[][]
}

/** What the rows hold under one name: plain values in some of them, and members in others. */
interface Outline {
  hasValue: boolean
  members: Map<string, Outline>
}

const MAX_DEPTH = 100

function isNested(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !(value instanceof Date)
}

function addToOutline(outline: Outline, value: unknown, depth: number): void {
  if (!isNested(value)) {
    outline.hasValue ||= value != null
    return
  }
  if (depth > MAX_DEPTH) {
    throw new TypedAggsError('invalid_request', `A row holds itself, or is nested over ${MAX_DEPTH} levels deep`)
  }
  for (const name of Object.keys(value)) {
    let member = outline.members.get(name)
    if (!member) outline.members.set(name, (member = { hasValue: false, members: new Map() }))
    addToOutline(member, value[name], depth + 1)
  }
}

/** Columns are kept as steps, not dotted text, since a name such as `99.9` holds a dot of its own. */
function columnsOf({ members }: Outline, above: string[]): string[][] {
  return [...members].flatMap(([name, member]) => {
    const steps = [...above, name]
    return [...(member.hasValue || member.members.size === 0 ? [steps] : []), ...columnsOf(member, steps)]
  })
}

function pickColumns(all: string[][], name: string): string[][] {
  const found = all.filter((steps) => steps.some((_, last) => steps.slice(0, last + 1).join('.') === name))
  return found.length > 0 ? found : [[name]]
}

function cellAt(row: unknown, steps: string[]): unknown {
  const value = steps.reduce((holder, step) => (isNested(holder) ? getMember(holder, step) : undefined), row)
  return isNested(value) ? undefined : value
}

/** Lays rows out under dotted column names, which come from all the rows unless they are given. */
export function toGrid(rows: readonly unknown[], names?: readonly string[]): Grid {
  const outline: Outline = { hasValue: false, members: new Map() }
  for (const [position, row] of rows.entries()) {
    if (!isNested(row)) throw new TypedAggsError('invalid_request', 'A row must be an object', [position])
    addToOutline(outline, row, 0)
  }
  const all = columnsOf(outline, [])
  const columns = names ? names.flatMap((name) => pickColumns(all, name)) : all
  return {
    header: columns.map((steps) => steps.join('.')),
    cells: rows.map((row) => columns.map((steps) => cellAt(row, steps))),
  }
}
