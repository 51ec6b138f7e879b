import { checkOptions } from '../builder/check-options.js'
import type { Need } from '../builder/fields/field-kinds.js'
import { checkFieldKind } from '../builder/fields/scope.js'
import { describe, expectArray, expectObject, expectString, refuse } from '../builder/refuse.js'
import type { Options } from '../builder/snapshot.js'
import type { Definition } from '../builder/state.js'
import type { Path } from '../errors.js'
import { allOf, anyOf, type Facet, type FacetField, type Query } from './facet.js'
import { rangeFacet } from './range-facet.js'
import { TermsFacet } from './terms-facet.js'

export interface NamedFacet {
  readonly name: string
  readonly facet: Facet
  /** Whether a document must have every selected value, and not just one. */
  readonly needsAll: boolean
  /** What its selection lets through, unless nothing is selected. */
  readonly filter: Query | undefined
}

const MOST_LEVELS = 20
const SHARED = ['zeroCounts', 'match', 'nested']

/** Checks one facet's options, and makes the kind of facet that they describe. */
export function makeFacet(
  definition: Definition,
  name: string,
  given: unknown,
  selection: readonly unknown[],
): NamedFacet {
  const at = ['facets', name]
  const spec = expectObject(given, at)
  const { match = 'any' } = spec
  if (match !== 'any' && match !== 'all') refuse(`Expected 'any' or 'all', not ${describe(match)}`, [...at, 'match'])
  const facet = ofItsKind(definition, spec, selection, at)
  const needsAll = match === 'all'
  const filter = facet.selected.length > 0 ? (needsAll ? allOf : anyOf)(facet.selected) : undefined
  return { name, facet, needsAll, filter }
}

function ofItsKind({ fields, flavor }: Definition, spec: Options, selection: readonly unknown[], at: Path): Facet {
  const fieldAt = (name: unknown, need: Need, ...steps: Path): FacetField => {
    const field = checkFieldKind({ fields, flavor, nested: '' }, name, need, [...at, ...steps])
    const nested = expectString(spec.nested ?? field?.nested ?? '', [...at, 'nested'])
    return { name: String(name), isDate: field?.kind === 'date', nested }
  }
  if (spec.ranges !== undefined) {
    checkOptions(spec, 'A range facet', { options: [...SHARED, 'field', 'ranges', 'format', 'time_zone'] }, at)
    return rangeFacet(fieldAt(spec.field, 'numeric', 'field'), spec, selection, at)
  }
  if (spec.fields !== undefined) {
    checkOptions(spec, 'A hierarchy', { options: [...SHARED, 'fields', 'size'] }, at)
    const levels = expectArray(spec.fields, [...at, 'fields']).map((name, depth) =>
      fieldAt(name, 'terms', 'fields', depth),
    )
    if (levels.length === 0 || levels.length > MOST_LEVELS)
      refuse(`A hierarchy takes 1 to ${MOST_LEVELS} fields`, [...at, 'fields'])
    return new TermsFacet(levels, spec, selection, at)
  }
  checkOptions(spec, 'A facet', { options: [...SHARED, 'field', 'size'], required: [['field', 'fields']] }, at)
  return new TermsFacet([fieldAt(spec.field, 'terms', 'field')], spec, selection, at)
}
