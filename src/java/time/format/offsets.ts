import { JavaError } from '../../java-error.js'
import { HOUR, MINUTE, SECOND } from '../calendar.js'
import { NO_MATCH, type Element } from './element.js'

/** In Java's notation: parts in capitals are required, the others are shown unless zero. */
export type OffsetLayout = '+HHmm' | '+HH:mm' | '+HHMM' | '+HH:MM' | '+HHMMss' | '+HH:MM:ss'

function split(offset: number): [sign: string, hours: number, minutes: number, seconds: number] {
  const size = Math.abs(offset)
  return [offset < 0 ? '-' : '+', Math.floor(size / HOUR), Math.floor(size / MINUTE) % 60, (size / SECOND) % 60]
}

function join(sign: string, hours: string, minutes = '0', seconds = '0'): number {
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND
  return sign === '-' ? 0 - size : size
}

const twoDigits = (value: number): string => String(value).padStart(2, '0')

/** An offset such as `+01:00`. `zero` stands for UTC. */
export function offset(layout: OffsetLayout, zero: string): Element {
  const colon = layout.includes(':') ? ':' : ''
  const needsMinutes = layout.includes('MM')
  const hasSeconds = layout.endsWith('ss')
  const part = `(?:${colon}([0-5]\\d))`
  const syntax = new RegExp(`([+-])([0-5]\\d)${part}${needsMinutes ? '' : '?'}${hasSeconds ? `${part}?` : ''}`, 'y')
  return {
    print(temporal) {
      if (temporal.offset === undefined) return undefined
      const [sign, hours, minutes, allSeconds] = split(temporal.offset)
      const seconds = hasSeconds ? allSeconds : 0
      if (hours + minutes + seconds === 0) return zero
      const shown = seconds > 0 ? [hours, minutes, seconds] : needsMinutes || minutes > 0 ? [hours, minutes] : [hours]
      return sign + shown.map(twoDigits).join(colon)
    },
    parse(text, at, found) {
      if (text.startsWith(zero, at)) return found.note('offset', 0, at + zero.length)
      syntax.lastIndex = at
      const match = syntax.exec(text)
      if (!match) return NO_MATCH
      if (Number(match[2]) > 23) throw new JavaError('DateTimeException', 'Value out of range: Hour[0-23]')
      return found.note('offset', join(match[1], match[2], match[3], match[4]), syntax.lastIndex)
    },
  }
}

/** `GMT+1` when short, `GMT+01:00` when long. */
export function localizedOffset(style: 'short' | 'long'): Element {
  const syntax =
    style === 'long'
      ? /GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?|(?![+-]))/y
      : /GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?|(?![+-]))/y
  return {
    print(temporal) {
      if (temporal.offset === undefined) return undefined
      if (temporal.offset === 0) return 'GMT'
      const [sign, hours, minutes, seconds] = split(temporal.offset)
      const rest = seconds > 0 ? [minutes, seconds] : style === 'long' || minutes > 0 ? [minutes] : []
      return `GMT${sign}${[style === 'long' ? twoDigits(hours) : hours, ...rest.map(twoDigits)].join(':')}`
    },
    parse(text, at, found) {
      syntax.lastIndex = at
      const match = syntax.exec(text)
      if (!match) return NO_MATCH
      return found.note('offset', match[1] ? join(match[1], match[2], match[3], match[4]) : 0, syntax.lastIndex)
    },
  }
}
