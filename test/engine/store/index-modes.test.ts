import { defineIndex } from 'typed-aggs'
import { evaluate } from 'typed-aggs/testing'
import { expect, test } from 'vitest'
import { indexOf } from '../aggregations/metric/harness.js'

test('logsdb adds a host name, and keeps each host together with its latest line first', () => {
  const lines = [
    ['b', 1],
    ['a', 2],
    ['b', 3],
    ['a', 4],
  ].map(([name, at]) => ({ '@timestamp': at, host: { name }, at }))
  const index = indexOf({}, lines, 'elasticsearch', { mode: 'logsdb' })
  expect(index.send('GET', '/test/_mapping').test.mappings.properties.host.properties.name.type).toBe('keyword')
  expect(index.send('GET', '/test/_search').hits.hits.map((hit: any) => hit._source.at)).toEqual([4, 2, 3, 1])
})

test('evaluate loads a time series, and fills a gap with no series', () => {
  const metrics = defineIndex('metrics', {
    settings: { mode: 'time_series', routing_path: ['host'] },
    mappings: {
      properties: { '@timestamp': { type: 'date' }, host: { type: 'keyword', time_series_dimension: true } },
    },
  })
  const request = metrics.search().aggs((a) => ({
    days: a.dateHistogram('@timestamp', { calendar_interval: 'day' }).aggs((a) => ({ series: a.timeSeries() })),
  }))
  const { days } = evaluate(request, [
    { '@timestamp': '2024-01-01', host: 'a' },
    { '@timestamp': '2024-01-03', host: 'b' },
  ]).aggregations
  expect(days.buckets.map(({ series }) => series.buckets)).toEqual([
    { '{host=a}': { key: { host: 'a' }, doc_count: 1 } },
    {},
    { '{host=b}': { key: { host: 'b' }, doc_count: 1 } },
  ])
})
