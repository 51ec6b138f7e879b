import fc from 'fast-check'
import { expect, it } from 'vitest'
import { parsePath } from '../../src/engine/aggregations/path.js'
import { illegalArgument, ServerError } from '../../src/engine/errors.js'
import { matchesPattern } from '../../src/name-pattern.js'
import { compareText } from '../../src/engine/text-order.js'
import { top } from '../../src/engine/top.js'

const seeded = { seed: 8, numRuns: 2000 }
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 10 })

it('splits any path into steps that spell it again, or refuses it', () => {
  const spelled = ({ name, key, metric }) =>
    name + (key === undefined ? '' : `[${key}]`) + (metric === undefined ? '' : `.${metric}`)
  fc.assert(
    fc.property(textOf(..."ab>.[]'"), (path) => {
      try {
        return parsePath(path, illegalArgument).map(spelled).join('>') === path.split('>').filter(Boolean).join('>')
      } catch (error) {
        return error instanceof ServerError
      }
    }),
    seeded,
  )
})

it('matches name patterns as a regular expression would', () => {
  const asRegex = (pattern) => new RegExp(`^${pattern.replaceAll('*', '.*')}$`)
  fc.assert(
    fc.property(
      textOf(...'ab*'),
      textOf(...'ab'),
      (pattern, name) => matchesPattern(pattern, name) === asRegex(pattern).test(name),
    ),
    seeded,
  )
})

it('orders text by its UTF-8 bytes', () => {
  const text = textOf('a', 'é', '😀', '\u{10000}', 'ｚ', '\ud7ff')
  const agrees = (left, right) =>
    Math.sign(compareText(left, right)) === Buffer.compare(Buffer.from(left), Buffer.from(right))
  fc.assert(fc.property(text, text, agrees), seeded)
})

it('picks the top items as a full sort would', () => {
  const ascending = (left, right) => left - right
  fc.assert(
    fc.property(fc.array(fc.integer(), { maxLength: 900, size: 'max' }), fc.nat(300), (items, size) => {
      expect(top(items, size, ascending)).toEqual(items.toSorted(ascending).slice(0, size))
    }),
    { ...seeded, numRuns: 100 },
  )
})
