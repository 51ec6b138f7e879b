import { versionKey } from '../../formats/version.js'
import type { Shard } from '../../shard.js'
import type { Field } from '../../store/field.js'
import { paddedVersion } from '../../store/types/semantic-version.js'
import { termsBetween, termsFitting, type TermBound } from '../text/term-choice.js'
import { chosenInColumn } from '../text/term-field.js'
import type { FieldSearch, RangeBound } from './field-search.js'
import { valueText, wordSearch } from './word-search.js'

/** As a keyword, but for its ranges. */
export function versionSearch(field: Field, shard: Shard): FieldSearch {
  const keyOf = shard.flavor === 'opensearch' ? paddedVersion : versionKey
  const bound = (given?: RangeBound): TermBound | undefined =>
    given && { ...given, value: keyOf(valueText(given.value)) }
  return {
    ...wordSearch(field, shard),
    range({ lower, upper }) {
      const between = termsBetween(bound(lower), bound(upper))
      return chosenInColumn(field, termsFitting({ test: (version) => between.test(keyOf(version)) }))
    },
  }
}
