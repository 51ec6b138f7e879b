import { illegalArgument, queryShardError, unsupported } from '../../errors.js'
import type { Shard } from '../../shard.js'
import { MAX_REGEX_LENGTH, checkExpensive } from '../limits.js'
import { NOTHING } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { CaseFolding } from '../regex/characters.js'
import { luceneRegex, type RegexSettings } from '../regex/lucene-regex.js'
import { escapeWildcard, luceneWildcard } from '../regex/wildcard.js'
import { expansionMatcher, fuzzyMatcher, type FuzzySettings, type Rewrite } from '../text/expansion.js'
import { termsFitting, termsStartingWith, type TermChoice } from '../text/term-choice.js'
import type { TermField } from '../text/term-field.js'
import { isConstant } from './constant-search.js'
import type { FieldSearch } from './field-search.js'
import { termText } from './word-search.js'

export type PatternKind = 'prefix' | 'wildcard' | 'regexp' | 'fuzzy'

export interface PatternSettings extends Omit<RegexSettings, 'folding'> {
  readonly caseInsensitive?: boolean
  readonly rewrite?: Rewrite
}

/** The terms of a field, for a kind of clause that only text and keywords can answer. */
export function wordsFor(kind: PatternKind, search: FieldSearch): TermField {
  const { field } = search
  const words = field.name === '_index' ? undefined : search.words?.()
  const isOpenSearchFuzzy = kind === 'fuzzy' && words?.shard.flavor === 'opensearch'
  if (!words || (isOpenSearchFuzzy && (field.type === 'wildcard' || isConstant(field)))) {
    const reason = `Can only use ${kind} queries on keyword and text fields - not on [${field.name}] which is of type [${field.type}]`
    throw kind === 'fuzzy' ? illegalArgument(reason) : queryShardError(reason)
  }
  if (isOpenSearchFuzzy && (field.type === 'flat_object' || field.computed)) {
    throw unsupported(`[fuzzy] on [${field.name}], which is a flat_object or a derived field`)
  }
  if (words.flattenedRoot && kind !== 'prefix') {
    throw illegalArgument(`[${kind}] queries are not currently supported on keyed [flattened] fields.`)
  }
  return words
}

/** Applies a normalizer to the plain text between the operators of a wildcard. */
export function normalizeWildcard(pattern: string, normalize: (text: string) => string): string {
  return pattern
    .split(/(\\.|[?*]+)/su)
    .map((part, i) => (i % 2 === 0 ? normalize(part) : part))
    .join('')
}

export function checkRegexLength({ reader }: Shard, pattern: string): void {
  const limit = Number(reader.setting('index.max_regex_length') ?? MAX_REGEX_LENGTH)
  if (pattern.length <= limit) return
  throw illegalArgument(
    `The length of regex [${pattern.length}] used in the Regexp Query request has exceeded the allowed maximum of [${limit}]. This maximum can be set by changing the [index.max_regex_length] index level setting.`,
  )
}

/** Where Elasticsearch compares values one by one for a term or a prefix, it ignores case beyond ASCII too. */
export const literalFolding = ({ field, shard }: TermField): CaseFolding =>
  shard.flavor === 'elasticsearch' && field.type === 'keyword' && !field.indexed ? 'unicode' : 'ascii'

/** The terms that a prefix, a wildcard or a regex stands for. */
export function patternChoice(
  kind: Exclude<PatternKind, 'fuzzy'>,
  words: TermField,
  pattern: string,
  settings: PatternSettings = {},
): TermChoice {
  const { field, shard } = words
  const normalize = (text: string): string => termText(field, text)
  const folding = settings.caseInsensitive ? 'ascii' : 'none'
  switch (kind) {
    case 'prefix':
      if (!settings.caseInsensitive) return termsStartingWith(normalize(pattern))
      return termsFitting(luceneWildcard(`${escapeWildcard(normalize(pattern))}*`, literalFolding(words)))
    case 'wildcard':
      return termsFitting(luceneWildcard(normalizeWildcard(pattern, normalize), folding))
    case 'regexp':
      checkRegexLength(shard, pattern)
      return termsFitting(
        luceneRegex(normalize(pattern), { ...settings, folding: settings.caseInsensitive ? 'unicode' : 'none' }),
      )
  }
}

export function patternMatcher(
  kind: Exclude<PatternKind, 'fuzzy'>,
  search: FieldSearch,
  pattern: string,
  settings: PatternSettings = {},
): Matcher {
  if (search.fitting && kind !== 'regexp') {
    return search.fitting(kind === 'prefix' ? `${pattern}*` : pattern, settings.caseInsensitive)
  }
  const words = wordsFor(kind, search)
  if (settings.caseInsensitive && search.field.type === 'version' && words.shard.flavor === 'opensearch')
    throw unsupported(
      `[case_insensitive] on the [version] field [${search.field.name}], which OpenSearch does not heed`,
    )
  if (kind !== 'prefix' || !search.field.params.index_prefixes) checkExpensive(words.shard, kind)
  // OpenSearch looks for these in the index, even where the field has only doc values.
  const looksInVain = kind === 'wildcard' && settings.caseInsensitive && search.field.indexed === false
  if (looksInVain && search.field.type === 'keyword' && words.shard.flavor === 'opensearch') return NOTHING
  return expansionMatcher(words, patternChoice(kind, words, pattern, settings), `${kind} ${pattern}`, settings.rewrite)
}

export function fuzzyInField(search: FieldSearch, word: string, edits: number, settings: FuzzySettings): Matcher {
  const words = wordsFor('fuzzy', search)
  if (search.field.type === 'version') throw unsupported(`[fuzzy] on the [version] field [${search.field.name}]`)
  checkExpensive(words.shard, 'fuzzy')
  return fuzzyMatcher(words, termText(search.field, word), edits, settings)
}
