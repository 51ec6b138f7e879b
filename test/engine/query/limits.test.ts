import { expect, test } from 'vitest'
import { ServerError } from '../../../src/engine/errors.js'
import { Input } from '../../../src/engine/input.js'
import { parseQuery } from '../../../src/engine/query/parse-query.js'
import { indexOf } from './searching.js'

const nest = (levels: number, wrap: (inner: any) => any, innermost: object = { match_all: {} }) =>
  Array.from({ length: levels }).reduce(wrap, innermost)
const inBool = (must: object) => ({ bool: { must } })
const things = (flavor: 'elasticsearch' | 'opensearch') =>
  indexOf(flavor, { name: { type: 'text' } }, [{ name: 'red' }])
const rootReason = ({ body }: any) => body.error.root_cause[0].reason

test('Elasticsearch takes 30 levels of clauses and no more', () => {
  const { search, ids } = things('elasticsearch')
  expect(ids(nest(29, inBool))).toEqual([1])
  expect(search(nest(30, inBool)).status).toBe(400)
})

test.each(['elasticsearch', 'opensearch'] as const)('20,000 levels are refused on %s', (flavor) => {
  const rules = nest(20_000, (rule) => ({ any_of: { intervals: [rule] } }))
  expect(() => parseQuery(new Input(nest(20_000, inBool), flavor))).toThrow(ServerError)
  expect(() => parseQuery(new Input({ intervals: { name: rules } }, flavor))).toThrow(ServerError)
})

test('OpenSearch takes 1,024 clauses and no more, also where an analyzer makes them', () => {
  const { search, ids } = things('opensearch')
  const words = (count: number) => ['red', ...Array.from({ length: count - 1 }, (_, i) => `w${i}`)]
  const should = (count: number) => ({ bool: { should: words(count).map((name) => ({ term: { name } })) } })
  expect(ids(should(1024))).toEqual([1])
  expect(rootReason(search(should(1025)))).toContain('maxClauseCount is set to 1024')
  expect(rootReason(search({ match: { name: words(1025).join(' ') } }))).toContain('maxClauseCount is set to 1024')
})

test('nested minimum scores do not multiply the work', () => {
  const query = nest(60, (should) => ({ function_score: { query: { bool: { should } }, min_score: 0.5 } }))
  expect(things('opensearch').ids(query)).toEqual([1])
})

test('a clause that a product has is refused by name, and any other is unknown', () => {
  const { search } = things('opensearch')
  expect(search({ more_like_this: {} })).toMatchObject({
    status: 501,
    body: { error: { reason: expect.stringContaining('[more_like_this]') } },
  })
  for (const name of ['pinned', 'constructor'])
    expect(rootReason(search({ [name]: {} }))).toContain(`unknown query [${name}]`)
})
