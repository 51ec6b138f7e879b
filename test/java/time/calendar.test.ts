import fc from 'fast-check'
import { expect, test } from 'vitest'
import { DAY, civilDateOf, dayOfWeek, epochDayOf, plusMonths } from '../../../src/java/time/calendar.js'
import { ISO_WEEKS, weekBasedYear, weekOfWeekBasedYear } from '../../../src/java/time/weeks.js'

test('agrees with Date over its whole range', () => {
  fc.assert(
    fc.property(fc.oneof(fc.integer({ min: -1e8, max: 1e8 }), fc.integer({ min: -4e4, max: 5e4 })), (epochDay) => {
      const date = new Date(epochDay * DAY)
      const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()]
      expect(civilDateOf(epochDay)).toEqual({ year, month, day })
      expect(epochDayOf(year, month, day)).toBe(epochDay)
      expect(dayOfWeek(epochDay) % 7).toBe(date.getUTCDay())
    }),
    { seed: 1, numRuns: 2000 },
  )
})

test('adding months stops at the end of a shorter month', () => {
  expect(civilDateOf(plusMonths(epochDayOf(2024, 1, 31), 1))).toEqual({ year: 2024, month: 2, day: 29 })
  expect(civilDateOf(plusMonths(epochDayOf(2024, 2, 29), -12))).toEqual({ year: 2023, month: 2, day: 28 })
})

test.each([
  [2005, 1, 2, '2004-53'],
  [2007, 12, 31, '2008-1'],
  [2010, 1, 3, '2009-53'],
  [2010, 1, 4, '2010-1'],
])('%i-%i-%i lies in the ISO week %s', (year, month, day, week) => {
  const epochDay = epochDayOf(year, month, day)
  expect(`${weekBasedYear(epochDay, ISO_WEEKS)}-${weekOfWeekBasedYear(epochDay, ISO_WEEKS)}`).toBe(week)
})
