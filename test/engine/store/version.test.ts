import { expect, test } from 'vitest'
import { indexOf } from '../aggregations/metric/harness.js'

/** The pre-releases are the example of precedence in Semantic Versioning 2.0.0. */
const ORDERED = [
  ...[
    '0.9',
    '1.0.0-alpha',
    '1.0.0-alpha.1',
    '1.0.0-alpha.beta',
    '1.0.0-beta',
    '1.0.0-beta.2',
    '1.0.0-beta.11',
    '1.0.0-rc.1',
  ],
  ...['1.0.0', '1.0.0+build', '1.2', '1.2.3', '1.2.3.4', '1.11.2', '10.0.0', '', '01.0', '1.2.alpha.4', 'latest'],
]
const index = indexOf({ v: 'version', n: 'long' }, ORDERED.map((v, n) => ({ v, n })).reverse())
const found = (body: object): string[] =>
  index.send('POST', '/test/_search', { size: 50, sort: 'v', ...body }).hits.hits.map((hit: any) => hit.sort[0])
const keys = (aggregation: object): unknown[] => index.run(aggregation).buckets.map((bucket: any) => bucket.key)

test('sorts by precedence, with what is no version last', () => {
  expect(found({})).toEqual(ORDERED)
  expect(found({ search_after: ['1.2.3.4'], size: 2 })).toEqual(['1.11.2', '10.0.0'])
})

test('is searched as a keyword, and by ranges of precedence', () => {
  expect(found({ query: { range: { v: { gt: '1.0.0+build', lte: '1.5.0' } } } })).toEqual(['1.2', '1.2.3', '1.2.3.4'])
  expect(found({ query: { match: { v: '1.2' } } })).toEqual(['1.2'])
  expect(found({ query: { prefix: { v: '1.2.' } } })).toEqual(['1.2.3', '1.2.3.4', '1.2.alpha.4'])
  expect(found({ query: { wildcard: { v: '*beta.*' } } })).toEqual(['1.0.0-beta.2', '1.0.0-beta.11'])
})

test('orders buckets by precedence', () => {
  expect(keys({ terms: { field: 'v', size: 50 } })).toEqual(ORDERED)
  expect(keys({ terms: { field: 'v', include: ['1.11.2', '1.2'], order: { _key: 'desc' } } })).toEqual([
    '1.11.2',
    '1.2',
  ])
  expect(keys({ rare_terms: { field: 'v' } })).toEqual(ORDERED)
  expect(keys({ multi_terms: { terms: [{ field: 'v' }, { field: 'n' }], size: 50 } })).toEqual(
    ORDERED.map((v, n) => [v, n]),
  )
  const sources = [{ v: { terms: { field: 'v' } } }]
  expect(keys({ composite: { sources, size: 2, after: { v: '1.2.3' } } })).toEqual([{ v: '1.2.3.4' }, { v: '1.11.2' }])
})

test('gives metrics and scripts the text', () => {
  const third = { term: { n: 2 } }
  expect(index.run({ top_metrics: { metrics: { field: 'v' }, sort: 'n' } }, third).top[0].metrics).toEqual({
    v: ORDERED[2],
  })
  expect(index.run({ string_stats: { field: 'v' } }, third).max_length).toBe(ORDERED[2].length)
  expect(index.run({ max: { script: "doc['v'].value.length()" } }, third).value).toBe(ORDERED[2].length)
})

test('lists the versions of one document in order', () => {
  const several = indexOf({ v: 'version' }, [{ v: ['1.10.0', '1.9.0'] }], 'elasticsearch', {
    'mapping.source.mode': 'synthetic',
  })
  const [hit] = several.send('POST', '/test/_search', { docvalue_fields: ['v'] }).hits.hits
  expect([hit.fields.v, hit._source.v]).toEqual([
    ['1.9.0', '1.10.0'],
    ['1.9.0', '1.10.0'],
  ])
})

test('is refused where a server would hash its own encoding', () => {
  expect(index.failure({ terms: { field: 'v', include: { partition: 0, num_partitions: 2 } } })).toMatch(/^501 /)
})
