import { illegalArgument, unsupported } from '../../errors.js'
import type { Mapping } from '../mapping/mapping.js'
import { SERIES_ID, indexMode } from '../modes/mode-settings.js'
import { seriesOf } from '../modes/series-id.js'
import { placeLog } from '../placement.js'
import { settingList } from '../settings/flat-settings.js'
import type { FieldMapping } from '../mapping/nodes.js'
import type { EntryOrder, Snapshot } from './layout.js'

interface SortKey {
  readonly field: FieldMapping
  readonly descending: boolean
  /** Whether a document with several values sorts by its highest. */
  readonly highest: boolean
  readonly missingFirst: boolean
}

const SORTABLE = ['keyword', 'number', 'date', 'boolean', 'ip']

/** Reads and checks the `index.sort.*` settings. */
export function indexSortKeys(mapping: Mapping): SortKey[] {
  const [names = [], orders, modes, missing] = ['field', 'order', 'mode', 'missing'].map((part) =>
    settingList(mapping.context.settings, `index.sort.${part}`),
  )
  if ([orders, modes, missing].some((list) => list && list.length !== names.length)) {
    throw illegalArgument(`index.sort.field:[${names.join(', ')}] and its order, mode or missing: size mismatch`)
  }
  return names.flatMap((name, at) => {
    if (name === SERIES_ID && indexMode(mapping.context.settings) === 'time_series') return []
    const { fields, aliases } = mapping.directory
    if (aliases.has(name)) throw illegalArgument(`Cannot use alias [${name}] as an index sort field`)
    const located = fields.get(name)
    if (!located) throw illegalArgument(`unknown index sort field:[${name}]`)
    const { codec } = located.node
    if (!codec.docValues) throw illegalArgument(`docvalues not found for index sort field:[${name}]`)
    if (!SORTABLE.includes(codec.family)) throw illegalArgument(`invalid index sort field:[${name}]`)
    if (located.node.type === 'version') throw unsupported(`an index sort by the [version] field [${name}]`)
    if (located.nestedPath !== '')
      throw illegalArgument(`cannot apply index sort to field [${name}] under nested object [${located.nestedPath}]`)
    const descending = orders?.[at].toLowerCase() === 'desc'
    const highest = modes ? modes[at].toLowerCase() === 'max' : descending
    return { field: located.node, descending, highest, missingFirst: missing?.[at] === '_first' }
  })
}

export function indexOrder(mapping: Mapping, snapshot: Snapshot): EntryOrder | undefined {
  if (!mapping.context.settings.has('index.sort.field')) return undefined
  const orders = indexSortKeys(mapping).map((key) => keyOrder(key, snapshot))
  if (indexMode(mapping.context.settings) === 'time_series') orders.unshift(seriesOrder(snapshot))
  return (left, right) => {
    for (const order of orders) {
      const difference = order(left, right)
      if (difference !== 0) return difference
    }
    return 0
  }
}

function seriesOrder({ contents, recordCount }: Snapshot): EntryOrder {
  const series: string[] = []
  for (let record = 0; record < recordCount; record++)
    series[contents.entryOfRecord(record)] = seriesOf(contents.ledger.idOf(record))
  return (left, right) => Number(series[left] > series[right]) - Number(series[left] < series[right])
}

function keyOrder(
  { field, descending, highest, missingFirst }: SortKey,
  { contents, entryCount }: Snapshot,
): EntryOrder {
  const log = contents.logs.get(field.name) ?? field.codec.createLog()
  const column = field.codec.column(log, placeLog(log, log.countBefore(entryCount), entryCount))
  const values =
    column.kind === 'terms'
      ? column.ordinals
      : column.kind === 'numbers'
        ? (column.nanos ?? column.exact ?? column.values)
        : []
  const { starts } = column
  const valueOf = (entry: number): number | bigint | undefined =>
    starts[entry] === starts[entry + 1] ? undefined : values[highest ? starts[entry + 1] - 1 : starts[entry]]
  return (left, right) => {
    const [a, b] = [valueOf(left), valueOf(right)]
    if (a === b) return 0
    if (a === undefined || b === undefined) return (a === undefined) === missingFirst ? -1 : 1
    return a < b === descending ? 1 : -1
  }
}
