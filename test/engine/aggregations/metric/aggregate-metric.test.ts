import { describe, expect, test } from 'vitest'
import { indexOf } from './harness.js'

const ALL = { type: 'aggregate_metric_double', metrics: ['min', 'max', 'sum', 'value_count'] }
const docs = [
  { id: 1, took: { min: -3, max: 70, sum: 200, value_count: 25 } },
  { id: 2, took: { min: 1, max: 9.5, sum: 100, value_count: 5 } },
  { id: 3 },
]

describe('aggregate_metric_double', () => {
  const index = indexOf({ id: 'integer', took: ALL }, docs)
  const ids = (body: object): number[] =>
    index.send('POST', '/test/_search', body).hits.hits.map((hit: any) => hit._source.id)

  test.each([
    ['min', -3, null],
    ['max', 70, null],
    ['sum', 300, 0],
    ['value_count', 30, 0],
    ['avg', 10, null],
  ])('%s reads its own figure', (kind, value, ofNothing) => {
    expect(index.run({ [kind]: { field: 'took' } })).toEqual({ value })
    expect(index.run({ [kind]: { field: 'took' } }, { term: { id: 3 } })).toEqual({ value: ofNothing })
  })

  test('joins with the raw values of another index', () => {
    const both = indexOf({ took: ALL }, docs)
    both.send('POST', '/raw/_doc?refresh=true', { took: [10.5, 9.5] })
    expect(both.run({ avg: { field: 'took' } })).toEqual({ value: 320 / 32 })
    expect(both.run({ value_count: { field: 'took' } })).toEqual({ value: 32 })
  })

  test('rejects other kinds', () => {
    expect(index.failure({ stats: { field: 'took' } })).toMatch(/^400 .*not supported for aggregation \[stats\]/)
  })

  test('is searched and sorted by its average', () => {
    expect(ids({ query: { range: { took: { gt: 10 } } } })).toEqual([2])
    expect(ids({ query: { term: { took: 8 } } })).toEqual([1])
    expect(ids({ sort: [{ took: 'desc' }] })).toEqual([2, 1, 3])
  })

  test('keeps the fraction of an average in a sort', () => {
    const halves = indexOf({ took: ALL }, [{ took: { min: 1, max: 2, sum: 3, value_count: 2 } }])
    expect(halves.send('POST', '/test/_search', { sort: 'took' }).hits.hits[0].sort).toEqual([1.5])
  })

  test('can only be tested for existence where it has no average', () => {
    const ends = indexOf({ took: { ...ALL, metrics: ['min', 'max'] } }, [{ took: { min: 1, max: 2 } }, {}])
    expect(ends.run({ filter: { exists: { field: 'took' } } })).toEqual({ doc_count: 1 })
    expect(ends.failure({ filter: { term: { took: 2 } } })).toMatch(/^501 /)
  })

  test.each([[{ min: 1 }], [{ ...docs[0].took, avg: 1 }], [{ ...docs[0].took, value_count: -1 }], [5]])(
    'rejects %j',
    (took) => {
      expect(index.send('POST', '/test/_doc', { took }).error.type).toBe('document_parsing_exception')
    },
  )
})
