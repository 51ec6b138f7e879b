import type { JsonObject } from '../../json/json.js'
import type { ClusterIndex } from './cluster-index.js'

export const primaryShards = (indices: readonly ClusterIndex[]): number =>
  indices.reduce((sum, { shards }) => sum + shards, 0)

export const replicaShards = (indices: readonly ClusterIndex[]): number =>
  indices.reduce((sum, { shards, replicas }) => sum + shards * replicas, 0)

/** The `_shards` of a request that goes to one copy of each shard. */
export function searchedShards(indices: readonly ClusterIndex[]): JsonObject {
  const total = primaryShards(indices)
  return { total, successful: total, skipped: 0, failed: 0 }
}

/** The `_shards` of a request that goes to every copy. */
export function broadcastShards(indices: readonly ClusterIndex[]): JsonObject {
  const successful = primaryShards(indices)
  return { total: successful + replicaShards(indices), successful, failed: 0 }
}
