import { expectType } from 'tsd'
import type { ResponseOf } from '../../src/index.js'
import { itemOf, responseOf, sales, shop, type Value } from '../shop.js'

export const built = sales
  .search()
  .query((q) => q.bool({ filter: [q.term('type', 'hat'), q.range('date', { gte: 'now-1y/d' })] }))
  .source(['title'])
  .aggs((a) => ({
    per_month: a
      .dateHistogram('date', { calendar_interval: 'month' })
      .aggs((a) => ({
        revenue: a.sum('price'),
        by_type: a
          .terms('type', { size: 5 })
          .aggs((a) => ({ price: a.stats('price'), spread: a.percentiles('price', { percents: [50, 99.9] }) }))
          .order('price.avg', 'desc'),
      }))
      .aggs((a) => ({ growth: a.derivative('revenue') })),
  }))

const pasted = sales.search({
  query: { bool: { filter: [{ term: { type: 'hat' } }, { range: { date: { gte: 'now-1y/d' } } }] } },
  _source: ['title'],
  aggs: {
    per_month: {
      date_histogram: { field: 'date', calendar_interval: 'month' },
      aggregations: {
        revenue: { sum: { field: 'price' } },
        by_type: {
          terms: { field: 'type', size: 5, order: { 'price.avg': 'desc' } },
          aggs: {
            price: { stats: { field: 'price' } },
            spread: { percentiles: { field: 'price', percents: [50, 99.9] } },
          },
        },
        growth: { derivative: { buckets_path: 'revenue' } },
      },
    },
  },
})
expectType<ResponseOf<typeof built>>(responseOf(pasted))

// The two forms mix.
expectType<Value>(responseOf(pasted.aggs((a) => ({ mean: a.avgBucket('per_month>revenue') }))).aggregations.mean)
expectType<number>(itemOf(responseOf(shop.search().with({ version: true, of_a_plugin: 1 })).hits.hits)._version)

const runtime = shop.search({
  runtime_mappings: { late: { type: 'boolean' } },
  aggs: { late: { terms: { field: 'late' } } },
})
expectType<0 | 1>(itemOf(responseOf(runtime).aggregations.late.buckets).key)

// A body that is only known at run time is checked there, and its results are unknown.
declare const body: Record<string, unknown>
expectType<Record<string, Record<string, unknown>>>(responseOf(shop.search(body)).aggregations)
expectType<Record<string, Record<string, unknown>>>(responseOf(shop.search(JSON.parse('{}'))).aggregations)

const widened = { aggs: { types: { terms: { field: 'type' } } } }
expectType<string | number>(itemOf(responseOf(shop.search(widened)).aggregations.types.buckets).key)
