import { Client as Elastic9 } from '@elastic/elasticsearch'
import { Client as OpenSearch } from '@opensearch-project/opensearch'
import { Client as Elastic8 } from 'es8'
import { defineIndex } from '../../src/index.js'
import { createCluster } from '../../src/testing.js'

export const sales = defineIndex('sales', {
  mappings: { properties: { type: { type: 'keyword' }, price: { type: 'double' }, date: { type: 'date' } } },
})

export const SALES = [
  { type: 'hat', price: 10, date: '2024-05-01' },
  { type: 'hat', price: 30, date: '2024-05-30' },
  { type: 'bag', price: 5, date: '2024-05-31' },
]

export const revenue = sales
  .search()
  .size(0)
  .aggs((a) => ({ total: a.sum('price') }))

export function loaded(options?) {
  const cluster = createCluster(options)
  cluster.load(sales, SALES)
  return cluster
}

export const NODE = 'http://localhost:9200'

/** The three clients, with what hides their differences. */
export const CLIENTS = [
  { name: 'Elastic 8', flavor: 'elasticsearch', make: (options) => new Elastic8(options), gzip: true },
  { name: 'Elastic 9', flavor: 'elasticsearch', make: (options) => new Elastic9(options), gzip: true },
  { name: 'OpenSearch', flavor: 'opensearch', make: (options) => new OpenSearch(options), gzip: 'gzip' },
] as const

/** A function that sends one request through a cluster's `Connection`, and gives the status and the parsed body. */
export function caller(cluster) {
  const connection = new cluster.Connection({ url: new URL(NODE) })
  return async (method, path, body?) => {
    const text = typeof body === 'object' ? JSON.stringify(body) : body
    const reply = await connection.request({
      method,
      path,
      body: text,
      headers: { 'content-type': 'application/json' },
    })
    return { status: reply.statusCode, body: /^[[{]/.test(reply.body) ? JSON.parse(reply.body) : reply.body }
  }
}
