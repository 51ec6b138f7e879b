// A user's module. Its exports must get declarations, which can name only what the package lets them reach.
import { defineIndex, facets, flatten, walk } from 'typed-aggs'
import { createCluster, evaluate } from 'typed-aggs/testing'

export const sales = defineIndex('sales', {
  mappings: { properties: { type: { type: 'keyword' }, price: { type: 'double' } } },
})
export const request = sales.search().aggs((a) => ({ type: a.terms('type').aggs((a) => ({ mean: a.avg('price') })) }))
export const panel = facets(sales, { type: { field: 'type' } }, { type: ['hat'] })
export const cluster = createCluster()
export const response = evaluate(request, [{ type: 'hat', price: 1 }])
export const visits = [...walk(response.aggregations)]
export const rows = flatten(response.aggregations, 'type')
export const mean: number | null | undefined = rows[0]?.mean

// @ts-expect-error: there is no such level
flatten(response.aggregations, 'typo')
