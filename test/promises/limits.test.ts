import { countsBy, defineIndex, flatten, parseResponse, reduce, toCsv, walk } from 'typed-aggs'
import { evaluate } from 'typed-aggs/testing'
import { describe, expect, it, onTestFinished } from 'vitest'
import { anything, nest, serve } from './fixtures.js'

const LEVELS = 20_000
const deep = (wrap, innermost) => nest(LEVELS, wrap, innermost)
const withCode = (code) => expect.objectContaining({ code })
const search = anything.search()

describe('20,000 nested levels end in an error of ours', () => {
  const object = deep((a) => ({ a }), 1)
  const array = deep((inner) => [inner], 1)
  const query = deep((inner) => ({ bool: { must: [inner] } }), { match_all: {} })
  const aggs = deep((inner) => ({ a: { terms: { field: 'a' }, aggs: inner } }), {})
  const mappings = deep((a) => ({ properties: { a } }), { type: 'long' })
  const tree = deep((inner) => ({ a: { buckets: [{ key: 1, doc_count: 1, ...inner }] } }), {})
  const causes = deep((cause) => ({ type: 'failure', reason: 'why', caused_by: cause }), {})
  const path = Array(LEVELS).fill('a').join('>')
  const inNestedQuery = (inner) => (q) => q.nested('a', inner)
  const inTerms = (inner) => (a) => ({ a: a.terms('a').aggs(inner) })

  it.each([
    ['a pasted query', 'invalid_request', () => anything.search({ query })],
    ['pasted aggregations', 'invalid_request', () => anything.search({ aggs })],
    ['query callbacks', 'invalid_request', () => search.query(deep(inNestedQuery, { match_all: {} }))],
    ['aggregation callbacks', 'invalid_request', () => search.aggs(deep(inTerms, () => ({})))],
    ['a raw query', 'invalid_request', () => search.query((q) => q.raw(query))],
    ['meta', 'invalid_request', () => search.aggs((a) => ({ a: a.sum('a').meta(object) }))],
    ['a mapping', 'invalid_request', () => defineIndex('deep', { mappings })],
    ['objects in a document', 'rejected', () => evaluate(search, [object])],
    ['arrays in a document', 'rejected', () => evaluate(search, [{ array }])],
    ['the causes of an error reply', 'invalid_response', () => parseResponse(search, { error: causes })],
    ['the path of flatten', 'invalid_request', () => flatten(tree, path)],
    ['the path of reduce', 'invalid_request', () => reduce(tree, path, (count) => count + 1, 0)],
    ['the path of countsBy', 'invalid_request', () => countsBy(tree, path, 'a')],
    ['a tree to walk', 'invalid_response', () => [...walk(tree)]],
    ['a CSV row', 'invalid_request', () => toCsv([object])],
  ])('%s', (_name, code, attempt) => {
    expect(attempt).toThrow(withCode(code))
  })

  it('over HTTP, where the cluster goes on working', async () => {
    const { send, close } = await serve(anything, [{ a: 1 }])
    onTestFinished(close)
    const body = `${'{"a":'.repeat(LEVELS)}1${'}'.repeat(LEVELS)}`

    for (const path of ['/anything/_search', '/anything/_doc', '/anything/_update/1', '/anything/_mapping']) {
      expect(await send('POST', path, body), path).toMatchObject({ status: 400 })
    }
    expect(JSON.parse((await send('GET', '/anything/_count')).text).count).toBe(1)
  })
})

describe('too many buckets are refused before they are built', () => {
  const docs = [{ n: 1, day: '2024-01-01' }]
  const upTo = (max) => ({ histogram: { field: 'n', interval: 1, extended_bounds: { min: 0, max } } })
  const century = { field: 'day', fixed_interval: '1ms', extended_bounds: { min: '1950-01-01', max: '2050-01-01' } }
  const threeFilters = { filters: { filters: Array(3).fill({ match_all: {} }) } }
  const threeRanges = { range: { field: 'n', ranges: [{ to: 0 }, { to: 5 }, { to: 9 }] } }
  const stacked = (levels, level) => nest(levels, (aggs) => ({ a: { ...level, aggs } }), {})

  it.each([
    ['1e15 empty buckets', { a: upTo(1e15) }],
    ['a century in milliseconds', { a: { date_histogram: century } }],
    ['three histograms, each within the limit', stacked(3, upTo(60_000))],
    ['thirty levels of three filters', stacked(30, threeFilters)],
    ['thirty levels of three ranges', stacked(30, threeRanges)],
  ])('%s', (_name, aggs) => {
    expect(() => evaluate(anything.search({ aggs }), docs)).toThrow(/too many buckets/)
  })
})

describe('a pattern that would make a backtracking matcher run for ever is answered', () => {
  const words = defineIndex('words', { mappings: { properties: { word: { type: 'keyword' } } } })
  const run = 'a'.repeat(5_000)

  it.each([{ regexp: { word: '(a+)+b' } }, { wildcard: { word: `${'*a'.repeat(50)}b` } }])('case %#', (query) => {
    const { hits } = evaluate(words.search({ query }), [{ word: `${run}c` }, { word: `${run}b` }])
    expect(hits.hits.map((hit) => hit._id)).toEqual(['2'])
  })
})
