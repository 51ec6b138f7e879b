import { unsupported } from '../errors.js'
import type { PartSettings } from './part-settings.js'

const ENGLISH =
  'a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with'

/** The languages that a server has an analyzer and stop words for. */
// prettier-ignore
export const LANGUAGES = [
  'arabic', 'armenian', 'basque', 'bengali', 'brazilian', 'bulgarian', 'catalan', 'cjk', 'czech', 'danish', 'dutch',
  'english', 'estonian', 'finnish', 'french', 'galician', 'german', 'greek', 'hindi', 'hungarian', 'indonesian', 'irish',
  'italian', 'latvian', 'lithuanian', 'norwegian', 'persian', 'portuguese', 'romanian', 'russian', 'serbian', 'sorani',
  'spanish', 'swedish', 'thai', 'turkish',
]

/** The `stopwords` setting, with named lists such as `_english_` spelled out. */
export function stopWords(settings: PartSettings, fallback: '_english_' | '_none_'): string[] {
  return (settings.words('stopwords') ?? [fallback]).flatMap((word) => {
    if (word === '_english_') return ENGLISH.split(' ')
    if (LANGUAGES.some((language) => word === `_${language}_`)) throw unsupported(`the stop words [${word}]`)
    return word === '_none_' ? [] : [word]
  })
}
