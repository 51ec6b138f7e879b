import { isJsonScalar, scalarText } from '../../../json/json.js'
import { matchesPattern } from '../../name-pattern.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { EVERYTHING, NOTHING } from '../matchers/simple.js'
import type { Matcher } from '../query.js'
import type { FieldSearch } from './field-search.js'
import { valueText, wordSearch } from './word-search.js'

/** Whether every document of an index has the same value, so that a clause matches all of them or none. */
export const isConstant = (field: Field): boolean => field.name === '_index' || field.type === 'constant_keyword'

/** In a constant field even a plain term may hold a `*`, and that is its only operator. */
export function constantFits(
  { constant }: Pick<FieldSearch, 'constant'>,
  pattern: string,
  caseInsensitive = false,
): Matcher {
  const fold = (text: string): string => (caseInsensitive ? text.toLowerCase() : text)
  return constant !== undefined && matchesPattern(fold(pattern), fold(constant)) ? EVERYTHING : NOTHING
}

export function constantSearch(field: Field, shard: Shard): FieldSearch {
  const { value } = field.params
  const constant = field.name === '_index' ? shard.reader.name : isJsonScalar(value) ? scalarText(value) : undefined
  const terms: FieldSearch['terms'] = (values) =>
    values.some((term) => constantFits({ constant }, valueText(term)) === EVERYTHING) ? EVERYTHING : NOTHING
  return { ...wordSearch(field, shard), constant, term: (term) => terms([term]), terms }
}
