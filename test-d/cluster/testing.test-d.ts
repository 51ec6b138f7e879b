import { Client as Elastic9 } from '@elastic/elasticsearch'
import { Client as OpenSearch } from '@opensearch-project/opensearch'
import { Client as Elastic8 } from 'es8'
import { expectError, expectType } from 'tsd'
import type { Cluster, Evaluate } from '../../src/cluster/api.js'
import { defineIndex, type ResponseOf } from '../../src/index.js'

const sales = defineIndex('sales', { mappings: { properties: { sku: { type: 'keyword' }, batch: { type: 'long' } } } })
const request = sales.search().aggs((a) => ({ batches: a.terms('batch') }))
const docs = [{ sku: 'a', batch: 1 }]

// Importing the values would have tsd check the whole engine.
declare const cluster: Cluster
declare const evaluate: Evaluate

expectType<ResponseOf<typeof request>>(evaluate(request, docs))
expectType<ResponseOf<typeof request>>(evaluate(request, docs, { now: '2024-06-01', flavor: 'opensearch' }))
expectType<ResponseOf<typeof request>>(cluster.search(request))
expectType<ResponseOf<typeof request>>(evaluate(request, docs, { id: (doc) => doc.sku }))
expectType<ResponseOf<typeof request>>(cluster.search(request, { params: { routing: 'a' } }))

const whole = evaluate(request, docs, { longs: 'bigint', now: () => 0, id: (doc) => doc.sku })
expectType<bigint>(whole.aggregations.batches.buckets[0]!.key)
expectType<bigint>(evaluate(request, docs, { longs: 'bigint' }).aggregations.batches.buckets[0]!.key)
expectType<bigint>(cluster.search(request, { longs: 'bigint' }).aggregations.batches.buckets[0]!.key)

cluster.load(sales, docs, { id: (doc) => doc.sku })
cluster.load(
  sales,
  [{ sku: 'a', code: 'x' }].map((doc) => doc),
  { id: (doc) => doc.code, routing: (doc) => doc.sku },
)
cluster.load(sales, [{ sku: ['a', 'b'] }] as const)
cluster.load(defineIndex('days', { mappings: { properties: { day: { type: 'date' } } } }), [{ day: new Date() }])

interface Log {
  level: string
}
declare const logs: Log[]
cluster.load(defineIndex('logs-*'), logs, { routing: (log) => log.level })
evaluate(request, [])

expectError(cluster.load(sales, [{ batch: {} }]))
expectError(cluster.failNext('crash'))

const options = { node: 'http://localhost:9200', Connection: cluster.Connection }
new Elastic8(options)
new Elastic9(options)
new OpenSearch(options)
