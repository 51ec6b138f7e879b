import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { IndexStore } from '../../../src/engine/store/index-store.js'

const create = (mappings: any = {}, settings: any = {}) =>
  IndexStore.create({ name: 'things', flavor: 'elasticsearch', mappings: [mappings], settings })

/** The values of a field in each live document of a nested path. */
function valuesOf(reader: any, name: string, nestedPath = '') {
  const docs = reader.docsAt(nestedPath)
  const column = reader.field(name).column(docs)
  return Array.from(docs, (doc: number) =>
    Array.from({ length: column.starts[doc + 1] - column.starts[doc] }, (_, i) => {
      const at = column.starts[doc] + i
      return column.kind === 'terms' ? column.terms[column.ordinals[at]] : (column.exact ?? column.values)[at]
    }),
  )
}

const idsOf = (reader: any) => Array.from(reader.docsAt(''), (doc) => reader.document(doc).id)

describe('load', () => {
  it('reads objects as JSON.stringify does, and leaves them as they were', () => {
    const store = create({ properties: { n: { type: 'double', null_value: 7 }, at: { type: 'date' } } })
    const document = Object.freeze({
      n: Object.freeze([NaN, undefined, -0, { toJSON: () => 2 }]),
      at: new Date(1_700_000_000_000),
      absent: undefined,
      method: () => 1,
    })
    store.load([document, Object.create({ inherited: 1 })])
    expect(valuesOf(store.reader(), 'n')).toEqual([[0, 2, 7, 7], []])
    expect(valuesOf(store.reader(), 'at')).toEqual([[1_700_000_000_000], []])
    expect(JSON.stringify(store.get('1')!.source)).toBe(JSON.stringify(document))
    expect(store.get('1')!.source.at).toBe('2023-11-14T22:13:20.000Z')
    expect(store.reader().fieldNames).toEqual(['n', 'at'])
  })

  it('keeps bigints whole', () => {
    const store = create()
    store.load([{ n: [2n ** 53n + 1n, 2n ** 53n, 5] }])
    expect(valuesOf(store.reader(), 'n')).toEqual([[5n, 2n ** 53n, 2n ** 53n + 1n]])
  })

  it('names the position and the field of a bad document, and keeps nothing of the load', () => {
    const store = create({ properties: { n: { type: 'byte' }, parts: { type: 'nested' } } })
    store.load([{ n: 1 }])
    const mappings = store.mappings
    expect(() => store.load([{ n: 2, fresh: 1, parts: [{}] }, { n: 300 }])).toThrow(
      expect.objectContaining({ code: 'rejected', type: 'document_parsing_exception', path: '1.n' }),
    )
    expect(store.mappings).toEqual(mappings)
    store.load([{ n: 3, fresh: 'text now' }])
    expect(store.reader().docCount).toBe(2)
    expect(idsOf(store.reader())).toEqual(['1', '2'])
    expect(valuesOf(store.reader(), 'n')).toEqual([[1], [3]])
    expect(valuesOf(store.reader(), 'fresh.keyword')).toEqual([[], ['text now']])
  })

  it('passes over default ids that are taken', () => {
    const store = create()
    store.load([{}])
    store.write({ id: '3', source: {} })
    store.load([{}, {}])
    expect(idsOf(store.reader())).toEqual(['1', '3', '2', '4'])
  })

  it('lets a later document replace an earlier one of the same id', () => {
    const store = create()
    store.load([{ n: 1 }, { n: 2 }], { id: () => 'same', routing: ({ n }) => n })
    expect(store.get('same')).toMatchObject({ version: 2, seqNo: 1, routing: '2', source: { n: 2 } })
    expect(() => store.load([{}], { id: () => undefined as any })).toThrow(/position 0/)
  })

  it('takes the names of the prototype as ordinary ones', () => {
    const store = create()
    store.load([JSON.parse('{"__proto__": {"polluted": 1}, "constructor": 2, "toString.toJSON": 3}')])
    expect(valuesOf(store.reader(), '__proto__.polluted')).toEqual([[1]])
    expect(valuesOf(store.reader(), 'constructor')).toEqual([[2]])
    expect(Object.keys(store.mappings.properties!)).toEqual(['__proto__', 'constructor', 'toString'])
    expect(({} as any).polluted).toBeUndefined()
  })

  const nest = (wrap: (inner: unknown) => unknown) => Array.from({ length: 20_000 }).reduce(wrap, 1)
  const cyclic: any = {}
  cyclic.a = cyclic

  it.each([
    {},
    { dynamic: false },
    { dynamic: 'runtime' },
    { subobjects: false },
    { properties: { a: { type: 'flattened' } } },
  ])('refuses documents without end under %j', (mappings) => {
    for (const document of [nest((a) => ({ a })), { a: nest((a) => [a]) }, cyclic]) {
      expect(() => create(mappings).load([document])).toThrow(expect.objectContaining({ code: 'rejected' }))
    }
  })

  it('refuses a mapping without end', () => {
    expect(() => create(nest((a) => ({ properties: { a } })))).toThrow(/deeper than 1000/)
  })
})

it('numbers nested objects before their parents', () => {
  const store = create({ properties: { a: { type: 'nested', properties: { b: { type: 'nested' } } } } })
  store.load([{ n: 1, a: [{ n: 2, b: [{ n: 3 }, { n: 4 }] }, { n: 5 }] }, { n: 6 }])
  const reader = store.reader()
  expect([...reader.parents!]).toEqual([2, 2, 4, 4, -1, -1])
  expect(valuesOf(reader, 'a.b.n', 'a.b')).toEqual([[3], [4]])
  expect(valuesOf(reader, 'a.n', 'a')).toEqual([[2], [5]])
  expect(reader.find('2')).toBe(5)
})

it('gives a constant keyword the first value that it meets', () => {
  const store = create({ properties: { kind: { type: 'constant_keyword' } } })
  store.load([{}, { kind: 'log' }])
  expect(valuesOf(store.reader(), 'kind')).toEqual([['log'], ['log']])
  expect(() => store.load([{ kind: 'metric' }])).toThrow(/only accepts/)
})

it('takes a type or an analyzer that it lacks, and refuses only what depends on it', () => {
  const store = create({ properties: { area: { type: 'geo_shape' }, title: { type: 'text', analyzer: 'french' } } })
  store.load([{ area: 'POINT (1 2)', title: 'chevaux', n: 1 }])
  const reader = store.reader()
  expect(valuesOf(reader, 'n')).toEqual([[1]])
  expect(reader.lackingType('area')).toBe('geo_shape')
  expect(() => reader.field('area')).toThrow(expect.objectContaining({ code: 'unsupported' }))
  expect(() => reader.field('title')!.text!.tokens(0)).toThrow(/does not support the analyzer \[french\]/)
})

it('keeps every reader and clone as it was, whatever is written afterwards', () => {
  const id = fc.constantFrom('1', '2', 'a')
  const step = fc.record({
    action: fc.constantFrom('write', 'write', 'reject', 'delete', 'refresh', 'clone'),
    store: fc.nat(),
    id,
    numbers: fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 3 }),
  })
  const mappings = {
    properties: {
      n: { type: 'long' },
      bad: { type: 'ip' },
      parts: { type: 'nested', properties: { n: { type: 'long' } } },
    },
  }
  const property = fc.property(fc.array(step, { maxLength: 40, size: 'max' }), (steps) => {
    const first = create(mappings)
    first.load([{ n: 5 }])
    const stores = [{ store: first, model: new Map<string, number[] | number>([['1', 5]]) }]
    const readers: { reader: any; model: Map<string, number[] | number> }[] = []
    for (const { action, store: pick, id, numbers } of steps) {
      const { store, model } = stores[pick % stores.length]
      const source = { parts: numbers.map((n) => ({ n })), n: numbers }
      if (action === 'reject') expect(() => store.write({ id, source: { ...source, bad: 'x' } })).toThrow()
      else if (action === 'clone') stores.push({ store: store.clone(), model: new Map(model) })
      else if (action === 'delete') expect(store.delete({ id }).found).toBe(model.delete(id))
      else if (action === 'write') {
        expect(store.write({ id, source }).created).toBe(!model.delete(id))
        model.set(id, numbers)
      } else {
        store.refresh()
        readers.push({ reader: store.reader(), model: new Map(model) })
      }
    }
    for (const { reader, model } of readers) {
      const values = [...model.values()]
      expect(idsOf(reader)).toEqual([...model.keys()])
      expect(valuesOf(reader, 'n')).toEqual(values.map((numbers) => [numbers].flat().sort()))
      expect(valuesOf(reader, 'parts.n', 'parts').flat()).toEqual(values.filter(Array.isArray).flat())
      for (const id of ['1', '2', 'a']) expect(reader.find(id) !== undefined).toBe(model.has(id))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
})
