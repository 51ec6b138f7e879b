import { expectType } from 'tsd'
import { defineIndex, type DocumentOf, type FieldOf, type ScopeOf } from '../../src/index.js'
import { itemOf, responseOf, shop } from '../shop.js'

declare function numeric(): FieldOf<ScopeOf<typeof shop>, 'numeric'>
expectType<'price' | 'cost' | 'quantity' | 'serial' | 'paid' | 'date' | 'buyer.age'>(numeric())

const index = defineIndex('things', {
  mappings: {
    runtime: { hour: { type: 'long' } },
    properties: {
      attributes: { type: 'flattened' },
      words: { type: 'text', fielddata: true },
      secret: { type: 'keyword', doc_values: false },
      parts: { type: 'nested', include_in_parent: true, properties: { weight: { type: 'float' } } },
      tags: { type: 'nested' },
      custom: { type: 'of_a_plugin' },
    },
  },
  extraFields: { 'labels.*': 'keyword', 'tags.name': 'keyword' },
})

const { aggregations: found } = responseOf(
  index
    .search()
    .runtimeFields({ hour: { type: 'keyword' }, total: { type: 'double' } })
    .aggs((a) => ({
      index: a.terms('_index'),
      colour: a.terms('attributes.colour'),
      label: a.terms('labels.team'),
      words: a.terms('words'),
      hour: a.terms('hour'),
      total: a.avg('total'),
      weight: a.avg('parts.weight'),
      custom: a.terms('custom'),
      tags: a.nested('tags').aggs((a) => ({ names: a.terms('tags.name') })),
      // @ts-expect-error It has no doc values.
      secret: a.terms('secret'),
      // @ts-expect-error It is inside a nested field.
      name: a.terms('tags.name'),
    })),
)
expectType<string>(itemOf(found.colour.buckets).key)
expectType<string>(itemOf(found.label.buckets).key)
expectType<string>(itemOf(found.hour.buckets).key)
expectType<string | number>(itemOf(found.custom.buckets).key)

export const documents: DocumentOf<typeof shop>[] = [
  { type: ['hat', 'bag'], price: null, at: { lat: 1, lon: 2 }, offers: [{ shop: 'north', reviews: { stars: 5 } }] },
  // @ts-expect-error A price is a number.
  { price: 'dear' },
  // @ts-expect-error An alias is no member of a document.
  { cost: 1 },
]
export const labelled: DocumentOf<typeof index> = { labels: { team: 'a' } }
