import { defineIndex } from 'typed-aggs'
import { Random } from '../scripts/fuzz/random.js'

export const [REGIONS, PRODUCTS] = [20, 50]

export interface Sale {
  readonly region: string
  readonly product: string
  readonly price: number
}

const properties = { region: { type: 'keyword' }, product: { type: 'keyword' }, price: { type: 'double' } } as const

export const sales = defineIndex('sales', { mappings: { properties } })

/** The same with a date and a field of 50,000 terms, for the work over HTTP. */
export const orders = defineIndex(`typed-aggs-bench-${process.pid}`, {
  settings: { number_of_shards: 1, number_of_replicas: 0 },
  mappings: { properties: { ...properties, customer: { type: 'keyword' }, placed: { type: 'date' } } },
})

export function makeSales(count: number): Sale[] {
  const random = new Random(1)
  const names = (prefix: string, length: number): string[] =>
    Array.from({ length }, (_, position) => `${prefix}-${position}`)
  const [regions, products] = [names('region', REGIONS), names('product', PRODUCTS)]
  return Array.from({ length: count }, () => ({
    region: random.pick(regions),
    product: random.pick(products),
    price: random.int(1, 99_999) / 100,
  }))
}

export function makeOrders(count: number): (Sale & { customer: string; placed: string })[] {
  const random = new Random(2)
  const [from, to] = [Date.UTC(2023, 0), Date.UTC(2024, 0)]
  return makeSales(count).map((sale) => ({
    ...sale,
    customer: `customer-${random.int(1, 50_000)}`,
    placed: new Date(random.int(from, to)).toISOString(),
  }))
}

/** Two terms levels with avg, min, max and sum. */
export const usual = sales
  .search()
  .size(0)
  .aggs((a) => ({
    region: a.terms('region', { size: REGIONS }).aggs((a) => ({
      product: a
        .terms('product', { size: PRODUCTS })
        .aggs((a) => ({ avg: a.avg('price'), min: a.min('price'), max: a.max('price'), sum: a.sum('price') })),
    })),
  }))
