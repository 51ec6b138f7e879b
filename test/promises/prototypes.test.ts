import { countsBy, defineIndex, facets, flatten, parseResponse, toCsv } from 'typed-aggs'
import { evaluate } from 'typed-aggs/testing'
import { afterEach, describe, expect, it, onTestFinished } from 'vitest'
import { anything, serve } from './fixtures.js'

afterEach(() => {
  for (const shared of [Object.prototype, Object, Object.prototype.toString]) {
    expect(Object.hasOwn(shared, 'polluted')).toBe(false)
  }
})

// A computed key makes an own member even of `__proto__`. Results are compared as text, which shows own members only.
describe.each(['__proto__', 'constructor', 'toString'])('%s is an ordinary name', (name) => {
  const index = defineIndex('names', { mappings: { properties: { [name]: { type: 'keyword' } } } })
  const docs = [{ [name]: name }, { [name]: name }, { [name]: 'other' }, {}]
  const request = index.search().aggs((a) => ({ [name]: a.terms(name) }))

  it('of a field, an aggregation and a key, from the mapping to CSV', () => {
    const tree = evaluate(request, docs).aggregations
    expect(toCsv(flatten(tree, name))).toBe(`${name},doc_count\r\n${name},2\r\nother,1\r\n`)
    expect(JSON.stringify(countsBy(tree, name, name))).toBe(`{"${name}":2,"other":1}`)
  })

  it('of a filter and of a composite source', () => {
    const both = index.search().aggs((a) => ({
      named: a.filters((q) => ({ [name]: q.exists(name) })),
      pages: a.composite({ sources: [{ [name]: { terms: { field: name } } }] }),
    }))
    const { named, pages } = evaluate(both, docs.slice(0, 2)).aggregations
    expect(JSON.stringify(named.buckets)).toBe(`{"${name}":{"doc_count":2}}`)
    expect(JSON.stringify(pages.after_key)).toBe(`{"${name}":"${name}"}`)
  })

  it('of a facet', () => {
    const panel = facets(index, { [name]: { field: name } }, { [name]: ['other'] })
    const entries = [
      { key: name, count: 2, selected: false },
      { key: 'other', count: 1, selected: true },
    ]
    expect(Object.entries(panel.read(evaluate(panel.request, docs)))).toEqual([[name, entries]])
  })

  it('that is not found where it is only inherited', () => {
    const reply = { ...evaluate(request, docs), aggregations: {} }
    const mappedWithout = defineIndex('plain', { mappings: { properties: { a: { type: 'keyword' } } } })
    expect(() => parseResponse(request, reply)).toThrow(expect.objectContaining({ path: `aggregations.${name}` }))
    expect(() => mappedWithout.search().aggs((a) => ({ a: a.terms(name) }))).toThrow(/Unknown field/)
    expect(() => flatten({}, name)).toThrow(/no aggregation named/)
    expect(toCsv([{ a: 1 }], { columns: ['a', name] })).toBe(`a,${name}\r\n1,\r\n`)
  })

  it('in an id, a document, a partial update and a source filter', async () => {
    const { send, close } = await serve(anything, [])
    onTestFinished(close)
    await send('PUT', `/anything/_doc/${name}`, `{"${name}":{"polluted":1},"a.${name}.polluted":1}`)
    await send('POST', `/anything/_update/${name}`, `{"doc":{"${name}":{"prototype":{"polluted":2}}}}`)

    const { text } = await send('GET', `/anything/_source/${name}?_source=${name}.*`)
    expect(text).toBe(`{"${name}":{"polluted":1,"prototype":{"polluted":2}}}`)
  })
})
