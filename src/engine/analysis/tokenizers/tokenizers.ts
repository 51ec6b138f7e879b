import { illegalArgument } from '../../errors.js'
import type { Token, Tokenizer } from '../analyzer.js'
import { unescapeRule } from '../char-filters.js'
import { WHITESPACE, lowerCase } from '../characters.js'
import { JavaPattern, type Span } from '../java-pattern.js'
import type { PartSettings, PartTable } from '../part-settings.js'
import { addressAt } from './addresses.js'
import { simplePattern } from './simple-pattern.js'
import { DEFAULT_MAX_TOKEN_LENGTH, standardTokenizer } from './standard.js'

const CHARACTER_CLASSES: Readonly<Record<string, string>> = {
  letter: '\\p{L}',
  digit: '\\p{Nd}',
  whitespace: WHITESPACE,
  punctuation: '\\p{P}',
  symbol: '\\p{S}',
}

function tokensAt(text: string, spans: readonly Span[]): Token[] {
  return spans.map(({ start, end }, position) => ({ term: text.slice(start, end), position, start, end, type: 'word' }))
}

export const keywordTokenizer: Tokenizer = (term) => [{ term, position: 0, start: 0, end: term.length, type: 'word' }]

/** The runs of the characters that `keeps` holds for, cut at a greatest length. */
function runs(text: string, keeps: (character: string) => boolean, maxLength = Infinity): Span[] {
  const spans: Span[] = []
  let start = 0
  let end = 0
  for (const character of text) {
    const kept = keeps(character)
    if (end > start && (!kept || end - start >= maxLength)) {
      spans.push({ start, end })
      start = end
    }
    end += character.length
    if (!kept) start = end
  }
  return end > start ? [...spans, { start, end }] : spans
}

function isAnyOf(classes: readonly string[], characters = ''): (character: string) => boolean {
  const pattern = new RegExp(`[${classes.map((name) => CHARACTER_CLASSES[name]).join('')}]`, 'u')
  return (character) => pattern.test(character) || characters.includes(character)
}

function runTokenizer(keeps: (character: string) => boolean, maxLength = DEFAULT_MAX_TOKEN_LENGTH): Tokenizer {
  return (text) => tokensAt(text, runs(text, keeps, maxLength))
}

export function whitespaceTokenizer(maxLength?: number): Tokenizer {
  const isWhitespace = isAnyOf(['whitespace'])
  return runTokenizer((character) => !isWhitespace(character), maxLength)
}

export const letterTokenizer = (): Tokenizer => runTokenizer(isAnyOf(['letter']))

export function maxTokenLength(settings: PartSettings): number {
  const length = settings.int('max_token_length', DEFAULT_MAX_TOKEN_LENGTH)
  if (length < 1) throw illegalArgument(`max_token_length must be greater than 0, but is [${length}]`)
  return length
}

export function gramSizes(settings: PartSettings, defaultMax = 2): { min: number; max: number } {
  const [min, max] = [settings.int('min_gram', 1), settings.int('max_gram', defaultMax)]
  if (min < 1 || min > max) throw illegalArgument(`min_gram [${min}] must be from 1 up to max_gram [${max}]`)
  return { min, max }
}

/** The n-grams of a text, by where they start and then by length. Sizes count code points. */
export function grams(text: string, { min, max }: { min: number; max: number }, edgeOnly: boolean): Span[] {
  const offsets = [0]
  for (const character of text) offsets.push(offsets[offsets.length - 1] + character.length)
  const spans: Span[] = []
  for (let first = 0; first < (edgeOnly ? 1 : offsets.length); first++) {
    for (let size = min; size <= max && first + size < offsets.length; size++) {
      spans.push({ start: offsets[first], end: offsets[first + size] })
    }
  }
  return spans
}

function gramTokenizer(settings: PartSettings, edgeOnly: boolean): Tokenizer {
  const sizes = gramSizes(settings)
  if (!edgeOnly) settings.checkSpread(sizes.max - sizes.min, 'index.max_ngram_diff', 1)
  const classes = (settings.list('token_chars') ?? []).map((name) => name.trim().toLowerCase())
  const unknown = classes.find((name) => name !== 'custom' && !Object.hasOwn(CHARACTER_CLASSES, name))
  if (unknown !== undefined) throw illegalArgument(`Unknown token type: '${unknown}'`)
  const custom = classes.includes('custom') ? settings.text('custom_token_chars') : ''
  if (custom === undefined) throw illegalArgument("Token type: 'custom' requires setting `custom_token_chars`")
  const keeps =
    classes.length === 0
      ? () => true
      : isAnyOf(
          classes.filter((name) => name !== 'custom'),
          custom,
        )
  return (text) => {
    const spans = runs(text, keeps).flatMap((run) =>
      grams(text.slice(run.start, run.end), sizes, edgeOnly).map(({ start, end }) => ({
        start: run.start + start,
        end: run.start + end,
      })),
    )
    return tokensAt(text, spans)
  }
}

function charGroupTokenizer(settings: PartSettings): Tokenizer {
  const entries = settings.list('tokenize_on_chars') ?? []
  const classes = entries.filter((entry) => Object.hasOwn(CHARACTER_CLASSES, entry))
  const characters = entries.filter((entry) => !classes.includes(entry)).map(unescapeRule)
  const invalid = characters.find((character) => character.length !== 1)
  if (invalid !== undefined) throw illegalArgument(`Invalid escaped char in [${invalid}]`)
  const splits = isAnyOf(classes, characters.join(''))
  return runTokenizer((character) => !splits(character), maxTokenLength(settings))
}

const isFilled = ({ start, end }: Span): boolean => end > start

/** The pieces of a text that some spans leave. */
const between = (spans: readonly Span[], text: string): Span[] =>
  Array.from({ length: spans.length + 1 }, (_, at) => ({
    start: spans[at - 1]?.end ?? 0,
    end: spans[at]?.start ?? text.length,
  })).filter(isFilled)

/** Gives one group of each match, or with a negative group what lies between the matches. */
export function patternTokenizer(settings: PartSettings, group: number): Tokenizer {
  const pattern = new JavaPattern(settings.text('pattern') ?? '\\W+', settings.text('flags'))
  return (text) => {
    const matches = pattern.matches(text)
    const spans = matches.flatMap((match) => match[Math.max(group, 0)] ?? [])
    return tokensAt(text, group < 0 ? between(spans, text) : spans.filter(isFilled))
  }
}

function simplePatternTokenizer(settings: PartSettings, splits: boolean): Tokenizer {
  const matchesIn = simplePattern(settings.text('pattern') ?? '')
  return (text) => tokensAt(text, splits ? between(matchesIn(text), text) : matchesIn(text))
}

function pathTokenizer(settings: PartSettings): Tokenizer {
  const delimiter = settings.text('delimiter') ?? '/'
  const replacement = settings.text('replacement') ?? delimiter
  if (delimiter.length !== 1 || replacement.length !== 1) throw illegalArgument('delimiter must be a one char value')
  const skip = settings.int('skip', 0)
  const reverse = settings.flag('reverse')
  return (text) => {
    const marks = Array.from(text.matchAll(/[^]/g), (match) => match.index).filter((at) => text[at] === delimiter)
    const inner = reverse ? marks.map((at) => at + 1).filter((at) => at < text.length) : marks.filter((at) => at > 0)
    const cuts = text === '' ? [] : [0, ...inner, text.length]
    const last = cuts.length - 1 - skip
    const spans = reverse
      ? cuts.slice(0, Math.max(last, 0)).map((start) => ({ start, end: cuts[last] }))
      : cuts.slice(skip + 1).map((end) => ({ start: cuts[skip], end }))
    return tokensAt(
      text.replaceAll(delimiter, () => replacement),
      spans,
    )
  }
}

export const TOKENIZERS: PartTable<Tokenizer> = {
  standard: (settings) => standardTokenizer(maxTokenLength(settings)),
  keyword: () => keywordTokenizer,
  whitespace: (settings) => whitespaceTokenizer(maxTokenLength(settings)),
  letter: letterTokenizer,
  lowercase() {
    const letters = letterTokenizer()
    return (text) => letters(text).map((token) => ({ ...token, term: lowerCase(token.term) }))
  },
  ngram: (settings) => gramTokenizer(settings, false),
  edge_ngram: (settings) => gramTokenizer(settings, true),
  char_group: charGroupTokenizer,
  pattern: (settings) => patternTokenizer(settings, settings.int('group', -1)),
  path_hierarchy: pathTokenizer,
  uax_url_email: (settings) => standardTokenizer(maxTokenLength(settings), addressAt),
  simple_pattern: (settings) => simplePatternTokenizer(settings, false),
  simple_pattern_split: (settings) => simplePatternTokenizer(settings, true),
}

export const LACKING_TOKENIZERS = ['classic', 'thai', 'PathHierarchy']
