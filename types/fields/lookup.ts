import type { Need } from '../../src/builder/fields/field-kinds.js'
import type { AnyScope } from '../scope.js'
import type { InputOf, KeyOf, KindOfInput } from './input.js'

/**
 * The names of the fields that can be used in a scope: `'numeric'` for `avg`, `'terms'` for `terms`, `'date'` for
 * `dateHistogram`, `'searchable'` for `q.term`.
 */
export type FieldOf<S extends AnyScope, Use extends Need = 'any'> = S['usable'][Use]

/** The names of the fields that meet a need, in whichever nested field they are. */
export type FieldAnywhere<S extends AnyScope, Use extends Need> = S['anywhere'][Use]

/** A field's kind, or `'unknown'` where the mapping does not tell. */
export type KindOf<S extends AnyScope, Field> = KindOfInput<InputOf<S, Field>>

/** The key of a `terms` bucket on a field. */
export type TermKey<S extends AnyScope, Field, Long = number> = KeyOf<InputOf<S, Field>, unknown, Long>
