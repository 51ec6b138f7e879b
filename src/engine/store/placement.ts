import { sequence } from '../doc-set.js'
import type { Log } from './logs.js'

/** Where the values of a log go in a column: document by document, and in the order of writing within each. */
export interface Placement {
  readonly starts: Int32Array
  readonly dense: boolean
  /** For each position in the column, the value's position in the log. */
  readonly positions: Int32Array
  /** Whether `positions` just counts up from 0. */
  readonly inOrder: boolean
  /** Whether some document has more than one value. */
  readonly multiValued: boolean
}

/** Places the first `count` values of a log whose entries are document numbers. */
export function placeLog(log: Log, count: number, docCount: number): Placement {
  if (log.entries || count !== docCount) return place(log.entries?.subarray(0, count) ?? sequence(count), docCount)
  return { starts: sequence(docCount + 1), dense: true, positions: sequence(count), inOrder: true, multiValued: false }
}

/** Places values by their documents.  */
export function place(docs: Int32Array, docCount: number, logPositions?: Int32Array): Placement {
  const starts = new Int32Array(docCount + 1)
  let ascending = true
  let multiValued = false
  for (let i = 0, last = 0; i < docs.length; i++) {
    const doc = docs[i]
    if (doc < last) ascending = false

    if (++starts[doc + 1] > 1) multiValued = true
    last = doc
  }
  for (let doc = 0; doc < docCount; doc++) starts[doc + 1] += starts[doc]
  const size = starts[docCount]
  const dense = !multiValued && size === docCount
  if (ascending)
    return { starts, dense, positions: logPositions ?? sequence(size), inOrder: !logPositions, multiValued }

  const positions = new Int32Array(size)
  const next = starts.slice()
  for (let i = 0; i < docs.length; i++) positions[next[docs[i]]++] = logPositions ? logPositions[i] : i
  return { starts, dense, positions, inOrder: false, multiValued }
}

/** The placement with each document's values put in order. `compare` is given positions in the log. */
export function sortPlacement(placement: Placement, compare: (left: number, right: number) => number): Placement {
  if (!placement.multiValued) return placement
  const { starts } = placement
  const positions = placement.positions.slice()
  for (let doc = 0; doc + 1 < starts.length; doc++) {
    if (starts[doc + 1] - starts[doc] > 1) positions.subarray(starts[doc], starts[doc + 1]).sort(compare)
  }
  return { ...placement, positions, inOrder: false }
}
