import type { Family, KINDS, Kind } from '../../src/builder/aggregations/kinds.js'
import type { Need } from '../../src/builder/fields/field-kinds.js'

export type { Kind }

/** The table of kinds, which the run-time checks read too. */
export type Rules = typeof KINDS

export type KindsOf<Wanted extends Family> = {
  [Name in Kind]: Rules[Name]['family'] extends Wanted ? Name : never
}[Kind]

export type NeedOf<Name extends Kind> = Rules[Name] extends { needs: infer Use extends Need } ? Use : 'any'
