import { expect, it } from 'vitest'
import { countsBy, pivot } from '../../src/tree/index.js'

const ages = (month: number, any: number) => ({
  age: { buckets: { month: { doc_count: month }, any: { doc_count: any } } },
})
const level = (key: string, month: number, any: number) => ({ key, doc_count: any, ...ages(month, any) })
const tree: any = {
  kind: {
    buckets: [
      { key: 'video', doc_count: 7, level: { buckets: [level('easy', 1, 4), level('hard', 2, 3)] } },
      { key: 'text', doc_count: 11, level: { buckets: [level('easy', 0, 5), level('__proto__', 6, 6)] } },
    ],
  },
}
const PATH = 'kind>level>age'
const total = { age: 'any' }

it('ignores its own filter, and keeps a key that the others empty', () => {
  const counts = countsBy(tree, PATH, 'level', { filter: { kind: ['video'], level: ['hard'] }, total })
  expect(Object.entries(counts)).toEqual([
    ['easy', 4],
    ['hard', 3],
    ['__proto__', 0],
  ])
})

it('uses the total of overlapping bins until one is selected', () => {
  expect(countsBy(tree, PATH, 'kind', { filter: { age: [] }, total })).toEqual({ video: 7, text: 11 })
  expect(countsBy(tree, PATH, 'kind', { filter: { age: ['month'] }, total })).toEqual({ video: 3, text: 6 })
  expect(countsBy(tree, PATH, 'age', { filter: { age: ['month'] }, total })).toEqual({ month: 9, any: 18 })
})

it('lists the keys that it is given', () => {
  const counts = countsBy(tree, 'kind', 'kind', { keys: ['audio', 'text', 'constructor'] })
  expect(Object.entries(counts)).toEqual([
    ['audio', 0],
    ['text', 11],
    ['constructor', 0],
  ])
})

it('selects by key or by its spelling, and keeps keys of several parts apart', () => {
  const pair = {
    buckets: [
      { key: ['a|b', 'c'], doc_count: 1 },
      { key: ['a', 'b|c'], doc_count: 2 },
    ],
  }
  const paid: any = { paid: { buckets: [{ key: 1, key_as_string: 'true', doc_count: 3, pair }] } }
  for (const selected of [1, true, 'true']) {
    const counts = countsBy(paid, 'paid>pair', 'pair', { filter: { paid: [selected] } })
    expect(counts).toEqual({ '["a|b","c"]': 1, '["a","b|c"]': 2 })
  }
  expect(countsBy(paid, 'paid>pair', 'paid', { filter: { pair: [['a', 'b|c']] } })).toEqual({ 1: 2 })
})

it.each([
  ['two overlapping bins', 'kind', { filter: { age: ['month', 'any'] }, total }, 'filter.age'],
  ['a total that is no bin', 'kind', { total: { age: 'ever' } }, 'total.age'],
  ['a filter off the path', 'kind', { filter: { colour: ['red'] } }, 'filter.colour'],
  ['a filter that is no list', 'level', { filter: { kind: 'video' } }, 'filter.kind'],
  ['a facet off the path', 'colour', {}, 'facet'],
])('refuses %s', (_, facet, options: any, path) => {
  expect(() => countsBy(tree, PATH, facet, options)).toThrow(expect.objectContaining({ code: 'invalid_request', path }))
})

it('refuses a key that is too deep or holds itself', () => {
  let deep = {}
  for (let level = 0; level < 20_000; level++) deep = { part: deep }
  const circular: unknown[] = []
  circular.push(circular, circular)
  const refusal = expect.objectContaining({ code: 'invalid_response', message: expect.stringContaining('1000 levels') })
  for (const key of [deep, circular]) {
    const keyed: any = { kind: { buckets: [{ key, doc_count: 1 }] } }
    expect(() => countsBy(keyed, 'kind', 'kind')).toThrow(refusal)
    expect(() => pivot(keyed, 'kind')).toThrow(refusal)
    expect(() => countsBy(tree, PATH, 'kind', { filter: { level: [key] } } as any)).toThrow(refusal)
  }
})
