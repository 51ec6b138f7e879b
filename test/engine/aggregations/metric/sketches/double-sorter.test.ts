import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DoubleSorter } from '../../../../../src/engine/aggregations/metric/sketches/double-sorter.js'

test.each([
  ['of any magnitude', fc.double({ noNaN: true })],
  ['with many ties', fc.integer({ min: -3, max: 3 })],
  ['with a long tail', fc.integer({ min: -400, max: 400 }).map((power) => 1.05 ** power)],
])('sorts values %s as the built-in sort does', (_, value) => {
  const sorter = new DoubleSorter()
  const property = fc.property(fc.array(value, { maxLength: 400, size: 'max' }), (list) => {
    const values = Float64Array.from([...list.map((item) => item + 0), -1])
    const expected = [...values.slice(0, -1).sort(), -1]
    sorter.sort(values, list.length)
    expect([...values]).toEqual(expected)
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})
