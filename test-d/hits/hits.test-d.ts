import { expectType } from 'tsd'
import type * as z from 'zod'
import type { AnyRequest, ResponseOf } from '../../src/index.js'
import { itemOf, logs, responseOf, sales, shop, type Sale } from '../shop.js'

declare function hitOf<Request extends AnyRequest>(
  request: Request,
): ResponseOf<Request> extends { hits: { hits: (infer Hit)[] } } ? Hit : never
declare const names: string[]
declare const flag: boolean

type Offer = { shop: 'north' | 'south'; price: number }
const search = sales.search()

expectType<z.infer<typeof Sale>>(hitOf(search)._source)
expectType<number>(hitOf(search)._score)
expectType<Record<string, unknown>>(hitOf(logs.search())._source)
expectType<{ type: 'hat' | 'bag'; quantity?: number | undefined }>(hitOf(search.source(['type', 'quantity']))._source)
expectType<{ buyer: { country: 'DE' | 'JP' } }>(hitOf(search.source('buyer.country'))._source)
expectType<{ title: string; price: number }>(hitOf(search.source('title', 'price'))._source)
expectType<{ type: 'hat' | 'bag'; title: string }>(hitOf(search.source('t*'))._source)
expectType<{ offers?: { price: number }[] }>(hitOf(search.source(['offers.price']))._source)
expectType<{ offers: { price: number }[] }>(
  hitOf(search.source({ includes: ['offers'], excludes: ['*.shop'] }))._source,
)
expectType<number | undefined>(hitOf(search.source(names))._source.price)
// @ts-expect-error There is no source.
hitOf(search.source(false))._source

expectType<(string | number | bigint | null)[]>(hitOf(search.sort('price', 'desc')).sort)
expectType<number | null>(hitOf(search.sort([{ price: 'desc' }, '_doc']))._score)
expectType<number | null>(hitOf(search.sort({ price: 'desc' }, 'date'))._score)
expectType<number[] | undefined>(hitOf(search.fields('price', 'date')).fields?.price)
// @ts-expect-error Hits sorted by score alone carry no sort values.
hitOf(search.sort('_score')).sort

expectType<{ price?: number[]; date?: string[] } | undefined>(
  hitOf(search.fields(['price', { field: 'date', format: 'yyyy' }])).fields,
)
expectType<{ title?: string[] } | undefined>(hitOf(search.highlight({ fields: { title: {} } })).highlight)
expectType<{ day?: string[] } | undefined>(
  hitOf(search.runtimeFields({ day: { type: 'keyword', script: '' } }).fields(['day'])).fields,
)

type Counted = { value: number; relation: 'eq' | 'gte' }
expectType<Counted>(responseOf(search).hits.total)
expectType<Counted | undefined>(responseOf(search.trackTotalHits(flag)).hits.total)
// @ts-expect-error Nothing was counted.
responseOf(search.trackTotalHits(false)).hits.total
// @ts-expect-error Nothing was aggregated.
responseOf(search).aggregations

const matched = search.query((q) =>
  q.bool({
    filter: [
      q.nested('offers', (q) => q.term('offers.shop', 'north'), { inner_hits: {} }),
      flag && q.nested('offers', (q) => q.matchAll(), { inner_hits: { name: 'prices', _source: ['offers.price'] } }),
    ],
  }),
)
expectType<Offer>(itemOf(hitOf(matched).inner_hits.offers.hits.hits)._source)
expectType<number>(itemOf(hitOf(matched).inner_hits.offers.hits.hits)._nested.offset)
expectType<{ price: number } | undefined>(hitOf(matched).inner_hits.prices?.hits.hits.at(0)?._source)

const inOptions = search.query((q) => q.nested('offers', { query: (q) => q.matchAll(), inner_hits: {} }))
expectType<Offer>(itemOf(hitOf(inOptions).inner_hits.offers.hits.hits)._source)

const grouped = hitOf(search.collapse('type', { inner_hits: { name: 'cheapest', _source: 'price' } }))
expectType<{ price: number }>(itemOf(grouped.inner_hits.cheapest.hits.hits)._source)

expectType<(string | null)[] | undefined>(hitOf(search.collapse({ field: 'type' })).fields?.type)

const { aggregations: top } = responseOf(
  search.aggs((a) => ({
    latest: a.topHits({ sort: { date: 'desc' }, _source: ['title'] }),
    offers: a.nested('offers').aggs((a) => ({ first: a.topHits() })),
  })),
)
expectType<{ title: string }>(itemOf(top.latest.hits.hits)._source)
expectType<Offer>(itemOf(top.offers.first.hits.hits)._source)

// A mapping does not say whether a field holds one value, many or none.
expectType<string | (string | null)[] | null | undefined>(hitOf(shop.search().source('type'))._source.type)
