import { lowerBound, type DocSet } from '../../doc-set.js'
import type { Corpus } from '../../search/corpus.js'
import type { Column, HistogramColumn, NumberColumn } from '../../store/columns.js'
import type { Groups } from '../groups.js'
import type { ValueSource } from '../value-source.js'
import type { Samples } from './sketches/samples.js'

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

export function samplesOf(column: Measurements, docs: DocSet): Samples {
  const positions = positionsOf(column, docs)
  const values = pick(column.values, positions)
  return column.kind === 'histogram' ? { values, weights: pick(column.counts, positions) } : { values }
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

function pick(values: Float64Array, positions: Int32Array): Float64Array {
  const picked = new Float64Array(positions.length)
  for (let i = 0; i < positions.length; i++) picked[i] = values[positions[i]]
  return picked
}
