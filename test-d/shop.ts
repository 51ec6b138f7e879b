import * as z from 'zod'
import { defineIndex, type AnyRequest, type ResponseOf } from '../src/index.js'

export const mappings = {
  properties: {
    type: { type: 'keyword' },
    title: { type: 'text', fields: { raw: { type: 'keyword' } } },
    price: { type: 'double' },
    cost: { type: 'alias', path: 'price' },
    quantity: { type: 'integer' },
    serial: { type: 'long' },
    paid: { type: 'boolean' },
    date: { type: 'date' },
    ip: { type: 'ip' },
    at: { type: 'geo_point' },
    spot: { type: 'point' },
    buyer: { properties: { country: { type: 'keyword' }, age: { type: 'byte' } } },
    offers: {
      type: 'nested',
      properties: {
        shop: { type: 'keyword' },
        price: { type: 'float' },
        reviews: { type: 'nested', properties: { stars: { type: 'integer' } } },
      },
    },
  },
} as const

export const Sale = z.object({
  type: z.enum(['hat', 'bag']),
  title: z.string(),
  price: z.number(),
  quantity: z.number().optional(),
  buyer: z.object({ country: z.enum(['DE', 'JP']), age: z.number().optional() }),
  offers: z.array(z.object({ shop: z.enum(['north', 'south']), price: z.number() })),
})

export const shop = defineIndex('shop', { mappings })
export const sales = defineIndex('shop', { mappings, document: Sale })
export const logs = defineIndex('logs-*')

export declare function responseOf<Request extends AnyRequest>(request: Request): ResponseOf<Request>
export declare function bigResponseOf<Request extends AnyRequest>(
  request: Request,
): ResponseOf<Request, { longs: 'bigint' }>

/** An item of a list, whether or not `noUncheckedIndexedAccess` is on. */
export declare function itemOf<Item>(list: readonly Item[]): Item

export type Value = { value: number | null }
export type Total = { value: number }
export type Terms<Bucket> = { doc_count_error_upper_bound: number; sum_other_doc_count: number; buckets: Bucket[] }
