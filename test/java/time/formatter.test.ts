import fc from 'fast-check'
import { expect, test } from 'vitest'
import { JavaError, NotImplemented } from '../../../src/java/java-error.js'
import { DAY } from '../../../src/java/time/calendar.js'
import { zonedTemporal } from '../../../src/java/time/fields.js'
import { Formatter, standardFormatter } from '../../../src/java/time/formatter.js'
import { dateLocale } from '../../../src/java/time/locale.js'
import { UTC, zoneOf } from '../../../src/java/time/zone.js'

/** 2021-01-02T23:05:09.070123456-05:00 */
const EVENING = zonedTemporal(1609646709070, 123456, zoneOf('America/New_York'))

// The expected values are those of Java 25.
test.each([
  ['G uuuu yy QQQ QQQQ', 'AD 2021 21 Q1 1st quarter'],
  ['MMM MMMM MMMMM d D F', 'Jan January J 2 2 1'],
  ['E EEEE e YYYY-ww W', 'Sat Saturday 7 2021-01 1'],
  ['h K k a m s SSSSSS A', '11 11 23 PM 5 9 070123 83109070'],
  ['VV O OOOO X XXX xx Z z', 'America/New_York GMT-5 GMT-05:00 -05 -05:00 -0500 -0500 EST'],
  ["ppH 'o''clock'", "23 o'clock"],
  ['[yyyy[-MM]]', '2021-01'],
])('prints %s', (pattern, text) => {
  expect(Formatter.ofPattern(pattern).print(EVENING)).toBe(text)
})

test("a locale gives the names, and its country the week's rules", () => {
  expect(Formatter.ofPattern('EEEE d MMMM', dateLocale('de')).print(zonedTemporal(1709528767089, 0, UTC))).toBe(
    'Montag 4 März',
  )
  expect(Formatter.ofPattern('YYYY-ww', dateLocale('de', 'DE')).print(EVENING)).toBe('2020-53')
})

test('an optional section is left out where the value lacks its parts', () => {
  expect(Formatter.ofPattern('uuuu[ HH]').print({ epochDay: 0 })).toBe('1970')
  expect(() => Formatter.ofPattern('uuuu HH').print({ epochDay: 0 })).toThrow(JavaError)
})

test.each([
  ['yyyy-MM-dd', '2023-02-30', '2023-02-28', undefined],
  ['yyyyMMddHHmm', '202403042400', '2024-03-05', 0],
  ['yy/M/d h a', '99/1/2 12 AM', '2099-01-02', 0],
  ['yyyy-DDD', '2024-366', '2024-12-31', undefined],
  ['YYYY-ww-e', '2021-01-1', '2020-12-27', undefined],
])('%s parses %s', (pattern, text, date, nanoOfDay) => {
  expect(Formatter.ofPattern(pattern).parse(text)).toMatchObject({ epochDay: Date.parse(date) / DAY, nanoOfDay })
})

test.each([
  ['EEE yyyy-MM-dd', 'Tue 2024-03-04'],
  ['yyyy-MM-dd', '2024-13-01'],
  ['yyyy-MM-dd', '2024-3-4'],
])('%s rejects %s', (pattern, text) => {
  expect(() => Formatter.ofPattern(pattern).parse(text)).toThrow(/could not be parsed/)
})

test('a standard format parses what it prints', () => {
  const formatter = standardFormatter('ISO_ZONED_DATE_TIME')!
  const text = '2021-01-02T23:05:09.070123456-05:00[America/New_York]'
  expect(formatter.print(EVENING)).toBe(text)
  expect(formatter.parse(text)).toMatchObject(EVENING)
})

test('refuses sections nested 20,000 deep', () => {
  expect(() => Formatter.ofPattern('['.repeat(20_000))).toThrow(/nest/)
})

test("any pattern and text give an answer or one of Java's errors", () => {
  const run = fc.tuple(
    fc.constantFrom(..."GuyYQMLwWFdDgEecaBHkKhmsSAnNVzvOXxZp[]' -#T"),
    fc.integer({ min: 1, max: 5 }),
  )
  const patterns = fc
    .array(run, { maxLength: 5 })
    .map((runs) => runs.map(([letter, count]) => letter.repeat(count)).join(''))
  const attempt = (work: () => void) => {
    try {
      work()
    } catch (error) {
      if (!(error instanceof JavaError || error instanceof NotImplemented)) throw error
    }
  }
  fc.assert(
    fc.property(patterns, fc.nat(20), fc.constantFrom('', '9', '-', '+', 'Z'), (pattern, cut, noise) =>
      attempt(() => {
        const formatter = Formatter.ofPattern(pattern)
        const text = formatter.print(EVENING)
        expect(text).not.toMatch(/undefined|NaN/)
        const { epochDay = 0, nanoOfDay = 0 } = formatter.parse(text.slice(0, cut) + noise + text.slice(cut))
        expect([epochDay, nanoOfDay].every(Number.isInteger)).toBe(true)
      }),
    ),
    { seed: 1, numRuns: 3000 },
  )
})
