import type { Corpus } from '../../search/corpus.js'
import type { Groups } from '../groups.js'
import type { ValueSource } from '../value-source.js'

/** Whether any index holds the field as figures that are already aggregated. */
export const isSummarized = ({ readings }: ValueSource): boolean => readings.some(({ field }) => field?.summary)

/** How many values the documents of a group stand for, where some indices may hold the values themselves. */
export function summarizedCount({ readings }: ValueSource, groups: Groups, group: number, corpus: Corpus): number {
  let count = 0
  for (const { part, field, column: read } of readings.filter(({ mapped }) => mapped)) {
    const summary = field?.summary?.('value_count')
    const column = summary ?? read(groups)
    const weights = summary?.values ?? (column.kind === 'histogram' ? column.counts : undefined)
    for (const doc of corpus.localDocs(part, groups.docsOf(group)))
      for (let at = column.starts[doc]; at < column.starts[doc + 1]; at++) count += weights?.[at] ?? 1
  }
  return count
}
