import { describe, expect, test } from 'vitest'
import { indexOf } from './metric/harness.js'

const at = (minute: number): string => new Date(Date.UTC(2024, 0, 1, 0, minute)).toISOString()
const sample = (host: string, minute: number, sent: number) => ({
  '@timestamp': at(minute),
  host,
  port: 80,
  sent,
  load: minute,
})

const index = indexOf(
  {
    host: { type: 'keyword', time_series_dimension: true },
    port: { type: 'integer', time_series_dimension: true },
    sent: { type: 'long', time_series_metric: 'counter' },
    load: { type: 'double', time_series_metric: 'gauge' },
  },
  [
    sample('b', 0, 0),
    sample('b', 10, 1200),
    sample('a', 0, 100),
    sample('a', 1, 160),
    sample('a', 2, 20),
    sample('a', 4, 60),
    sample('b', 60, 1800),
    sample('b', 61, 1860),
  ],
  'elasticsearch',
  { mode: 'time_series', routing_path: ['host'] },
)
const series = { time_series: { keyed: false } }

describe('time_series', () => {
  test('has a bucket for each set of dimensions, keyed by default', () => {
    expect(index.run({ time_series: {}, aggs: { top: { max: { field: 'load' } } } }).buckets).toEqual({
      '{host=a, port=80}': { key: { host: 'a', port: 80 }, doc_count: 4, top: { value: 4 } },
      '{host=b, port=80}': { key: { host: 'b', port: 80 }, doc_count: 4, top: { value: 61 } },
    })
    expect(index.typedName(series)).toBe('time_series#it')
  })

  test('follows the query and the size', () => {
    expect(index.run(series, { range: { load: { gt: 5 } } }).buckets).toEqual([
      { key: { host: 'b', port: 80 }, doc_count: 3 },
    ])
    expect(index.run({ time_series: { keyed: false, size: 1 } }).buckets).toHaveLength(1)
    expect(index.run(series, { match_none: {} }).buckets).toEqual([])
  })

  test('finds nothing in an ordinary index', () => {
    expect(indexOf({ host: 'keyword' }, [{ host: 'a' }]).run(series).buckets).toEqual([])
  })

  test('feeds pipelines', () => {
    const { aggregations } = index.search({
      all: { ...series, aggs: { top: { max: { field: 'load' } } } },
      mean: { avg_bucket: { buckets_path: 'all>top' } },
    })
    expect(aggregations.mean.value).toBe((4 + 61) / 2)
  })

  test('rejects the kinds that cannot run series by series', () => {
    const composite = { composite: { sources: [{ host: { terms: { field: 'host' } } }] } }
    expect(index.failure({ ...series, aggs: { composite } })).toMatch(/^400 .*incompatible with time series/)
    expect(index.failure({ ...series, aggs: { hits: { top_hits: {} } } })).toMatch(/^400 .*Top hits/)
    expect(index.failure({ global: {}, aggs: { series } })).toMatch(/^400 .*inside global/)
  })
})

describe('rate on a counter', () => {
  const rate = { rate: { field: 'sent', unit: 'minute' } }

  test('counts what the counter held before a reset', () => {
    const [a, b] = index.run({ ...series, aggs: { rate } }).buckets
    expect(a.rate.value).toBeCloseTo((60 + 20 + 40) / 4, 9)
    expect(b.rate.value).toBeCloseTo(1860 / 61, 9)
  })

  test('measures from the first sample of a bucket to its last, by the second unless told', () => {
    const hours = {
      date_histogram: { field: '@timestamp', fixed_interval: '1h' },
      aggs: { rate: { rate: { field: 'sent' } } },
    }
    const [, b] = index.run({ ...series, aggs: { hours } }).buckets
    expect(b.hours.buckets.map((hour: any) => hour.rate.value)).toEqual([1200 / 600, 60 / 60])
  })

  test('is refused outside a series', () => {
    const hours = { date_histogram: { field: '@timestamp', fixed_interval: '1h' }, aggs: { rate } }
    expect(index.failure(hours)).toMatch(/^501 .*outside a \[time_series\]/)
  })
})
