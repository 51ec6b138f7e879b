import { expect } from 'vitest'
import { defineIndex } from '../../src/index.js'

export const mappings = {
  properties: {
    type: { type: 'keyword' },
    title: { type: 'text', fields: { raw: { type: 'keyword' } } },
    price: { type: 'double' },
    serial: { type: 'long' },
    date: { type: 'date' },
    at: { type: 'geo_point' },
    offers: { type: 'nested', properties: { shop: { type: 'keyword' }, price: { type: 'float' } } },
  },
} as const

export const sales = defineIndex('sales', { mappings })

/** A whole reply around some members. */
export function replyWith(members: object) {
  return {
    took: 1,
    timed_out: false,
    _shards: { total: 1, successful: 1, skipped: 0, failed: 0 },
    hits: { total: { value: 0, relation: 'eq' }, max_score: null, hits: [] },
    ...members,
  }
}

export const termsOf = (buckets: object[]) => ({ doc_count_error_upper_bound: 0, sum_other_doc_count: 0, buckets })

export const ourError = (code: string, path: string) => expect.objectContaining({ name: 'TypedAggsError', code, path })
