import { expectType } from 'tsd'
import { paginate, type SearchClient } from '../../src/index.js'
import { itemOf, logs, responseOf, sales } from '../shop.js'

declare const client: SearchClient

const request = sales.search().aggs((a) => ({
  pages: a.composite({
    sources: [
      { type: { terms: { field: 'type', missing_bucket: true } } },
      { paid: { terms: { field: 'paid' } } },
      { serial: { terms: { field: 'serial' } } },
      { price: { histogram: { field: 'price', interval: 5 } } },
      { day: { date_histogram: { field: 'date', calendar_interval: 'day' } } },
      { month: { date_histogram: { field: 'date', calendar_interval: 'month', format: 'yyyy-MM' } } },
      { tile: { geotile_grid: { field: 'at' } } },
    ],
  }),
  offers: a
    .nested('offers')
    .aggs((a) => ({ shops: a.composite({ sources: [{ shop: { terms: { field: 'offers.shop' } } }] }) })),
}))

type Key = {
  type: 'hat' | 'bag' | null
  paid: boolean
  serial: number
  price: number
  day: number
  month: string
  tile: string
}
expectType<{ after_key?: Key; buckets: { key: Key; doc_count: number }[] }>(responseOf(request).aggregations.pages)

for await (const bucket of paginate(client, request, 'pages')) expectType<{ key: Key; doc_count: number }>(bucket)
for await (const { key } of paginate(client, request, 'pages', { longs: 'bigint' })) expectType<bigint>(key.serial)
for await (const { key } of paginate(client, request, 'offers>shops')) expectType<{ shop: 'north' | 'south' }>(key)
// @ts-expect-error Only a composite has pages.
paginate(client, request, 'offers')

const wide = logs.search().aggs((a) => ({ pages: a.composite({ sources: [{ any: { terms: { field: 'any' } } }] }) }))
expectType<{ any: string | number | boolean }>(itemOf(responseOf(wide).aggregations.pages.buckets).key)
