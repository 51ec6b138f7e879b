import { ROOT, dateLocale, type DateLocale } from '../../../java/time/locale.js'
import { Unimplemented } from '../../failures.js'
import { spend } from '../../runtime/budget.js'
import { JavaObject, type Value } from '../../runtime/object.js'
import { membersFor, type ClassDefinition } from '../definition.js'

export class Locale extends JavaObject {
  readonly className = 'Locale'
  readonly language: string
  readonly country: string
  private symbols: { group: string; decimal: string } | undefined

  constructor(language: string, country = '') {
    super()
    this.language = language.toLowerCase()
    this.country = country.toUpperCase()
    if (!/^([a-z]{2,3})?$/.test(this.language) || !/^([A-Z]{2})?$/.test(this.country)) {
      throw new Unimplemented(`the locale [${this.toString()}]`)
    }
  }

  get tag(): string {
    return [this.language || 'und', this.country].filter(Boolean).join('-')
  }

  /** Only these languages change case in a way of their own. */
  get caseRules(): string {
    return ['tr', 'az', 'lt'].includes(this.language) ? this.language : 'en'
  }

  dates(): DateLocale {
    return this.language === '' ? ROOT : dateLocale(this.language, this.country)
  }

  numberSymbols(): { group: string; decimal: string } {
    if (this.symbols) return this.symbols
    spend(2000)
    const parts = new Intl.NumberFormat([this.tag, 'en']).formatToParts(11111.1)
    const symbol = (type: string): string => parts.find((part) => part.type === type)?.value ?? ''
    if (symbol('fraction') !== '1') throw new Unimplemented(`numbers in the locale [${this.toString()}]`)
    return (this.symbols = { group: symbol('group'), decimal: symbol('decimal') })
  }

  override equals(other: Value): boolean {
    return other instanceof Locale && other.tag === this.tag
  }

  override toString(): string {
    return this.country ? `${this.language}_${this.country}` : this.language
  }
}

const CONSTANTS = `ROOT= ENGLISH=en US=en-US UK=en-GB CANADA=en-CA FRENCH=fr FRANCE=fr-FR CANADA_FRENCH=fr-CA GERMAN=de
  GERMANY=de-DE ITALIAN=it ITALY=it-IT JAPANESE=ja JAPAN=ja-JP KOREAN=ko KOREA=ko-KR CHINESE=zh CHINA=zh-CN PRC=zh-CN
  SIMPLIFIED_CHINESE=zh-CN TAIWAN=zh-TW TRADITIONAL_CHINESE=zh-TW`

function ofTag(tag: string): Locale {
  const [language, ...rest] = tag.split('-')
  return new Locale(language === 'und' ? '' : language, rest.join('-'))
}

export const localeClass = (): ClassDefinition => ({
  name: 'java.util.Locale',
  members: {
    ...membersFor(CONSTANTS.split(/\s+/), (entry) => {
      const [name, tag] = entry.split('=')
      return { [`static Locale ${name}`]: () => ofTag(tag) }
    }),
    'new(String)': (language: string) => new Locale(language),
    'new(String, String)': (language: string, country: string) => new Locale(language, country),
    'static Locale forLanguageTag(String)': ofTag,
    'static Locale getDefault()': () => new Locale('en'),
    'String getCountry()': (self: Locale) => self.country,
    'String getLanguage()': (self: Locale) => self.language,
    'String toLanguageTag()': (self: Locale) => self.tag,
  },
})
