import { describe, expect, it } from 'vitest'
import * as z from 'zod'
import { defineIndex, parseResponse, responseSchema } from '../../src/index.js'
import { stringifyJson } from '../../src/json/stringify.js'
import { parseExact } from '../../src/response/parse-exact.js'
import { mappings, ourError, replyWith, sales, termsOf } from '../builder/sales.js'

const request = sales.search().aggs((a) => ({ types: a.terms('type').aggs((a) => ({ mean: a.avg('price') })) }))
const typesOf = (...buckets: object[]) => replyWith({ aggregations: { types: termsOf(buckets) } })
const hat = { key: 'hat', doc_count: 2, mean: { value: 1.5 } }

describe('parseResponse', () => {
  it('takes text or a parsed reply, and keeps what it does not know', () => {
    const reply = { ...typesOf({ ...hat, extra: [1] }), _clusters: {} }
    expect(parseResponse(request, JSON.stringify(reply))).toEqual(reply)
    expect(parseResponse(request, reply)).toEqual(reply)
  })

  it('reads "NaN" and "Infinity" as numbers, but not in a key, and leaves its input as it was', () => {
    const reply = typesOf({ ...hat, key: 'NaN', mean: { value: 'NaN' } }, { ...hat, mean: { value: '-Infinity' } })
    const before = structuredClone(reply)
    const { buckets } = parseResponse(request, reply).aggregations.types
    expect(buckets.map(({ key, mean }) => [key, mean.value])).toEqual([
      ['NaN', NaN],
      ['hat', -Infinity],
    ])
    expect(reply).toEqual(before)
  })

  it('reads a time_series as keyed, even where the server sends an empty list', () => {
    const series = defineIndex('metrics')
      .search()
      .aggs((a) => ({ all: a.timeSeries() }))
    const read = (buckets: object) =>
      parseResponse(series, replyWith({ aggregations: { all: { buckets } } })).aggregations.all.buckets
    const keyed = { '{host=a}': { key: { host: 'a' }, doc_count: 1 } }
    expect([read(keyed), read([])]).toEqual([keyed, {}])
  })

  it('strips typed_keys prefixes, and only those', () => {
    const odd = sales
      .search()
      .aggs((a) => ({ 'a#b': a.filters({ 'x#y': { match_all: {} } }).aggs((a) => ({ b: a.max('price') })) }))
    const reply = replyWith({
      aggregations: { 'filters#a#b': { buckets: { 'x#y': { doc_count: 1, 'max#b': { value: 1 } } } } },
    })
    expect(parseResponse(odd, reply).aggregations).toEqual({
      'a#b': { buckets: { 'x#y': { doc_count: 1, b: { value: 1 } } } },
    })
  })

  it.each([
    ['aggregations.types.buckets.1.mean', typesOf(hat, { key: 'bag', doc_count: 1 })],
    ['aggregations.types.buckets.0.mean.value', typesOf({ ...hat, mean: { value: '1.5' } })],
    ['aggregations.types.buckets.0.key', typesOf({ ...hat, key: 1 })],
    ['aggregations.types.buckets', replyWith({ aggregations: { types: { ...termsOf([]), buckets: {} } } })],
    ['aggregations', replyWith({})],
    ['hits.total', { ...typesOf(), hits: { max_score: null, hits: [] } }],
    ['error', { error: { type: 'index_not_found_exception', reason: 'no such index' }, status: 404 }],
    ['error', { error: Array.from({ length: 20_000 }).reduce((inner) => ({ caused_by: inner }), {}) }],
    ['', '<html>'],
    ['', null],
  ])('names the place of a wrong shape: %s', (path, reply) => {
    expect(() => parseResponse(request, reply)).toThrow(ourError('invalid_response', path))
    expect(responseSchema(request).safeParse(reply).error?.issues[0]?.path.join('.')).toBe(path)
  })

  it('says what it expected', () => {
    expect(() => parseResponse(request, typesOf({ ...hat, mean: { value: 'x' } }))).toThrow(
      "Expected number or null, but got 'x'",
    )
    expect(() => parseResponse(request, typesOf({ key: 'a', doc_count: 1 }))).toThrow(
      'Expected object, but it is missing',
    )
  })

  const failures = [{ shard: 1, reason: { type: 'exception', reason: 'disk on fire' } }]
  it.each([
    ['timed_out', { timed_out: true }],
    ['_shards', { _shards: { total: 2, successful: 1, failed: 1, failures } }],
  ])('refuses a partial response unless it is allowed: %s', (path, members) => {
    const reply = { ...typesOf(hat), ...members }
    expect(() => parseResponse(request, reply)).toThrow(ourError('partial_response', path))
    expect(parseResponse(request, reply, { allowPartial: true })).toEqual(reply)
  })

  it('tells a pattern that matched no index from an empty one', () => {
    const reply = replyWith({ _shards: { total: 0, successful: 0, skipped: 0, failed: 0 } })
    expect(() => parseResponse(request, reply)).toThrow(ourError('no_indices', 'aggregations'))
    expect(parseResponse(sales.search(), reply)).toEqual(reply)
  })

  it('takes __proto__ and constructor as ordinary names', () => {
    const odd = sales.search().aggs((a) => ({
      x: a
        .filters({ ['__proto__']: { match_all: {} } })
        .aggs((a) => ({ ['__proto__']: a.max('price'), constructor: a.bucketScript('_count', { script: '' }) })),
    }))
    const replyOf = (value: string) =>
      JSON.stringify(replyWith({ aggregations: 0 })).replace(
        /0}$/,
        `{"x":{"buckets":{"__proto__":{"doc_count":1,"__proto__":{"value":${value}}}}}}}`,
      )
    for (const response of [
      parseResponse(odd, replyOf('"NaN"')),
      responseSchema(odd).parse(JSON.parse(replyOf('"NaN"'))),
    ]) {
      const [[name, bucket]] = Object.entries<any>(response.aggregations.x.buckets) as any
      expect([name, Object.entries(bucket)]).toEqual([
        '__proto__',
        [
          ['doc_count', 1],
          ['__proto__', { value: NaN }],
        ],
      ])
    }
    expect(() => parseResponse(odd, replyOf('true'))).toThrow(
      ourError('invalid_response', 'aggregations.x.buckets.__proto__.__proto__.value'),
    )
  })

  it('takes the keyed ip_range with no members that OpenSearch sends in a gap', () => {
    const ranges = defineIndex('any')
      .search()
      .aggs((a) => ({ x: a.ipRange('ip', { keyed: true, ranges: [{ mask: '::/0' }] }) }))
    expect(parseResponse(ranges, replyWith({ aggregations: { x: { buckets: {} } } })).aggregations.x.buckets).toEqual(
      {},
    )
  })

  it('gives a classic zod schema', () => {
    expect(responseSchema(request)).toBeInstanceOf(z.ZodType)
    expect(z.object({ response: responseSchema(request) }).parse({ response: typesOf(hat) })).toEqual({
      response: typesOf(hat),
    })
  })
})

describe('long keys', () => {
  const BIG = 2n ** 53n + 1n
  const mapped = sales.search().aggs((a) => ({ types: a.terms('serial') }))
  const unmapped = defineIndex('any')
    .search()
    .aggs((a) => ({ types: a.terms('serial') }))
  const textOf = (...keys: unknown[]) => stringifyJson(typesOf(...keys.map((key) => ({ key, doc_count: 1 }))))
  const keysOf = (response: any) => response.aggregations.types.buckets.map(({ key }) => key)
  const unsafe = ourError('unsafe_integer', 'aggregations.types.buckets.1.key')

  it.each([mapped, unmapped])('are never rounded', (search: any) => {
    expect(() => parseResponse(search, textOf(1, BIG))).toThrow(unsafe)
    expect(() => parseResponse(search, JSON.parse(textOf(1, BIG)))).toThrow(unsafe)
    expect(() => parseResponse(search, JSON.parse(textOf(1, BIG)), { longs: 'bigint' })).toThrow(unsafe)
  })

  it('are all bigints on request, or with no mapping, only the big ones', () => {
    expect(keysOf(parseResponse(mapped, textOf(1, BIG, -BIG), { longs: 'bigint' }))).toEqual([1n, BIG, -BIG])
    expect(keysOf(parseResponse(unmapped, textOf(1, BIG), { longs: 'bigint' }))).toEqual([1, BIG])
  })

  it('are told from large doubles by their spelling', () => {
    expect(keysOf(parseResponse(unmapped, textOf(1e18)))).toEqual([1e18])
    const doubles = sales.search().aggs((a) => ({ types: a.terms('price') }))
    expect(keysOf(parseResponse(doubles, JSON.parse(textOf(1e18))))).toEqual([1e18])
  })

  it('stay whole in sort values', () => {
    const hits = {
      max_score: null,
      hits: [{ _index: 'a', _id: '1', _score: null, _source: {}, sort: [BIG, 'Infinity'] }],
    }
    const response = parseResponse(
      sales.search().sort(['serial', 'price']).trackTotalHits(false),
      stringifyJson(replyWith({ hits })),
    )
    expect(response.hits.hits[0]?.sort).toEqual([BIG, 'Infinity'])
  })
})

describe("users' schemas", () => {
  const document = z.object({
    type: z.enum(['hat', 'bag']),
    date: z.string().transform((text) => new Date(text)),
    offers: z.array(z.object({ shop: z.string(), price: z.number() })),
  })
  const search = defineIndex('sales', { mappings, document }).search().trackTotalHits(false)
  const hitsOf = (_source: object) =>
    replyWith({ hits: { max_score: 1, hits: [{ _index: 'a', _id: '1', _score: 1, _source }] } })

  it('check and transform _source, and strip nothing', () => {
    const offers = [{ shop: 'north', price: 1, note: 'x' }]
    const response = parseResponse(search, hitsOf({ type: 'hat', date: '2024-01-01', offers, extra: 1 }))
    expect(response.hits.hits[0]?._source).toEqual({ type: 'hat', date: new Date('2024-01-01'), offers, extra: 1 })
    expect(() => parseResponse(search, hitsOf({ type: 'cap', date: '', offers }))).toThrow(
      ourError('invalid_response', 'hits.hits.0._source.type'),
    )
  })

  it('check only what was picked', () => {
    const picked = search.source(['type', 'offers.price'])
    expect(parseResponse(picked, hitsOf({ type: 'hat' })).hits.hits[0]?._source).toEqual({ type: 'hat' })
    expect(() => parseResponse(picked, hitsOf({}))).toThrow(ourError('invalid_response', 'hits.hits.0._source.type'))
    expect(() => parseResponse(picked, hitsOf({ type: 'hat', offers: [{ price: 'x' }] }))).toThrow(
      ourError('invalid_response', 'hits.hits.0._source.offers.0.price'),
    )
    const trimmed = search.source({ excludes: ['date', '*.shop'] })
    expect(parseResponse(trimmed, hitsOf({ type: 'hat', offers: [{ price: 1 }] })).hits.hits).toHaveLength(1)
  })

  it('check the keys that they narrow', () => {
    const types = search.aggs((a) => ({ types: a.terms('type', { missing: 'none' }) }))
    expect(parseResponse(types, typesOf({ key: 'none', doc_count: 1 })).aggregations.types.buckets).toHaveLength(1)
    for (const parse of [parseResponse, parseExact]) {
      expect(() => parse(types, typesOf({ key: 'cap', doc_count: 1 }))).toThrow(
        ourError('invalid_response', 'aggregations.types.buckets.0.key'),
      )
    }
  })

  it('check the keys of an integer field that they narrow, unless those are bigints', () => {
    const stars = defineIndex('sales', { mappings, document: z.object({ serial: z.literal([1, 2]) }) })
      .search()
      .aggs((a) => ({ types: a.terms('serial') }))
    const keyOf = (key: number, options = {}) =>
      parseResponse(stars, typesOf({ key, doc_count: 1 }), options).aggregations.types.buckets[0]?.key
    expect([keyOf(2), keyOf(2, { longs: 'bigint' })]).toEqual([2, 2n])
    expect(() => keyOf(3)).toThrow(ourError('invalid_response', 'aggregations.types.buckets.0.key'))
  })

  it('check raw results and scripted values', () => {
    const custom = sales.search().aggs((a) => ({
      raw: a.raw({ plugin: {} }, z.object({ score: z.number() })),
      scripted: a.scriptedMetric(
        { map_script: '' },
        z.array(z.number()).transform((list) => list.length),
      ),
    }))
    const replyOf = (score: unknown) => replyWith({ aggregations: { raw: { score }, scripted: { value: [4, 5] } } })
    expect(parseResponse(custom, replyOf(1)).aggregations).toEqual({ raw: { score: 1 }, scripted: { value: 2 } })
    expect(() => parseResponse(custom, replyOf('x'))).toThrow(ourError('invalid_response', 'aggregations.raw.score'))
  })
})
