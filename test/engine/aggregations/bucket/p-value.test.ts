import { expect, test } from 'vitest'
import { indexOf } from '../metric/harness.js'

const times = (count: number, failed: boolean, tag: string) => Array.from({ length: count }, () => ({ failed, tag }))

/** Of 40 failures 30 are `a`, and of 160 successes 10 are. For `b` it is 10 and 20. */
const DOCS = [
  times(30, true, 'a'),
  times(10, true, 'b'),
  times(10, false, 'a'),
  times(20, false, 'b'),
  times(130, false, 'c'),
].flat()
const TYPES = { failed: 'boolean', tag: 'keyword' }
const index = indexOf(TYPES, DOCS)
const significant = (p_value: object) => ({ significant_terms: { field: 'tag', p_value } })
const scores = (options: object, failed = true) =>
  Object.fromEntries(
    index.run(significant(options), { term: { failed } }).buckets.map(({ key, score }: any) => [key, score]),
  )

// The figures are Python's, from binomial log-probabilities by `lgamma`, and `erfc`.
test('scores a term by a likelihood ratio test of padded counts', () => {
  expect(scores({})).toEqual({ a: expect.closeTo(36.418082196423256, 9), b: expect.closeTo(2.2026137971906934, 9) })
})

test('scales large sets down, and can take the background as it is', () => {
  expect(scores({ normalize_above: 20 }).a).toBeCloseTo(12.344708480529706, 9)
  expect(scores({ background_is_superset: false }).a).toBeCloseTo(21.475772825199545, 9)
})

test('leaves out terms that are rarer in the foreground', () => {
  expect(Object.keys(scores({}, false))).toEqual(['c'])
})

test('rejects a bad limit, and OpenSearch lacks the heuristic', () => {
  expect(index.failure(significant({ normalize_above: 0 }))).toMatch(/^400 .*must be a positive value, provided \[0\]/)
  expect(indexOf(TYPES, DOCS, 'opensearch').failure(significant({}))).toMatch(/^400 .*unknown field \[p_value\]/)
})
