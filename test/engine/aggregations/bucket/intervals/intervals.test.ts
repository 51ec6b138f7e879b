import { describe, expect, test } from 'vitest'
import { indexOf } from '../../metric/harness.js'

const counts = (result: any) => result.buckets.map((bucket: any) => [bucket.key, bucket.doc_count])

describe('limits', () => {
  const index = indexOf({ n: 'double', at: 'date', span: 'long_range' }, [
    { n: 0, at: '1925-01-01', span: { gte: 0 } },
    { n: 1e15, at: '2025-01-01' },
  ])

  test.each([
    { histogram: { field: 'n', interval: 1 } },
    { histogram: { field: 'none', interval: 1e-300, extended_bounds: { min: 1, max: 2 } } },
    { histogram: { field: 'span', interval: 1 } },
    { date_histogram: { field: 'at', fixed_interval: '1ms', time_zone: 'Europe/Paris' } },
    { date_histogram: { field: 'at', calendar_interval: 'year', extended_bounds: { max: 9e15 } } },
  ])('%j is refused before its buckets are made', (aggregation) => {
    expect(index.failure(aggregation)).toMatch(/^400 .*too_many_buckets_exception/)
  })

  test('far-flung values are fine without the empty buckets', () => {
    expect(counts(index.run({ histogram: { field: 'n', interval: 1, min_doc_count: 1 } }))).toEqual([
      [0, 1],
      [1e15, 1],
    ])
  })
})

describe('histogram fields', () => {
  const index = indexOf({ ms: 'histogram' }, [
    { ms: { values: [1, 3, 8, 12], counts: [3, 7, 23, 12] } },
    { ms: { values: [1, 6], counts: [8, 17] } },
  ])

  test("a bucket adds up its bars' counts", () => {
    expect(counts(index.run({ histogram: { field: 'ms', interval: 5 } }))).toEqual([
      [0, 18],
      [5, 40],
      [10, 12],
    ])
    expect(counts(index.run({ range: { field: 'ms', ranges: [{ to: 3 }, { from: 3 }] } }))).toEqual([
      ['*-3.0', 11],
      ['3.0-*', 59],
    ])
  })

  test('takes no sub-aggregations', () => {
    const aggs = { top: { max: { field: 'ms' } } }
    expect(index.failure({ histogram: { field: 'ms', interval: 5 }, aggs })).toMatch(
      /^400 .*does not support sub-aggregations/,
    )
  })
})

describe('answers that we do not know are refused', () => {
  const docs = ['a', 'b', 'a', 'c'].map((tag, day) => ({ tag, at: `2024-03-0${day + 1}` }))
  const index = indexOf({ tag: 'keyword', at: 'date' }, docs, 'opensearch')
  const weekly = (terms: object) => ({ auto_date_histogram: { field: 'at', buckets: 1 }, aggs: { tags: { terms } } })

  test('terms that a server cuts down before it joins their buckets', () => {
    expect(index.failure(weekly({ field: 'tag', size: 1 }))).toMatch(/^501 .*\[terms\] under \[auto_date_histogram\]/)
    expect(index.failure(weekly({ field: 'tag', min_doc_count: 2 }))).toMatch(/^501/)
    expect(counts(index.run(weekly({ field: 'tag' })).buckets[0].tags)).toEqual([
      ['a', 2],
      ['b', 1],
      ['c', 1],
    ])
  })

  test('a composite that makes OpenSearch ignore its filter', () => {
    const aggs = { page: { composite: { sources: [{ tag: { terms: { field: 'tag' } } }] } } }
    expect(index.failure({ filter: { term: { tag: 'a' } }, aggs })).toMatch(/^501 .*ignores the filter/)
  })
})
