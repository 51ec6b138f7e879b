import { expect, it } from 'vitest'
import { NumberColumnBuilder, TermColumnBuilder } from '../../../src/engine/store/column-builders.js'
import { halfFloat } from '../../../src/engine/store/types/number-values.js'

it('sorts the numbers of a document, and keeps repeats', () => {
  const builder = new NumberColumnBuilder()
  for (const value of [3, 1, 3]) builder.add(1, value)
  const { starts, values, dense } = builder.build(3)
  expect({ starts: [...starts], values: [...values], dense }).toEqual({
    starts: [0, 0, 3, 3],
    values: [1, 3, 3],
    dense: false,
  })
})

it('orders terms by their UTF-8 bytes, and keeps each once a document', () => {
  const builder = new TermColumnBuilder()
  for (const term of ['😀', '😀']) builder.add(0, term)
  builder.add(1, '\uff21')
  const { terms, ordinals, dense } = builder.build(2)
  expect({ terms, ordinals: [...ordinals], dense }).toEqual({ terms: ['\uff21', '😀'], ordinals: [1, 0], dense: true })
})

it.each([
  [0.1, 1638 / 2 ** 14],
  [2049, 2048],
  [2051, 2052],
  [65519, 65504],
  [65520, Infinity],
  [2 ** -25, 0],
  [-1.5 * 2 ** -24, -(2 ** -23)],
])('rounds %d to the half float %d', (value, rounded) => {
  expect(halfFloat(value)).toBe(rounded)
})
