import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { escapeSyntax } from '../../../src/engine/query/strings/query-string-tokens.js'
import { indexOf } from './searching.js'

const PIECES = [
  ...'+-!():^[]{}"~*?\\/|&<>= ',
  'AND',
  'OR',
  'NOT',
  'TO',
  ' ',
  ' ',
  'red',
  'hat',
  'title:',
  'size:',
  '2',
  '\\u00',
  '😀',
]
const queries = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 12 })
const runs = { seed: 11, numRuns: 600 }

describe.each(['elasticsearch', 'opensearch'] as const)('on %s', (flavor) => {
  const properties = { title: { type: 'text' }, size: { type: 'integer' } }
  const { search, ids } = indexOf(flavor, properties, [{ title: 'red hat', size: 2 }, { title: 'hat' }, { size: 3 }])

  test('any query string is answered or rejected', () => {
    const statuses = fc.sample(queries, runs).map((query) => search({ query_string: { query } }).status)
    expect(new Set(statuses)).toEqual(new Set([200, 400]))
  })

  test('any simple query string is answered', () => {
    fc.assert(
      fc.property(queries, (query) => search({ simple_query_string: { query } }).status === 200),
      runs,
    )
  })

  test('an escaped query string matches as its words do', () => {
    const words = fc.string({ unit: fc.constantFrom(...'+-!():^[]{}"~*?\\/|&', 'red', 'hat'), minLength: 1 })
    fc.assert(
      fc.property(words, (text) => {
        expect(ids({ query_string: { query: escapeSyntax(text), default_field: 'title' } })).toEqual(
          ids({ match: { title: text } }),
        )
      }),
      { ...runs, numRuns: 200 },
    )
  })

  test.each(['query_string', 'simple_query_string'])('%s refuses 20,000 nested groups', (clause) => {
    const { status, body } = search({ [clause]: { query: `${'('.repeat(20_000)}red${')'.repeat(20_000)}` } })
    expect([status, body.error.root_cause[0].reason]).toEqual([400, expect.stringContaining('nest more than 200 deep')])
  })
})
