import type { Flavor } from '../../flavor.js'
import { bool, boosting, constantScoreClause, disMax, matchAll, matchNone, wrapper } from './clauses/compound.js'
import {
  combinedFields,
  match,
  matchBoolPrefix,
  matchPhrase,
  matchPhrasePrefix,
  multiMatch,
} from './clauses/full-text.js'
import { hasChild, hasParent, nested, parentId } from './clauses/joining.js'
import { patternClause } from './clauses/patterns.js'
import { queryString, simpleQueryString } from './clauses/query-strings.js'
import { exists, ids, range, term } from './clauses/term-level.js'
import { terms, termsSet } from './clauses/terms.js'
import type { ClauseParser } from './query.js'

export interface Clause {
  /** Absent where the offline cluster refuses the clause as unsupported. */
  readonly parse?: ClauseParser
  /** The one product that has the clause. Absent where both do. */
  readonly only?: Flavor
}

/** Every query clause of either product. */
export const CLAUSES: Readonly<Record<string, Clause>> = {
  match_all: { parse: matchAll },
  match_none: { parse: matchNone },
  term: { parse: term },
  terms: { parse: terms },
  terms_set: { parse: termsSet },
  range: { parse: range },
  exists: { parse: exists },
  ids: { parse: ids },
  prefix: { parse: patternClause('prefix') },
  wildcard: { parse: patternClause('wildcard') },
  regexp: { parse: patternClause('regexp') },
  fuzzy: { parse: patternClause('fuzzy') },
  match: { parse: match },
  match_phrase: { parse: matchPhrase },
  match_phrase_prefix: { parse: matchPhrasePrefix },
  match_bool_prefix: { parse: matchBoolPrefix },
  multi_match: { parse: multiMatch },
  combined_fields: { parse: combinedFields },
  query_string: { parse: queryString },
  simple_query_string: { parse: simpleQueryString },
  bool: { parse: bool },
  boosting: { parse: boosting },
  constant_score: { parse: constantScoreClause },
  dis_max: { parse: disMax },
  wrapper: { parse: wrapper },
  nested: { parse: nested },
  has_child: { parse: hasChild },
  has_parent: { parse: hasParent },
  parent_id: { parse: parentId },
}
