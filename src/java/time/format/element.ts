import type { DateField, Temporal } from '../fields.js'
import type { DateLocale } from '../locale.js'
import type { Zone } from '../zone.js'

export const NO_MATCH = -1

/** One piece of a date format. */
export interface Element {
  /** Undefined where the temporal lacks what the element shows. */
  print(temporal: Temporal, locale: DateLocale): string | undefined
  /** Reads from `at`, notes what it finds, and gives the position after it, or `NO_MATCH`. */
  parse(text: string, at: number, found: Findings, locale: DateLocale): number
  /** For a number: the same element, leaving so many digits to the numbers that follow it with no separator. */
  leaving?(digits: number): Element
  /** For a number that always has the same count of digits: that count. */
  readonly fixedWidth?: number
}

export type ParsedFields = { [Field in DateField | 'offset']?: number }

/** What a parse has found so far. An optional section that fails takes its findings back. */
export class Findings {
  readonly fields: ParsedFields = {}
  zone: Zone | undefined
  private readonly order: (keyof ParsedFields)[] = []

  /** Gives `end`, or `NO_MATCH` if the text gave the field another value before. */
  note(field: keyof ParsedFields, value: number, end: number): number {
    const earlier = this.fields[field]
    if (earlier !== undefined) return earlier === value ? end : NO_MATCH
    this.fields[field] = value
    this.order.push(field)
    return end
  }

  get count(): number {
    return this.order.length
  }

  rewind(count: number, zone: Zone | undefined): void {
    if (count < this.order.length) for (const field of this.order.splice(count)) this.fields[field] = undefined
    this.zone = zone
  }
}

export function literal(value: string): Element {
  return {
    print: () => value,
    parse: (text, at) => (text.startsWith(value, at) ? at + value.length : NO_MATCH),
  }
}

/** Elements in a row. A string stands for itself. */
export function sequence(...parts: readonly (Element | string)[]): Element {
  return sequenceOf(parts.map((part) => (typeof part === 'string' ? literal(part) : part)))
}

export function sequenceOf(parts: readonly Element[]): Element {
  const elements = shareDigits(parts)
  return {
    print(temporal, locale) {
      let text = ''
      for (const element of elements) {
        const piece = element.print(temporal, locale)
        if (piece === undefined) return undefined
        text += piece
      }
      return text
    },
    parse(text, at, found, locale) {
      for (let i = 0; i < elements.length && at !== NO_MATCH; i++) at = elements[i].parse(text, at, found, locale)
      return at
    },
  }
}

/** In `yyyyMMdd` the year could take every digit, so it is told how many the fixed-width numbers after it need. */
function shareDigits(parts: readonly Element[]): Element[] {
  const elements = [...parts]
  for (let i = parts.length - 1, needed = 0; i >= 0; i--) {
    const part = parts[i]
    if (needed > 0 && part.fixedWidth === undefined && part.leaving) elements[i] = part.leaving(needed)
    needed = part.fixedWidth === undefined ? 0 : needed + part.fixedWidth
  }
  return elements
}

/** Printed where the temporal has all that it shows, and parsed where the text fits. */
export function optional(...parts: readonly (Element | string)[]): Element {
  const section = sequence(...parts)
  return {
    print: (temporal, locale) => section.print(temporal, locale) ?? '',
    parse(text, at, found, locale) {
      const { count, zone } = found
      const end = section.parse(text, at, found, locale)
      if (end !== NO_MATCH) return end
      found.rewind(count, zone)
      return at
    },
  }
}

/** Parses as whichever of some elements reads furthest, and prints as the first. */
export function longest(...choices: readonly Element[]): Element {
  return {
    print: choices[0].print,
    parse(text, at, found, locale) {
      const { count, zone } = found
      const ends: number[] = []
      for (const choice of choices) {
        if (ends[ends.push(choice.parse(text, at, found, locale)) - 1] === text.length) return text.length
        found.rewind(count, zone)
      }
      const end = Math.max(...ends)
      return end === NO_MATCH ? end : choices[ends.indexOf(end)].parse(text, at, found, locale)
    },
  }
}
