import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ServerError } from '../../../src/engine/errors.js'
import { DEFAULT_DATE_FORMAT, dateFormat } from '../../../src/engine/time/date-format.js'
import { parseDateMath } from '../../../src/engine/time/date-math.js'
import { parseDuration } from '../../../src/engine/time/duration.js'
import { parseCommonIsoDate } from '../../../src/engine/time/iso-date.js'
import { zoneOf } from '../../../src/java/time/zone.js'

const NOW = 1700000000123
const iso = dateFormat(DEFAULT_DATE_FORMAT, 'elasticsearch')
const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true })

test('prints and parses as Date does', () => {
  fc.assert(
    fc.property(dates, (date) => {
      expect(iso.print(date.getTime())).toBe(date.toISOString())
      expect(iso.parse(date.toISOString())).toBe(date.getTime())
    }),
    { seed: 1 },
  )
})

test('prints the last instant exactly', () => {
  expect(iso.print(2n ** 63n - 1n)).toBe('+292278994-08-17T07:12:55.807Z')
})

test('the quick ISO parser never disagrees with the full one', () => {
  const endings = fc.constantFrom('', 'Z', '+05:45', '-17:59', '4Z', '456789Z', '4567891Z')
  fc.assert(
    fc.property(dates, endings, fc.nat(60), fc.constantFrom(...'0369:-.TZ '), (date, ending, at, noise) => {
      const whole = date.toISOString().slice(0, -1) + ending
      const text = at < whole.length ? whole.slice(0, at) + noise + whole.slice(at + 1) : whole
      const quick = parseCommonIsoDate(text)
      if (!Number.isNaN(quick)) expect(quick).toBe(iso.parseInstant(text).millis)
    }),
    { seed: 1, numRuns: 3000 },
  )
})

// The expected values are those of Elasticsearch's own parser.
test.each([
  ['now-1d/d', 'UTC', false, 1699833600000],
  ['now/M', 'UTC', true, 1701388799999],
  ['2024-03', 'UTC', true, 1709337599999],
  ['2024-01-31||+1M', 'UTC', false, 1709164800000],
  ['2024-03-06||/w', 'UTC', false, 1709510400000],
  ['2024-03-30T12:00||+1d', 'Europe/Paris', false, 1711879200000],
  ['2024-03-30T12:00||+24h', 'Europe/Paris', false, 1711882800000],
  ['2024-03-31T02:30', 'Europe/Paris', false, 1711848600000],
  ['2018-11-04T12:00||/d', 'America/Sao_Paulo', false, 1541300400000],
  ['2023-11-05T12:00||/d', 'America/Havana', false, 1699160400000],
  ['2011-12-29T12:00||/d', 'Pacific/Apia', true, 1325239199999],
])('%s in %s, rounding up: %s', (text, zone, roundUp, millis) => {
  expect(parseDateMath(text, iso, { now: NOW, zone: zoneOf(zone), roundUp }).millis).toBe(millis)
})

test("any date math gives a whole instant or a server's error", () => {
  const pieces = fc.array(fc.constantFrom(...'+-/yMwdhHmsq1', '+1', '/d', '-13M', '||', '2147483647', '99999999999'))
  const anchors = fc.constantFrom('now', '2024-02-29||', '-1||', '')
  fc.assert(
    fc.property(
      anchors,
      pieces,
      fc.constantFrom('UTC', 'Australia/Lord_Howe'),
      fc.boolean(),
      (anchor, math, zone, roundUp) => {
        try {
          const { millis } = parseDateMath(anchor + math.join(''), iso, { now: NOW, zone: zoneOf(zone), roundUp })
          expect(Number.isInteger(millis)).toBe(true)
        } catch (error) {
          if (!(error instanceof ServerError)) throw error
        }
      },
    ),
    { seed: 1, numRuns: 3000 },
  )
})

test('refuses what it cannot name as a server would', () => {
  expect(() => dateFormat('h B', 'elasticsearch')).toThrow(expect.objectContaining({ status: 501 }))
  expect(() => dateFormat('z', 'elasticsearch').print(0, zoneOf('Asia/Tokyo'))).toThrow(/Asia\/Tokyo/)
})

test('reads durations', () => {
  expect(['90m', '2H', ' 1 d', '1500micros', '0', '-1'].map((text) => parseDuration(text, 'it'))).toEqual([
    5_400_000, 7_200_000, 86_400_000, 1.5, 0, -1,
  ])
  for (const text of ['1M', '1.5h', '5', '-2s', 's']) expect(() => parseDuration(text, 'it')).toThrow(/failed to parse/)
})
