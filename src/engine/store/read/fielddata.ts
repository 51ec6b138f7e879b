import type { JsonObject } from '../../../json/json.js'
import { TermColumnBuilder } from '../column-builders.js'
import type { TermColumn } from '../columns.js'

/** Applies a `fielddata_frequency_filter`. A bound up to 1 is a share of the documents that have the field. */
export function frequentTerms(column: TermColumn, filter: JsonObject): TermColumn {
  const { starts, ordinals, terms } = column
  const docCount = starts.length - 1
  let withField = 0
  for (let doc = 0; doc < docCount; doc++) if (starts[doc + 1] > starts[doc]) withField++
  if (withField < Number(filter.min_segment_size ?? 0)) return column

  const [min, max] = [filter.min ?? 0, filter.max ?? Infinity]
    .map(Number)
    .map((bound) => Math.trunc(bound > 1 ? bound : bound * withField))
  const frequencies = new Int32Array(terms.length)
  for (const ordinal of ordinals) frequencies[ordinal]++
  const builder = new TermColumnBuilder()
  for (let doc = 0; doc < docCount; doc++) {
    for (const ordinal of ordinals.subarray(starts[doc], starts[doc + 1])) {
      if (frequencies[ordinal] >= min && frequencies[ordinal] <= max) builder.add(doc, terms[ordinal])
    }
  }
  return builder.build(docCount)
}
