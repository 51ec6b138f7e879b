import { sequence } from '../../../doc-set.js'
import { illegalArgument } from '../../../errors.js'
import type { Column, NumberColumn } from '../../../store/columns.js'
import type { Children, Scope } from '../../aggregation.js'
import { Groups, type Occurrences } from '../../groups.js'
import { Tally } from '../../tally.js'
import type { ValueSource } from '../../value-source.js'

/** Tallies a list of entries by a code for each. */
export function tallyEntries(
  groups: Groups,
  { docs, owners }: Omit<Occurrences, 'positions'>,
  codes: Int32Array,
  cardinality: number,
): Tally {
  return new Tally(groups, { docs, owners, positions: sequence(docs.length) }, codes, cardinality)
}

/** A growing list of documents with their groups and bucket codes, where one value may fall in many buckets or in none. */
export class Placements {
  size = 0
  private docs: Int32Array
  private owners: Int32Array
  private codes: Int32Array

  constructor(expected: number) {
    const capacity = Math.max(expected, 16)
    this.docs = new Int32Array(capacity)
    this.owners = new Int32Array(capacity)
    this.codes = new Int32Array(capacity)
  }

  add(doc: number, owner: number, code: number): void {
    if (this.size === this.docs.length) {
      this.docs = doubled(this.docs)
      this.owners = doubled(this.owners)
      this.codes = doubled(this.codes)
    }
    this.docs[this.size] = doc
    this.owners[this.size] = owner
    this.codes[this.size++] = code
  }

  get entries(): { readonly docs: Int32Array; readonly owners: Int32Array; readonly codes: Int32Array } {
    const { size } = this
    return {
      docs: this.docs.subarray(0, size),
      owners: this.owners.subarray(0, size),
      codes: this.codes.subarray(0, size),
    }
  }

  tally(groups: Groups, cardinality: number): Tally {
    const { entries } = this
    return tallyEntries(groups, entries, entries.codes, cardinality)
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
