import { describe, expect, it } from 'vitest'
import { ourError, sales } from './sales.js'

const search: any = sales.search()
const hats = { term: { type: 'hat' } }
const cheap = { range: { price: { lt: 10 } } }

describe('a query', () => {
  // prettier-ignore
  it.each<[(q: any) => unknown, object]>([
    [(q) => q.matchAll(), { match_all: {} }],
    [(q) => q.term('type', 'hat'), hats],
    [(q) => q.term('type', 'hat', { boost: 2 }), { term: { type: { value: 'hat', boost: 2 } } }],
    [(q) => q.terms('serial', [1, 2n ** 60n], { _name: 'n' }), { terms: { serial: [1, 2n ** 60n], _name: 'n' } }],
    [(q) => q.termsSet('type', ['a'], { minimum_should_match: 1 }), { terms_set: { type: { terms: ['a'], minimum_should_match: 1 } } }],
    [(q) => q.range('date', { gte: new Date(0), lt: undefined }), { range: { date: { gte: '1970-01-01T00:00:00.000Z' } } }],
    [(q) => q.exists('price'), { exists: { field: 'price' } }],
    [(q) => q.ids(['1']), { ids: { values: ['1'] } }],
    [(q) => q.match('title', { query: 'red hat', operator: 'and' }), { match: { title: { query: 'red hat', operator: 'and' } } }],
    [(q) => q.multiMatch('hat', { fields: ['title^2', 't*'] }), { multi_match: { query: 'hat', fields: ['title^2', 't*'] } }],
    [(q) => q.queryString({ query: 'a:b' }), { query_string: { query: 'a:b' } }],
    [(q) => q.spanNear({ clauses: [q.spanTerm('title', 'a')], slop: 1 }), { span_near: { clauses: [{ span_term: { title: 'a' } }], slop: 1 } }],
    [(q) => q.constantScore(hats, { boost: 2 }), { constant_score: { filter: hats, boost: 2 } }],
    [(q) => q.functionScore(hats, { weight: 2 }), { function_score: { query: hats, weight: 2 } }],
    [(q) => q.functionScore({ random_score: {} }), { function_score: { random_score: {} } }],
    [(q) => q.functionScore({ script_score: { script: '1' } }), { function_score: { script_score: { script: '1' } } }],
    [(q) => q.script({ source: 'true' }), { script: { script: { source: 'true' } } }],
    [(q) => q.nested('offers', (q) => q.exists('offers.shop'), { score_mode: 'max' }), { nested: { path: 'offers', query: { exists: { field: 'offers.shop' } }, score_mode: 'max' } }],
    [(q) => q.hasParent('question', hats), { has_parent: { parent_type: 'question', query: hats } }],
    [(q) => q.geoDistance('at', [1, 2], { distance: '5km' }), { geo_distance: { at: [1, 2], distance: '5km' } }],
    [(q) => q.raw({ of_a_plugin: { any: q.term('type', 'hat') } }), { of_a_plugin: { any: hats } }],
  ])('prints %s', (build, json) => {
    expect(search.query(build).toJSON()).toStrictEqual({ query: json })
  })

  it('narrows the one before it, however it was given', () => {
    const request = sales
      .search({ query: { term: { type: 'hat' } } })
      .query(cheap)
      .with({ query: cheap })
      .postFilter(hats)
      .postFilter(cheap)
    expect(request.toJSON()).toEqual({
      query: { bool: { must: [hats, cheap, cheap] } },
      post_filter: { bool: { filter: [hats, cheap] } },
    })
  })

  it('skips false, null and undefined in a bool', () => {
    const request = search.query((q) =>
      q.bool({ filter: [false, hats, null, undefined], must: false, should: undefined }),
    )
    expect(request.toJSON()).toStrictEqual({ query: { bool: { filter: [hats] } } })
  })

  it.each<[string, unknown]>([
    ['query', undefined],
    ['query', () => undefined],
    ['query', () => false],
    ['query', {}],
    ['query.bool.filter.1', (q) => q.bool({ filter: [hats, 0] })],
    ['query.bool.must', (q) => q.bool({ must: '' })],
    ['query.bool.must.0', (q) => q.bool({ must: [() => undefined] })],
    ['query.bool.filters', (q) => q.bool({ filters: [hats] })],
    ['query.term.type', (q) => q.term('type', undefined)],
    ['query.terms.type', (q) => q.terms('type', undefined)],
    ['query.terms.type.1', (q) => q.terms('type', ['hat', undefined])],
    ['query.range.price.gte', (q) => q.range('price', { gte: NaN })],
    ['query.range.date.gte', (q) => q.range('date', { gte: new Date('never') })],
    ['query.nested.query.term.type', (q) => q.nested('offers', hats)],
    ['query.trem', { trem: { type: 'hat' } }],
  ])('is refused at %s rather than dropped: %s', (path, query) => {
    expect(() => search.query(query)).toThrow(ourError('invalid_request', path))
  })
})
