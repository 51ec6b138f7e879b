import { HOUR } from '../calendar.js'
import type { Temporal } from '../fields.js'
import { UTC, offsetId, regionZone, zoneOf, zoneOfOffset } from '../zone.js'
import { parseZoneName, zoneName } from '../zone-names.js'
import { Findings, NO_MATCH, type Element } from './element.js'
import { offset } from './offsets.js'

/** The longest name of the tz database has 32 characters. */
const REGION = /[A-Z][A-Za-z0-9/_+-]{1,31}/y

function zoneElement(print: Element['print'], parseName?: Element['parse']): Element {
  const offsetElement = offset('+HH:MM:ss', 'Z')
  const parse: Element['parse'] = (text, at, found, locale) => {
    const prefix = ['UTC', 'UT', 'GMT'].find((candidate) => text.startsWith(candidate, at)) ?? ''
    const start = at + prefix.length
    if (text[start] === '+' || text[start] === '-') {
      const inner = new Findings()
      const end = offsetElement.parse(text, start, inner, locale)
      const { offset = 0 } = inner.fields
      if (end !== NO_MATCH) {
        if (Math.abs(offset) > 18 * HOUR) return NO_MATCH
        found.zone = prefix ? zoneOf(offset === 0 ? prefix : prefix + offsetId(offset)) : zoneOfOffset(offset)
        return end
      }
    }
    if (prefix) {
      const id = text.startsWith('GMT0', at) ? 'GMT0' : prefix
      found.zone = zoneOf(id)
      return at + id.length
    }
    const end = parseRegion(text, at, found)
    const named = end === NO_MATCH && parseName ? parseName(text, at, found, locale) : end
    if (named !== NO_MATCH || text[at] !== 'Z') return named
    found.zone = UTC
    return at + 1
  }
  return { print, parse }
}

function parseRegion(text: string, at: number, found: Findings): number {
  if (text[at] === 'Z' && !text.startsWith('Zulu', at)) return NO_MATCH
  REGION.lastIndex = at
  for (let id = REGION.exec(text)?.[0] ?? ''; id.length > 1; id = id.slice(0, -1)) {
    const zone = regionZone(id)
    if (!zone) continue
    found.zone = zone
    return at + id.length
  }
  return NO_MATCH
}

/** A zone's id, such as `Europe/Paris` or `+01:00`. */
export function zoneId(): Element {
  return zoneElement(({ zone }) => zone?.id)
}

/** A zone's id, or else the offset of a temporal that has no zone. */
export function zoneOrOffsetId(): Element {
  return zoneElement(({ zone, offset }) => zone?.id ?? (offset === undefined ? undefined : offsetId(offset)))
}

/** A zone's id, unless it is a mere offset. */
export function regionId(): Element {
  return zoneElement(({ zone }) => (zone?.isOffset ? undefined : zone?.id))
}

/** A zone's name, such as `PST` or `Pacific Standard Time`. */
export function zoneText(style: 'short' | 'long', generic: boolean): Element {
  const instantOf = ({ epochDay = 0, nanoOfDay = 0, offset = 0 }: Temporal): number =>
    epochDay * 24 * HOUR + Math.floor(nanoOfDay / 1e6) - offset
  return zoneElement(
    (temporal, locale) => temporal.zone && zoneName(temporal.zone, instantOf(temporal), { style, generic, locale }),
    (text, at, found, locale) => {
      const match = parseZoneName(text, at, { style, generic, locale })
      if (!match) return NO_MATCH
      found.zone = match.zone
      return match.end
    },
  )
}
