import { unsupported } from '../../../errors.js'
import type { Collector, Scope } from '../../aggregation.js'
import { isAggregation } from '../../find-node.js'
import type { ValueSource } from '../../value-source.js'

/**
 * Over all documents, OpenSearch counts a lone `terms` or `rare_terms` in the search index. That holds other terms than
 * the field's values for a `wildcard` field, and where a frequency filter leaves some out.
 */
export function checkingIndexedTerms(collector: Collector, source: ValueSource, scope: Scope): Collector {
  const { flavor, parent, node, corpus } = scope
  if (flavor !== 'opensearch' || parent || node.children.some(isAggregation)) return collector
  const misread = source.readings.filter(({ field, isStored }) => {
    if (!field || !isStored) return false
    if (field.type === 'wildcard') return node.kind === 'rare_terms'
    return field.family === 'text' && field.params.fielddata_frequency_filter !== undefined
  })
  if (misread.length === 0) return collector
  return (groups) => {
    for (const { part, field, column } of misread) {
      const docs = corpus.localDocs(part, groups.docs)
      if (docs.length === 0 || docs.length < part.shard.reader.docCount) continue
      const values = column(groups)
      const kept = new Set(values.kind === 'terms' ? values.terms : [])
      const keepsAll = (doc: number): boolean => field?.text?.tokens(doc).every(({ term }) => kept.has(term)) ?? false
      if (field?.family === 'text' && docs.every(keepsAll)) continue
      const what = `this [${node.kind}] over all documents, where OpenSearch counts other terms than the field's values`
      throw unsupported(`${what}; a sub-aggregation avoids that`, node.path)
    }
    return collector(groups)
  }
}
