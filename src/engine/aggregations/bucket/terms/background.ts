import { sequence, type DocSet } from '../../../doc-set.js'
import type { Query } from '../../../query/query.js'
import type { Scope } from '../../aggregation.js'
import { splitByIndex } from '../../metric/group-values.js'

/** What one index compares the significant terms with. */
export interface Background {
  /** The documents in which a term is counted. */
  readonly counted: DocSet
  readonly size: number
}

/**
 * With no filter, a server goes by the index's statistics, which count deleted documents too, and on OpenSearch nested ones.
 * For a term's own count it does so only where that is one entry of the index. Elasticsearch heeds an alias's filter.
 * An index that lacks the field has no background.
 */
export function backgroundsOf(
  filter: Query | undefined,
  field: string,
  { corpus, flavor }: Scope,
): (Background | undefined)[] {
  const isOpenSearch = flavor === 'opensearch'
  const visible = isOpenSearch ? corpus.liveDocs() : corpus.visibleDocs()
  const live = splitByIndex(corpus, filter ? corpus.bind(filter).filter(visible) : visible)
  const everything = splitByIndex(corpus, sequence(corpus.docCount))
  return corpus.parts.map(({ shard, filter: aliasFilter }, index) => {
    const mapped = shard.field(field)
    if (!mapped) return undefined
    const { parents, docCount, markerCount } = shard.reader
    if (filter || (!isOpenSearch && (parents ?? aliasFilter))) return { counted: live[index], size: live[index].length }
    const { text, family, indexed } = mapped
    const isOneEntry = indexed && (family === 'boolean' || (family === 'keyword' ? !isOpenSearch : text !== undefined))
    return { counted: (isOneEntry ? everything : live)[index], size: docCount + markerCount }
  })
}
