import { expect, test } from 'vitest'
import { indexOf } from './searching.js'

const ALL = { match_all: {} }
const refusal = ({ status, body }: any): string => (status === 501 ? body.error.reason : `status ${status}`)
const rising = Array.from({ length: 20 }, (_, i) => i + 1)

test('a falling sort by a scaled_float is refused where OpenSearch skips the best hits', () => {
  const docs = rising.map((price) => ({ price }))
  const sorted = (mapping: object, order: string) =>
    indexOf('opensearch', { price: { type: 'scaled_float', scaling_factor: 100, ...mapping } }, docs).search(ALL, {
      size: 2,
      sort: [{ price: order }],
    })
  expect(refusal(sorted({}, 'desc'))).toMatch(/scaled_float field \[price\]/)
  expect(sorted({}, 'asc').body.hits.hits.map(({ sort }: any) => sort)).toEqual([[1], [2]])
  expect(sorted({ index: false }, 'desc').body.hits.hits.map(({ sort }: any) => sort)).toEqual([[20], [19]])
})

test('a sort by a sum is refused where the best sum lies beyond every single value', () => {
  const docs = rising.map((value) => ({ values: [value, value] }))
  const { search } = indexOf('opensearch', { values: { type: 'double' } }, docs)
  const sorted = (mode: string) => search(ALL, { size: 2, sort: [{ values: { order: 'desc', mode } }] })
  expect(refusal(sorted('sum'))).toMatch(/can skip the best hits/)
  expect(sorted('avg').body.hits.hits.map(({ sort }: any) => sort)).toEqual([[20], [19]])
})

test('a nested sort is refused only once OpenSearch stops counting', () => {
  const properties = { parts: { type: 'nested', properties: { size: { type: 'long' } } } }
  const { search } = indexOf(
    'opensearch',
    properties,
    rising.map((size) => ({ parts: [{ size }] })),
  )
  const page = { size: 2, sort: [{ 'parts.size': { nested: { path: 'parts' } } }] }
  expect(refusal(search(ALL, { ...page, track_total_hits: false }))).toMatch(/can fail when it starts to skip/)
  expect(search(ALL, page).body.hits.hits.map(({ sort }: any) => sort)).toEqual([[1], [2]])
})

test('the requests on date_nanos that break a server are refused', () => {
  const things = (flavor: 'elasticsearch' | 'opensearch') =>
    indexOf(flavor, { at: { type: 'date_nanos' } }, [{ at: '2021-01-01' }, { at: '2021-03-01' }, {}])
  expect(refusal(things('opensearch').search(ALL, { sort: [{ at: 'desc' }, '_doc'] }))).toMatch(/never answers/)
  const aggs = { months: { date_histogram: { field: 'at', calendar_interval: 'month' } } }
  const counted = (at: object) => things('elasticsearch').search({ range: { at } }, { aggs })
  expect(refusal(counted({ lt: '2021-02-01' }))).toMatch(/no lower bound/)
  expect(counted({ gte: '2020-01-01', lt: '2021-02-01' }).body.aggregations.months.buckets).toHaveLength(1)
})

test('a later script sort that fails is an error on the first hits, and refused beyond them', () => {
  const sort = ['rank', { _script: { type: 'number', script: "doc['extra'].value" } }]
  const sorted = (docs: object[]) =>
    indexOf('opensearch', { rank: { type: 'long' }, extra: { type: 'long' } }, docs).search(ALL, { size: 1, sort })
  expect(sorted([{ rank: 2 }, { rank: 1, extra: 1 }]).status).toBe(400)
  expect(refusal(sorted([{ rank: 1, extra: 1 }, { rank: 2 }]))).toMatch(/may never run it on/)
})
