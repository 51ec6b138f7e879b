import { expect, test } from 'vitest'
import { DAY, HOUR } from '../../../src/java/time/calendar.js'
import { zoneOf } from '../../../src/java/time/zone.js'

const at = (text: string) => Date.parse(`${text}Z`)

test('finds the clock changes of a year, also in the far future', () => {
  const paris = zoneOf('Europe/Paris')
  expect(paris.transitions(at('2024-01-01T00:00'), at('2025-01-01T00:00'))).toEqual([
    { at: at('2024-03-31T01:00'), before: HOUR, after: 2 * HOUR },
    { at: at('2024-10-27T01:00'), before: 2 * HOUR, after: HOUR },
  ])
  expect(paris.firstTransition(at('8024-01-01T00:00'), Infinity)?.at).toBe(at('8024-03-31T01:00'))
})

test('looks across any length of time for a zone that no longer changes', () => {
  const kathmandu = zoneOf('Asia/Kathmandu')
  expect(kathmandu.lastTransition(-Infinity, 1e18)?.at).toBe(at('1985-12-31T18:30'))
  expect(kathmandu.firstTransition(at('1990-01-01T00:00'), Infinity)).toBeUndefined()
})

test('moves a skipped time on, and takes the earlier of a repeated one unless told', () => {
  const paris = zoneOf('Europe/Paris')
  expect(paris.toInstant(at('2024-03-31T02:30'))).toBe(at('2024-03-31T01:30'))
  expect(paris.toInstant(at('2024-10-27T02:30'))).toBe(at('2024-10-27T00:30'))
  expect(paris.toInstant(at('2024-10-27T02:30'), HOUR)).toBe(at('2024-10-27T01:30'))
})

test('a day with no midnight starts when the clocks change', () => {
  expect(zoneOf('America/Sao_Paulo').startOfDay(at('2018-11-04T00:00') / DAY)).toBe(at('2018-11-04T03:00'))
})

test.each([
  ['+1', '+01:00'],
  ['-0330', '-03:30'],
  ['-00:00', 'Z'],
  ['UTC+1', 'UTC+01:00'],
  ['GMT-0', 'GMT'],
  ['Asia/Kolkata', 'Asia/Kolkata'],
])('the id %s is %s', (given, id) => {
  expect(zoneOf(given).id).toBe(id)
})

test.each(['', 'utc', 'europe/paris', 'PST', '+1:00', '+18:01', 'Mars/Base', '__proto__'])(
  'rejects the id %j',
  (id) => {
    expect(() => zoneOf(id)).toThrow(/ID|range/)
  },
)
