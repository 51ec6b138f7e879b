import { describe, expect, it } from 'vitest'
import { KINDS } from '../../src/builder/aggregations/kinds.js'
import { defineIndex } from '../../src/index.js'
import { mappings, ourError, sales } from './sales.js'

const search: any = sales.search()

describe('a search', () => {
  it('prints as the plain body', () => {
    const request = sales
      .search()
      .size(0)
      .aggs((a) => ({
        per_month: a
          .dateHistogram('date', { calendar_interval: 'month' })
          .aggs((a) => ({
            revenue: a.sum('price').meta({ unit: 'eur' }),
            by_type: a
              .terms('type', { size: 5 })
              .aggs((a) => ({ price: a.stats('price') }))
              .order('price.avg', 'desc')
              .order('_key', 'asc'),
          }))
          .aggs((a) => ({ growth: a.derivative('revenue') })),
      }))
    expect(JSON.parse(JSON.stringify(request))).toStrictEqual({
      size: 0,
      aggs: {
        per_month: {
          date_histogram: { field: 'date', calendar_interval: 'month' },
          aggs: {
            revenue: { sum: { field: 'price' }, meta: { unit: 'eur' } },
            by_type: {
              terms: { field: 'type', size: 5, order: [{ 'price.avg': 'desc' }, { _key: 'asc' }] },
              aggs: { price: { stats: { field: 'price' } } },
            },
            growth: { derivative: { buckets_path: 'revenue' } },
          },
        },
      },
    })
  })

  it('prints the members that shape its hits', () => {
    const request = sales
      .search()
      .from(10)
      .sort('price', 'desc')
      .sort(['date'])
      .source('type', 'price')
      .fields(['date'])
      .trackTotalHits()
      .searchAfter([5, 2n ** 60n])
      .collapse('type', { inner_hits: { name: 'all' } })
      .highlight({ fields: { title: {} } })
      .with({ min_score: 1, of_a_plugin: { on: true } })
    expect(request.toJSON()).toStrictEqual({
      from: 10,
      sort: [{ price: 'desc' }, 'date'],
      _source: ['type', 'price'],
      fields: ['date'],
      track_total_hits: true,
      search_after: [5, 2n ** 60n],
      collapse: { field: 'type', inner_hits: { name: 'all' } },
      highlight: { fields: { title: {} } },
      min_score: 1,
      of_a_plugin: { on: true },
    })
  })

  it.each([
    [undefined, 'runtime_mappings'],
    ['elasticsearch', 'runtime_mappings'],
    ['opensearch', 'derived'],
  ] as const)('spells runtime fields for the flavor %s', (flavor, member) => {
    const [day, net] = [
      { type: 'keyword', script: 'a' },
      { type: 'double', script: 'b' },
    ] as const
    const request = defineIndex('sales', { mappings, flavor }).search().runtimeFields({ day }).runtimeFields({ net })
    expect(request.aggs((a) => ({ x: a.avg('net') })).toJSON()[member]).toEqual({ day, net })
    expect(() => request.aggs((a) => ({ x: a.avg('day' as any) }))).toThrow(
      ourError('invalid_request', 'aggs.x.avg.field'),
    )
  })

  it('is an immutable value', () => {
    const ranges = [{ to: 10 }]
    const base = sales.search().aggs((a) => ({ x: a.range('price', { ranges }) }))
    base
      .size(1)
      .query((q) => q.matchNone())
      .aggs((a) => ({ y: a.sum('price') }))
    ranges[0]!.to = 20
    base.toJSON().aggs.x.range.ranges.pop()
    expect(base.toJSON()).toEqual({ aggs: { x: { range: { field: 'price', ranges: [{ to: 10 }] } } } })
    expect(Object.isFrozen(base)).toBe(true)
  })

  it('skips an aggregation whose condition was not met', () => {
    expect(search.aggs((a) => ({ x: false, y: undefined, z: a.sum('price') })).toJSON().aggs).toEqual({
      z: { sum: { field: 'price' } },
    })
  })

  it('has a method for every kind', () => {
    search.aggs((a) => {
      expect(Object.keys(a)).toHaveLength(Object.keys(KINDS).length + 1)
      expect(a.bucketCountKsTest('x>_count').toJSON()).toEqual({ bucket_count_ks_test: { buckets_path: 'x>_count' } })
      return {}
    })
    expect(Object.keys(KINDS)).toHaveLength(82)
  })

  const hats = { term: { type: 'hat' } }
  it.each<[(a: any) => unknown, object]>([
    [(a) => a.avg({ script: 'x' }), { avg: { script: 'x' } }],
    [(a) => a.filter((q) => q.term('type', 'hat')), { filter: hats }],
    [(a) => a.filter(hats), { filter: hats }],
    [
      (a) => a.filters((q) => ({ hats: q.term('type', 'hat') }), { keyed: false }),
      { filters: { filters: { hats }, keyed: false } },
    ],
    [(a) => a.filters({ hats: (q) => q.term('type', 'hat') }), { filters: { filters: { hats } } }],
    [(a) => a.filters({ filters: [hats] }), { filters: { filters: [hats] } }],
    [(a) => a.nested('offers'), { nested: { path: 'offers' } }],
    [(a) => a.children('answer'), { children: { type: 'answer' } }],
    [(a) => a.global(), { global: {} }],
    [(a) => a.topHits(), { top_hits: {} }],
    [
      (a) => a.tTest({ a: { field: 'price', filter: (q) => q.raw(hats) }, b: { field: 'price' } }),
      { t_test: { a: { field: 'price', filter: hats }, b: { field: 'price' } } },
    ],
    [(a) => a.raw({ plugin: { field: 'any' } }).meta({ a: 1 }), { plugin: { field: 'any' }, meta: { a: 1 } }],
  ])('prints %s', (build, json) => {
    expect(search.aggs((a) => ({ x: build(a) })).toJSON()).toStrictEqual({ aggs: { x: json } })
  })

  it('takes any name as an ordinary one', () => {
    const names = ['__proto__', 'constructor', 'toString']
    const request = search.aggs((a) => Object.fromEntries(names.map((name) => [name, a.sum('price')])))
    expect(Object.keys(request.toJSON().aggs)).toEqual(names)
    expect(Object.keys(sales.search(JSON.parse(JSON.stringify(request))).toJSON().aggs)).toEqual(names)
  })

  it.each<[string, () => unknown]>([
    ['aggs', () => search.aggs({})],
    ['aggs', () => search.aggs(() => undefined)],
    ['aggs.x', () => search.aggs(() => ({ x: { avg: { field: 'price' } } }))],
    ['aggs.x.avg', () => search.aggs((a) => ({ x: a.avg() }))],
    ['aggs.x.histogram', () => search.aggs((a) => ({ x: a.histogram('price') }))],
    ['aggs.x.range.ranges.0.to', () => search.aggs((a) => ({ x: a.range('price', { ranges: [{ to: NaN }] }) }))],
    ['aggs.x', () => search.aggs((a) => ({ x: a.raw({}, 'no schema') }))],
    ['aggs.x', () => sales.search({ aggs: { x: { avg: { field: 'price' }, max: { field: 'price' } } } } as any)],
    ['agregations', () => sales.search({ agregations: {} } as any)],
    [
      'aggs.x.date_histogram.calendar_interval',
      () => search.aggs((a) => ({ x: a.dateHistogram('date', { calendar_interval: '2d' }) })),
    ],
    ['aggs.x.range.ranges.0', () => search.aggs((a) => ({ x: a.range('price', { ranges: [{ to: Infinity }] }) }))],
    ['version', () => search.with({ version: 'true' })],
    ['size', () => search.size(-1)],
    ['sort.0.title', () => search.sort('title', 'asc')],
    ['fields.0', () => search.fields(['prce'])],
  ])('refuses bad input at %s: %s', (path, build) => {
    expect(build).toThrow(ourError('invalid_request', path))
  })
})

describe('a request of 20,000 levels is refused', () => {
  const nest = (start: unknown, wrap: (inner: any) => unknown) => Array.from({ length: 20_000 }).reduce(wrap, start)
  const endless = (a: any) => ({ x: a.terms('type').aggs(endless) })
  const cycle: any = {}
  cycle.inner = cycle

  it.each<[string, () => unknown]>([
    ['pasted aggregations', () => search.with(nest({}, (inner) => ({ aggs: { x: { global: {}, ...inner } } })))],
    ['built aggregations', () => search.aggs((a) => nest({}, (inner) => ({ x: a.terms('type').aggs(() => inner) })))],
    ['endless callbacks', () => search.aggs(endless)],
    ['pasted queries', () => search.query(nest({ match_all: {} }, (must) => ({ bool: { must } })))],
    ['built queries', () => search.query((q) => nest(q.matchAll(), (must) => q.bool({ must })))],
    ['query callbacks', () => search.query(nest({ match_all: {} }, (inner) => (q) => q.bool({ must: inner })))],
    ['raw queries', () => search.query((q) => nest(q.matchAll(), (must) => q.raw({ bool: { must } })))],
    ['a mapping', () => defineIndex('deep', { mappings: nest({}, (inner) => ({ properties: { x: inner } })) as any })],
    ['a cycle', () => search.with({ ext: cycle })],
  ])('in %s', (_, build) => {
    expect(build).toThrow(
      expect.objectContaining({ code: 'invalid_request', message: expect.stringContaining('levels deep') }),
    )
  })
})
