import { findNode } from '../aggregations/find-node.js'
import type { Corpus } from './corpus.js'
import type { SearchBody } from './search-body.js'

const SERIAL_KINDS = ['sampler', 'diversified_sampler', 'children', 'parent']

/**
 * Whether OpenSearch searches a shard's segments side by side, as it does by default for most aggregations. The shard
 * then reduces its own results once before it sends them, even with one segment, and that shows in the order of ties.
 */
export function isConcurrent({ aggregations, terminateAfter, hits }: SearchBody, corpus: Corpus): boolean {
  if (corpus.flavor !== 'opensearch' || terminateAfter || hits.sort[0]?.name === '@timestamp') return false
  const setting = (name: string): string | undefined =>
    corpus.parts[0].shard.reader.setting(`index.search.concurrent_segment_search.${name}`) ??
    corpus.environment.setting(`search.concurrent_segment_search.${name}`)
  const mode = setting('mode') ?? (setting('enabled') === 'false' ? 'none' : 'auto')
  return mode !== 'none' && !findNode(aggregations, ({ kind }) => SERIAL_KINDS.includes(kind))
}
