import { ServerError } from '../errors.js'
import type { Shard } from '../shard.js'

/** How deeply clauses may nest. OpenSearch sets no limit of its own, so that one is ours. */
export const MAX_QUERY_DEPTH = { elasticsearch: 30, opensearch: 300 }

/** Elasticsearch works its limit out from the size of its heap; this is what a modest node allows. */
const MAX_CLAUSES = { elasticsearch: 16_384, opensearch: 1024 }

export const MAX_REGEX_LENGTH = 1000
export const MAX_PHRASE_LENGTH = 1024
export const MAX_TERMS_COUNT = 65_536

export function clauseLimit({ flavor, environment }: Shard): number {
  const setting = flavor === 'opensearch' ? environment.setting('indices.query.bool.max_clause_count') : undefined
  return Number(setting ?? MAX_CLAUSES[flavor])
}

/** Checks the clauses of one boolean query, or with `nested` the leaves of a whole one. */
export function checkClauseCount(shard: Shard, count: number, nested = false): void {
  const limit = clauseLimit(shard)
  if (count <= limit) return
  if (!nested) throw new ServerError('too_many_clauses', `maxClauseCount is set to ${limit}`)
  throw new ServerError(
    'too_many_nested_clauses',
    `Query contains too many nested clauses; maxClauseCount is set to ${limit}`,
  )
}

/** Refuses a slow kind of clause where the cluster has been told to. */
export function checkExpensive({ environment }: Shard, kind: string): void {
  const setting = 'search.allow_expensive_queries'
  if (environment.setting(setting) !== 'false') return
  throw new ServerError('exception', `[${kind}] queries cannot be executed when '${setting}' is set to false.`, {
    status: 500,
  })
}
