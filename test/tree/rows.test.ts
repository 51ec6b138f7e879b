import { describe, expect, it } from 'vitest'
import { flatten, leaves, reduce, walk } from '../../src/tree/index.js'

const bucket = (key: unknown, doc_count: number, inside = {}) => ({ key, doc_count, ...inside })
const terms = (...buckets: object[]) => ({ sum_other_doc_count: 0, buckets })

const sales: any = {
  per_month: terms(
    bucket(1, 5, {
      key_as_string: 'Jan',
      revenue: { value: 50 },
      by_type: terms(
        bucket('hat', 3, { price: { count: 3, min: 1 }, spread: { values: { '50.0': 2 } } }),
        bucket('bag', 2, { price: { count: 0, min: null }, spread: { values: { '50.0': null } } }),
      ),
    }),
    bucket(2, 4, { key_as_string: 'Feb', revenue: { value: 0 }, growth: { value: null }, by_type: terms() }),
  ),
}

describe('flatten', () => {
  it('gives each leaf the keys and metrics on its way, with null kept', () => {
    const month = { per_month: 1, per_month_as_string: 'Jan', revenue: 50 }
    expect(flatten(sales, 'per_month>by_type')).toStrictEqual([
      { ...month, by_type: 'hat', doc_count: 3, price: { count: 3, min: 1 }, spread: { '50.0': 2 } },
      { ...month, by_type: 'bag', doc_count: 2, price: { count: 0, min: null }, spread: { '50.0': null } },
    ])
  })

  it('keeps a parent that has no child bucket, when asked', () => {
    expect(flatten(sales, 'per_month>by_type', { keepEmpty: true }).slice(2)).toStrictEqual([
      { per_month: 2, per_month_as_string: 'Feb', doc_count: 4, revenue: 0, growth: null },
    ])
    expect(flatten({ a: terms() } as any, 'a>b', { keepEmpty: true })).toEqual([])
  })

  it('gives one row for a tree of metrics alone', () => {
    const tree = {
      latest: { value: 7, value_as_string: 'seven', meta: { unit: 'ms' } },
      best: { value: null, keys: [] },
      matrix: { doc_count: 2, fields: [{ name: 'x' }] },
      doc_count: { value: 1 },
    }
    expect(flatten(tree)).toStrictEqual([
      { latest: 7, latest_as_string: 'seven', best: null, best_keys: [], matrix: tree.matrix, doc_count: 1 },
    ])
  })

  it.each([
    ['keyed filters', { b: { doc_count: 1 }, a: { doc_count: 2 } }, ['b', 'a']],
    ['a keyed histogram', { '5.0': bucket(5, 1), '10.0': bucket(10, 2) }, [5, 10]],
    ['anonymous filters', [{ doc_count: 1 }, { doc_count: 2 }], [0, 1]],
    ['composite keys', [bucket({ value: null }, 1), bucket({ value: 'x' }, 2)], [{ value: null }, { value: 'x' }]],
    [
      'multi_terms keys',
      [bucket(['a', 1], 1), bucket(['a', 2n], 2)],
      [
        ['a', 1],
        ['a', 2n],
      ],
    ],
    [
      'a keyed bucket named __proto__',
      JSON.parse('{"__proto__":{"doc_count":1},"buckets":{"doc_count":2}}'),
      ['__proto__', 'buckets'],
    ],
  ])('reads %s', (_, buckets, keys) => {
    expect(flatten({ level: { buckets } } as any, 'level')).toStrictEqual(
      keys.map((level, position) => ({ level, doc_count: position + 1 })),
    )
  })

  it('passes through single buckets, whatever their children are named', () => {
    const tree: any = { offers: { doc_count: 9, meta: { a: 1 }, value: { value: 2 }, buckets: terms(bucket('n', 4)) } }
    expect(flatten(tree, 'offers>buckets')).toStrictEqual([{ value: 2, buckets: 'n', doc_count: 4 }])
    expect(flatten(tree, 'offers')).toStrictEqual([{ doc_count: 9, value: 2 }])
  })

  it('adds what describes a bucket, when asked', () => {
    const tree: any = { band: { doc_count: 7, buckets: [bucket('low', 1, { to: 5 })] } }
    expect(flatten(tree, 'band', { details: true })).toStrictEqual([{ band: 'low', band_to: 5, doc_count: 1 }])
  })
})

describe('a name used twice', () => {
  it('stays with the inner level, also in a row where the inner lacks it', () => {
    const inner = terms(bucket('x', 1), bucket('y', 1, { change: { value: 3 } }))
    const tree: any = { change: { value: 1 }, a: terms(bucket('p', 2, { change: { value: 2 }, b: inner })) }
    expect(flatten(tree, 'a>b')).toStrictEqual([
      { '>change': 1, a: 'p', 'a>change': 2, b: 'x', doc_count: 1 },
      { '>change': 1, a: 'p', 'a>change': 2, b: 'y', doc_count: 1, change: 3 },
    ])
  })

  it('loses no key', () => {
    const tree: any = { x: terms(bucket('outer', 2, { x: terms(bucket('inner', 1, { x: { value: 9 } })) })) }
    expect(flatten(tree, 'x>x')).toStrictEqual([{ 'x>x': 'outer', x: 'inner', doc_count: 1, 'x>x>x': 9 }])
    const thrice: any = { x: terms(bucket('k', 2, { x: { value: 1 }, y: terms(bucket('l', 1, { x: { value: 2 } })) })) }
    expect(flatten(thrice, 'x>y')).toStrictEqual([{ 'x>key': 'k', 'x>x': 1, y: 'l', doc_count: 1, x: 2 }])
  })

  it('loses no formatted value', () => {
    const tree = { a: { value: 1, value_as_string: 'one' }, a_as_string: { value: 2 } }
    expect(flatten(tree)).toStrictEqual([{ a: 1, 'a>value_as_string': 'one', a_as_string: 2 }])
  })
})

it('treats __proto__ as an ordinary name', () => {
  const tree = JSON.parse('{"__proto__":{"buckets":[{"key":{"a":1},"doc_count":1,"b":{"doc_count":1}}]}}')
  const [row] = flatten(tree, '__proto__>b')
  expect(JSON.stringify(row)).toBe('{"__proto__":{"a":1},"doc_count":1}')
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
})

it('makes leaves only as they are asked for', () => {
  const rows = leaves({ a: terms(bucket('x', 1), null as any) } as any, 'a')
  expect(rows.next().value).toEqual({ a: 'x', doc_count: 1 })
  expect(() => rows.next()).toThrow(expect.objectContaining({ code: 'invalid_response', path: 'a.1' }))
})

it('reduces with the position of each leaf', () => {
  expect(reduce(sales, 'per_month>by_type', (text, leaf, index) => `${text}${index}${leaf.by_type}`, '')).toBe(
    '0hat1bag',
  )
})

it.each([
  ['per_moth', 'per_moth', "no aggregation named 'per_moth'. Choose from 'per_month'"],
  ['per_month>type>x', 'per_month>type', "Choose from 'by_type'"],
  ['per_month>revenue', 'per_month>revenue', "'revenue' is a metric"],
  ['__proto__', '__proto__', 'no aggregation named'],
])('refuses the path %s', (path, at, message) => {
  const error = { code: 'invalid_request', path: at, message: expect.stringContaining(message) }
  expect(() => flatten(sales, path)).toThrow(expect.objectContaining(error))
})

it('goes 1,000 levels deep, and no further', () => {
  const endless: any = bucket(1, 1)
  endless.a = terms(endless)
  const pathOf = (levels: number) => Array(levels).fill('a').join('>')
  expect(flatten({ a: endless.a }, pathOf(1000) as never)).toHaveLength(1)
  expect(() => flatten(endless, pathOf(20_000))).toThrow(expect.objectContaining({ code: 'invalid_request' }))
  expect(() => [...walk(endless)]).toThrow(expect.objectContaining({ code: 'invalid_response' }))
})

it('refuses what is not a tree', () => {
  expect(() => flatten(undefined as any, 'a')).toThrow(expect.objectContaining({ code: 'invalid_response' }))
})
