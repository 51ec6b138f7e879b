import { unsupported } from '../errors.js'
import type { AnalyzerParts } from './analyzer.js'
import { foldToAscii, lowerCase } from './characters.js'
import { normalizing, rewriting, stemming } from './filters/shapes.js'
import { fingerprintFilter, keywordMarker, snowballFilter, stopFilter } from './filters/token-filters.js'
import type { PartSettings, PartTable } from './part-settings.js'
import { withoutPossessive } from './stemmers/english.js'
import { porterStem } from './stemmers/porter.js'
import { LANGUAGES, stopWords } from './stop-words.js'
import { standardTokenizer } from './tokenizers/standard.js'
import {
  keywordTokenizer,
  letterTokenizer,
  maxTokenLength,
  patternTokenizer,
  whitespaceTokenizer,
} from './tokenizers/tokenizers.js'

type Filters = NonNullable<AnalyzerParts['filters']>

function stopping(settings: PartSettings, fallback: '_english_' | '_none_'): Filters {
  const words = stopWords(settings, fallback)
  return words.length > 0 ? [stopFilter(words)] : []
}

function englishStart(settings: PartSettings): Filters {
  return [rewriting(withoutPossessive), normalizing(lowerCase), ...stopping(settings, '_english_')]
}

export const ANALYZERS: PartTable<AnalyzerParts> = {
  standard: (settings) => ({
    tokenizer: standardTokenizer(maxTokenLength(settings)),
    filters: [normalizing(lowerCase), ...stopping(settings, '_none_')],
  }),
  simple: () => ({ tokenizer: letterTokenizer(), filters: [normalizing(lowerCase)] }),
  whitespace: () => ({ tokenizer: whitespaceTokenizer() }),
  keyword: () => ({ tokenizer: keywordTokenizer }),
  stop: (settings) => ({
    tokenizer: letterTokenizer(),
    filters: [normalizing(lowerCase), ...stopping(settings, '_english_')],
  }),
  pattern: (settings) => ({
    tokenizer: patternTokenizer(settings, -1),
    filters: [...(settings.flag('lowercase', true) ? [normalizing(lowerCase)] : []), ...stopping(settings, '_none_')],
  }),
  fingerprint: (settings) => ({
    tokenizer: standardTokenizer(),
    filters: [
      rewriting(lowerCase),
      rewriting(foldToAscii),
      ...stopping(settings, '_none_'),
      fingerprintFilter(settings),
    ],
  }),
  english: (settings) => ({
    tokenizer: standardTokenizer(),
    filters: [...englishStart(settings), keywordMarker(settings.list('stem_exclusion') ?? []), stemming(porterStem)],
  }),
  snowball(settings) {
    if ((settings.text('language') ?? 'English') !== 'English')
      throw unsupported('the snowball analyzer for other languages than English')
    return { tokenizer: standardTokenizer(), filters: [...englishStart(settings), snowballFilter(settings)] }
  },
}

export const isLackingAnalyzer = (type: string): boolean => [...LANGUAGES, 'chinese', 'classic'].includes(type)
