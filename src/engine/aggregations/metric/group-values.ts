import { lowerBound, type DocSet } from '../../doc-set.js'
import type { Corpus } from '../../search/corpus.js'
import type { Column, HistogramColumn, NumberColumn } from '../../store/columns.js'
import type { Groups, Occurrences } from '../groups.js'
import type { ValueSource } from '../value-source.js'
import { sliceSamples, type Samples } from './sketches/samples.js'

export type Measurements = NumberColumn | HistogramColumn

/** The column of a source that accepts numbers and histogram fields. */
export function measurements(source: ValueSource, groups: Groups): Measurements {
  return source.column(groups) as Measurements
}

/** Where some documents' values lie in a column, in order. */
export function positionsOf({ starts, dense }: Column, docs: DocSet): Int32Array {
  if (dense) return docs
  let size = 0
  for (let i = 0; i < docs.length; i++) size += starts[docs[i] + 1] - starts[docs[i]]
  const positions = new Int32Array(size)
  for (let i = 0, at = 0; i < docs.length; i++) {
    for (let position = starts[docs[i]]; position < starts[docs[i] + 1]; position++) positions[at++] = position
  }
  return positions
}

/** Each group's values, in the order of its documents. They are gathered in one pass, which sibling metrics share. */
export function samplesByGroup(groups: Groups, column: Measurements): (group: number) => Samples {
  return groups.shared(column.values, () => {
    const occurrences = groups.occurrences(column)
    const starts = groupStarts(occurrences.owners, groups.count)
    const values = gather(column.values, occurrences, starts)
    const weights = column.kind === 'histogram' ? gather(column.counts, occurrences, starts) : undefined
    return (group: number) => sliceSamples({ values, weights }, starts[group], starts[group + 1])
  })
}

/** A document's values, of which it may have none. */
export function valuesOf({ starts, values }: NumberColumn, doc: number): Float64Array {
  return values.subarray(starts[doc], starts[doc + 1])
}

/** The documents of each searched index. */
export function splitByIndex({ parts }: Corpus, docs: DocSet): DocSet[] {
  const starts = parts.map(({ base }) => lowerBound(docs, base))
  return starts.map((start, position) => docs.subarray(start, starts[position + 1]))
}

function groupStarts(owners: Int32Array, count: number): Int32Array {
  const starts = new Int32Array(count + 1)
  for (let i = 0; i < owners.length; i++) starts[owners[i] + 1]++
  for (let group = 0; group < count; group++) starts[group + 1] += starts[group]
  return starts
}

function gather(values: Float64Array, { positions, owners }: Occurrences, starts: Int32Array): Float64Array {
  const gathered = new Float64Array(positions.length)
  const next = starts.slice()
  for (let i = 0; i < positions.length; i++) gathered[next[owners[i]]++] = values[positions[i]]
  return gathered
}
