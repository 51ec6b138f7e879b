import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { isRejection } from '../../../src/engine/errors.js'
import { luceneRegex, luceneWildcard } from '../../../src/engine/query/regex/index.js'

const runs = { seed: 7, numRuns: 300 }
const textOf = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 })
const texts = fc.array(textOf('a', 'b', 'c', '😀'), { minLength: 10, maxLength: 10 })
const native = (pattern: string) => new RegExp(`^(?:${pattern})$`, 'u')

/** Patterns that mean the same to Lucene and to JavaScript. */
const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('a', 'b', '.', '[ab]', '[^a]', '[a-c]', '😀'),
    fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => `(${parts.join('')})`),
    fc
      .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,3}', '{2,}'))
      .map(([body, times]) => `(${body}${times})`),
  ),
}))

describe('a regex', () => {
  test('agrees with JavaScript on the syntax that they share', () => {
    fc.assert(
      fc.property(pattern, texts, (source, samples) => {
        expect(samples.map(luceneRegex(source).test)).toEqual(samples.map((text) => native(source).test(text)))
      }),
      runs,
    )
  })

  test('takes & as "and" and ~ as "not"', () => {
    fc.assert(
      fc.property(pattern, pattern, texts, (wanted, unwanted, samples) => {
        const expected = samples.map((text) => native(wanted).test(text) && !native(unwanted).test(text))
        expect(samples.map(luceneRegex(`${wanted}&~(${unwanted})`).test)).toEqual(expected)
      }),
      runs,
    )
  })

  test('matches just the numbers of an interval', () => {
    const numbers = Array.from({ length: 1200 }, (_, number) => number)
    const matching = (source: string, width = 0) => {
      const { test: fits } = luceneRegex(source)
      return numbers.filter((number) => fits(String(number).padStart(width, '0')))
    }
    expect(matching('<7-1034>')).toEqual(numbers.slice(7, 1035))
    expect(matching('<7-1034>', 6)).toEqual(numbers.slice(7, 1035))
    expect(matching('<007-234>', 3)).toEqual(numbers.slice(7, 235))
    expect(matching('<007-234>')).toEqual(numbers.slice(100, 235))
  })

  test('is either compiled or rejected, whatever its text', () => {
    fc.assert(
      fc.property(textOf(...'ab()[]{}<>|&~*+?.#@"\\-^,12'), (source) => {
        try {
          return typeof luceneRegex(source).test('ab') === 'boolean'
        } catch (error) {
          return isRejection(error)
        }
      }),
      { ...runs, numRuns: 2000 },
    )
  })

  test('does not backtrack', () => {
    expect(luceneRegex('(a*)*(a|aa)+b').test('a'.repeat(200_000))).toBe(false)
    expect(luceneWildcard(`${'*a'.repeat(30)}b`).test('a'.repeat(200_000))).toBe(false)
  })

  test.each([
    ['.*a.{20}', /would require more than 10000 effort/],
    ['a{2000000000}', /automaton is this large/],
    ['('.repeat(20_000), /nest more than 500 deep/],
  ])('is refused before it takes the memory (%#)', (source, reason) => {
    expect(() => luceneRegex(source)).toThrow(reason)
  })
})

test('a wildcard agrees with the regex that it stands for', () => {
  fc.assert(
    fc.property(textOf('a', 'b', '*', '?'), texts, (source, samples) => {
      const regex = native(source.replaceAll('?', '.').replaceAll('*', '.*'))
      expect(samples.map(luceneWildcard(source).test)).toEqual(samples.map((text) => regex.test(text)))
    }),
    runs,
  )
})
