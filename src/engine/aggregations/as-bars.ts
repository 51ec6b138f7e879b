import { unsupported } from '../errors.js'
import type { HistogramColumn, NumberColumn } from '../store/columns.js'
import type { Scope } from './aggregation.js'
import type { Reading } from './index-reading.js'

/** Where some indices hold histograms and others the values themselves, each value becomes a bar. */
export function alikeAsBars(readings: readonly Reading[], scope: Scope): readonly Reading[] {
  if (!readings.some(({ kind }) => kind === 'histogram')) return readings
  return readings.map((reading) =>
    reading.family === 'number'
      ? {
          ...reading,
          family: 'histogram',
          kind: 'histogram',
          column: (groups) => barsOf(reading.column(groups) as NumberColumn, reading, scope),
        }
      : reading,
  )
}

/** A metric counts values, but a bucket counts documents: once each, and by their `_doc_count`. */
function barsOf({ starts, values }: NumberColumn, { part }: Reading, { node }: Scope): HistogramColumn {
  const counts = new Float64Array(values.length).fill(1)
  const { weights } = part.shard.reader
  for (let doc = 0; node.body.shape === 'multi' && doc + 1 < starts.length; doc++) {
    if (starts[doc + 1] - starts[doc] > 1)
      throw unsupported(`[${node.kind}] over histograms in one index and lists of numbers in another`, node.path)
    if (weights) counts.fill(weights[doc], starts[doc], starts[doc + 1])
  }
  return { kind: 'histogram', starts, dense: false, values, counts }
}
