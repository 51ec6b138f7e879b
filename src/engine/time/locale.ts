import type { Flavor } from '../../flavor.js'
import { ENGLISH, ROOT, dateLocale, type DateLocale } from '../../java/time/locale.js'
import { ISO_WEEKS } from '../../java/time/weeks.js'
import { illegalArgument } from '../errors.js'

/** A date field's `locale`, such as `de` or `fr_CA`. */
export function parseLocale(text: string | undefined, flavor: Flavor): DateLocale {
  const root = flavor === 'opensearch' ? { ...ROOT, weeks: ISO_WEEKS } : ROOT
  if (text === undefined) return flavor === 'opensearch' ? root : ENGLISH
  if (!/^([A-Za-z]{2,8}([_-]\w*){0,2})?$/.test(text)) throw illegalArgument(`Locale [${text}] is not well formed`)
  const [language, country = ''] = text.split(/[_-]/)
  if (language === '' || language.toUpperCase() === 'ROOT') return root
  return dateLocale(language.toLowerCase(), country.toUpperCase())
}
