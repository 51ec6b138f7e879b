import { NotImplemented } from '../java-error.js'
import { DAY } from './calendar.js'
import { SUNDAY_WEEKS, type WeekRules } from './weeks.js'

export type TextStyle = 'short' | 'long' | 'narrow'
export type NamedField = 'era' | 'quarter' | 'month' | 'dayOfWeek' | 'amPm'

/** What a locale gives to date patterns. */
export interface DateLocale {
  /** A language tag, or '' for Java's root locale. */
  readonly tag: string
  readonly weeks: WeekRules
  /** A field's names, from its lowest value up. */
  names(field: NamedField, style: TextStyle, standalone: boolean): readonly string[]
}

const ENGLISH_NAMES: Record<NamedField, readonly string[]> = {
  era: ['Before Christ', 'Anno Domini'],
  quarter: ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'],
  month: 'January February March April May June July August September October November December'.split(' '),
  dayOfWeek: ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'],
  amPm: ['AM', 'PM'],
}

function englishNames(field: NamedField, style: TextStyle): readonly string[] {
  const names = ENGLISH_NAMES[field]
  if (style === 'long') return names
  if (style === 'narrow') return names.map((name) => name[0])
  if (field === 'era') return ['BC', 'AD']
  return names.map((name) => (field === 'quarter' ? `Q${name[0]}` : name.slice(0, 3)))
}

/** The root locale has no long names: `MMMM` prints `Jan`. */
function rootNames(field: NamedField, style: TextStyle, standalone: boolean): readonly string[] {
  if (field === 'era') return ['BCE', 'CE']
  if (field === 'quarter' && standalone && style === 'short') return englishNames(field, 'narrow')
  if (field === 'month' && style === 'narrow') return ENGLISH_NAMES.month.map((_, month) => String(month + 1))
  return englishNames(field, style === 'long' ? 'short' : style)
}

export const ENGLISH: DateLocale = { tag: 'en', weeks: SUNDAY_WEEKS, names: englishNames }
export const ROOT: DateLocale = { tag: '', weeks: SUNDAY_WEEKS, names: rootNames }

/** A locale such as `de` or `fr-CA`. As in Java, an unknown language has the root's names. */
export function dateLocale(language: string, country = ''): DateLocale {
  const tag = country ? `${language}-${country}` : language
  if (!/^[a-z]{2,3}(-([A-Z]{2}|\d{3}))?$/.test(tag) || Intl.DateTimeFormat.supportedLocalesOf(tag).length === 0) {
    return ROOT
  }
  if (tag === 'en' || tag === 'en-US') return ENGLISH
  const known = new Map<string, readonly string[]>()
  return {
    tag,
    weeks: country ? weekRules(tag, country) : SUNDAY_WEEKS,
    names(field, style, standalone) {
      const key = `${field} ${style} ${standalone}`
      const names = known.get(key) ?? intlNames(tag, field, style, standalone)
      if (!names.every(isPlainName)) throw new NotImplemented(`names of the kind [${field}] in the locale [${tag}]`)
      known.set(key, names)
      return names
    },
  }
}

/** `Intl` gives some names only as bare numbers, and its spaces around abbreviations differ from Java's. */
function isPlainName(name: string): boolean {
  return !/^\d*$|^[ap]\.\sm\.$/.test(name)
}

/** The countries whose first week of the year needs four days. */
const FOUR_DAY_COUNTRIES =
  'AD AN AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA'

function weekRules(tag: string, country: string): WeekRules {
  type WeekInfo = { firstDay: number }
  const locale: Intl.Locale & { weekInfo?: WeekInfo; getWeekInfo?(): WeekInfo } = new Intl.Locale(tag)
  const { firstDay = 1 } = locale.getWeekInfo?.() ?? locale.weekInfo ?? {}
  return { firstDay, minimalDays: FOUR_DAY_COUNTRIES.includes(country) ? 4 : 1 }
}

function intlNames(tag: string, field: NamedField, style: TextStyle, standalone: boolean): string[] {
  const read = (part: string, options: Intl.DateTimeFormatOptions, instants: number[]): string[] => {
    const format = new Intl.DateTimeFormat(tag, { timeZone: 'UTC', calendar: 'gregory', ...options })
    return instants.map((instant) => format.formatToParts(instant).find(({ type }) => type === part)?.value ?? '')
  }
  const series = (length: number, first: number, step: number): number[] =>
    Array.from({ length }, (_, position) => first + position * step)
  const inDate = standalone ? {} : ({ day: 'numeric' } as const)
  switch (field) {
    case 'month':
      // These languages write a month as a number and a sign, which are separate parts to `Intl`.
      if (/^(ja|ko|zh)\b/.test(tag) && style !== 'narrow') {
        return series(12, 0, 31 * DAY).map(new Intl.DateTimeFormat(tag, { timeZone: 'UTC', month: style }).format)
      }
      return read('month', { month: style, ...inDate }, series(12, 0, 31 * DAY))
    case 'dayOfWeek':
      return read(
        'weekday',
        { weekday: style, ...inDate, month: standalone ? undefined : 'long' },
        series(7, 4 * DAY, DAY),
      )
    case 'amPm':
      if (tag.startsWith('ko')) return ['오전', '오후']
      return read('dayPeriod', { hour: 'numeric', hour12: true }, [DAY / 4, (3 * DAY) / 4])
    case 'era':
      return read('era', { era: style, year: 'numeric' }, [-1e14, 0])
    case 'quarter':
      if (tag.startsWith('en-')) return [...englishNames(field, style)]
      throw new NotImplemented(`the names of quarters in the locale [${tag}]`)
  }
}
