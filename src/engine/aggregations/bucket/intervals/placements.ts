import { sequence } from '../../../doc-set.js'
import { illegalArgument } from '../../../errors.js'
import type { Column, NumberColumn } from '../../../store/columns.js'
import type { Children, Scope } from '../../aggregation.js'
import { Groups, type Occurrences } from '../../groups.js'
import { Tally } from '../../tally.js'
import type { ValueSource } from '../../value-source.js'
import type { Keying } from './keying.js'

/** Some documents with their groups, such as the holders of a column's values. */
type Holders = Omit<Occurrences, 'positions'>

/** Tallies holders by a code for each. */
function tallyHolders(
  groups: Groups,
  { docs, owners, entries }: Holders,
  codes: Int32Array,
  cardinality: number,
): Tally {
  return new Tally(groups, { docs, owners, entries, positions: sequence(docs.length) }, codes, cardinality)
}

/** What a histogram needs of a `Tally`. */
export type Slots = Pick<Tally, 'counts' | 'codeOf' | 'slotsOf' | 'collect'>

/** As `tallyHolders`. Where one group holds one value a document, the codes already are the next level's groups. */
export function slotsOfCodes(groups: Groups, holders: Holders, keying: Keying): Slots {
  const { codes } = keying
  const cardinality = keying.keys.length
  if (groups.count !== 1 || holders.docs !== groups.docs) return tallyHolders(groups, holders, codes, cardinality)
  const level = groups.regroup(cardinality, groups.docs, codes)
  const counts =
    (groups.origin.weights ? undefined : keying.counts) ??
    Float64Array.from({ length: cardinality }, (_, code) => level.docCount(code))
  return {
    counts,
    codeOf: (slot) => slot,
    slotsOf: () => [...counts.keys()].filter((slot) => counts[slot] > 0),
    collect: (collector) => collector(level),
  }
}

export function gather(values: Int32Array, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length)
  for (let i = 0; i < indices.length; i++) gathered[i] = values[indices[i]]
  return gathered
}

/** A growing list that puts items of another list in buckets, where one item may fall in many or in none. */
export class Placements {
  size = 0
  private allItems: Int32Array
  private allCodes: Int32Array

  constructor(expected: number) {
    this.allItems = new Int32Array(Math.max(expected, 16))
    this.allCodes = new Int32Array(this.allItems.length)
  }

  add(item: number, code: number): void {
    if (this.size === this.allItems.length) {
      this.allItems = doubled(this.allItems)
      this.allCodes = doubled(this.allCodes)
    }
    this.allItems[this.size] = item
    this.allCodes[this.size++] = code
  }

  get items(): Int32Array {
    return this.allItems.subarray(0, this.size)
  }

  get codes(): Int32Array {
    return this.allCodes.subarray(0, this.size)
  }

  /** Where the items are positions among some holders. An entry counts once in a bucket. */
  tally(groups: Groups, { docs, owners, entries }: Holders, cardinality: number): Tally {
    const { items } = this
    const placed = {
      docs: gather(docs, items),
      owners: gather(owners, items),
      entries: entries ? gather(entries, items) : items,
    }
    return tallyHolders(groups, placed, this.codes, cardinality)
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2)
  larger.set(array)
  return larger
}

/** The numbers to put in buckets. Each bar of a histogram field stands in for a document that weighs its count. */
export function numbersOrBars(groups: Groups, column: Column): { groups: Groups; column: NumberColumn } {
  if (column.kind !== 'histogram') return { groups, column: column as NumberColumn }
  const { positions, owners } = groups.occurrences(column)
  const { values, counts } = column
  return {
    groups: new Groups(groups.count, positions, owners, { ...groups.origin, weights: counts }),
    column: { kind: 'numbers', values, starts: sequence(values.length + 1), dense: true },
  }
}

/** Bars are not documents, so nothing can be worked out under their buckets. */
export function refuseChildrenOfBars({ family }: ValueSource, children: Children, { node }: Scope): void {
  if (family !== 'histogram' || children.isEmpty) return
  const kind = node.kind === 'range' ? 'Range' : 'Histogram'
  throw illegalArgument(`${kind} aggregation on histogram fields does not support sub-aggregations`, node.path)
}
