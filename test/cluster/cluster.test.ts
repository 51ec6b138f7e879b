import { afterEach, describe, expect, it, vi } from 'vitest'
import { defineIndex } from '../../src/index.js'
import { createCluster, evaluate } from '../../src/testing.js'
import { SALES, caller, loaded, revenue, sales } from './fixtures.js'

const total = (cluster) => cluster.search(revenue).aggregations.total.value
const ids = (response) => response.hits.hits.map(({ _id }) => _id)
const recent = revenue.query((q) => q.range('date', { gte: 'now-1d/d' }))

afterEach(() => vi.useRealTimers())

describe('evaluate', () => {
  it('answers from any iterable', () => {
    expect(evaluate(revenue, new Set(SALES)).aggregations.total.value).toBe(45)
    expect(evaluate(revenue, []).aggregations.total.value).toBe(0)
  })

  it("takes the definition's flavor unless told another", () => {
    const numbers = defineIndex('numbers', { flavor: 'opensearch', mappings: { properties: { n: { type: 'long' } } } })
    const median = numbers.search().aggs((a) => ({ p: a.percentiles('n', { percents: [50] }) }))
    const docs = [1, 51, 101, 151].map((n) => ({ n }))
    expect(evaluate(median, docs).aggregations.p.values['50.0']).toBe(101)
    expect(evaluate(median, docs, { flavor: 'elasticsearch' }).aggregations.p.values['50.0']).toBe(76)
  })

  it.each([
    '2024-06-01T00:00:00Z',
    '2024-06-01T23:59:59',
    Date.UTC(2024, 5, 1),
    new Date('2024-06-01'),
    () => '2024-06-01',
  ])('takes %s for now', (now) => expect(evaluate(recent, SALES, { now }).aggregations.total.value).toBe(5))

  it.each([
    { now: 'yesterday' },
    { now: new Date(NaN) },
    { flavor: 'solr' },
    { refresh: true },
    { flavour: 'opensearch' },
  ])('refuses the options %o', (options) => {
    const error = expect.objectContaining({ code: 'invalid_request', path: Object.keys(options)[0] })
    expect(() => evaluate(revenue, SALES, options)).toThrow(error)
    expect(() => createCluster(options)).toThrow(error)
  })

  it('tells what a server rejects from what is not implemented', () => {
    expect(() => evaluate(revenue.size(20_000), SALES)).toThrow(
      expect.objectContaining({ code: 'rejected', status: 400, type: 'search_phase_execution_exception' }),
    )
    expect(() => evaluate(revenue, SALES, { params: { nonsense: 1 } })).toThrow(
      expect.objectContaining({ code: 'rejected' }),
    )
    expect(() => evaluate(revenue.with({ profile: true }), SALES)).toThrow(
      expect.objectContaining({ code: 'unsupported' }),
    )
  })

  it.each(['sales-*', '*', '_all', 'a*b,c', '<sales-{now/d}>'])('loads a definition named %s', (name) => {
    expect(evaluate(sales.at(name).search(), SALES).hits.hits).toHaveLength(3)
  })
})

describe('load', () => {
  it('numbers documents on from earlier loads, or as told', () => {
    const cluster = loaded()
    cluster.load(sales, SALES.slice(0, 1))
    cluster.load(sales, SALES.slice(2), { id: ({ type }) => type, routing: () => 'r' })
    const response = cluster.search(sales.search())
    expect(ids(response)).toEqual(['1', '2', '3', '4', 'bag'])
    expect(response.hits.hits[4]._routing).toBe('r')
  })

  it('adds nothing when one document does not fit, and names it', async () => {
    const cluster = loaded()
    const docs = [{ price: 1 }, { price: 'dear' }]
    expect(() => cluster.load(sales, docs)).toThrow(expect.objectContaining({ code: 'rejected', path: '1.price' }))
    expect(total(cluster)).toBe(45)
    expect(() => cluster.load(sales.at('other'), docs)).toThrow()
    expect((await caller(cluster)('HEAD', '/other')).status).toBe(404)
  })

  it('leaves its input alone, and shares none of it with a result', async () => {
    const doc = Object.freeze({ type: 'hat', extra: Object.freeze({ list: Object.freeze([1]) }) })
    const cluster = createCluster()
    cluster.load(sales, Object.freeze([doc]))
    cluster.search(sales.search()).hits.hits[0]._source.extra.list.push(2)
    expect(cluster.search(sales.search()).hits.hits[0]._source).toEqual(doc)
    expect((await caller(cluster)('POST', '/sales/_update/1', { doc: { extra: { more: 1 } } })).body.result).toBe(
      'updated',
    )
  })

  it('fills an index that a pattern matches, and writes through an alias', async () => {
    const cluster = createCluster()
    await caller(cluster)('PUT', '/sales-2024', { aliases: { current: {} } })
    cluster.load(sales.at('current'), SALES)
    cluster.load(sales.at('sales-*'), SALES)
    const byType = sales
      .at('sales-*')
      .search()
      .aggs((a) => ({ types: a.terms('type') }))
    expect(cluster.search(byType).aggregations.types.buckets).toEqual([
      { key: 'hat', doc_count: 4 },
      { key: 'bag', doc_count: 2 },
    ])
  })
})

describe('refresh', () => {
  it('hides a write until the interval has passed on the cluster clock', async () => {
    vi.useFakeTimers()
    let now = 0
    const cluster = loaded({ now: () => now })
    const write = () => caller(cluster)('POST', '/sales/_doc', { price: 1 })
    await write()
    now = 999
    expect(total(cluster)).toBe(45)
    now = 1000
    await write()
    expect(total(cluster)).toBe(46)
  })

  it('goes by the system clock under a fixed now, and by the setting', async () => {
    vi.useFakeTimers()
    const cluster = loaded({ now: 0 })
    const call = caller(cluster)
    await call('PUT', '/sales/_settings', { refresh_interval: '-1' })
    await call('DELETE', '/sales/_doc/1')
    vi.advanceTimersByTime(29_000)
    expect(total(cluster)).toBe(45)
    await call('PUT', '/sales/_settings', { refresh_interval: '30s' })
    expect(total(cluster)).toBe(45)
    vi.advanceTimersByTime(1000)
    expect(total(cluster)).toBe(35)
  })

  it('can be immediate', async () => {
    const cluster = loaded({ refresh: 'immediate' })
    await caller(cluster)('DELETE', '/sales/_doc/1')
    expect(total(cluster)).toBe(35)
  })
})

describe('clone and restore', () => {
  it('keep clusters apart, in both directions', async () => {
    const cluster = loaded({ refresh: 'immediate' })
    const saved = cluster.clone()
    await caller(cluster)('DELETE', '/sales/_doc/1')
    await caller(saved)('DELETE', '/sales/_doc/2')
    await caller(saved)('PUT', '/sales/_alias/all')
    await caller(saved)('PUT', '/_index_template/t', { index_patterns: 't*' })
    await caller(saved)('PUT', '/_cluster/settings', { persistent: { 'search.max_buckets': 1 } })
    expect([total(cluster), total(saved)]).toEqual([35, 15])
    expect((await caller(cluster)('HEAD', '/all')).status).toBe(404)
    expect((await caller(cluster)('HEAD', '/_index_template/t')).status).toBe(404)
    expect((await caller(cluster)('GET', '/_cluster/settings')).body).toEqual({ persistent: {}, transient: {} })
  })

  it('restore in place, again and again', async () => {
    const cluster = loaded()
    const [call, saved, { requests }] = [caller(cluster), cluster.clone(), cluster]
    for (let round = 0; round < 2; round++) {
      expect((await call('DELETE', '/sales/_doc/1?refresh')).status).toBe(200)
      cluster.failNext({ status: 500 })
      cluster.restore(saved)
      expect(requests).toEqual([])
      expect((await call('GET', '/sales/_count')).body.count).toBe(3)
    }
  })

  it('refuse another flavor', () => {
    expect(() => createCluster().restore(createCluster({ flavor: 'opensearch' }))).toThrow(/flavor/)
  })
})

it.each([[{ status: 200 }], ['crash'], [{ status: 503 }, { times: 1.5 }]])('failNext refuses %o', (fault, options?) => {
  expect(() => createCluster().failNext(fault, options)).toThrow(expect.objectContaining({ code: 'invalid_request' }))
})

it('logs a large body as it logs a small one', async () => {
  const cluster = createCluster()
  const body = { text: 'x'.repeat(10_000) }
  await caller(cluster)('PUT', '/a/_doc/1?refresh', body)
  expect(cluster.requests).toEqual([{ method: 'PUT', path: '/a/_doc/1', params: { refresh: '' }, body }])
})
