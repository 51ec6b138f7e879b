import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Analysis } from '../../../src/engine/analysis/analysis.js'
import { JavaPattern } from '../../../src/engine/analysis/java-pattern.js'

const analysis = new Analysis(new Map(), 'elasticsearch')

it('cuts any text into tokens that lie in order within it', () => {
  const piece = fc.constantFrom(...'aZ9 ._\',:"-カの字한אก\u0301\u200d\ufe0f\u20e3#😀🇩🏽', '\ud83d')
  const standard = analysis.chain({ tokenizer: 'standard', charFilters: [], filters: [] })
  const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
    const text = pieces.join('')
    let last = 0
    for (const { term, start, end } of standard.tokens(text)) {
      expect(start).toBeGreaterThanOrEqual(last)
      expect(end).toBeGreaterThan(start)
      expect(term).toBe(text.slice(start, (last = end)))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

it('lower-cases a term that is not analysed, but does not stem it', () => {
  expect(analysis.analyzer('english')!.normalize('Running Dogs')).toBe('running dogs')
})

it.each(['(?<=a)b', '(a)\\1', 'a++', '[a-z&&[^b]]', '\\p{Alpha}'])('refuses the pattern %s by name', (pattern) => {
  expect(() => new JavaPattern(pattern)).toThrow(expect.objectContaining({ code: 'unsupported' }))
})

it.each(['\\p{L}+', '[+*]+', '\\++', '\\\\1|\\u002b'])('runs the pattern %s', (pattern) => {
  expect(new JavaPattern(pattern).matches('a+').length).toBe(1)
})
