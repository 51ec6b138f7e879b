import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import type { Json } from '../../../../src/json/json.js'
import { indexOf } from './harness.js'

interface Reference {
  readonly histograms: Json[]
  /** Plain numbers, in a second index. */
  readonly values: number[]
  readonly totals: Record<string, number>
  readonly percentiles: number[]
  readonly ranks: number[]
}

/** Random histograms, with what the classes of Elasticsearch 9.5.3 that its aggregations use make of them. */
const references = readFileSync(new URL('exponential-histograms.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line) as Reference)

const near = (value: number): unknown => expect.closeTo(value, 9 - Math.log10(Math.max(Math.abs(value), 1)))
const holding = (...histograms: Json[]) =>
  indexOf(
    { h: 'exponential_histogram' },
    histograms.map((h) => ({ h })),
  )

test.each(references)(
  'agrees with Elasticsearch on the histograms %#',
  ({ histograms, values, totals, percentiles, ranks }) => {
    const index = holding(...histograms)
    index.send('PUT', '/values', { mappings: { properties: { h: { type: 'double' } } } })
    index.send('POST', '/values/_doc?refresh=true', { h: values })
    const listed = (aggregation: object): number[] => Object.values(index.run(aggregation).values)
    for (const [kind, value] of Object.entries(totals))
      expect(index.run({ [kind]: { field: 'h' } }).value).toEqual(near(value))
    expect(listed({ percentiles: { field: 'h', percents: [0, 10, 33, 50, 90, 100] } })).toEqual(percentiles.map(near))
    expect(listed({ percentile_ranks: { field: 'h', values: [-1.1, 0, 0.9, 5] } })).toEqual(ranks.map(near))
  },
)

describe('buckets from 1 to 2, 2 to 4 and 8 to 16', () => {
  // They stand at 4/3, 8/3 and 32/3, but the last no higher than the maximum.
  const index = holding(
    { scale: 0, sum: 30, min: 1, max: 9, positive: { indices: [0, 1, 3], counts: [2, 6, 1] } },
    { scale: 3 },
  )
  const counts = (aggregation: object): number[] =>
    index.run(aggregation).buckets.map((bucket: any) => bucket.doc_count)

  test('fall whole into the buckets of histogram and range', () => {
    expect(counts({ histogram: { field: 'h', interval: 2 } })).toEqual([2, 6, 0, 0, 1])
    expect(counts({ range: { field: 'h', ranges: [{ to: 2.5 }, { from: 2.5, to: 10 }] } })).toEqual([2, 7])
  })

  test('have the given sum and extremes', () => {
    expect(index.run({ avg: { field: 'h' } }).value).toBe(30 / 9)
    expect(index.run({ boxplot: { field: 'h' } })).toMatchObject({ min: 1, max: 9, q2: near(8 / 3) })
  })

  test('exist beside an empty histogram, which has no values', () => {
    expect(index.run({ filter: { exists: { field: 'h' } } }).doc_count).toBe(2)
    const empty = holding({ scale: 3 })
    expect(empty.run({ min: { field: 'h' } })).toEqual({ value: null })
    expect(empty.run({ percentiles: { field: 'h', percents: [50] } })).toEqual({ values: { '50.0': null } })
  })

  test('are rejected by other kinds, and refused where the manual is silent', () => {
    expect(index.failure({ stats: { field: 'h' } })).toMatch(/^400 .*not supported for aggregation \[stats\]/)
    expect(index.failure({ percentiles: { field: 'h', hdr: {} } })).toMatch(/^501 /)
  })
})

test('a synthetic source has the buckets in order, and the estimates', () => {
  const h = { scale: 0, zero: { count: 1 }, positive: { indices: [1, 0], counts: [3, 3] }, negative: {} }
  const index = indexOf({ h: 'exponential_histogram' }, [{ h }], 'elasticsearch', {
    'mapping.source.mode': 'synthetic',
  })
  const [{ _source }] = JSON.parse(JSON.stringify(index.send('GET', '/test/_search').hits.hits))
  expect(_source.h).toEqual({
    scale: 0,
    sum: near(12),
    min: 0,
    max: near(4),
    zero: { count: 1 },
    positive: { indices: [0, 1], counts: [3, 3] },
  })
})

test.each([
  [{}],
  [{ scale: 39 }],
  [{ scale: 0, sum: 1 }],
  [{ scale: 0, count: 1 }],
  [{ scale: 0, zero: { count: -1 } }],
  [{ scale: 0, positive: { indices: [1, 2], counts: [1] } }],
  [{ scale: 0, negative: { indices: [1, 1], counts: [1, 1] } }],
  [[{ scale: 0 }, { scale: 0 }]],
])('rejects the value %j', (h) => {
  expect(holding({ scale: 0 }).send('POST', '/test/_doc', { h }).error.type).toBe('document_parsing_exception')
})
