import type { Flavor } from '../../flavor.js'
import { findNode } from '../aggregations/find-node.js'
import { isRejection } from '../errors.js'
import { isFieldSort } from '../hits/field-sort.js'
import type { Shard } from '../shard.js'
import type { SearchBody } from './search-body.js'

/**
 * Before a search of several indices that is sorted by a field, a server asks each whether the query can match at all,
 * and skips those where it cannot. Elasticsearch so passes over one that lacks the sort's field, where OpenSearch fails on it.
 */
export function skippedAmong<Target>(
  targets: readonly Target[],
  { query, hits, aggregations }: SearchBody,
  open: (target: Target) => Shard,
  flavor: Flavor,
): Target[] {
  const first = hits.sort.at(0)
  if (targets.length < 2 || !first) return []
  const isOpenSearch = flavor === 'opensearch'
  if (!isFieldSort(first) && (isOpenSearch || first.name !== '_doc')) return []
  if (findNode(aggregations, ({ kind, body }) => kind === 'global' || body.minDocCount === 0)) return []
  const skipped = targets.filter((target) => {
    try {
      const shard = open(target)
      if (isOpenSearch) for (const clause of hits.sort) clause.bind(shard, '')
      return query.rewrite?.(shard) === 'nothing'
    } catch (error) {
      if (isRejection(error)) return false
      throw error
    }
  })
  // Aggregations need one index to give them their shape, and OpenSearch always searches one.
  return skipped.length === targets.length && (isOpenSearch || aggregations.length > 0) ? skipped.slice(1) : skipped
}
