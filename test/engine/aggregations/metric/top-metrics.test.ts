import { expect, test } from 'vitest'
import { indexOf } from './harness.js'

const TYPES = {
  rank: 'integer',
  price: 'float',
  day: 'date',
  name: 'keyword',
  shop: 'keyword',
  ip: 'ip',
  paid: 'boolean',
  id: 'long',
  at: 'geo_point',
}
const index = indexOf(TYPES, [
  {
    shop: 'a',
    rank: 2,
    price: 0.5,
    day: '2024-01-02',
    name: 'pear',
    ip: '10.0.0.1',
    paid: true,
    id: 2n ** 60n + 1n,
    at: '0,10',
  },
  { shop: 'a', rank: 1, price: 2.5, day: '2024-01-03', name: 'fig', at: '0,1' },
  { shop: 'b', rank: 3, day: '2024-01-01', name: 'apple', at: '0,5' },
  { shop: 'c', price: 1.5, day: '2024-01-04', at: '0,20' },
])
const top = (sort: unknown, fields: string[], size?: number) => ({
  top_metrics: { sort, size, metrics: fields.map((field) => ({ field })) },
})

test('shows each type of metric in its own format', () => {
  expect(index.run(top({ price: 'asc' }, ['rank', 'day', 'name', 'ip', 'paid', 'id', 'unmapped'])).top).toEqual([
    {
      sort: [0.5],
      metrics: {
        rank: 2,
        day: '2024-01-02T00:00:00.000Z',
        name: 'pear',
        ip: '10.0.0.1',
        paid: 'true',
        id: 2n ** 60n + 1n,
        unmapped: null,
      },
    },
  ])
  expect(index.typedName(top('rank', ['price']))).toBe('top_metrics#it')
})

test('puts documents without the sort field last, at the extreme of its type', () => {
  const sorts = (sort: object) => index.run(top(sort, ['name'], 10)).top.map((entry: any) => entry.sort[0])
  expect(sorts({ rank: 'asc' })).toEqual([1, 2, 3, 2 ** 31 - 1])
  expect(sorts({ price: 'desc' })).toEqual([2.5, 1.5, 0.5, '-Infinity'])
  expect(sorts({ rank: { order: 'desc', missing: 7 } })).toEqual([7, 3, 2, 1])
})

test('sorts by a date, a distance and the score', () => {
  expect(index.run(top({ day: 'desc' }, ['name'])).top).toEqual([
    { sort: ['2024-01-04T00:00:00.000Z'], metrics: { name: null } },
  ])
  expect(index.run(top({ _geo_distance: { at: '0,6' } }, ['name'])).top[0].metrics).toEqual({ name: 'apple' })
  const query = {
    bool: { should: [{ match_all: {} }, { constant_score: { filter: { term: { rank: 1 } }, boost: 4 } }] },
  }
  expect(index.run(top('_score', ['name']), query).top).toEqual([{ sort: [5], metrics: { name: 'fig' } }])
})

test('fills in a missing metric, and gives an empty list for no documents', () => {
  const request = { top_metrics: { sort: { day: 'desc' }, metrics: { field: 'name', missing: 'none' } } }
  expect(index.run(request).top[0].metrics).toEqual({ name: 'none' })
  expect(index.run(request, { match_none: {} })).toEqual({ top: [] })
})

test.each([
  [{ 'last.price': 'desc' }, ['a', 'c', 'b']],
  [{ 'last.price': 'asc' }, ['c', 'a', 'b']],
  [{ 'last.name': 'asc' }, ['b', 'a', 'c']],
  [{ 'last[name]': 'desc' }, ['a', 'b', 'c']],
])('orders terms by %j, with missing values last', (order, keys) => {
  const { buckets } = index.run({
    terms: { field: 'shop', order },
    aggs: { last: top({ day: 'desc' }, ['price', 'name']) },
  })
  expect(buckets.map((bucket: any) => bucket.key)).toEqual(keys)
})

test('feeds a pipeline', () => {
  const { aggregations } = index.search({
    shops: { terms: { field: 'shop' }, aggs: { last: top({ day: 'desc' }, ['price']) } },
    total: { sum_bucket: { buckets_path: 'shops>last[price]' } },
  })
  expect(aggregations.total).toEqual({ value: 2.5 + 1.5 })
})

test.each([
  [
    top('name', ['rank']),
    /^400 .*field \[name\] of type \[keyword\] in index \[test\]: only supported on numeric fields/,
  ],
  [top(['rank', 'day'], ['rank']), /^400 .*\[sort\] must contain exactly one sort/],
  [top('rank', ['at']), /^400 .*\[geo_point\] is not supported for aggregation \[top_metrics\]/],
  [top('rank', ['rank'], 11), /^400 .*must not be more than \[10\] but was \[11\]/],
  [{ top_metrics: { sort: 'rank' } }, /^400 .*Required \[metrics\]/],
  [
    { terms: { field: 'shop', order: { 't.rank': 'asc' } }, aggs: { t: top('rank', ['rank'], 2) } },
    /^400 .*\[size\] is \[1\] but was \[2\]/,
  ],
])('rejects %j', (request, error) => {
  expect(index.failure(request)).toMatch(error)
})

test('takes its greatest size from the index', () => {
  const roomy = indexOf(
    { n: 'long' },
    Array.from({ length: 12 }, (_, n) => ({ n })),
  )
  roomy.send('PUT', '/test/_settings', { top_metrics_max_size: 100 })
  expect(roomy.run(top('n', ['n'], 11)).top).toHaveLength(11)
})

test('reads a runtime address, but no runtime keyword', () => {
  const { send } = indexOf({ n: 'long' }, [{ n: 7 }, { n: 3 }])
  const searchAs = (type) =>
    send('POST', '/test/_search', {
      runtime_mappings: { host: { type, script: "emit('10.0.0.' + doc['n'].value)" } },
      aggs: { it: { top_metrics: { metrics: { field: 'host' }, sort: 'n' } } },
    })
  expect(searchAs('ip').aggregations.it.top).toEqual([{ sort: [3], metrics: { host: '10.0.0.3' } }])
  expect(searchAs('keyword').error.root_cause[0].reason).toContain('segment ordinals')
})

test("shows a sort value in the field's own format, whatever the sort asks for", () => {
  const dated = indexOf({ day: 'date' }, [{ day: '2024-05-06' }])
  const { top } = dated.run({ top_metrics: { metrics: { field: 'day' }, sort: { day: { format: 'yyyy' } } } })
  expect(top[0].sort).toEqual(['2024-05-06T00:00:00.000Z'])
})
