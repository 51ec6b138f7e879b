import { NotImplemented } from '../java-error.js'
import type { DateLocale } from './locale.js'
import type { Zone } from './zone.js'

export interface NameRequest {
  readonly style: 'short' | 'long'
  readonly generic: boolean
  readonly locale: DateLocale
}

export function zoneName(zone: Zone, _instant: number, { style }: NameRequest): string {
  if (zone.isOffset || (zone.id === 'UTC' && style === 'short')) return zone.id
  throw new NotImplemented(`the name of the time zone [${zone.id}] in a date pattern`)
}

export function parseZoneName(
  text: string,
  at: number,
  _style: 'short' | 'long',
): { zone: Zone; end: number } | undefined {
  if (/^[A-Z][A-Za-z]/.test(text.slice(at, at + 2))) throw new NotImplemented('names of time zones in dates')
  return undefined
}
