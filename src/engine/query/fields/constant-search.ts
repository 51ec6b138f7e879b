import { isJsonScalar, scalarText } from '../../../json/json.js'
import { isRejection } from '../../errors.js'
import { matchesPattern } from '../../../name-pattern.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { EVERYTHING, NOTHING } from '../matchers/simple.js'
import type { FieldSearch } from './field-search.js'
import { valueText, wordSearch } from './word-search.js'

/** Whether every document of an index has the same value, so that a clause matches all of them or none. */
export const isConstant = (field: Field): boolean => field.name === '_index' || field.type === 'constant_keyword'

function namesIndex({ reader, environment }: Shard, name: string): boolean {
  try {
    return !name.includes(',') && name !== '' && environment.indices(name).includes(reader.name)
  } catch (error) {
    if (isRejection(error)) return false
    throw error
  }
}

/** In a constant field even a plain term may hold a `*`, and that is its only operator. An index goes by its aliases too. */
export function constantSearch(field: Field, shard: Shard): FieldSearch {
  const { value } = field.params
  const holds = (pattern: string, caseInsensitive = false): boolean => {
    const fold = (text: string): string => (caseInsensitive ? text.toLowerCase() : text)
    if (field.name === '_index')
      return matchesPattern(fold(pattern), shard.reader.name) || namesIndex(shard, fold(pattern))
    return isJsonScalar(value) && matchesPattern(fold(pattern), fold(scalarText(value)))
  }
  const terms: FieldSearch['terms'] = (values) => (values.some((term) => holds(valueText(term))) ? EVERYTHING : NOTHING)
  return {
    ...wordSearch(field, shard),
    term: (term) => terms([term]),
    terms,
    fitting: (pattern, caseInsensitive) => (holds(pattern, caseInsensitive) ? EVERYTHING : NOTHING),
  }
}
