import { doubleText } from '../../../java/number-text.js'
import { SpelledNumber, scalarText, type JsonScalar } from '../../../json/json.js'
import { keepDocs, type DocSet } from '../../doc-set.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { allOf, testing } from '../matchers/simple.js'
import { listedTerms, termsBetween, type TermBound } from '../text/term-choice.js'
import { TermField } from '../text/term-field.js'
import type { FieldSearch, RangeBound } from './field-search.js'
import { hasValue } from './number-search.js'

/** A value as text. A server has by then read a number with a fraction as a double, so `1.50` is `1.5`. */
export function valueText(value: JsonScalar): string {
  if (value instanceof SpelledNumber) return doubleText(value.value)
  return typeof value === 'number' && !Number.isSafeInteger(value) ? doubleText(value) : scalarText(value)
}

/** A value as a keyword's normalizer spells it. Term-level clauses leave the terms of a text field as they are. */
export function termText(field: Field, value: JsonScalar): string {
  const text = valueText(value)
  return field.family === 'keyword' && field.text ? field.text.index.normalize(text) : text
}

/** Whether a term of this field is scored by its rarity. */
export function isScored(field: Field, { flavor }: Shard): boolean {
  if (field.computed || field.indexed === false) return false
  if (field.family === 'text') return field.type !== 'match_only_text'
  if (['_id', '_index', 'constant_keyword', 'wildcard', 'flat_object'].includes(field.type)) return false
  return flavor === 'elasticsearch' || field.type !== 'keyword' || field.params.use_similarity === true
}

/** Text, keywords and their relatives. */
export function wordSearch(field: Field, shard: Shard): FieldSearch {
  const words = new TermField(field, shard)
  const bound = (given?: RangeBound): TermBound | undefined =>
    given && { ...given, value: termText(field, given.value) }
  return {
    field,
    words: () => words,
    term: (value) => words[isScored(field, shard) ? 'scored' : 'unscored'](termText(field, value)),
    terms: (values) => words.choose(listedTerms(values.map((value) => termText(field, value))), 'terms'),
    range: ({ lower, upper }) => words.choose(termsBetween(bound(lower), bound(upper)), 'range'),
    exists() {
      const { text } = field
      if (field.family !== 'text' || !text) return hasValue(field)
      const hasNorms = field.type !== 'match_only_text' && field.params.norms !== false
      const withTokens = (docs: DocSet): DocSet => keepDocs(docs, (doc) => text.tokens(doc).length > 0)
      return {
        ...testing((doc) => text.values(doc).length > 0),
        precounted: !hasNorms ? allOf : shard.flavor === 'opensearch' ? withTokens : undefined,
      }
    },
  }
}
