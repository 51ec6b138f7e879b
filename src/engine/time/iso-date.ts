import { DAY, HOUR, MINUTE, SECOND, daysInMonth, epochDayOf } from '../../java/time/calendar.js'

const ZERO = 48
const [PLUS, MINUS, POINT, COLON, LETTER_T, LETTER_Z] = [43, 45, 46, 58, 84, 90]

/** Two digits, or else a number too large for any field. */
function pair(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO
  const ones = text.charCodeAt(at + 1) - ZERO
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 10_000
}

/**
 * The quick way through the dates that most documents hold: `2024-03-01`, and `2024-03-01T10:20:30` with or without a
 * fraction and an offset. Gives epoch milliseconds, or NaN for any other text, which the full parser must then judge.
 */
export function parseCommonIsoDate(text: string): number {
  const { length } = text
  if (length < 10 || text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS) return NaN
  const year = pair(text, 0) * 100 + pair(text, 2)
  const month = pair(text, 5)
  const day = pair(text, 8)
  if (year > 9999 || month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return NaN
  const midnight = epochDayOf(year, month, day) * DAY
  if (length === 10) return midnight
  if (length < 19 || text.charCodeAt(10) !== LETTER_T) return NaN
  if (text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return NaN
  const hour = pair(text, 11)
  const minute = pair(text, 14)
  const second = pair(text, 17)
  if (hour > 23 || minute > 59 || second > 59) return NaN
  return midnight + hour * HOUR + minute * MINUTE + second * SECOND + fractionLessOffset(text)
}

function fractionLessOffset(text: string): number {
  let at = 19
  let millis = 0
  if (at < text.length && text.charCodeAt(at) === POINT) {
    for (at++; at < text.length; at++) {
      const digit = text.charCodeAt(at) - ZERO
      if (digit < 0 || digit > 9) break
      if (at < 23) millis += digit * (at === 20 ? 100 : at === 21 ? 10 : 1)
    }
    if (at === 20 || at > 29) return NaN
  }
  if (at === text.length) return millis
  const sign = text.charCodeAt(at)
  if (sign === LETTER_Z) return at + 1 === text.length ? millis : NaN
  if ((sign !== PLUS && sign !== MINUS) || at + 6 !== text.length || text.charCodeAt(at + 3) !== COLON) return NaN
  const hours = pair(text, at + 1)
  const minutes = pair(text, at + 4)
  if (hours > 17 || minutes > 59) return NaN
  return millis - (sign === PLUS ? 1 : -1) * (hours * HOUR + minutes * MINUTE)
}
