import { JavaError } from '../../java-error.js'
import { fieldValue, lowestValue } from '../fields.js'
import type { DateLocale, NamedField, TextStyle } from '../locale.js'
import { NO_MATCH, type Element } from './element.js'

/** A field by its name in the locale, such as `Jan` or `PM`. */
export function named(field: NamedField, style: TextStyle, standalone = false): Element {
  const lowest = lowestValue(field)
  let last: { locale: DateLocale; names: readonly string[] } | undefined
  const namesIn = (locale: DateLocale): readonly string[] => {
    if (last?.locale !== locale) last = { locale, names: locale.names(field, style, standalone) }
    return last.names
  }
  return {
    print(temporal, locale) {
      const value = fieldValue(temporal, field, locale.weeks)
      return value === undefined ? undefined : namesIn(locale)[value - lowest]
    },
    parse(text, at, found, locale) {
      const names = namesIn(locale)
      let best = -1
      // Among equal names, such as the narrow `J`, Java takes the last.
      names.forEach((name, index) => {
        if (text.startsWith(name, at) && (best < 0 || name.length >= names[best].length)) best = index
      })
      return best < 0 ? NO_MATCH : found.note(field, lowest + best, at + names[best].length)
    },
  }
}

/** An element with spaces before it, up to a width. */
export function padded(element: Element, width: number): Element {
  return {
    print(temporal, locale) {
      const text = element.print(temporal, locale)
      if (text === undefined || text.length <= width) return text?.padStart(width)
      throw new JavaError(
        'DateTimeException',
        `Cannot print as output of ${text.length} characters exceeds pad width of ${width}`,
      )
    },
    parse(text, at, found, locale) {
      const end = at + width
      if (end > text.length) return NO_MATCH
      while (at < end && text[at] === ' ') at++
      return element.parse(text.slice(0, end), at, found, locale) === end ? end : NO_MATCH
    },
  }
}
