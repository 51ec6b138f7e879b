import fc from 'fast-check'
import { expect, test } from 'vitest'
import { indexOf } from '../query/searching.js'

const highlightOf = (text: string, options: object) =>
  indexOf('elasticsearch', { text: { type: 'text' } }, [{ text }]).search(
    { match: { text: 'red' } },
    { highlight: { ...options, fields: { text: {} } } },
  )

test.each(['unified', 'plain'])('the %s highlighter adds tags to a whole value and changes nothing else', (type) => {
  const words = fc.array(fc.constantFrom('red', 'Red', 'hat', '😀', '$5', '(so)', 'end.'), { maxLength: 12 })
  fc.assert(
    fc.property(words, (given) => {
      const all = [...given, 'red']
      const [hit] = highlightOf(all.join(' '), { type, number_of_fragments: 0 }).body.hits.hits
      expect(hit.highlight.text).toEqual([
        all.map((word) => (/^red$/i.test(word) ? `<em>${word}</em>` : word)).join(' '),
      ])
    }),
    { seed: 9, numRuns: 50 },
  )
})

test('text that Java cuts erratically is refused, with a way out', () => {
  const { status, body } = highlightOf('A red hat costs U.S. $5 here', {})
  expect([status, body.error.reason]).toEqual([501, expect.stringContaining('set [number_of_fragments] to 0')])
})
