import { RAW_FORMAT } from '../../formats/formats.js'
import type { ScriptedTerms } from '../../scripting/script-column.js'
import type { Column } from '../../store/columns.js'
import type { Groups } from '../groups.js'
import { sourcesByType } from '../join-readings.js'
import { NUMERIC_FAMILIES } from '../value-source.js'
import { SingleValue } from './single-value.js'
import { sourceMetric } from './source-metric.js'
import { isSummarized, summarizedCount } from './summarized.js'

class ValueCount extends SingleValue {
  constructor(count: number) {
    super('value_count', count, RAW_FORMAT)
  }

  scaled(factor: number): ValueCount {
    return new ValueCount(Math.round(this.value * factor))
  }
}

export const VALUE_COUNT = sourceMetric('value_count', {
  accepts: ['keyword', 'ip', ...NUMERIC_FAMILIES, 'point', 'shape', 'range', 'histogram'],
  orderBy: 'value',
  read: () => (source, scope) => {
    if (isSummarized(source))
      return (groups) => (group) => new ValueCount(summarizedCount(source, groups, group, scope.corpus))
    const sources = sourcesByType(source, scope)
    return (groups) => {
      const counts = sources.map((each) => countValues(groups, each.column(groups)))
      return (group) => new ValueCount(counts.reduce((sum, each) => sum + each[group], 0))
    }
  },
})

function countValues(groups: Groups, column: Column | ScriptedTerms): Float64Array {
  const counts = new Float64Array(groups.count)
  if (column.kind === 'histogram') {
    const { positions, owners } = groups.occurrences(column)
    for (let i = 0; i < positions.length; i++) counts[owners[i]] += column.counts[positions[i]]
    return counts
  }
  const { docs, owners } = groups
  if ('givenCounts' in column) {
    for (let i = 0; i < docs.length; i++) counts[owners[i]] += column.givenCounts[docs[i]]
    return counts
  }
  const { starts } = column
  // A server stores all the ranges of a document as one value.
  const most = column.kind === 'ranges' ? 1 : Infinity
  for (let i = 0; i < docs.length; i++) counts[owners[i]] += Math.min(starts[docs[i] + 1] - starts[docs[i]], most)
  return counts
}
