// The utilities on the types that the builders infer.
import { expectError, expectType } from 'tsd'
import { countsBy, defineIndex, flatten, parseResponse, pivot } from '../../src/index.js'

const sales = defineIndex('sales', {
  mappings: {
    properties: {
      type: { type: 'keyword' },
      paid: { type: 'boolean' },
      price: { type: 'double' },
      date: { type: 'date' },
      offers: { type: 'nested', properties: { shop: { type: 'keyword' } } },
    },
  },
})

const monthly = sales.search().aggs((a) => ({
  per_month: a
    .dateHistogram('date', { calendar_interval: 'month' })
    .aggs((a) => ({
      revenue: a.sum('price'),
      by_type: a
        .terms('type')
        .aggs((a) => ({ price: a.stats('price'), spread: a.percentiles('price', { percents: [50, 99.9] }) })),
    }))
    .aggs((a) => ({ growth: a.derivative('revenue') })),
}))
expectType<
  {
    per_month: number
    per_month_as_string: string
    revenue: number
    growth?: number | null
    by_type: string
    doc_count: number
    price: { count: number; min: number | null; max: number | null; avg: number | null; sum: number }
    spread: { '50.0': number | null; '99.9': number | null }
  }[]
>(flatten(parseResponse(monthly, '').aggregations, 'per_month>by_type'))

const shapes = sales.search().aggs((a) => ({
  band: a
    .range('price', { keyed: true, ranges: [{ to: 10 }, { key: 'dear', from: 10 }] })
    .aggs((a) => ({ paid: a.terms('paid') })),
  listed: a.range('price', { ranges: [{ to: 10 }, { key: 'dear', from: 10 }] }).aggs((a) => ({ mean: a.avg('price') })),
  offers: a
    .nested('offers')
    .meta({ unit: 'shop' })
    .aggs((a) => ({ shop: a.terms('offers.shop').aggs((a) => ({ back: a.reverseNested() })) })),
}))
const tree = parseResponse(shapes, '').aggregations
expectType<{ band: '*-10.0' | 'dear'; doc_count: number }[]>(flatten(tree, 'band'))
expectType<{ listed: '*-10.0' | 'dear'; mean: number | null; doc_count: number }[]>(flatten(tree, 'listed'))
expectType<{ shop: string; doc_count: number }[]>(flatten(tree, 'offers>shop>back'))
expectType<{ '*-10.0'?: number; dear?: number }>(countsBy(tree, 'band>paid', 'band', { filter: { paid: [true] } }))
expectType<{ band: '*-10.0' | 'dear'; paid: { 0?: number; 1?: number } }[]>(pivot(tree, 'band>paid', { fill: 0 }))
expectError(flatten(tree, 'shop'))

const pasted = sales.search({
  aggs: {
    pair: { composite: { sources: [{ type: { terms: { field: 'type', missing_bucket: true } } }] } },
    named: { filters: { other_bucket: true, filters: { hats: { term: { type: 'hat' } } } } },
  },
})
const { aggregations } = parseResponse(pasted, '')
expectType<{ pair: { type: string | null }; doc_count: number }[]>(flatten(aggregations, 'pair'))
expectType<{ named: 'hats' | '_other_'; doc_count: number }[]>(flatten(aggregations, 'named'))
