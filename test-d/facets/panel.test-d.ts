import { expectError, expectType } from 'tsd'
import * as z from 'zod'
import { defineIndex, facets, flatten, parseResponse, type FacetSpec, type ScopeOf } from '../../src/index.js'

const products = defineIndex('products', {
  mappings: {
    properties: {
      title: { type: 'text' },
      brand: { type: 'keyword' },
      state: { type: 'keyword' },
      paid: { type: 'boolean' },
      price: { type: 'double' },
      seller: { type: 'long' },
      added: { type: 'date' },
      dept: { properties: { top: { type: 'keyword' }, floor: { type: 'integer' } } },
      offers: { type: 'nested', properties: { shop: { type: 'keyword' } } },
    },
  },
  document: z.object({ state: z.enum(['new', 'used']) }),
})

const panel = facets(
  products,
  {
    brand: { field: 'brand', size: 10, match: 'all' },
    state: { field: 'state', zeroCounts: true },
    paid: { field: 'paid' },
    price: {
      field: 'price',
      ranges: [
        { key: 'cheap', to: 50 },
        { key: 'dear', from: 50 },
      ],
    },
    added: { field: 'added', ranges: [{ key: 'today', from: 'now/d' }], time_zone: 'Europe/Berlin' },
    shop: { field: 'offers.shop' },
    dept: { fields: ['dept.top', 'dept.floor'] },
  },
  { brand: ['acme'], paid: [true], price: ['cheap'], dept: ['men', ['women', 2]], shop: undefined },
)
const request = panel.request.query((q) => q.match('title', 'hat')).aggs((a) => ({ mine: a.terms('brand') }))
const response = parseResponse(request, '')

type Entry<Key> = { key: Key; count: number; selected: boolean }
expectType<{
  brand: Entry<string>[]
  state: Entry<'new' | 'used'>[]
  paid: Entry<boolean>[]
  price: Entry<'cheap' | 'dear'>[]
  added: Entry<'today'>[]
  shop: Entry<string>[]
  dept: {
    key: string
    count: number
    selected: boolean
    children: { key: number; count: number; selected: boolean; children: never[] }[]
  }[]
}>(panel.read(response))
expectType<{ mine: string; doc_count: number }[]>(flatten(response.aggregations, 'mine'))

// Facets kept apart from the call, and an index with no mapping
const kept = { brand: { field: 'brand' } } as const satisfies Record<string, FacetSpec<ScopeOf<typeof products>>>
expectType<Entry<string>[]>(facets(products, kept).read(response).brand)
expectType<Entry<string | number | bigint | boolean>[]>(
  facets(defineIndex('logs-*'), { any: { field: 'any' } }).read(response).any,
)

// A long beyond 2^53 is listed and selected as a bigint
const sellers = facets(products, { seller: { field: 'seller' } }, { seller: [1, 9007199254740993n] })
expectType<Entry<number | bigint>[]>(sellers.read(response).seller)

const cheap = [{ key: 'cheap', to: 50 }] as const
expectError(facets(products, { f: { field: 'brnad' } }))
expectError(facets(products, { f: { field: 'title' } }))
expectError(facets(products, { f: { field: 'brand', limit: 3 } }))
expectError(facets(products, { f: { field: 'brand', ranges: cheap } }))
expectError(facets(products, { f: { field: 'price', ranges: [{ key: 'soon', from: 'now' }] } }))
expectError(facets(products, { f: { fields: ['dept.top', 'dept.sub'] } }))
expectError(facets(products, { f: { field: 'brand' } }, { g: ['acme'] }))
expectError(facets(products, { f: { field: 'brand' } }, { f: [1] }))
expectError(facets(products, { f: { field: 'state' } }, { f: ['broken'] }))
expectError(facets(products, { f: { field: 'price', ranges: cheap } }, { f: ['dear'] }))
