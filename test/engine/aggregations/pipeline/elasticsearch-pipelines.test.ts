import { describe, expect, test } from 'vitest'
import { indexOf } from '../metric/harness.js'

/** The buckets hold [1, 3], [5], nothing and [1, 2, 6]. */
const DOCS = [
  [0, 1],
  [0, 3],
  [1, 5],
  [3, 1],
  [3, 2],
  [3, 6],
].map(([x, v]) => ({ x, v }))
const index = indexOf({ x: 'long', v: 'long' }, DOCS)
const over = (input: object, pipeline: object) => ({
  histogram: { field: 'x', interval: 1 },
  aggs: { input, out: pipeline },
})
const outputs = (input: object, pipeline: object) =>
  index.run(over(input, pipeline)).buckets.map((bucket: any) => bucket.out)
const SUM = { sum: { field: 'v' } }

describe('normalize', () => {
  const exponentials = Math.exp(4) + Math.exp(5) + Math.exp(9)

  test.each([
    ['rescale_0_1', [0, 0.2, 1]],
    ['rescale_0_100', [0, 20, 100]],
    ['percent_of_sum', [4 / 18, 5 / 18, 9 / 18]],
    ['mean', [-0.4, -0.2, 0.6]],
    ['z-score', [-2, -1, 3].map((deviation) => deviation / Math.sqrt(14 / 3))],
    ['softmax', [4, 5, 9].map((sum) => Math.exp(sum) / exponentials)],
  ])('%s rescales the sums 4, 5 and 9 around a gap', (method, values) => {
    const [first, second, last] = values.map((value) => ({ value: expect.closeTo(value, 12) }))
    expect(outputs(SUM, { normalize: { buckets_path: 'input', method } })).toEqual([
      first,
      second,
      { value: null },
      last,
    ])
  })

  test('rejects an unknown method', () => {
    expect(index.failure(over(SUM, { normalize: { buckets_path: 'input', method: 'toString' } }))).toMatch(
      /^400 .*invalid method/,
    )
  })
})

describe('cumulative_cardinality', () => {
  const pipeline = { cumulative_cardinality: { buckets_path: 'input', format: '00' } }

  test('counts each value once', () => {
    const texts = outputs({ cardinality: { field: 'v' } }, pipeline).map((out: any) => [out.value, out.value_as_string])
    expect(texts).toEqual([
      [2, '02'],
      [3, '03'],
      [3, '03'],
      [5, '05'],
    ])
  })

  test('needs a cardinality', () => {
    expect(index.failure(over(SUM, pipeline))).toMatch(/^400 .*must reference a cardinality aggregation/)
  })
})

describe('moving_percentiles', () => {
  const medians = (options: object, window: object) =>
    outputs(
      { percentiles: { field: 'v', percents: [50], ...options } },
      { moving_percentiles: { buckets_path: 'input', ...window } },
    ).map((out: any) => out?.values['50.0'])

  test('takes the median of all the values in the window', () => {
    expect(medians({}, { window: 3 })).toEqual([undefined, 2, 3, 3])
    expect(medians({}, { window: 4, shift: 1 })).toEqual([2, 3, 3, 2.5])
    expect(medians({ hdr: { number_of_significant_value_digits: 5 } }, { window: 3 })).toEqual([
      undefined,
      1,
      expect.closeTo(3, 4),
      expect.closeTo(3, 4),
    ])
  })

  test('needs percentiles and a window', () => {
    expect(index.failure(over(SUM, { moving_percentiles: { buckets_path: 'input', window: 1 } }))).toMatch(
      /^400 .*must reference a percentiles aggregation/,
    )
    expect(index.failure(over(SUM, { moving_percentiles: { buckets_path: 'input', window: 0 } }))).toMatch(
      /^400 .*must be a positive, non-zero integer/,
    )
  })
})

test('bucket_correlation is the correlation of the indicator with being counted', () => {
  // Of eight documents, two at each of 0, 1, 2 and 3, those counted lie at 0, 1 and 3.
  const indicator = { expectations: [0, 1, 2, 3], doc_count: 8 }
  const { aggregations } = index.search(
    {
      h: { histogram: { field: 'x', interval: 1 } },
      it: { bucket_correlation: { buckets_path: 'h>_count', function: { count_correlation: { indicator } } } },
    },
    { range: { v: { gte: 3 } } },
  )
  const covariance = (0 + 1 + 3) / 8 - 1.5 * (3 / 8)
  expect(aggregations.it.value).toBeCloseTo(covariance / Math.sqrt(1.25 * (3 / 8) * (5 / 8)), 12)
})

test('keep_values uses the sum of an empty bucket, where skip leaves a gap', () => {
  const slopes = (gap_policy: string) =>
    outputs(SUM, { derivative: { buckets_path: 'input', gap_policy } }).map((out: any) => out?.value)
  expect(slopes('keep_values')).toEqual([undefined, 1, -5, 9])
  expect(slopes('skip')).toEqual([undefined, 1, null, null])
})
