import type { JsonScalar } from '../../../json/json.js'
import type { FormatRequest } from '../../formats/value-format.js'
import type { Field } from '../../store/field.js'
import type { Matcher } from '../query.js'
import type { TermField } from '../text/term-field.js'

export interface RangeBound {
  readonly value: JsonScalar
  readonly inclusive: boolean
}

export interface RangeRequest {
  readonly lower?: RangeBound
  readonly upper?: RangeBound
  readonly format?: FormatRequest
  /** How a document's range must lie to the one asked for. */
  readonly relation?: 'intersects' | 'contains' | 'within'
}

/** How one field answers the term-level clauses. A method throws where the field's type cannot. */
export interface FieldSearch {
  readonly field: Field
  term(value: JsonScalar): Matcher
  terms(values: readonly JsonScalar[]): Matcher
  range(request: RangeRequest): Matcher
  exists(): Matcher
  /** For a field that is the same in every document: all of them or none, by a pattern with `*`. */
  readonly fitting?: (pattern: string, caseInsensitive?: boolean) => Matcher
  /** For text and keywords: the way to prefixes, patterns and phrases. Throws where the field is not searchable. */
  readonly words?: () => TermField
}
