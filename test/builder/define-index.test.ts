import { describe, expect, it } from 'vitest'
import { defineIndex } from '../../src/index.js'
import { mappings, ourError, sales } from './sales.js'

describe('defineIndex', () => {
  it('prints the create-index body, and nothing of its own', () => {
    const settings = { number_of_shards: 1 }
    const index = defineIndex('sales', { mappings, settings, flavor: 'opensearch', extraFields: { note: 'text' } })
    expect(index.toJSON()).toEqual({ mappings, settings })
    expect(defineIndex('logs-*').toJSON()).toEqual({})
  })

  it('takes another name without changing', () => {
    expect([sales.at('sales-*').name, sales.name]).toEqual(['sales-*', 'sales'])
    expect(sales.at('sales-*').toJSON()).toEqual(sales.toJSON())
  })

  it.each([
    ['name', () => defineIndex('')],
    ['name', () => sales.at('..')],
    ['mapping', () => defineIndex('a', { mapping: {} } as any)],
    ['flavor', () => defineIndex('a', { flavor: 'solr' } as any)],
    ['document', () => defineIndex('a', { document: {} } as any)],
    ['mappings.properties.price', () => defineIndex('a', { mappings: { properties: { price: 'double' } } })],
  ])('refuses a bad %s', (path, define) => {
    expect(define).toThrow(ourError('invalid_request', path))
  })

  const things: any = defineIndex('things', {
    mappings: {
      runtime: { hour: { type: 'long' } },
      properties: {
        attributes: { type: 'flattened' },
        relation: { type: 'join', relations: { question: 'answer' } },
        words: { type: 'text', fielddata: true },
        name: { type: 'alias', path: 'words' },
        parts: { type: 'nested', include_in_parent: true, properties: { weight: { type: 'float' } } },
        tags: { type: 'nested' },
      },
    },
    extraFields: { 'labels.*': 'keyword', 'tags.name': 'keyword' },
  })
  const termsOn = (field: string) => () => things.search().aggs((a) => ({ x: a.terms(field) }))

  it.each(['_index', 'hour', 'attributes.a.b', 'relation#question', 'words', 'name', 'parts.weight', 'labels.team'])(
    'knows the field %s',
    (field) => expect(termsOn(field)().toJSON()).toEqual({ aggs: { x: { terms: { field } } } }),
  )

  it.each(['labels', 'tags.name', 'parts', 'constructor', '__proto__'])('refuses terms on %s', (field) => {
    expect(termsOn(field)).toThrow(ourError('invalid_request', 'aggs.x.terms.field'))
  })
})
