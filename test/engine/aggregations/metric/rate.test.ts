import { expect, test } from 'vitest'
import { indexOf } from './harness.js'

const index = indexOf({ at: 'date', n: 'long', tag: 'keyword' }, [
  { at: '2024-01-10', n: 62, tag: 'a' },
  { at: '2024-03-10', n: [700, 43], tag: 'a' },
])
const MONTHS = { field: 'at', calendar_interval: 'month', time_zone: 'Europe/Paris' }
const under = (parent: object, rate: object) => ({ ...parent, aggs: { r: { rate } } })
const rates = (parent: object, rate: object) =>
  index.run(under(parent, rate)).buckets.map((bucket: any) => bucket.r.value)

test('measures a month by its own length: March has 743 hours in Paris', () => {
  expect(rates({ date_histogram: MONTHS }, { field: 'n', unit: 'hour' })).toEqual([62 / 744, 0, 1])
})

test('counts documents or values', () => {
  expect(rates({ date_histogram: MONTHS }, { unit: 'year' })).toEqual([12, 0, 12])
  expect(rates({ date_histogram: MONTHS }, { field: 'n', mode: 'value_count' })).toEqual([1, 0, 2])
})

test("works under a composite's one date source", () => {
  const sources = [{ tag: { terms: { field: 'tag' } } }, { month: { date_histogram: MONTHS } }]
  expect(rates({ composite: { sources } }, { field: 'n', unit: 'hour' })).toEqual([62 / 744, 1])
  expect(index.failure(under({ composite: { sources: sources.slice(0, 1) } }, {}))).toMatch(/^400 .*exactly one/)
})

test('deeper down, it converts only between units of the same kind', () => {
  const deeper = (unit: string) => ({
    date_histogram: MONTHS,
    aggs: { tags: under({ terms: { field: 'tag' } }, { unit }) },
  })
  expect(index.run(deeper('quarter')).buckets[0].tags.buckets[0].r).toEqual({ value: 3 })
  expect(index.failure(deeper('day'))).toMatch(/^400 .*Cannot use non month-based rate unit \[day\]/)
})

test.each([
  [{ rate: {} }, /can only be used inside a date histogram/],
  [under({ date_histogram: MONTHS }, { mode: 'sum' }), /only supported with field or script/],
  [under({ date_histogram: MONTHS }, { unit: 'fortnight' }), /Unsupported unit/],
  [under({ date_histogram: { field: 'at', fixed_interval: '30d' } }, { unit: 'month' }), /fixed interval/],
])('rejects %j', (aggregation, reason) => {
  expect(index.failure(aggregation)).toMatch(reason)
})
