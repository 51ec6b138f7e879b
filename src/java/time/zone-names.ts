import { NotImplemented } from '../java-error.js'
import type { DateLocale } from './locale.js'
import { offsetId, zoneOf, type Zone } from './zone.js'

interface NameRequest {
  readonly style: 'short' | 'long'
  /** Whether the name holds all year, as `Pacific Time` does. */
  readonly generic: boolean
  readonly locale: DateLocale
}

/** The English abbreviations that Java and `Intl` agree on, with the zone that Java parses each as. */
const ABBREVIATIONS = new Map([
  ['PST', 'America/Los_Angeles'],
  ['PDT', 'America/Los_Angeles'],
  ['CST', 'America/Chicago'],
  ['CDT', 'America/Chicago'],
  ['MST', 'America/Denver'],
  ['MDT', 'America/Denver'],
  ['EST', 'America/New_York'],
  ['EDT', 'America/New_York'],
  ['CET', 'Europe/Paris'],
  ['CEST', 'Europe/Paris'],
])

function intlName(zone: Zone, instant: number, tag: string, timeZoneName: 'short' | 'long'): string {
  const parts = new Intl.DateTimeFormat(tag, { timeZone: zone.id, timeZoneName }).formatToParts(instant)
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? ''
}

/** A zone's name at an instant. Java's names are known only in part, and the others are refused. */
export function zoneName(zone: Zone, instant: number, { style, generic, locale }: NameRequest): string {
  const isEnglish = locale.tag === 'en'
  if (zone.isOffset || /^(UTC|GMT|UT)[+-]/.test(zone.id)) return zone.id
  if (style === 'short' && /^(Etc\/)?(UTC|GMT)$/.test(zone.id)) return zone.id.slice(-3)
  if (!generic && Math.abs(instant) < 1e15) {
    const offset = zone.offsetAt(instant)
    if (style === 'short' && locale.tag === '') return offset === 0 ? 'GMT' : `GMT${offsetId(offset)}`
    const names = isEnglish ? ['en-US', 'en-GB'].map((tag) => intlName(zone, instant, tag, style)) : []
    const known = names.find((name) => (style === 'long' ? /^[\w ]+$/.test(name) : ABBREVIATIONS.has(name)))
    if (known) return known
  }
  throw new NotImplemented(`the name of the time zone [${zone.id}] in a date pattern`)
}

/** Reads a zone's abbreviation, or gives undefined where no name starts. */
export function parseZoneName(
  text: string,
  at: number,
  { style, locale }: NameRequest,
): { zone: Zone; end: number } | undefined {
  const name = /^[A-Z][A-Za-z]+/.exec(text.slice(at))?.[0]
  if (name === undefined) return undefined
  const id = ABBREVIATIONS.get(name)
  const isKnown = style === 'short' && (locale.tag === 'en' || (locale.tag === '' && name[0] === 'E'))
  if (id && isKnown) return { zone: zoneOf(id), end: at + name.length }
  throw new NotImplemented(`the time zone name [${name}] in a date`)
}
