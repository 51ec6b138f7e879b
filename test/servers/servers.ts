import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll } from 'vitest'
import { CLIENTS } from '../examples/clients.js'

const { ELASTICSEARCH_URL, OPENSEARCH_URL, INDEX_PREFIX = 'typed-aggs-test' } = process.env

const KNOWN = [
  { flavor: 'elasticsearch', url: ELASTICSEARCH_URL, clients: ['Elastic 9', 'Elastic 8', 'OpenSearch'] },
  { flavor: 'opensearch', url: OPENSEARCH_URL, clients: ['OpenSearch'] },
] as const

export const servers = KNOWN.flatMap(({ flavor, url, clients }) =>
  url ? [{ flavor, url, clients: clients.map((name) => ({ name, client: new CLIENTS[name]({ node: url }) })) }] : [],
)
if (servers.length === 0)
  throw new Error('Set ELASTICSEARCH_URL, OPENSEARCH_URL or both to servers that tests may write to')

/** Each server, on one shard and on three. */
export const setups = servers.flatMap((server) => [1, 3].map((shards) => ({ ...server, shards })))

export const newIndexName = () => `${INDEX_PREFIX}-${randomUUID()}`

/** Fills an index of its own for the tests of the enclosing block, and deletes it after them. */
export function useIndex(
  url: string,
  shards: number,
  definition: { toJSON(): object },
  docs: readonly object[],
): string {
  const index = newIndexName()
  const client = new CLIENTS.OpenSearch({ node: url, requestTimeout: 120_000 })
  beforeAll(async () => {
    const settings = { number_of_shards: shards, number_of_replicas: 0 }
    await client.indices.create({ index, body: { ...definition.toJSON(), settings } })
    const body = docs.flatMap((doc, position) => [{ index: { _id: String(position + 1) } }, doc])
    const reply = await client.bulk({ index, body, refresh: true, filter_path: 'errors,items.*.error' })
    if (reply.body.errors) throw new Error(JSON.stringify(reply.body.items[0]))
  })
  afterAll(() => client.indices.delete({ index }))
  return index
}
