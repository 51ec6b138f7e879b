import type { Client as Elastic9, estypes } from '@elastic/elasticsearch'
import type { Client as OpenSearch } from '@opensearch-project/opensearch'
import type { Client as Elastic8 } from 'es8'
import { execute } from '../src/index.js'
import { shop } from './shop.js'

declare const elastic9: Elastic9
declare const elastic8: Elastic8
declare const openSearch: OpenSearch

const request = shop.search().aggs((a) => ({ sum: a.sum('price') }))

for (const client of [elastic9, elastic8, openSearch]) await execute(client, request)
// @ts-expect-error This is no client.
await execute({}, request)

// The bodies go to each client with no cast.
await elastic9.search({ index: shop.name, ...request.toJSON() })
await elastic9.search(request.toJSON())
await elastic8.search({ index: shop.name, ...request.toJSON() })
await elastic8.search({ index: shop.name, body: request.toJSON() })
await openSearch.search({ index: shop.name, body: request.toJSON() })
await elastic9.indices.create({ index: shop.name, ...shop.toJSON() })
await openSearch.indices.create({ index: shop.name, body: shop.toJSON() })

// A query that the client's types describe goes through `raw`.
declare const query: estypes.QueryDslQueryContainer
shop.search().query((q) => q.raw({ ...query }))
