import { JavaError } from '../../java-error.js'
import { floorMod } from '../calendar.js'
import { fieldValue, type DateField } from '../fields.js'
import { NO_MATCH, type Element } from './element.js'

/** Which signs a number takes: none; a minus; or a minus, and a plus when it outgrows its padding. */
export type SignStyle = 'unsigned' | 'normal' | 'exceedsPad'

function countDigits(text: string, at: number, limit: number): number {
  let end = at
  while (end - at < limit && text.charCodeAt(end) >= 48 && text.charCodeAt(end) <= 57) end++
  return end - at
}

function readDigits(text: string, at: number, count: number): number {
  let value = 0
  for (let i = at; i < at + count; i++) value = value * 10 + text.charCodeAt(i) - 48
  return value
}

function unprintable(field: DateField, value: number, why: string): JavaError {
  return new JavaError('DateTimeException', `Field ${field} cannot be printed as the value ${value} ${why}`)
}

export function number(field: DateField, min: number, max = min, signs: SignStyle = 'unsigned', spare = 0): Element {
  return {
    fixedWidth: min === max && signs === 'unsigned' ? min : undefined,
    leaving: (digits) => number(field, min, max, signs, digits),
    print(temporal, locale) {
      const value = fieldValue(temporal, field, locale.weeks)
      if (value === undefined) return undefined
      const digits = String(Math.abs(value))
      if (digits.length > max) throw unprintable(field, value, `exceeds the maximum print width of ${max}`)
      if (value < 0 && signs === 'unsigned') throw unprintable(field, value, 'cannot be negative')
      const sign = value < 0 ? '-' : signs === 'exceedsPad' && digits.length > min ? '+' : ''
      return sign + digits.padStart(min, '0')
    },
    parse(text, at, found) {
      const minus = text[at] === '-'
      const plus = text[at] === '+'
      if ((minus && signs === 'unsigned') || (plus && signs !== 'exceedsPad')) return NO_MATCH
      const start = minus || plus ? at + 1 : at
      const available = countDigits(text, start, max + spare)
      if (available < min) return NO_MATCH
      const count = Math.max(min, available - spare)
      const value = readDigits(text, start, count)
      if (minus ? value === 0 : signs === 'exceedsPad' && plus !== count > min) return NO_MATCH
      return found.note(field, minus ? -value : value, start + count)
    },
  }
}

/** A year's last two digits, which parse as 2000 to 2099. */
export function twoDigitYear(field: DateField): Element {
  return {
    fixedWidth: 2,
    print(temporal, locale) {
      const value = fieldValue(temporal, field, locale.weeks)
      return value === undefined ? undefined : String(Math.abs(value) % 100).padStart(2, '0')
    },
    parse: (text, at, found) =>
      countDigits(text, at, 2) < 2 ? NO_MATCH : found.note(field, 2000 + readDigits(text, at, 2), at + 2),
  }
}

/** The digits of a fraction of a second, without their point. Trailing zeros past `min` are not printed. */
export function fraction(min: number, max = min): Element {
  return {
    fixedWidth: min === max ? min : undefined,
    print({ nanoOfDay }) {
      if (nanoOfDay === undefined) return undefined
      const digits = String(floorMod(nanoOfDay, 1e9)).padStart(9, '0')
      let length = 9
      while (length > min && digits[length - 1] === '0') length--
      return digits.slice(0, Math.min(length, max))
    },
    parse(text, at, found) {
      const count = countDigits(text, at, max)
      return count < min ? NO_MATCH : found.note('nano', readDigits(text, at, count) * 10 ** (9 - count), at + count)
    },
  }
}

/** A point and up to nine digits; nothing at all for a whole second. */
export function optionalFraction(): Element {
  const digits = fraction(0, 9)
  return {
    print(temporal, locale) {
      const text = digits.print(temporal, locale)
      return text && `.${text}`
    },
    parse: (text, at, found, locale) => (text[at] === '.' ? digits.parse(text, at + 1, found, locale) : at),
  }
}
