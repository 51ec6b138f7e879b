import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DecimalFormat } from '../../src/java/decimal-format.js'
import { JavaError } from '../../src/java/java-error.js'

// The expected texts are those of Java 25.
test.each([
  ['#,##0.00', 1234567.891, '1,234,567.89'],
  ['#,#,##0', 1e7, '10,000,000'],
  ['#,###', 9223372036854775807n, '9,223,372,036,854,775,807'],
  ['0', 2.5, '2'],
  ['0.0', 0.25, '0.2'],
  ['0.0', 0.15, '0.1'],
  ['0.0', 0.35, '0.3'],
  ['0.0', 0.45, '0.5'],
  ['0.00', -0.001, '-0.00'],
  ['#.##', 0.5, '0.5'],
  ['.00', 0.5, '.50'],
  ['0.', 1, '1.'],
  ['0.0%', 0.1234, '12.3%'],
  ['$0.00;(#)', -3, '(3.00)'],
  ['##0.#E0', 12345, '12.35E3'],
  ['00.0E00', 0.00123, '12.3E-04'],
  ["'#'0''", 7, "#7'"],
  ['Value is 0.0', 999.95, 'Value is 1000.0'],
  ['0.0', Infinity, '∞'],
  ['0.0', NaN, 'NaN'],
])('%s prints %s as %s', (pattern, value, text) => {
  expect(new DecimalFormat(pattern).format(value)).toBe(text)
})

test.each([
  ['#,##0.0', '1,234.5 kg', 1234.5],
  ['0%', '50%', 0.5],
  ['0;(0)', '(5)', -5],
  ['$0', '5', undefined],
])('%s reads %s', (pattern, text, value) => {
  expect(new DecimalFormat(pattern).parse(text)).toBe(value)
})

test.each(['0.0.0', '0#', '0,', "'0", '%0%', '0E', ';0'])('rejects the pattern %s', (pattern) => {
  expect(() => new DecimalFormat(pattern)).toThrow(JavaError)
})

test('rounds to a number of places as toFixed does, away from ties', () => {
  const format = new DecimalFormat('0.000')
  const values = fc.double({ min: 1, max: 1e15, noNaN: true }).filter((value) => !Number.isInteger(value * 16))
  fc.assert(
    fc.property(values, (value) => value > 1e12 || format.format(value) === value.toFixed(3)),
    { seed: 1 },
  )
})

test('any pattern prints a number or is rejected', () => {
  const patterns = fc.string({ unit: fc.constantFrom(..."0#.,;E%‰¤'-a") })
  fc.assert(
    fc.property(patterns, fc.double(), (pattern, value) => {
      try {
        expect(new DecimalFormat(pattern).format(value)).not.toMatch(/undefined|null/)
      } catch (error) {
        if (!(error instanceof JavaError)) throw error
      }
    }),
    { seed: 1, numRuns: 2000 },
  )
})
