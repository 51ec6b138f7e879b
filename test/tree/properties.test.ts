import fc from 'fast-check'
import { expect, it } from 'vitest'
import { countsBy, flatten, leaves, pivot, reduce, walk } from '../../src/tree/index.js'

const LEVELS = ['a', 'b', 'c'] as const
type Level = (typeof LEVELS)[number]
type Doc = Record<Level, string> & { price: number }

const key = fc.constantFrom('x', 'y', '__proto__', 'constructor', 'buckets', '')
const docs = fc.array(fc.record({ a: key, b: key, c: key, price: fc.integer({ min: -9, max: 9 }) }), { maxLength: 25 })
const layouts = fc.array(fc.record({ keyed: fc.boolean(), wrapped: fc.boolean() }), { minLength: 3, maxLength: 3 })
type Layout = { keyed: boolean; wrapped: boolean }

const distinct = (from: Doc[], level: Level) => [...new Set(from.map((doc) => doc[level]))]
const having = (from: Doc[], level: Level, value: unknown) => from.filter((doc) => doc[level] === value)
const sum = (from: Doc[]) => from.reduce((total, doc) => total + doc.price, 0)

/** The tree that a server would send: each level keyed or not, and inside a single bucket or not. */
function treeOf(from: Doc[], [layout, ...inner]: Layout[]): any {
  if (!layout) return {}
  const level = LEVELS[2 - inner.length]!
  const entries = distinct(from, level).map((value) => {
    const inside = having(from, level, value)
    return [value, { doc_count: inside.length, sum: { value: sum(inside) }, ...treeOf(inside, inner) }] as const
  })
  const buckets = layout.keyed ? Object.fromEntries(entries) : entries.map(([key, bucket]) => ({ key, ...bucket }))
  return layout.wrapped ? { all: { doc_count: from.length, [level]: { buckets } } } : { [level]: { buckets } }
}
const pathOf = (layout: Layout[], depth = 3) =>
  LEVELS.slice(0, depth)
    .map((level, index) => (layout[index]!.wrapped ? `all>${level}` : level))
    .join('>')

const check = (property: fc.IProperty<any>) => fc.assert(property, { seed: 7, numRuns: 150 })

it('flatten, leaves and reduce equal nested loops over the documents', () => {
  check(
    fc.property(docs, layouts, (all, layout) => {
      const expected = []
      for (const a of distinct(all, 'a')) {
        const inA = having(all, 'a', a)
        for (const b of distinct(inA, 'b')) {
          const inB = having(inA, 'b', b)
          for (const c of distinct(inB, 'c')) {
            const inC = having(inB, 'c', c)
            const outer = { [`${pathOf(layout, 1)}>sum`]: sum(inA), [`${pathOf(layout, 2)}>sum`]: sum(inB) }
            expected.push({ a, b, c, ...outer, sum: sum(inC), doc_count: inC.length })
          }
        }
      }
      const tree = treeOf(all, layout)
      expect(flatten(tree, pathOf(layout))).toStrictEqual(expected)
      expect([...leaves(tree, pathOf(layout))]).toStrictEqual(expected)
      expect(reduce(tree, pathOf(layout), (total, leaf) => total + Number(leaf.sum), 0)).toBe(sum(all))
    }),
  )
})

it('countsBy equals counting the documents that pass the other filters', () => {
  const filters = fc.record({
    a: fc.array(key, { maxLength: 3 }),
    b: fc.array(key, { maxLength: 3 }),
    c: fc.array(key, { maxLength: 3 }),
  })
  check(
    fc.property(docs, layouts, filters, fc.constantFrom(...LEVELS), (all, layout, filter, facet) => {
      const passing = all.filter((doc) =>
        LEVELS.every(
          (level) => level === facet || filter[level].length === 0 || filter[level].includes(doc[level] as any),
        ),
      )
      const expected = new Map(distinct(all, facet).map((value) => [value, having(passing, facet, value).length]))
      const counts = countsBy(treeOf(all, layout), pathOf(layout), facet, { filter })
      expect(new Map(Object.entries(counts))).toEqual(expected)
    }),
  )
})

it('pivot puts each sum where its keys meet', () => {
  check(
    fc.property(docs, layouts, fc.boolean(), (all, layout, transposed) => {
      const [down, across] = transposed ? (['b', 'a'] as const) : (['a', 'b'] as const)
      const options = transposed ? { columns: 'a', value: 'sum' } : { value: 'sum' }
      const rows: any[] = pivot(treeOf(all, layout), pathOf(layout, 2), options)
      expect(rows.map((row) => row[down]).sort()).toEqual(distinct(all, down).sort())
      for (const row of rows) {
        const expected = distinct(all, across).map((value) => {
          const inside = having(having(all, down, row[down]), across, value)
          return [value, inside.length > 0 ? sum(inside) : null] as const
        })
        expect(new Map(Object.entries(row[across]))).toEqual(new Map(expected))
      }
    }),
  )
})

it('walk meets every bucket and metric once, under its keys', () => {
  check(
    fc.property(docs, layouts, (all, layout) => {
      const visits = [...walk(treeOf(all, layout))]
      for (const { kind, keys, node } of visits) {
        const inside = keys.reduce((from: Doc[], value, depth) => having(from, LEVELS[depth]!, value), all)
        if (kind === 'bucket') expect(node.doc_count).toBe(inside.length)
        if (kind === 'metric') expect(node.value).toBe(sum(inside))
      }
      for (const depth of [1, 2, 3]) {
        const groups = new Set(
          all.map((doc) =>
            LEVELS.slice(0, depth)
              .map((level) => doc[level])
              .join(),
          ),
        )
        const path = pathOf(layout, depth)
        expect(visits.filter((visit) => visit.kind === 'bucket' && visit.path === path)).toHaveLength(groups.size)
        expect(visits.filter((visit) => visit.path === `${path}>sum`)).toHaveLength(groups.size)
      }
    }),
  )
})
