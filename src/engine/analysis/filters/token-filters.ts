import { getMember } from '../../../json/json.js'
import { illegalArgument, unsupported } from '../../errors.js'
import { compareText } from '../../text-order.js'
import type { Analyzer, Token, TokenFilter } from '../analyzer.js'
import { patternReplacer } from '../char-filters.js'
import { WHITESPACE, asciiDigits, foldToAscii, lowerCase, upperCase } from '../characters.js'
import type { PartSettings } from '../part-settings.js'
import { pluralStem, snowballStem, withoutPossessive } from '../stemmers/english.js'
import { porterStem } from '../stemmers/porter.js'
import { stopWords } from '../stop-words.js'
import { gramSizes, grams } from '../tokenizers/tokenizers.js'
import { FLATTEN_GRAPH } from '../token-graph.js'
import { patternCapture } from './pattern-capture.js'
import { expanding, keeping, normalizing, rewriting, stemming, wordSet } from './shapes.js'
import { shingleFilter } from './shingle.js'
import { synonymFilter } from './synonyms.js'
import { wordDelimiter, wordDelimiterGraph } from './word-delimiter.js'

const FRENCH_ARTICLES = ['l', 'm', 't', 'qu', 'n', 's', 'j', 'd', 'c', 'jusqu', 'quoiqu', 'lorsqu', 'puisqu']

export function stopFilter(words: readonly string[], ignoreCase = false): TokenFilter {
  const isStopWord = wordSet(words, ignoreCase)
  return keeping(({ term }) => !isStopWord(term))
}

export function keywordMarker(words: readonly string[], ignoreCase = false): TokenFilter {
  const isKeyword = wordSet(words, ignoreCase)
  return expanding((token) => (isKeyword(token.term) ? { ...token, keyword: true } : token))
}

function required(settings: PartSettings, key: string): readonly string[] {
  const words = settings.words(key)
  if (!words) throw illegalArgument(`The filter [${settings.name}] requires [${key}] to be configured`)
  return words
}

function stemmerFor(language: string): TokenFilter {
  const name = language.toLowerCase().replaceAll('_', '')
  if (name === 'possessiveenglish') return rewriting(withoutPossessive)
  const stem = getMember(
    { english: porterStem, porter: porterStem, porter2: snowballStem, minimalenglish: pluralStem },
    name,
  )
  if (!stem) throw unsupported(`the stemmer [${language}]`)
  return stemming(stem)
}

export function snowballFilter(settings: PartSettings): TokenFilter {
  const language = settings.text('language') ?? settings.text('name') ?? 'English'
  if (language.toLowerCase() !== 'english') throw unsupported(`the snowball stemmer [${language}]`)
  return stemming(snowballStem)
}

function stemmerOverride(settings: PartSettings): TokenFilter {
  const stems = new Map<string, string>()
  for (const rule of required(settings, 'rules')) {
    const [words, stem, extra] = rule.split('=>').map((side) => side.trim())
    if (!words || !stem || extra !== undefined) throw illegalArgument(`Invalid Keyword override Rule:${rule}`)
    for (const word of words.split(',')) if (!stems.has(word.trim())) stems.set(word.trim(), stem)
  }
  return expanding((token) => {
    const term = token.keyword ? undefined : stems.get(token.term)
    return term === undefined ? token : { ...token, term, keyword: true }
  })
}

function asciiFolding(settings: PartSettings): TokenFilter {
  if (!settings.flag('preserve_original')) return normalizing(foldToAscii)
  const both = expanding((token) => {
    const term = foldToAscii(token.term)
    return term === token.term ? token : [{ ...token, term }, token]
  })
  return { ...both, normalize: foldToAscii }
}

function gramFilter(settings: PartSettings, edgeOnly: boolean): TokenFilter {
  // The ready-made edge filter, which has no settings at all, gives first letters alone.
  const sizes = gramSizes(settings, edgeOnly && !settings.has('type') ? 1 : 2)
  if (!edgeOnly) settings.checkSpread(sizes.max - sizes.min, 'index.max_ngram_diff', 1)
  const preserves = settings.flag('preserve_original')
  const turn = settings.text('side') === 'back' ? reversed : (term: string): string => term
  return expanding((token) => {
    const text = turn(token.term)
    const terms = grams(text, sizes, edgeOnly).map(({ start, end }) => turn(text.slice(start, end)))
    if (preserves && !terms.includes(token.term)) terms.push(token.term)
    return terms.map((term) => ({ ...token, term }))
  })
}

const reversed = (term: string): string => [...term].reverse().join('')

/** Drops a token whose key came before. A position that this empties is closed up. */
function withoutRepeats(keyOf: (token: Token) => string): TokenFilter {
  return {
    apply(stream) {
      const seen = new Set<string>()
      const tokens: Token[] = []
      let closed = 0
      stream.tokens.forEach((token, at) => {
        if (seen.has(keyOf(token))) closed += token.position - stream.tokens[at - 1].position
        else tokens.push({ ...token, position: token.position - closed })
        seen.add(keyOf(token))
      })
      return { tokens, positions: stream.positions - closed }
    },
  }
}

const termAndPosition = ({ term, position }: Token): string => `${position} ${term}`

function elision(settings: PartSettings): TokenFilter {
  const articles = settings.has('type') ? required(settings, 'articles') : FRENCH_ARTICLES
  const isArticle = wordSet(articles, settings.flag('articles_case', !settings.has('type')))
  return normalizing((term) => {
    const mark = term.search(/['\u2019]/)
    return mark >= 0 && isArticle(term.slice(0, mark)) ? term.slice(mark + 1) : term
  })
}

export function fingerprintFilter(settings: PartSettings): TokenFilter {
  const separator = settings.text('separator') ?? ' '
  const maxSize = settings.int('max_output_size', 255)
  return {
    apply({ tokens }, text) {
      const term = [...new Set(tokens.map((token) => token.term))].sort(compareText).join(separator)
      const token = { term, position: 0, start: 0, end: text.length, type: 'fingerprint' }
      return { tokens: tokens.length > 0 && term.length <= maxSize ? [token] : [], positions: 1 }
    },
  }
}

/** Makes wide ASCII narrow and narrow katakana wide. A narrow voicing mark joins the letter before it where it can. */
function usualWidths(term: string): string {
  return term
    .replace(/[\uff01-\uff5e\uff65-\uff9d]/g, (character) => character.normalize('NFKC'))
    .replace(/([\u30a6-\u30fd]?)([\uff9e\uff9f])/g, (_, letter: string, mark: string) => {
      const joined = (letter + mark.normalize('NFKC')).normalize('NFC')
      return joined.length === 1 ? joined : letter + mark.normalize('NFKC')
    })
}

function trim(): TokenFilter {
  const notWhitespace = new RegExp(`[^${WHITESPACE}]`)
  return normalizing((term) => {
    let end = term.length
    while (end > 0 && !notWhitespace.test(term[end - 1])) end--
    return term.slice(Math.max(term.search(notWhitespace), 0), end)
  })
}

/** `before` is the analyzer as far as it goes before the filter. */
export const TOKEN_FILTERS: Readonly<Record<string, (settings: PartSettings, before: Analyzer) => TokenFilter>> = {
  lowercase(settings) {
    if (settings.has('language')) throw unsupported(`lower-casing for the language [${settings.text('language')}]`)
    return normalizing(lowerCase)
  },
  uppercase: () => normalizing(upperCase),
  asciifolding: asciiFolding,
  decimal_digit: () => normalizing(asciiDigits),
  trim,
  elision,
  pattern_replace(settings) {
    const replace = patternReplacer(settings, settings.flag('all', true) ? Infinity : 1)
    const rewrite = (term: string): string => replace(term).text
    return settings.flavor === 'elasticsearch' ? normalizing(rewrite) : rewriting(rewrite)
  },
  apostrophe: () => rewriting((term) => term.split(/['\u2019]/, 1)[0]),
  reverse: () => rewriting(reversed),
  truncate(settings) {
    const length = settings.int('length', settings.has('type') ? -1 : 10)
    if (length <= 0) throw illegalArgument('length parameter must be provided')
    return stemming((term) => term.slice(0, length))
  },
  stop(settings) {
    if (!settings.flag('remove_trailing', true)) throw unsupported('the stop filter with [remove_trailing] off')
    return stopFilter(stopWords(settings, '_english_'), settings.flag('ignore_case'))
  },
  length(settings) {
    const [min, max] = [settings.int('min', 0), settings.int('max', Infinity)]
    return keeping(({ term }) => term.length >= min && term.length <= max)
  },
  keep(settings) {
    const isKept = wordSet(required(settings, 'keep_words'), settings.flag('keep_words_case'))
    return keeping(({ term }) => isKept(term))
  },
  keep_types(settings) {
    const types = required(settings, 'types')
    const includes = settings.text('mode')?.toLowerCase() !== 'exclude'
    return keeping(({ type }) => types.includes(type) === includes)
  },
  limit(settings) {
    const count = settings.int('max_token_count', 1)
    return {
      apply: ({ tokens }) => ({
        tokens: tokens.slice(0, count),
        positions: (tokens.slice(0, count).at(-1)?.position ?? -1) + 1,
      }),
    }
  },
  unique: (settings) => withoutRepeats(settings.flag('only_on_same_position') ? termAndPosition : ({ term }) => term),
  remove_duplicates: () => withoutRepeats(termAndPosition),
  fingerprint: fingerprintFilter,
  ngram: (settings) => gramFilter(settings, false),
  edge_ngram: (settings) => gramFilter(settings, true),
  shingle: shingleFilter,
  porter_stem: () => stemming(porterStem),
  stemmer: (settings) => stemmerFor(settings.text('language') ?? settings.text('name') ?? 'porter'),
  snowball: snowballFilter,
  stemmer_override: stemmerOverride,
  keyword_marker(settings) {
    if (settings.has('keywords_pattern')) throw unsupported('the setting [keywords_pattern] of keyword_marker')
    return keywordMarker(required(settings, 'keywords'), settings.flag('ignore_case'))
  },
  keyword_repeat: () =>
    expanding((token) => [
      { ...token, keyword: true },
      { ...token, keyword: false },
    ]),
  word_delimiter: wordDelimiter,
  word_delimiter_graph: wordDelimiterGraph,
  flatten_graph: () => FLATTEN_GRAPH,
  pattern_capture: patternCapture,
  cjk_width: () => normalizing(usualWidths),
  synonym: (settings, before) => synonymFilter(settings, before, false),
  synonym_graph: (settings, before) => synonymFilter(settings, before, true),
}

// prettier-ignore
export const LACKING_TOKEN_FILTERS = [
  'arabic_normalization', 'arabic_stem', 'bengali_normalization', 'brazilian_stem', 'cjk_bigram', 'classic',
  'common_grams', 'concatenate_graph', 'condition', 'czech_stem', 'delimited_payload', 'delimited_term_freq',
  'dictionary_decompounder', 'dutch_stem', 'french_stem', 'german_normalization', 'german_stem',
  'hindi_normalization', 'hunspell', 'hyphenation_decompounder', 'indic_normalization', 'kstem', 'min_hash',
  'multiplexer', 'persian_normalization', 'persian_stem', 'predicate_token_filter', 'russian_stem',
  'scandinavian_folding', 'scandinavian_normalization', 'serbian_normalization', 'sorani_normalization',
  'type_as_payload',
]
