import { defineIndex, facets } from 'typed-aggs'
import { createCluster, evaluate } from 'typed-aggs/testing'
import { expect, it } from 'vitest'
import { catalogue, expectedPanel, hitsOf, products, selections, specs } from './catalogue.js'

it.each(['elasticsearch', 'opensearch'] as const)('counts as plain loops over the documents do, as %s', (flavor) => {
  const cluster = createCluster({ flavor })
  cluster.load(products, catalogue)
  const matching = catalogue.filter((product) => product.brand !== 'bolt')
  for (const selection of selections) {
    const panel = facets(products, specs, selection as any)
    const response = cluster.search(panel.request.query((q) => q.bool({ must_not: [q.term('brand', 'bolt')] })))
    expect(panel.read(response), JSON.stringify(selection)).toEqual(expectedPanel(matching, selection))
    expect(response.hits.total.value).toBe(hitsOf(matching, selection).length)
  }
})

it('keeps the levels of one nested entry apart from those of another', () => {
  const docs = [
    {
      shelves: [
        { top: 'a', mid: 'x' },
        { top: 'b', mid: 'y' },
      ],
    },
  ]
  const panel = facets(products, { shelf: { fields: ['shelves.top', 'shelves.mid'] } }, { shelf: [['a', 'y']] })
  const response = evaluate(panel.request, docs)
  expect(response.hits.hits).toEqual([])
  expect(panel.read(response).shelf[0]!.children).toEqual([
    { key: 'x', count: 1, selected: false, children: [] },
    { key: 'y', count: 0, selected: true, children: [] },
  ])
})

it('hides an empty range on request, unless it is selected', () => {
  const ranges = [
    { key: 'low', to: 1 },
    { key: 'mid', from: 1, to: 5 },
    { key: 'high', from: 5 },
  ]
  const panel = facets(products, { price: { field: 'price', ranges, zeroCounts: false } }, { price: ['high'] })
  expect(panel.read(evaluate(panel.request, [{ price: 2 }])).price).toEqual([
    { key: 'mid', count: 1, selected: false },
    { key: 'high', count: 0, selected: true },
  ])
})

it('is told of a nested field where there is no mapping', () => {
  const cluster = createCluster()
  cluster.load(products, [{ offers: [{ shop: 'north' }, { shop: 'north' }] }])
  const panel = facets(defineIndex('products'), { ['__proto__']: { field: 'offers.shop', nested: 'offers' } })
  expect(Object.entries(panel.read(cluster.search(panel.request)))).toEqual([
    ['__proto__', [{ key: 'north', count: 1, selected: false }]],
  ])
})

const brand = { field: 'brand' }
it.each([
  ['an unknown field', { f: { field: 'brnad' } }, {}, 'facets.f.field'],
  ['an unknown option', { f: { ...brand, limit: 3 } }, {}, 'facets.f.limit'],
  ['no field', { f: {} }, {}, 'facets.f'],
  ['a size of 0', { f: { ...brand, size: 0 } }, {}, 'facets.f.size'],
  ['an unknown way to match', { f: { ...brand, match: 'every' } }, {}, 'facets.f.match'],
  ['levels in different scopes', { f: { fields: ['brand', 'offers.shop'] } }, {}, 'facets.f.fields'],
  ['too many levels', { f: { fields: Array(20_000).fill('brand') } }, {}, 'facets.f.fields'],
  ['two ranges with one key', { f: { field: 'price', ranges: [{ key: 'a' }, { key: 'a' }] } }, {}, 'facets.f.ranges.1'],
  ['a selection for no facet', { f: brand }, { g: ['acme'] }, 'selection.g'],
  ['a selection that is no list', { f: brand }, { f: 'acme' }, 'selection.f'],
  ['an object as a selected value', { f: brand }, { f: [{ value: 'acme' }] }, 'facets.f'],
  ['an unknown range', { f: { field: 'price', ranges: [{ key: 'a' }] } }, { f: ['b'] }, 'facets.f'],
  ['too long a path', { f: { fields: ['dept.top'] } }, { f: [['a', 'x']] }, 'facets.f'],
])('refuses %s', (_, spec: any, selection: any, path) => {
  expect(() => facets(products, spec, selection)).toThrow(expect.objectContaining({ code: 'invalid_request', path }))
})

it('refuses the response to another request', () => {
  const response: any = evaluate(products.search(), [])
  expect(() => facets(products, { f: { field: 'brand' } }).read(response)).toThrow(
    expect.objectContaining({ code: 'invalid_response' }),
  )
})

it('lists a long as a number where that is exact, and selects a larger one by its bigint', () => {
  const large = 2n ** 53n + 1n
  const panel = facets(products, { size: { field: 'sizes' } }, { size: [large] })
  const docs = [{ sizes: [7, large] }, { sizes: [7, large - 1n] }, { sizes: [7, large] }]
  const response = evaluate(panel.request, docs, { longs: 'bigint' })
  expect(response.hits.total.value).toBe(2)
  expect(panel.read(response).size).toEqual([
    { key: 7, count: 3, selected: false },
    { key: large, count: 2, selected: true },
    { key: large - 1n, count: 1, selected: false },
  ])
})
