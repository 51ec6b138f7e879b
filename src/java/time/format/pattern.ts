import { JavaError, NotImplemented } from '../../java-error.js'
import type { DateField } from '../fields.js'
import type { NamedField } from '../locale.js'
import { literal, optional, sequenceOf, type Element } from './element.js'
import { fraction, number, twoDigitYear, type SignStyle } from './numbers.js'
import { localizedOffset, offset, type OffsetLayout } from './offsets.js'
import { named, padded } from './texts.js'
import { zoneId, zoneText } from './zones.js'

const MAX_DIGITS = 19
const MAX_NESTING = 100

// Each of these gives the element for a letter repeated `count` times, or undefined where Java takes no such count.

const plain = (field: DateField): Element => number(field, 1, MAX_DIGITS, 'normal')

function upToTwo(field: DateField, count: number): Element | undefined {
  return count === 1 ? plain(field) : count === 2 ? number(field, 2) : undefined
}

function atLeast(field: DateField, count: number, signs?: SignStyle): Element | undefined {
  return count > MAX_DIGITS ? undefined : number(field, count, MAX_DIGITS, signs)
}

function year(field: DateField, count: number): Element | undefined {
  return count === 2 ? twoDigitYear(field) : atLeast(field, count, count < 4 ? 'normal' : 'exceedsPad')
}

function text(field: NamedField, count: number, standalone = false): Element | undefined {
  return count > 5 ? undefined : named(field, count === 5 ? 'narrow' : count === 4 ? 'long' : 'short', standalone)
}

function numberOrText(field: NamedField, count: number, standalone: boolean): Element | undefined {
  return count <= 2 ? upToTwo(field, count) : text(field, count, standalone)
}

const OFFSET_LAYOUTS: readonly OffsetLayout[] = ['+HHmm', '+HHMM', '+HH:MM', '+HHMMss', '+HH:MM:ss']
const ZERO_OFFSETS = ['+00', '+0000', '+00:00', '+0000', '+00:00']

function letterElement(letter: string, count: number): Element | undefined {
  switch (letter) {
    case 'G':
      return text('era', count)
    case 'u':
      return year('year', count)
    case 'y':
      return year('yearOfEra', count)
    case 'Y':
      return year('weekBasedYear', count)
    case 'Q':
    case 'q':
      return numberOrText('quarter', count, letter === 'q')
    case 'M':
    case 'L':
      return numberOrText('month', count, letter === 'L')
    case 'w':
      return count > 2 ? undefined : number('week', count, 2)
    case 'W':
      return count > 1 ? undefined : number('weekOfMonth', 1)
    case 'F':
      return count > 1 ? undefined : plain('alignedWeekOfMonth')
    case 'd':
      return upToTwo('dayOfMonth', count)
    case 'D':
      return count === 1 ? plain('dayOfYear') : count > 3 ? undefined : number('dayOfYear', count, 3)
    case 'g':
      return atLeast('modifiedJulianDay', count, 'normal')
    case 'E':
      return text('dayOfWeek', count)
    case 'e':
      return count <= 2 ? number('localDayOfWeek', count) : text('dayOfWeek', count)
    case 'c':
      return count === 1 ? number('localDayOfWeek', 1) : count === 2 ? undefined : text('dayOfWeek', count, true)
    case 'a':
      return count > 1 ? undefined : named('amPm', 'short')
    case 'B':
      if (count === 1 || count === 4 || count === 5) throw new NotImplemented('the date pattern letter [B]')
      return undefined
    case 'H':
      return upToTwo('hour', count)
    case 'k':
      return upToTwo('clockHour', count)
    case 'K':
      return upToTwo('hourOfAmPm', count)
    case 'h':
      return upToTwo('clockHourOfAmPm', count)
    case 'm':
      return upToTwo('minute', count)
    case 's':
      return upToTwo('second', count)
    case 'S':
      return count > 9 ? undefined : fraction(count)
    case 'A':
      return atLeast('milliOfDay', count)
    case 'n':
      return atLeast('nano', count)
    case 'N':
      return atLeast('nanoOfDay', count)
    default:
      return zoneLetterElement(letter, count)
  }
}

function zoneLetterElement(letter: string, count: number): Element | undefined {
  switch (letter) {
    case 'V':
      return count === 2 ? zoneId() : undefined
    case 'z':
      return count > 4 ? undefined : zoneText(count === 4 ? 'long' : 'short', false)
    case 'v':
      return count === 1 || count === 4 ? zoneText(count === 4 ? 'long' : 'short', true) : undefined
    case 'O':
      return count === 1 || count === 4 ? localizedOffset(count === 4 ? 'long' : 'short') : undefined
    case 'X':
    case 'x':
      return count > 5 ? undefined : offset(OFFSET_LAYOUTS[count - 1], letter === 'X' ? 'Z' : ZERO_OFFSETS[count - 1])
    case 'Z':
      if (count < 4) return offset('+HHMM', '+0000')
      return count === 4 ? localizedOffset('long') : count === 5 ? offset('+HH:MM:ss', 'Z') : undefined
    default:
      throw invalid(`Unknown pattern letter: ${letter}`)
  }
}

function invalid(reason: string): JavaError {
  return new JavaError('IllegalArgumentException', reason)
}

function runElement(run: string): Element {
  const element = letterElement(run[0], run.length)
  if (!element) throw invalid(`Too many pattern letters: ${run[0]}`)
  return element
}

/** Reads a pattern of Java's `DateTimeFormatter`, such as `yyyy-MM-dd['T'HH:mm]`. */
export function compilePattern(pattern: string): Element {
  const open: Element[][] = []
  let elements: Element[] = []
  const close = (): void => {
    const section = optional(sequenceOf(elements))
    elements = open.pop() ?? []
    elements.push(section)
  }
  for (const [token, padding, run, , quoted, closingQuote] of pattern.matchAll(
    /(p*)(([A-Za-oq-z])\3*)|'((?:[^']|'')*)(')?|[^]/g,
  )) {
    if (run) elements.push(padding ? padded(runElement(run), padding.length) : runElement(run))
    else if (token === 'p') throw invalid(`Pad letter 'p' must be followed by valid pad pattern: ${pattern}`)
    else if (quoted !== undefined) {
      if (!closingQuote) throw invalid(`Pattern ends with an incomplete string literal: ${pattern}`)
      elements.push(literal(quoted ? quoted.replaceAll("''", "'") : "'"))
    } else if (token === '[') {
      if (open.push(elements) > MAX_NESTING) throw invalid(`Optional sections nest more than ${MAX_NESTING} deep`)
      elements = []
    } else if (token === ']') {
      if (open.length === 0) throw invalid('Pattern invalid as it contains ] without previous [')
      close()
    } else if ('{}#'.includes(token)) throw invalid(`Pattern includes reserved character: '${token}'`)
    else elements.push(literal(token))
  }
  while (open.length > 0) close()
  return sequenceOf(elements)
}
