// A shop's search page: the hits, and a panel of facets beside them.
import { Client } from '@elastic/elasticsearch'
import { defineIndex, execute, facets } from 'typed-aggs'
import { createCluster } from 'typed-aggs/testing'

const products = defineIndex('products', {
  mappings: {
    properties: {
      title: { type: 'text' },
      brand: { type: 'keyword' },
      price: { type: 'double' },
      dept: { properties: { top: { type: 'keyword' }, sub: { type: 'keyword' } } },
      offers: { type: 'nested', properties: { shop: { type: 'keyword' } } },
    },
  },
})

const product = (title: string, brand: string, price: number, top: string, sub: string, ...shops: string[]) => ({
  title,
  brand,
  price,
  dept: { top, sub },
  offers: shops.map((shop) => ({ shop })),
})

const cluster = createCluster()
cluster.load(products, [
  product('Straw hat', 'acme', 25, 'clothes', 'summer', 'north', 'north', 'east'),
  product('Wool hat', 'acme', 30, 'clothes', 'winter', 'north'),
  product('Top hat', 'acme', 120, 'clothes', 'formal', 'west'),
  product('Hard hat', 'bolt', 18, 'tools', 'safety', 'east'),
  product('Wool scarf', 'acme', 20, 'clothes', 'winter', 'north'),
])
const client = new Client({ node: 'http://localhost:9200', Connection: cluster.Connection })

const panel = facets(
  products,
  {
    brand: { field: 'brand', size: 10 },
    price: {
      field: 'price',
      ranges: [
        { key: 'cheap', to: 50 },
        { key: 'dear', from: 50 },
      ],
    },
    shop: { field: 'offers.shop' },
    dept: { fields: ['dept.top', 'dept.sub'] },
  },
  { brand: ['acme'], price: ['cheap'] },
)

const response = await execute(client, panel.request.query((q) => q.match('title', 'hat')).size(20))
const { brand, price, shop, dept } = panel.read(response)

const label = (entry: { key: string; count: number; selected: boolean }): string =>
  `[${entry.selected ? 'x' : ' '}] ${entry.key} (${entry.count})`

console.log('Hits: ', response.hits.hits.map((hit) => hit._source.title).join(', '))
console.log('Brand:', brand.map(label).join('  '))
console.log('Price:', price.map(label).join('  '))
console.log('Shop: ', shop.map(label).join('  '))
for (const top of dept) console.log('Dept: ', label(top), '>', top.children.map(label).join('  '))
