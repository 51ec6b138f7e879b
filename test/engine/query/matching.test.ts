import fc from 'fast-check'
import { expect, test } from 'vitest'
import { editDistance } from '../../../src/engine/query/text/fuzziness.js'
import { indexOf } from './searching.js'

const runs = { seed: 3, numRuns: 300 }

/** The textbook table for the optimal string alignment distance. */
function tableDistance(left: string[], right: string[], swaps: boolean): number {
  const table = Array.from({ length: left.length + 1 }, (_, i) =>
    Array.from({ length: right.length + 1 }, (_, j) => i + j),
  )
  for (let i = 1; i <= left.length; i++) {
    for (let j = 1; j <= right.length; j++) {
      const replaced = table[i - 1][j - 1] + (left[i - 1] === right[j - 1] ? 0 : 1)
      const isSwap = swaps && i > 1 && j > 1 && left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1]
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        replaced,
        isSwap ? table[i - 2][j - 2] + 1 : Infinity,
      )
    }
  }
  return table[left.length][right.length]
}

test('the edit distance is the textbook one, up to its limit', () => {
  const word = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 6 })
  fc.assert(
    fc.property(word, word, fc.nat(2), fc.boolean(), (left, right, limit, swaps) => {
      expect(editDistance(left, right, limit, swaps)).toBe(Math.min(tableDistance(left, right, swaps), limit + 1))
    }),
    { ...runs, numRuns: 2000 },
  )
})

interface Thing {
  kind: string
  tags: string[]
  size: number
  sizes: number[]
}
type Clause = [query: object, holds: (thing: Thing) => boolean]

test('a tree of filters keeps the documents that plain predicates keep', () => {
  const [letter, small] = [fc.constantFrom(...'abcdefghij'), fc.nat(9)]
  const thing = fc.record({
    kind: letter,
    tags: fc.array(letter, { maxLength: 3 }),
    size: small,
    sizes: fc.array(small, { maxLength: 3 }),
  })
  const things = fc.sample(thing, { seed: 3, numRuns: 60 })
  const [keyword, integer] = [{ type: 'keyword' }, { type: 'integer' }]
  const { ids } = indexOf('elasticsearch', { kind: keyword, tags: keyword, size: integer, sizes: integer }, things)

  const on = (field: keyof Thing, query: object, fits: (value: any) => boolean): Clause => [
    query,
    (each) => [each[field]].flat().some(fits),
  ]
  const [words, numbers] = [fc.constantFrom('kind', 'tags'), fc.constantFrom('size', 'sizes')]
  const { clause } = fc.letrec<{ clause: Clause }>((tie) => {
    const list = (minLength: number) => fc.array(tie('clause'), { minLength, maxLength: 3 })
    const bool = ([filter, mustNot, should, minimum]: [Clause[], Clause[], Clause[], number]): Clause => {
      const queries = (clauses: Clause[]) => clauses.map(([query]) => query)
      return [
        {
          bool: {
            filter: queries(filter),
            must_not: queries(mustNot),
            should: queries(should),
            minimum_should_match: minimum,
          },
        },
        (each) => {
          const count = (clauses: Clause[]) => clauses.filter(([, holds]) => holds(each)).length
          return count(filter) === filter.length && count(mustNot) === 0 && count(should) >= minimum
        },
      ]
    }
    return {
      clause: fc.oneof(
        { maxDepth: 2 },
        fc
          .tuple(words, letter)
          .map(([field, term]) => on(field, { term: { [field]: term } }, (value) => value === term)),
        fc
          .tuple(numbers, fc.array(small))
          .map(([field, terms]) => on(field, { terms: { [field]: terms } }, (value) => terms.includes(value))),
        fc
          .tuple(numbers, small, small)
          .map(([field, gt, lte]) =>
            on(field, { range: { [field]: { gt, lte } } }, (value) => value > gt && value <= lte),
          ),
        numbers.map((field) => on(field, { exists: { field } }, () => true)),
        { weight: 4, arbitrary: fc.tuple(list(0), list(0), list(1), fc.integer({ min: 1, max: 2 })).map(bool) },
      ),
    }
  })
  fc.assert(
    fc.property(clause, ([query, holds]) => {
      expect(ids(query)).toEqual(things.flatMap((each, position) => (holds(each) ? [position + 1] : [])))
    }),
    runs,
  )
})

test('a script runs only on the documents that the other clauses leave', () => {
  const { ids } = indexOf('opensearch', { size: { type: 'integer' } }, [{ size: 5 }, {}, { size: 1 }])
  const script = { script: { script: "doc['size'].value > 2" } }
  expect(ids({ bool: { filter: script, must: { exists: { field: 'size' } } } })).toEqual([1])
})

test('a scaled float is found by the value that was written', () => {
  const { ids } = indexOf('opensearch', { price: { type: 'scaled_float', scaling_factor: 10 } }, [
    { price: 2.3 },
    { price: 2.4 },
  ])
  expect([ids({ terms: { price: [2.3] } }), ids({ range: { price: { lte: 2.3 } } })]).toEqual([[1], [1]])
})
