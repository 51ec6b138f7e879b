import { describe, expect, test } from 'vitest'
import { indexOf } from './harness.js'

const NOTHING = { match_none: {} }

describe('boxplot', () => {
  const index = indexOf(
    { n: 'long', day: 'date' },
    [-50, 1, 2, 3, 4, 5, 6, 9, 100].map((n) => ({ n })),
  )

  test('ends the whiskers before the outliers', () => {
    expect(index.run({ boxplot: { field: 'n' } })).toEqual({
      min: -50,
      max: 100,
      q1: 2,
      q2: 4,
      q3: 6,
      lower: 1,
      upper: 9,
    })
    expect(index.run({ boxplot: { field: 'n', format: '0.0' } })).toMatchObject({
      q2_as_string: '4.0',
      upper_as_string: '9.0',
    })
  })

  test('prints no nulls where there are no values', () => {
    expect(index.run({ boxplot: { field: 'unmapped' } })).toMatchObject({
      min: 'Infinity',
      max: '-Infinity',
      q2: 'NaN',
      lower: 'NaN',
    })
  })

  test('orders buckets, and rejects dates', () => {
    const { buckets } = index.run({
      histogram: { field: 'n', interval: 100, order: { 'box.q2': 'desc' } },
      aggs: { box: { boxplot: { field: 'n' } } },
    })
    expect(buckets.map((bucket: any) => bucket.box.q2)).toEqual([100, 4, -50])
    expect(index.failure({ boxplot: { field: 'day' } })).toMatch(/^400 .*not supported for aggregation \[boxplot\]/)
  })
})

describe('string_stats', () => {
  const index = indexOf({ word: 'keyword' }, [{ word: 'aab' }, { word: ['aab', 'cd'] }, { word: '' }, {}])

  test('counts characters over the values that are not empty', () => {
    expect(index.run({ string_stats: { field: 'word', show_distribution: true } })).toEqual({
      count: 3,
      min_length: 2,
      max_length: 3,
      avg_length: 8 / 3,
      entropy: expect.closeTo(1 / 2 + 2 / 4 + 3 / 8 + 3 / 8, 12),
      distribution: { a: 1 / 2, b: 1 / 4, c: 1 / 8, d: 1 / 8 },
    })
    expect(index.run({ string_stats: { field: 'word', missing: 'other' } })).toMatchObject({ count: 4, max_length: 5 })
  })

  test('has no lengths where there are no values', () => {
    const expected = { count: 0, min_length: null, max_length: null, avg_length: null, entropy: 0, distribution: null }
    expect(index.run({ string_stats: { field: 'word', show_distribution: true } }, NOTHING)).toEqual(expected)
  })
})

describe('t_test', () => {
  const pairs = [
    [12, 10],
    [15, 11],
    [11, 12],
    [19, 13],
    [14, 9],
  ]
  const index = indexOf(
    { a: 'long', b: 'long', both: 'long' },
    pairs.map(([a, b]) => ({ a, b, both: [a, b] })),
  )
  const sides = { a: { field: 'a' }, b: { field: 'b' } }
  const early = { terms: { a: [12, 15] } }

  test.each([
    [{ type: 'paired' }, 0.061415973525170434],
    [{ type: 'paired', tails: 1 }, 0.061415973525170434 / 2],
    [{ type: 'homoscedastic' }, 0.07467145722238017],
    [{}, 0.08693823344354368],
    [
      { a: { field: 'a', filter: early }, b: { field: 'a', filter: { bool: { must_not: early } } } },
      0.7025633016378262,
    ],
  ])('with %j gives the p-value that SciPy does', (options, p) => {
    expect(index.run({ t_test: { ...sides, ...options } }).value).toBeCloseTo(p, 12)
  })

  test('has no value for fewer than two documents, or an unmapped field', () => {
    expect(index.run({ t_test: sides }, { term: { a: 12 } })).toEqual({ value: null })
    expect(index.run({ t_test: { ...sides, b: { field: 'unmapped' }, type: 'paired' } })).toEqual({ value: null })
  })

  test.each([
    [{ b: { field: 'a' } }, /The same field \[a\] is used for both population/],
    [{ b: { field: 'b', filter: early }, type: 'paired' }, /Paired t-test doesn't support filters/],
    [{ b: { field: 'both' }, type: 'paired' }, /more than one value for a single document/],
    [{ tails: 3 }, /\[tails\] must be 1 or 2/],
  ])('rejects %j', (options, error) => {
    expect(index.failure({ t_test: { ...sides, ...options } })).toMatch(error)
  })
})

describe('a histogram field', () => {
  const index = indexOf({ bars: 'histogram', plain: 'double' }, [
    { bars: { values: [1, 2, 8], counts: [2, 1, 1] }, plain: [1, 1, 2, 8] },
    { bars: { values: [2, 4], counts: [3, 2] }, plain: [2, 2, 2, 4, 4] },
    {},
  ])

  test.each([
    ['min', 1],
    ['max', 8],
    ['sum', 26],
    ['avg', 26 / 9],
    ['value_count', 9],
  ])('has the %s of its bars', (kind, value) => {
    expect(index.run({ [kind]: { field: 'bars' } })).toEqual({ value })
  })

  test.each([
    ['percentiles', {}],
    ['percentiles', { hdr: {} }],
    ['percentile_ranks', { values: [0, 1, 9] }],
    ['percentile_ranks', { values: [1, 3], hdr: {} }],
    ['boxplot', {}],
  ])('has the %s %j of the values that it stands for', (kind, options) => {
    expect(index.run({ [kind]: { ...options, field: 'bars' } })).toEqual(
      index.run({ [kind]: { ...options, field: 'plain' } }),
    )
  })

  test('takes counts far beyond memory', () => {
    const huge = indexOf({ bars: 'histogram' }, [{ bars: { values: [1, 3], counts: [2e9, 2e9] } }])
    expect(huge.run({ percentiles: { field: 'bars', percents: [50] } }).values).toEqual({ '50.0': 2 })
  })

  test('is rejected by stats', () => {
    expect(index.failure({ stats: { field: 'bars' } })).toMatch(
      /^400 .*\[histogram\] is not supported for aggregation \[stats\]/,
    )
  })
})

describe('geo_line', () => {
  const index = indexOf({ at: 'geo_point', n: 'long' }, [
    { at: [5.25, 50], n: 3 },
    { at: [1.123456, 10], n: 1 },
    { at: [-3, 20], n: 2 },
  ])
  const line = { point: { field: 'at' }, sort: { field: 'n' } }

  test('joins the first points in order', () => {
    expect(index.run({ geo_line: { ...line, size: 2, include_sort: true } })).toEqual({
      type: 'Feature',
      geometry: {
        type: 'LineString',
        coordinates: [
          [1.123456, 10],
          [-3, 20],
        ],
      },
      properties: { complete: false, sort_values: [1, 2] },
    })
    expect(index.run({ geo_line: line }).properties).toEqual({ complete: true })
  })

  test('keeps the far end of the line when it descends', () => {
    const { geometry, properties } = index.run({
      geo_line: { ...line, size: 2, include_sort: true, sort_order: 'DESC' },
    })
    expect(geometry.coordinates).toEqual([
      [5.25, 50],
      [-3, 20],
    ])
    expect(properties).toEqual({ complete: false, sort_values: [3, 2] })
  })
})

test.each(['boxplot', 'string_stats', 't_test', 'top_metrics', 'geo_line'])('OpenSearch has no %s', (kind) => {
  expect(indexOf({ n: 'long' }, [{ n: 1 }], 'opensearch').failure({ [kind]: {} })).toMatch(/^400 .*parsing_exception/)
})

test('counts and sums under random_sampler are scaled as its buckets are', () => {
  const index = indexOf(
    { n: 'long', word: 'keyword', at: 'geo_point' },
    Array(200).fill({ n: 3, word: 'ab', at: '0,0' }),
  )
  const aggs = {
    ...Object.fromEntries(
      ['sum', 'avg', 'value_count', 'stats', 'extended_stats'].map((kind) => [kind, { [kind]: { field: 'n' } }]),
    ),
    words: { string_stats: { field: 'word' } },
    centre: { geo_centroid: { field: 'at' } },
    matrix: { matrix_stats: { fields: ['n'] } },
  }
  const [all] = index.run({
    random_sampler: { probability: 0.25, seed: 1 },
    aggs: { all: { terms: { field: 'word' }, aggs } },
  }).all.buckets
  const count = all.doc_count
  expect(count).toBeGreaterThan(100)
  expect(all).toMatchObject({
    sum: { value: 3 * count },
    avg: { value: 3 },
    value_count: { value: count },
    stats: { count, sum: 3 * count, avg: 3 },
    extended_stats: { count, sum_of_squares: 9 * count, variance: 0 },
    words: { count, avg_length: 2, entropy: 1 },
    centre: { count },
    matrix: { doc_count: count },
  })
})

describe('a histogram field beside plain numbers in another index', () => {
  const index = indexOf({ h: 'histogram' }, [
    { h: { values: [1, 12], counts: [3, 1] } },
    { h: { values: [], counts: [] } },
  ])
  index.send('POST', '/raw/_doc?refresh=true', { h: 25, _doc_count: 7 })
  const counts = (aggregation: object): number[] =>
    index.run(aggregation).buckets.map((bucket: any) => bucket.doc_count)

  test('gives metrics each number once', () => {
    expect(index.run({ avg: { field: 'h' } }).value).toBe((3 + 12 + 25) / 5)
    expect(index.run({ boxplot: { field: 'h' } })).toMatchObject({ min: 1, max: 25 })
  })

  test('gives buckets the weight of its document', () => {
    expect(counts({ histogram: { field: 'h', interval: 10 } })).toEqual([3, 1, 7])
    expect(counts({ range: { field: 'h', ranges: [{ from: 10 }] } })).toEqual([8])
  })

  test('exists even without bars, and is not for missing', () => {
    expect(index.run({ filter: { exists: { field: 'h' } } }).doc_count).toBe(2 + 7)
    expect(indexOf({ h: 'histogram' }, [{}]).failure({ missing: { field: 'h' } })).toMatch(/^400 .*not supported/)
  })
})
